// Compares the stream with a marker at all eight bit offsets of each byte, in both polarities. The
// outputs come 7 clocks after their byte.
// verilator lint_off TIMESCALEMOD
// verilator lint_off VARHIDDEN
`default_nettype none

module rsfec_marker_search #(
    // Shifts of the CCSDS marker differ in 10 bits or more, so no two offsets can both match it. For
    // any other, the fewest wrong bits win, and then the least shift.
    parameter integer ANY_MARKER = 0
) (
    input wire clk,
    input wire rst,

    input wire [31:0] marker,
    input wire [ 2:0] tolerance,  // wrong bits, 0..4

    input wire       in_valid,
    input wire [7:0] in_data,
    input wire       in_ended,  // on a clock with no byte: the capture is over

    output logic        valid,
    output logic        ended,
    output logic [15:0] pair,      // the byte before, and this one
    output logic        repeated,  // they are equal

    output logic       hit,    // a marker ends in this byte, which is valid
    output logic [2:0] shift,  // the bits of the byte that follow it
    output logic       inverted,
    output logic [4:0] exactly,  // bit i: it is a hit with i wrong bits

    // For each shift: the bits are within 8 of the marker, or of its inverse.
    output logic [7:0] near_marker,
    output logic [7:0] near_inverse
);

  logic moves, clears;  // the window's enable and reset, which are registers for speed
  logic [7:0] newest;
  logic [38:0] window;
  wire [8*5-1:0] findings;  // for each shift {hit, inverted, wrong_bits}, or zeros
  wire [7:0] few_differ, many_differ;
  wire valid_soon, ended_soon;
  wire [7:0] data_soon;

  // As a table, which synthesis makes one LUT a bit.
  function automatic [2:0] ones(input [3:0] x);
    ones = {&x, 1'(16'h7ee8 >> x), ^x};
  endfunction

  genvar s, i;
  generate
    for (s = 0; s < 8; s = s + 1) begin : g_shift
      wire [31:0] differs = window[s+:32] ^ marker;
      logic [8*3-1:0] nibbles;
      logic [2*5-1:0] halves;
      logic [5:0] count;
      logic [4:0] finding;
      logic few, many;

      for (i = 0; i < 8; i = i + 1) begin : g_nibble
        always_ff @(posedge clk) nibbles[i*3+:3] <= ones(differs[i*4+:4]);
      end
      for (i = 0; i < 2; i = i + 1) begin : g_half
        always_ff @(posedge clk)
          halves[i*5+:5] <= 5'(nibbles[i*12+:3]) + 5'(nibbles[i*12+3+:3])
                            + 5'(nibbles[i*12+6+:3]) + 5'(nibbles[i*12+9+:3]);
      end
      always_ff @(posedge clk) begin
        count <= 6'(halves[4:0]) + 6'(halves[9:5]);
        if (count <= 6'(tolerance)) finding <= {2'b10, count[2:0]};
        else if (count >= 6'd32 - 6'(tolerance)) finding <= {2'b11, -count[2:0]};
        else finding <= 0;
        {few, many} <= {count <= 6'd8, count >= 6'd24};
      end
      assign findings[s*5+:5] = finding;
      assign {few_differ[s], many_differ[s]} = {few, many};
    end
  endgenerate

  function automatic [7:0] merged(input [8*5-1:0] all);
    integer at;
    begin
      merged = 0;
      for (at = 0; at < 8; at = at + 1)
        merged = merged | {all[at*5+4] ? 3'(at) : 3'b0, all[at*5+:5]};
    end
  endfunction

  function automatic [7:0] best(input [8*5-1:0] all);
    integer wrong, at;
    reg [7:0] first;
    begin
      best = 0;
      for (wrong = 4; wrong >= 0; wrong = wrong - 1) begin
        first = 0;
        for (at = 7; at >= 0; at = at - 1)
          if (all[at*5+4] && all[at*5+:3] == 3'(wrong)) first = {3'(at), 1'b1, all[at*5+3], 3'(wrong)};
        if (first[4]) best = first;
      end
    end
  endfunction

  wire [7:0] found = ANY_MARKER != 0 ? best(findings) : merged(findings);

  rsfec_delay #(.WIDTH(2), .CLOCKS(6)) mark_delay (
      .clk(clk), .flush(rst), .enable(1'b1),
      .x({in_valid, in_ended}), .delayed({valid_soon, ended_soon})
  );
  rsfec_delay #(.WIDTH(8), .CLOCKS(4)) data_delay (
      .clk(clk), .flush(1'b0), .enable(1'b1), .x(window[7:0]), .delayed(data_soon)
  );

  always_ff @(posedge clk) begin
    {moves, clears, newest} <= {rst || in_ended || in_valid, rst || in_ended, in_data};
    if (moves) window <= clears ? 39'b0 : {window[30:0], newest};
    {valid, ended} <= rst ? 2'b0 : {valid_soon, ended_soon};
    {shift, hit, inverted} <= {found[7:5], found[4] && valid_soon && !rst, found[3]};
    exactly <= 5'd1 << found[2:0] & ~(5'b11110 << tolerance) & {5{found[4] && valid_soon && !rst}};
    {near_marker, near_inverse} <= {few_differ, many_differ};
    if (valid_soon) begin
      pair <= {pair[7:0], data_soon};
      repeated <= pair[7:0] == data_soon;
    end
  end

endmodule

`default_nettype wire
