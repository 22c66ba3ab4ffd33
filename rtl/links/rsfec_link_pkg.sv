// The word that sets a link at run time. rtl/bus/rsfec_link.h describes its fields. Internal.
// verilator lint_off TIMESCALEMOD
`default_nettype none

package rsfec_link_pkg;

  // Where each field starts.
  // verilator lint_off UNUSEDPARAM
  localparam integer DEPTH = 0, FILL = 4, E8 = 12, DUAL_BASIS = 13, RANDOMIZER = 14, TOLERANCE = 16;
  localparam integer CRC = 19, INNER = 20, NRZM = 23, FLYWHEEL = 24, PAIRS = 28, MIRRORED = 29;
  localparam integer DROP_FAILED = 30;

  localparam [31:0] MARKER = 32'h1acffc1d;
  // verilator lint_on UNUSEDPARAM

  // The field's value for a randomizer with this period. 3 is illegal.
  function automatic [1:0] randomizer_of(input integer period);
    randomizer_of = period == 0 ? 2'd0 : period == 255 ? 2'd1 : period == 131071 ? 2'd2 : 2'd3;
  endfunction

  // `flags` is {DROP_FAILED, NRZM, CRC, DUAL_BASIS}.
  function automatic [30:0] settings_of(input integer n, input integer k, input [3:0] depth,
                                        input [1:0] randomizer, input [2:0] tolerance,
                                        input [3:0] flywheel, input [2:0] inner, input [3:0] flags);
    settings_of = {flags[3], 2'b0, flywheel, flags[2], inner, flags[1], tolerance, randomizer, flags[0],
                   n - k == 16, 8'(255 - n), depth};
  endfunction

endpackage

`default_nettype wire
