// Reed-Solomon decoder that takes a whole block on every clock, for codes that send at most 5 parity
// symbols. See docs/parallel.md.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_parallel_decoder #(
    parameter integer M = 8,              // bits in a symbol, 2..16
    parameter integer POLY = 'h11d,       // the field's polynomial
    parameter integer FCR = 0,            // the roots are ALPHA^(PRIM * (FCR + i))
    parameter integer PRIM = 1,           // root step, coprime to 2^M - 1
    parameter integer N = 10,             // symbols in a word
    parameter integer K = 8,              // symbols in a message
    parameter integer DUAL_BASIS = 0,     // symbols are in the CCSDS dual basis
    parameter integer INTERLEAVE = 1,     // words in a block, whose symbols alternate
    parameter integer ALPHA = 2,          // a primitive element
    parameter integer PUNCTURE = 0,       // the last parity symbols that are not sent
    parameter integer TRAILING_FILL = 0,  // a shortened word's zeros follow its message
    parameter integer ORDER = 0,          // 0 message first, 1 parity first, 2 reversed
    parameter integer MASK = 0,           // XORed onto each parity symbol
    parameter integer EXTENDED = 0,       // the last symbol is the rest at the next root
    parameter integer SEPARATE = 0,       // no check covers another
    parameter integer POWER = 0,          // with SEPARATE, that of the first symbol
    parameter integer SHORT = 0,          // message symbols that each block lacks
    parameter integer STAGES = 0          // clocks from input to output, 0..8
) (
    // Unused if STAGES is 0.
    input wire clk,
    input wire rst,
    input wire enable,

    // Symbol 0 is in the low bits.
    input wire s_valid,
    input wire [((N-PUNCTURE)*INTERLEAVE-SHORT)*M-1:0] s_data,

    output wire m_valid,
    output wire [(K*INTERLEAVE-SHORT)*M-1:0] m_data,
    // For each word: word w holds the symbols w, w + INTERLEAVE and so on.
    output wire [INTERLEAVE-1:0] m_fail,
    output wire [INTERLEAVE*$clog2(N-K+1)-1:0] m_corrected
);

  rsfec_parallel_codec #(
      .M(M), .POLY(POLY), .FCR(FCR), .PRIM(PRIM), .N(N), .K(K), .DUAL_BASIS(DUAL_BASIS),
      .INTERLEAVE(INTERLEAVE), .ALPHA(ALPHA), .PUNCTURE(PUNCTURE), .TRAILING_FILL(TRAILING_FILL),
      .ORDER(ORDER), .MASK(MASK), .EXTENDED(EXTENDED), .SEPARATE(SEPARATE), .POWER(POWER),
      .SHORT(SHORT), .STAGES(STAGES), .DECODER(1)
  ) codec (
      .clk(clk), .rst(rst), .enable(enable), .s_valid(s_valid), .s_data(s_data),
      .m_valid(m_valid), .m_data(m_data), .m_fail(m_fail), .m_corrected(m_corrected)
  );

endmodule

`default_nettype wire
