// Systematic Reed-Solomon encoder whose parity count and puncturing are set for each word,
// AXI4-Stream. See docs/flex.md.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_flex_encoder #(
    parameter integer M = 8,           // bits in a symbol, 3..12
    parameter integer POLY = 'h11d,    // primitive polynomial of the field
    parameter integer FCR = 0,         // the generator's roots are alpha^(PRIM * (FCR + i))
    parameter integer PRIM = 1,        // root step, coprime to 2^M - 1
    parameter integer N = 255,         // symbols in a word with the most parity
    parameter integer K = 239,         // symbols in a message
    parameter integer DUAL_BASIS = 0,  // symbols are in the CCSDS dual basis
    parameter integer INTERLEAVE = 1,  // must be 1
    parameter integer LANES = 1,       // must be 1
    parameter integer ID_WIDTH = 1     // the user's bits beside each symbol
) (
    input wire clk,
    input wire rst,

    // Read with a word's first beat.
    input wire [$clog2(N-K+1)-1:0] s_parity,     // 1..N-K
    input wire [$clog2(N-K+1)-1:0] s_punctured,  // less than s_parity

    input  wire [ LANES*M-1:0] s_axis_tdata,
    input  wire [   LANES-1:0] s_axis_tkeep,
    input  wire                s_axis_tvalid,
    output wire                s_axis_tready,
    input  wire                s_axis_tlast,
    input  wire [ID_WIDTH-1:0] s_axis_tid,

    output wire [ LANES*M-1:0] m_axis_tdata,
    output wire [   LANES-1:0] m_axis_tkeep,
    output wire                m_axis_tvalid,
    input  wire                m_axis_tready,
    output wire                m_axis_tlast,
    output wire [ID_WIDTH-1:0] m_axis_tid,
    output wire                m_axis_tuser    // illegal settings: the word has no parity
);

  localparam integer CODE_RULE =
      rsfec_pkg::broken_rule(M, POLY, FCR, PRIM, N, K, DUAL_BASIS, 1, 1);
  localparam integer FLEX_RULE =
      rsfec_pkg::broken_flex_rule(N, K, INTERLEAVE, LANES, 0, ID_WIDTH, N, 0);

  generate
    if (CODE_RULE != 0 || FLEX_RULE != 0) begin : g_illegal
      rsfec_refuse #(.RULE(CODE_RULE != 0 ? CODE_RULE : FLEX_RULE)) refuse ();
    end else begin : g_core
      localparam integer PARITY = N - K;
      localparam integer A = rsfec_pkg::index_bits(K);
      localparam integer R = rsfec_pkg::index_bits(PARITY + 1);

      rsfec_framing_check #(.LENGTH(K)) framing (
          .clk(clk), .rst(rst),
          .tkeep(s_axis_tkeep), .tvalid(s_axis_tvalid), .tready(s_axis_tready), .tlast(s_axis_tlast)
      );

      logic         first, in_parity;
      logic [A-1:0] index;       // counts the beats of the message
      logic         final_beat;  // index == K - 1
      logic [R-1:0] left;        // parity symbols to send
      logic valid, last, refused;  // of the datapath's symbol
      logic [ID_WIDTH-1:0] id;

      wire enable, unused, legal;
      wire [R-1:0] sent;

      rsfec_settings #(.PARITY(PARITY)) settings (
          .parity(s_parity), .punctured(s_punctured), .legal(legal), .sent(sent)
      );

      // It includes the reset, so that the enable of nearly every register is a single LUT.
      wire step = rst || (enable && (in_parity || s_axis_tvalid));
      wire refused_next = first ? !legal : refused;
      wire message_ends = !in_parity && (final_beat || s_axis_tlast);
      wire word_ends = in_parity ? left == 1 : message_ends && refused_next;

      assign s_axis_tready = enable && !in_parity;

      always_ff @(posedge clk) begin
        if (step) begin
          left <= first ? sent : left - R'(in_parity);
          last <= word_ends;
          refused <= refused_next;
          if (!in_parity) id <= s_axis_tid;
        end

        if (rst) valid <= 0;
        else if (enable) valid <= step;

        if (rst) begin
          first <= 1;
          in_parity <= 0;
          index <= 0;
          final_beat <= K == 1;
        end else if (step) begin
          first <= word_ends;
          in_parity <= (in_parity || message_ends) && !word_ends;
          index <= in_parity || message_ends ? {A{1'b0}} : index + 1'b1;
          final_beat <= in_parity || message_ends ? K == 1 : index == A'(K - 2);
        end
      end

      wire [M-1:0] message, codeword, data;

      rsfec_basis #(.M(M), .DUAL_BASIS(DUAL_BASIS), .TO_DUAL(0)) from_line (
          .x(s_axis_tdata), .converted(message)
      );

      // A table of generators is faster, but grows with the square of the parity.
      if (PARITY <= 16) begin : g_table
        rsfec_tap_divider #(.M(M), .POLY(POLY), .FCR(FCR), .PRIM(PRIM), .PARITY(PARITY)) divider (
            .clk(clk), .step(step), .first(first),
            .parity(s_parity[rsfec_pkg::index_bits(PARITY)-1:0]),
            .message(message), .is_message(!in_parity), .codeword(codeword)
        );
      end else begin : g_cascade
        rsfec_cascade #(.M(M), .POLY(POLY), .FCR(FCR), .PRIM(PRIM), .PARITY(PARITY)) cascade (
            .clk(clk), .step(step), .first(first), .clear(rst || word_ends), .parity(s_parity),
            .message(message), .is_message(!in_parity), .codeword(codeword)
        );
      end

      rsfec_basis #(.M(M), .DUAL_BASIS(DUAL_BASIS), .TO_DUAL(1)) to_line (
          .x(codeword), .converted(data)
      );

      rsfec_skid #(.WIDTH(2 + ID_WIDTH + M)) skid (
          .clk(clk), .rst(rst),
          .in_valid(valid), .in_beat({refused, last, id, data}),
          .ready(enable), .ready_next(unused),
          .valid(m_axis_tvalid), .beat({m_axis_tuser, m_axis_tlast, m_axis_tid, m_axis_tdata}),
          .sink_ready(m_axis_tready)
      );

      assign m_axis_tkeep = 1;
    end
  endgenerate

endmodule

`default_nettype wire
