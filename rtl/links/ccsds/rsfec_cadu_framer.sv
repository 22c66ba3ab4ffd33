// Randomizes each block, and puts the marker ahead of it. Internal.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_cadu_framer (
    input wire clk,
    input wire rst,

    input wire [ 1:0] randomizer_kind,
    input wire [31:0] marker,

    input  wire [7:0] in_data,
    input  wire       in_valid,
    output wire       in_ready,
    input  wire       in_last,

    output wire [7:0] data,
    output wire       valid,
    input  wire       ready,
    output wire       last
);

  logic [2:0] place;  // in the marker, and then 4
  wire enable, unused_ready;
  wire [7:0] mask;

  wire in_block = place[2];
  wire step = enable && in_valid;

  assign in_ready = enable && in_block;

  rsfec_cadu_randomizer randomizer (
      .clk(clk), .kind(randomizer_kind), .step(step), .restart(!in_block), .mask(mask)
  );

  rsfec_skid #(.WIDTH(9)) skid (
      .clk(clk), .rst(rst), .in_valid(in_valid),
      .in_beat(in_block ? {in_last, in_data ^ mask} : {1'b0, marker[{~place[1:0], 3'b0}+:8]}),
      .ready(enable), .ready_next(unused_ready), .valid(valid), .beat({last, data}), .sink_ready(ready)
  );

  always_ff @(posedge clk)
    if (rst) place <= 0;
    else if (step) place <= in_block ? {!in_last, 2'b0} : place + 1'b1;

endmodule

`default_nettype wire
