// The encoder for K = 7 with puncturing, AXI4-Stream: a bit a clock in, and pairs of symbols out.
// See docs/viterbi.md.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_convolutional_encoder #(
    parameter integer INNER = 1,     // the rate is INNER / (INNER + 1): 1, 2, 3, 5 or 7; 0 for the port
    parameter integer INVERT_G2 = 0  // as CCSDS does at rate 1/2; with the port, at that rate alone
) (
    input wire clk,
    input wire rst,
    input wire [2:0] rate,  // in place of an INNER of 0; change it only in reset

    input  wire s_axis_tdata,
    input  wire s_axis_tvalid,
    output wire s_axis_tready,

    output wire [1:0] m_axis_tdata,  // the first symbol lowest
    output wire       m_axis_tvalid,
    input  wire       m_axis_tready
);

  wire [2:0] inner = INNER != 0 ? 3'(INNER) : rate;
  wire inverts = INVERT_G2 != 0 && (INNER != 0 || inner == 1);

  logic awake, spare, has_spare;  // a symbol that waits for its partner
  logic [5:0] history;
  logic [2:0] place;  // in the pattern
  wire room, unused_ready;

  assign s_axis_tready = room && awake;
  wire take = s_axis_tvalid && s_axis_tready;
  wire both = inner == 1 || place == 0;
  wire [1:0] symbols = rsfec_inner_pkg::symbols_of({history, s_axis_tdata}) ^ {inverts, 1'b0};
  wire first = both || rsfec_inner_pkg::sends_g1(inner, place) ? symbols[0] : symbols[1];

  rsfec_skid #(.WIDTH(2)) skid (
      .clk(clk), .rst(rst), .in_valid(take && (both || has_spare)),
      .in_beat(has_spare ? {first, spare} : symbols), .ready(room), .ready_next(unused_ready),
      .valid(m_axis_tvalid), .beat(m_axis_tdata), .sink_ready(m_axis_tready)
  );

  always_ff @(posedge clk) begin
    awake <= !rst;
    if (take) begin
      history <= {history[4:0], s_axis_tdata};
      place <= place == inner - 3'd1 ? 3'd0 : place + 1'b1;
      spare <= both ? symbols[1] : first;
      has_spare <= inner != 1 && has_spare == both;
    end
    if (rst) {history, place, has_spare} <= 0;
  end

  generate
    if (INNER != 0 && !rsfec_inner_pkg::is_rate(INNER)) begin : g_rate
      rsfec_error_INNER_must_be_1_2_3_5_or_7 error ();
    end
  endgenerate

endmodule

`default_nettype wire
