// The convolutional code of CCSDS and DVB-S, with K = 7. A rate is given as `inner`, the bits for
// which inner + 1 symbols are sent. Internal.
// verilator lint_off TIMESCALEMOD
`default_nettype none

package rsfec_inner_pkg;

  // {G2, G1} for the last seven bits, the newest lowest.
  function automatic [1:0] symbols_of(input [6:0] history);
    symbols_of = {^(history & 7'h6d), ^(history & 7'h4f)};
  endfunction

  // A puncturing pattern's first bit sends both symbols. Each other one sends G1, or else G2.
  function automatic sends_g1(input [2:0] inner, input [2:0] place);
    sends_g1 = 1'((inner == 7 ? 8'b1010001 : 8'b10101) >> place);
  endfunction

  // Symbols whose sum is 0, by their ages at the end of a pattern.
  function automatic [55:0] parity_check(input integer inner);
    parity_check = inner == 1 ? 56'h38f7 : inner == 2 ? 56'h1e2b4e : inner == 3 ? 56'hfd6ca7c
                 : inner == 5 ? 56'h3d5c9fc07f0 : 56'hfbea3c7d681fc0;
  endfunction

  // The place in a pattern, two symbols on.
  function automatic [2:0] two_on(input [2:0] place, input [2:0] inner);
    two_on = place == inner - 3'd1 ? 3'd0 : place == inner ? 3'd1 : place + 3'd2;
  endfunction

  function automatic is_rate(input integer inner);
    is_rate = inner == 1 || inner == 2 || inner == 3 || inner == 5 || inner == 7;
  endfunction

endpackage

`default_nettype wire
