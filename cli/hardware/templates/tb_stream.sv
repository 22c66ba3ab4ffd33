// Plays a file into one core, a line a beat and then zeros, and checks what comes out against
// another file.
// verilator lint_off TIMESCALEMOD
module tb_stream #(
    parameter STIMULUS = "",
    parameter EXPECTED = "",
    parameter integer BITS_IN = 8,
    parameter integer BITS_OUT = 24,
    parameter integer BEATS_IN = 1,
    parameter integer BEATS_OUT = 1,
    parameter integer PAUSES = 1  // at random, on both sides
) (
    input wire clk,
    input wire rst,

    input  wire                due,       // a beat may follow this clock
    output logic [BITS_IN-1:0] in_beat,
    output logic               in_valid,
    input  wire                in_ready,

    input  wire [BITS_OUT-1:0] out_beat,
    input  wire                out_valid,
    output logic               out_ready,

    output wire done
);

  logic [BITS_IN-1:0] stimulus[0:BEATS_IN-1];
  logic [BITS_OUT-1:0] expected[0:BEATS_OUT-1];
  integer sent, received, clocks;

  initial begin
    $readmemh(STIMULUS, stimulus);
    $readmemh(EXPECTED, expected);
  end

  assign done = received == BEATS_OUT;

  always @(posedge clk) begin
    out_ready <= $random % 8 != 0 || PAUSES == 0;
    if (rst) begin
      {in_valid, in_beat, sent, received, clocks} <= 0;
    end else begin
      clocks <= clocks + 1;
      if (!done && clocks > 8 * (BEATS_IN + BEATS_OUT) + 10000) $fatal(1, "%m: the core hangs");
      if (in_ready || !in_valid) begin
        {in_valid, in_beat} <= 0;
        if (due && sent < BEATS_IN && ($random % 8 != 0 || PAUSES == 0)) begin
          {in_valid, in_beat} <= {1'b1, stimulus[sent]};
          sent <= sent + 1;
        end
      end
      if (^{due, in_ready, out_valid, PAUSES == 0 && ^out_beat} === 1'bx)
        $fatal(1, "%m: an output is unknown");
      if (out_valid && out_ready) begin
        if (done || out_beat !== expected[received])
          $fatal(1, "%m: beat %0d: %h, not %h", received, out_beat, expected[received]);
        received <= received + 1;
      end
    end
  end

endmodule
