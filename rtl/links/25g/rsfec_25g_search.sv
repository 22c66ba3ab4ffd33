// Looks for the marker at all 160 offsets of a word at once. In 4 clocks it gives the lowest offset
// at which the bits resemble one.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_25g_search (
    input wire         clk,
    input wire [214:0] window,  // a word and the start of the next

    output logic       found,
    output logic [7:0] offset
);

  // 0 if there is none.
  function automatic [3:0] lowest(input [15:0] bits);
    integer b;
    begin
      lowest = 0;
      for (b = 0; b < 16; b = b + 1)
        lowest = lowest | 4'(b) & {4{bits[b] && (bits & ~(16'hffff << b)) == 0}};
    end
  endfunction

  wire [159:0] hits;
  logic [9:0] any;      // among each 16 offsets
  logic [39:0] places;  // the lowest of those
  logic [3:0] place;

  genvar at;
  generate
    for (at = 0; at < 160; at = at + 1) begin : g_offset
      rsfec_25g_likeness likeness (.clk(clk), .bits(window[at+:56]), .resembles(hits[at]));
    end
  endgenerate

  integer i, g;
  always_comb begin
    place = 0;
    for (g = 0; g < 10; g = g + 1)
      place = place | places[4*g+:4] & {4{(any & ~(10'h3ff << g)) == 0}};
  end

  always_ff @(posedge clk) begin
    for (i = 0; i < 10; i = i + 1) begin
      any[i] <= hits[16*i+:16] != 0;
      places[4*i+:4] <= lowest(hits[16*i+:16]);
    end
    found  <= any != 0;
    offset <= {lowest(16'(any)), place};
  end

endmodule

`default_nettype wire
