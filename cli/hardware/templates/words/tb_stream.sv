// Plays the vectors into one core, with random pauses on both sides, and checks what comes out.
// verilator lint_off TIMESCALEMOD
module tb_stream #(
    parameter integer DECODER = 0,
    parameter integer M = 8,
    parameter integer PARITY = 16,
    parameter integer INTERLEAVE = 1,
    parameter integer LANES = 1,
    parameter integer KEEP_PARITY = 0,
    parameter integer CUT_THROUGH = 0,
    parameter integer FLEX = 0,
    parameter integer ID_WIDTH = 1,
    parameter integer STALLS = 1,  // whether the sink may pause
    // Derived: the words in a beat, and the bits of each one's status.
    parameter integer GROUPS = LANES < INTERLEAVE ? LANES : INTERLEAVE,
    parameter integer S = 1 + $clog2(PARITY + 1)
) (
    input wire clk,
    input wire rst,

    output logic [LANES*M-1:0] s_axis_tdata,
    output logic [  LANES-1:0] s_axis_tkeep,
    output logic               s_axis_tvalid,
    input  wire                s_axis_tready,
    output logic               s_axis_tlast,
    output logic [  LANES-1:0] s_axis_tuser,

    input  wire [       LANES*M-1:0] m_axis_tdata,
    input  wire [         LANES-1:0] m_axis_tkeep,
    input  wire                      m_axis_tvalid,
    output logic                     m_axis_tready,
    input  wire                      m_axis_tlast,
    input  wire [      GROUPS*S-1:0] m_axis_tuser,

    // With FLEX. A symbol's id is its place in the input.
    output logic [  $clog2(PARITY+1)-1:0] s_parity,
    output logic [  $clog2(PARITY+1)-1:0] s_punctured,
    output logic [          ID_WIDTH-1:0] s_axis_tid,
    input  wire  [          ID_WIDTH-1:0] m_axis_tid,
    input  wire  [$clog2(PARITY*M+1)-1:0] m_bits_raised,
    input  wire  [$clog2(PARITY*M+1)-1:0] m_bits_lowered,

    output wire         done,
    output logic [31:0] corrections
);

  `include "vectors/sizes.svh"

  localparam EARLY = DECODER != 0 && CUT_THROUGH != 0 && INTERLEAVE == 1;

  logic [M-1:0] message[0:VEC_MESSAGE_SYMBOLS-1];
  logic [M-1:0] received[0:VEC_CODEWORD_SYMBOLS-1], result[0:VEC_CODEWORD_SYMBOLS-1];
  logic [3:0] erased[0:VEC_CODEWORD_SYMBOLS-1];
  logic [31:0] length[0:VEC_BLOCKS-1], status[0:VEC_WORDS-1];
  logic [31:0] parity[0:VEC_BLOCKS-1], punctured[0:VEC_BLOCKS-1];
  logic [31:0] raised[0:VEC_BLOCKS-1], lowered[0:VEC_BLOCKS-1];

  function automatic integer sent_parity(input integer number);
    sent_parity = FLEX != 0 ? parity[number] - punctured[number] : PARITY * INTERLEAVE;
  endfunction

  initial begin
    $readmemh("vectors/message.hex", message);
    $readmemh("vectors/received.hex", received);
    $readmemh("vectors/erased.hex", erased);
    $readmemh("vectors/length.hex", length);
    $readmemh("vectors/status.hex", status);
    if (DECODER != 0) $readmemh("vectors/corrected.hex", result);
    else $readmemh("vectors/codeword.hex", result);
    if (FLEX != 0) begin
      $readmemh("vectors/parity.hex", parity);
      $readmemh("vectors/punctured.hex", punctured);
      $readmemh("vectors/raised.hex", raised);
      $readmemh("vectors/lowered.hex", lowered);
    end
  end

  integer in_block, in_start, in_at, in_length, i;

  always @(posedge clk)
    if (rst) begin
      s_axis_tvalid <= 0;
      {in_block, in_start, in_at} = 0;
    end else if (s_axis_tready || !s_axis_tvalid) begin
      s_axis_tvalid <= 0;
      if (in_block < VEC_BLOCKS && $random % 8 != 0) begin
        in_length = length[in_block] - (DECODER != 0 ? 0 : sent_parity(in_block));
        s_parity <= parity[in_block][$clog2(PARITY+1)-1:0];
        s_punctured <= punctured[in_block][$clog2(PARITY+1)-1:0];
        s_axis_tid <= ID_WIDTH'(in_start + in_at);
        for (i = 0; i < LANES; i = i + 1) begin
          s_axis_tdata[i*M+:M] <= DECODER != 0 ? received[in_start+in_at+i] : message[in_start+in_at+i];
          s_axis_tuser[i] <= erased[in_start+in_at+i][0];
          s_axis_tkeep[i] <= in_at + i < in_length;
        end
        in_at = in_at + LANES;
        s_axis_tvalid <= 1;
        s_axis_tlast  <= in_at >= in_length;
        if (in_at >= in_length) begin
          in_block = in_block + 1;
          in_start = in_start + in_length;
          in_at = 0;
        end
      end
    end

  integer block, start, at, out_length, verdict, id, l;
  logic last;

  assign done = block == VEC_BLOCKS;

  always @(posedge clk) begin
    m_axis_tready <= $random % 8 != 0 || STALLS == 0;
    if (rst) begin
      {block, start, at, corrections, id} = 0;
    end else if (m_axis_tvalid && m_axis_tready) begin
      out_length = length[block] - (DECODER != 0 && KEEP_PARITY == 0 ? sent_parity(block) : 0);
      last = at + LANES >= out_length;
      if (m_axis_tlast !== last) $fatal(1, "%m: block %0d, symbol %0d: wrong tlast", block, at);
      for (l = 0; l < GROUPS && DECODER != 0; l = l + 1) begin
        // A short block lacks its leading symbols, so its last one is the last word's.
        verdict = status[block*INTERLEAVE+(at+l+INTERLEAVE-length[block]%INTERLEAVE)%INTERLEAVE];
        if ((last || !EARLY) && 32'(m_axis_tuser[l*S+:S]) !== verdict)
          $fatal(1, "%m: block %0d: status %h, not %h", block, m_axis_tuser[l*S+:S], verdict);
        if (at + l < INTERLEAVE) corrections = corrections + verdict / 2;
      end
      if (FLEX != 0) begin
        // The encoder's parity keeps the id of the message's last symbol.
        if (DECODER != 0) id = start + at + 1;
        else if (at < out_length - sent_parity(block)) id = id + 1;
        if (m_axis_tid !== ID_WIDTH'(id - 1)) $fatal(1, "%m: block %0d: wrong tid", block);
        if (DECODER != 0 && {32'(m_bits_raised), 32'(m_bits_lowered)} !== {raised[block], lowered[block]})
          $fatal(1, "%m: block %0d: wrong counts of bits", block);
      end
      for (l = 0; l < LANES; l = l + 1) begin
        if (m_axis_tkeep[l] !== (at + l < out_length))
          $fatal(1, "%m: block %0d, symbol %0d: wrong tkeep", block, at + l);
        if (m_axis_tkeep[l] && !(EARLY && verdict[0]) && m_axis_tdata[l*M+:M] !== result[start+at+l])
          $fatal(1, "%m: block %0d, symbol %0d: %h, not %h", block, at + l, m_axis_tdata[l*M+:M],
                 result[start+at+l]);
      end

      at = at + LANES;
      if (last) begin
        start = start + length[block];
        block = block + 1;
        at = 0;
      end
    end
  end

endmodule
