// Finds how the code's symbols lie in a demodulator's pairs, and passes the pairs on 256 beats later with
// that alignment. Every alignment has a score, which grows while its parity checks hold better than the
// current one's (Page's cumulative sum, 1954). See docs/viterbi.md.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_alignment_search #(
    parameter integer INNER = 1,      // the rate is INNER / (INNER + 1): 1, 2, 3, 5 or 7; 0 for the port
    parameter integer INVERT_G2 = 0,  // the alignment to start from; with the port, at rate 1/2 alone
    parameter integer SOFT_BITS = 4
) (
    input wire clk,
    input wire rst,
    input wire [2:0] rate,  // in place of an INNER of 0; change it only in reset
    input wire mirrored,  // I and Q are a mirror image; read at rate 5/6 only

    input  wire [2*SOFT_BITS-1:0] s_axis_tdata,  // {Q, I}
    input  wire                   s_axis_tvalid,
    output wire                   s_axis_tready,
    input  wire                   s_axis_tlast,

    output wire [2*SOFT_BITS-1:0] m_axis_tdata,
    output wire                   m_axis_tvalid,
    input  wire                   m_axis_tready,
    output wire                   m_axis_tlast,
    output wire [            4:0] m_axis_tuser   // {swapped, inverted, phase}
);

  localparam integer LATENCY = 256, PHASES = INNER != 0 ? INNER + 1 : 8;
  localparam integer W = INNER <= 2 ? 10 : INNER <= 5 ? 9 : 8;

  wire [2:0] inner = INNER != 0 ? 3'(INNER) : rate;
  // A score with this bit set has won.
  wire [W-1:0] winning = W'(inner <= 2 ? 10'h200 : inner <= 5 ? 10'h100 : 10'h080);
  // At rate 5/6, inverting every second symbol gives another codeword.
  wire shows_inversion = inner != 5;
  wire starts_inverted = INVERT_G2 != 0 && (INNER != 0 ? shows_inversion : inner == 1);

  logic [2*SOFT_BITS-1:0] pair;
  logic blank, won;
  logic [2:0] phase, own;  // the current alignment's last vote
  logic [1:0] way;         // {swapped, inverted}
  // The phases that start after each symbol of a pair: for its votes, their changes and its scores.
  logic [5:0] phases, changed_phases, scored_phases;
  // For each way, by how many symbols ago their check ended. They move on by two with each pair.
  logic [PHASES*4*W-1:0] scores;

  wire load, closed, enable, flush, unused_primed;
  wire [2*SOFT_BITS-1:0] delayed;
  wire [4*3-1:0] votes;
  wire [8*W-1:0] rescored;

  rsfec_pacer #(.LATENCY(LATENCY), .WIDTH(2 * SOFT_BITS + 5)) pacer (
      .clk(clk), .rst(rst),
      .in_valid(s_axis_tvalid), .in_ready(s_axis_tready), .in_last(s_axis_tlast),
      .load(load), .closed(closed), .enable(enable), .flush(flush), .primed(unused_primed),
      .result({way[1], shows_inversion ? way[0] : way[1] != mirrored, phase, delayed}),
      .out_data({m_axis_tuser, m_axis_tdata}),
      .out_valid(m_axis_tvalid), .out_ready(m_axis_tready), .out_last(m_axis_tlast)
  );

  rsfec_ram_delay #(.WIDTH(2 * SOFT_BITS), .CLOCKS(LATENCY)) hold (
      .clk(clk), .flush(flush), .enable(enable), .x(pair), .delayed(delayed)
  );

  rsfec_alignment_votes #(.INNER(INNER), .SOFT_BITS(SOFT_BITS)) checks (
      .clk(clk), .flush(flush), .enable(enable), .inner(inner), .pair(pair), .blank(blank),
      .votes(votes)
  );

  // A vote weighs 0, 1, 3 or 6. This is that weight times two, or times three.
  function automatic [5:0] weighed(input [2:0] vote, input thrice);
    reg [5:0] size;
    begin
      size = 6'((thrice ? 32'h12090300 : 32'h0c060200) >> {vote[1:0], 3'b0});
      weighed = vote[2] ? -size : size;
    end
  endfunction

  // The scores whose checks end again with this pair.
  function automatic [8*W-1:0] due(input [PHASES*4*W-1:0] all, input [2:0] at);
    integer r;
    begin
      due = 0;
      for (r = 1; r < PHASES; r = r + 1) if (r != 4 && r != 6 && at == 3'(r)) due = all[4*(r-1)*W+:8*W];
    end
  endfunction

  wire [8*W-1:0] oldest = due(scores, inner);

  genvar i;
  generate
    for (i = 0; i < 8; i = i + 1) begin : g_rival
      localparam integer LANE = 1 - i / 4;
      wire [2:0] vote = votes[3*(2*LANE+i/2%2)+:3] ^ {i % 2 == 1, 2'b0};
      logic [5:0] change;  // signed
      wire [W:0] sum = {1'b0, oldest[i*W+:W]} + {{W - 5{change[5]}}, change};
      always_ff @(posedge clk) if (enable) change <= flush ? 6'd0 : weighed(vote, 0) - weighed(own, 1);
      assign rescored[i*W+:W] = sum[W] || (i % 2 == 1 && !shows_inversion) ? {W{1'b0}} : sum[W-1:0];
    end
  endgenerate

  integer lane, rival;
  always_ff @(posedge clk) begin
    if (load) {blank, pair} <= {closed, s_axis_tdata};
    if (enable) begin
      {changed_phases, scored_phases} <= {phases, changed_phases};
      scores <= won || flush ? {PHASES * 4 * W{1'b0}} : (PHASES * 4 * W)'({scores, rescored});
      won <= 0;
      for (lane = 0; lane < 2; lane = lane + 1) begin
        phases[3*lane+:3] <= rsfec_inner_pkg::two_on(phases[3*lane+:3], inner);
        if (phases[3*lane+:3] == phase)
          own <= (way[1] ? votes[6*lane+3+:3] : votes[6*lane+:3]) ^ {way[0], 2'b0};
        for (rival = 0; rival < 4; rival = rival + 1)
          if (!won && |(scores[(4*(1-lane)+rival)*W+:W] & winning))
            {won, way, phase} <= {1'b1, 2'(rival), scored_phases[3*lane+:3]};
      end
      if (flush) begin
        {won, way, phase, own} <= {2'b0, starts_inverted, 6'b0};
        phases <= {inner - 3'd1, inner == 1 ? 3'd1 : inner - 3'd2};
      end
    end
  end

  generate
    if (INNER != 0 && !rsfec_inner_pkg::is_rate(INNER)) begin : g_rate
      rsfec_error_INNER_must_be_1_2_3_5_or_7 error ();
    end
  endgenerate

endmodule

`default_nettype wire
