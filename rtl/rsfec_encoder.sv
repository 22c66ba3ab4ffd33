// Systematic Reed-Solomon encoder, AXI4-Stream. A message ends at tlast or at its full length, and
// the input waits while parity goes out. See docs/cores.md.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_encoder #(
    parameter integer M = 8,            // bits in a symbol, 3..12
    parameter integer POLY = 'h11d,     // primitive polynomial of the field
    parameter integer FCR = 0,          // the generator's roots are alpha^(PRIM * (FCR + i))
    parameter integer PRIM = 1,         // root step, coprime to 2^M - 1
    parameter integer N = 255,          // symbols in a word
    parameter integer K = 239,          // symbols in a message
    parameter integer DUAL_BASIS = 0,   // symbols are in the CCSDS dual basis
    parameter integer INTERLEAVE = 1,   // words in a block
    parameter integer LANES = 1,        // symbols in a beat, the first in the low bits
    parameter integer CUT_THROUGH = 0,  // a latency of 2 at any LANES, on a slower clock
    parameter integer BACKPRESSURE = 1  // honour m_axis_tready
) (
    input wire clk,
    input wire rst,

    input  wire [LANES*M-1:0] s_axis_tdata,
    input  wire [  LANES-1:0] s_axis_tkeep,
    input  wire               s_axis_tvalid,
    output wire               s_axis_tready,
    input  wire               s_axis_tlast,

    output wire [LANES*M-1:0] m_axis_tdata,
    output wire [  LANES-1:0] m_axis_tkeep,
    output wire               m_axis_tvalid,
    input  wire               m_axis_tready,
    output wire               m_axis_tlast
);

  localparam integer BROKEN_RULE =
      rsfec_pkg::broken_rule(M, POLY, FCR, PRIM, N, K, DUAL_BASIS, INTERLEAVE, LANES);

  genvar g, l;
  generate
    if (BROKEN_RULE != 0) begin : g_illegal
      rsfec_refuse #(.RULE(BROKEN_RULE)) refuse ();
    end else begin : g_core
      localparam integer PARITY = N - K;
      localparam integer MESSAGE_BEATS = rsfec_pkg::ceil_div(K * INTERLEAVE, LANES);
      // Parity takes this many more beats, and one more if its odd lanes spill past the message's.
      localparam integer PARITY_BEATS = PARITY * INTERLEAVE / LANES;
      localparam integer PARITY_LANES = PARITY * INTERLEAVE % LANES;
      localparam integer SPILL_LANE = (LANES - PARITY_LANES) % LANES;
      localparam integer A = rsfec_pkg::index_bits(rsfec_pkg::max(MESSAGE_BEATS, PARITY_BEATS + 1));
      localparam [LANES-1:0] LANE_0 = 1;
      // A beat has GROUPS words side by side: lane l is in group l mod GROUPS.
      localparam integer GROUPS = rsfec_pkg::min(LANES, INTERLEAVE);
      localparam integer WORD_LANES = LANES / GROUPS;
      localparam integer INTERPOLATES = WORD_LANES > 1 && CUT_THROUGH == 0 ? 1 : 0;

      rsfec_framing_check #(.LENGTH(K * INTERLEAVE), .LANES(LANES)) framing (
          .clk(clk), .rst(rst),
          .tkeep(s_axis_tkeep), .tvalid(s_axis_tvalid), .tready(s_axis_tready), .tlast(s_axis_tlast)
      );

      logic         in_parity;
      logic [A-1:0] index;       // counts the beats of the message, then those of the parity
      logic         final_beat;  // of either
      logic [LANES-1:0] kept;    // of the message's latest beat
      logic valid, last;         // of the latest step's beat

      wire ready, ready_next, waiting;
      wire enable = ready && !waiting;
      wire [LANES-1:0] used;

      rsfec_last_lane #(.LANES(LANES), .LENGTH(K * INTERLEAVE)) last_lane (
          .tkeep(s_axis_tkeep), .tlast(s_axis_tlast), .final_beat(final_beat), .used(used)
      );

      // It includes the reset, so that the enable of nearly every register is a single LUT.
      wire step = rst || (enable && (in_parity || s_axis_tvalid));
      wire ends = final_beat || (!in_parity && s_axis_tlast);
      wire spill_next = PARITY_LANES != 0 && used[SPILL_LANE];
      wire spill = PARITY_LANES != 0 && kept[SPILL_LANE];
      wire [LANES-1:0] last_lanes = spill ? kept >> SPILL_LANE : ~(~kept << PARITY_LANES);
      wire parity_follows = !in_parity && (PARITY_BEATS != 0 || spill_next);

      assign s_axis_tready = enable && !in_parity;

      always_ff @(posedge clk) begin
        if (step && !in_parity) kept <= used;
        if (enable) last <= ends && !parity_follows;

        if (rst) valid <= 0;
        else if (enable) valid <= step;

        if (rst) begin
          in_parity <= 0;
          index <= 0;
          final_beat <= MESSAGE_BEATS == 1;
        end else if (step) begin
          index <= ends ? {A{1'b0}} : index + 1'b1;
          // Not under `ends`, which would give it a slow enable of its own.
          in_parity <= in_parity ? !final_beat : ends && parity_follows;
          if (ends) begin
            final_beat <=
                parity_follows ? PARITY_BEATS == (spill_next ? 0 : 1) : MESSAGE_BEATS == 1;
          end else if (in_parity) begin
            final_beat <= index == A'(spill ? PARITY_BEATS - 1 : PARITY_BEATS - 2);
          end else begin
            final_beat <= index == A'(MESSAGE_BEATS - 2);
          end
        end
      end

      wire out_valid, out_last;
      wire [LANES*M-1:0] message, codeword, data;
      wire [LANES-1:0] out_lanes, keep, held_keep;
      wire [LANES-1:0] is_message = in_parity ? {LANES{1'b0}} : used;

      rsfec_basis #(.M(M), .DUAL_BASIS(DUAL_BASIS), .TO_DUAL(0), .LANES(LANES)) from_line (
          .x(s_axis_tdata), .converted(message)
      );

      if (INTERPOLATES != 0) begin : g_wide
        rsfec_wide_parity #(
            .M(M), .POLY(POLY), .FCR(FCR), .PRIM(PRIM), .N(N), .PARITY(PARITY), .GROUPS(GROUPS),
            .LANES(LANES), .TAG_BITS(1 + LANES)
        ) datapath (
            .clk(clk), .rst(rst), .enable(ready), .enable_next(ready_next),
            .step(step), .message(message), .is_message(is_message),
            .message_ends(ends && !in_parity), .waiting(waiting),
            .in_valid(valid), .in_tag({last, last_lanes}),
            .valid(out_valid), .tag({out_last, out_lanes}), .codeword(codeword)
        );
      end else begin : g_dividing
        wire unused = ready_next;
        assign {waiting, out_valid, out_last, out_lanes} = {1'b0, valid, last, last_lanes};

        for (g = 0; g < GROUPS; g++) begin : g_group
          wire [WORD_LANES*M-1:0] own_message, own_codeword;
          wire [WORD_LANES-1:0] own_lanes;

          for (l = 0; l < WORD_LANES; l++) begin : g_lane
            assign own_message[l*M+:M] = message[(l*GROUPS+g)*M+:M];
            assign own_lanes[l] = is_message[l*GROUPS+g];
            assign codeword[(l*GROUPS+g)*M+:M] = own_codeword[l*M+:M];
          end

          rsfec_divider #(
              .M(M), .POLY(POLY), .FCR(FCR), .PRIM(PRIM), .PARITY(PARITY),
              .INTERLEAVE(INTERLEAVE / GROUPS), .LANES(WORD_LANES)
          ) divider (
              .clk(clk), .rst(rst), .step(step),
              .message(own_message), .is_message(own_lanes), .codeword(own_codeword)
          );
        end
      end

      rsfec_basis #(.M(M), .DUAL_BASIS(DUAL_BASIS), .TO_DUAL(1), .LANES(LANES)) to_line (
          .x(codeword), .converted(data)
      );

      assign keep = out_lanes | LANE_0 | {LANES{!out_last}};

      rsfec_skid #(
          .WIDTH(1 + LANES + LANES * M), .WIDE(INTERPOLATES), .LATE_RESET(INTERPOLATES)
      ) skid (
          .clk(clk), .rst(rst),
          .in_valid(out_valid), .in_beat({out_last, keep, data}), .ready(ready),
          .ready_next(ready_next), .valid(m_axis_tvalid),
          .beat({m_axis_tlast, held_keep, m_axis_tdata}),
          .sink_ready(m_axis_tready || BACKPRESSURE == 0)
      );

      assign m_axis_tkeep = held_keep | LANE_0;

`ifdef RSFEC_ASSERT
      logic armed = 0;
      always @(posedge clk)
        if (rst) begin
          armed <= 1;
        end else if (armed) begin
          assert (in_parity || final_beat == (index == A'(MESSAGE_BEATS - 1)));
          assert (!in_parity || {1'b0, index} < (A + 1)'(PARITY_BEATS + 1));
        end
`endif
    end
  endgenerate

endmodule

`default_nettype wire
