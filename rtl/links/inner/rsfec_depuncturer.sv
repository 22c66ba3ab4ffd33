// Turns a demodulator's pairs, with their alignment, into G1's and G2's symbol for one bit a clock. The
// symbols that were not sent are marked as erased. See docs/viterbi.md.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_depuncturer #(
    parameter integer INNER = 1,  // the rate is INNER / (INNER + 1): 1, 2, 3, 5 or 7; 0 for the port
    parameter integer SOFT_BITS = 4
) (
    input wire clk,
    input wire rst,
    input wire [2:0] rate,  // in place of an INNER of 0; change it only in reset

    input  wire [2*SOFT_BITS-1:0] s_axis_tdata,  // {Q, I}
    input  wire                   s_axis_tvalid,
    output wire                   s_axis_tready,
    input  wire                   s_axis_tlast,
    input  wire [            4:0] s_axis_tuser,  // {swapped, inverted, phase}

    output wire [2*SOFT_BITS-1:0] m_axis_tdata,  // {G2, G1}
    output wire                   m_axis_tvalid,
    input  wire                   m_axis_tready,
    output wire                   m_axis_tlast,
    output wire [            1:0] m_axis_tuser,  // {G2, G1} is erased
    output wire                   m_shares       // the next bit is from the same pair
);

  localparam integer S = SOFT_BITS;
  localparam [S-1:0] LOWEST = S'(1 << (S - 1));

  wire [2:0] inner = INNER != 0 ? 3'(INNER) : rate;

  function automatic [2*S-1:0] turned(input [2*S-1:0] symbols, input [1:0] how);
    reg [S-1:0] first, second;
    begin
      {second, first} = how[1] ? {symbols[0+:S], symbols[S+:S]} : symbols;
      turned = {!how[0] ? second : S == 1 || second == LOWEST ? ~second : -second, first};
    end
  endfunction

  // Every symbol but a pattern's first ends a bit, so a pair holds one bit or two.
  logic valid, more, last;
  logic [2:0] place;  // of the next pair, were the phase 0
  logic [2:0] step;   // of the bit that `symbol` ends, in the pattern
  logic [1:0] way;
  logic [S-1:0] previous, symbol, following;
  wire room, unused_ready;

  assign s_axis_tready = room && !more;
  wire take = s_axis_tvalid && s_axis_tready;
  wire [2:0] phase = s_axis_tuser[2:0];
  wire [2:0] position = place - phase + (place < phase ? inner + 3'd1 : 3'd0);
  wire [2*S-1:0] pair = inner == 1 ? s_axis_tdata : turned(s_axis_tdata, s_axis_tuser[4:3]);

  wire both = inner == 1 || step == 0;
  wire [1:0] erased = both ? 2'b00 : rsfec_inner_pkg::sends_g1(inner, step) ? 2'b10 : 2'b01;
  wire [2*S-1:0] data = inner == 1 ? turned({symbol, previous}, way) : {symbol, both ? previous : symbol};

  rsfec_skid #(.WIDTH(2 * S + 4)) skid (
      .clk(clk), .rst(rst), .in_valid(valid), .in_beat({more, erased, last && !more, data}),
      .ready(room), .ready_next(unused_ready),
      .valid(m_axis_tvalid), .beat({m_shares, m_axis_tuser, m_axis_tlast, m_axis_tdata}),
      .sink_ready(m_axis_tready)
  );

  always_ff @(posedge clk) begin
    if (room) begin
      valid <= take || more;
      more <= inner != 1 && take && position != 0 && position != inner;
    end
    if (take) begin
      {symbol, previous} <= position == 0 ? pair : {pair[0+:S], last ? {S{1'b0}} : following};
      step <= position == 0 ? 3'd0 : position - 1'b1;
      {following, way, last} <= {pair[S+:S], s_axis_tuser[4:3], s_axis_tlast};
      place <= s_axis_tlast ? 3'd0 : rsfec_inner_pkg::two_on(place, inner);
    end else if (room && more) begin
      {symbol, step} <= {following, step + 1'b1};
    end
    if (rst) {valid, more, place, last} <= 6'd1;
  end

  generate
    if (INNER != 0 && !rsfec_inner_pkg::is_rate(INNER)) begin : g_rate
      rsfec_error_INNER_must_be_1_2_3_5_or_7 error ();
    end
  endgenerate

endmodule

`default_nettype wire
