// The other half of a multiplier: adds the multiples of x that the bits of y select.
// verilator lint_off TIMESCALEMOD
// verilator lint_off VARHIDDEN
`default_nettype none

module rsfec_gf_select #(
    parameter integer M = 8
) (
    input  wire [M*M-1:0] multiples,
    input  wire [  M-1:0] y,
    output wire [  M-1:0] product
);

`ifdef RSFEC_LUT6
  // Three terms fill a 6-input LUT. Unless they are kept, synthesis regroups them into more LUTs.
  genvar b, i;
  generate
    for (b = 0; b < M; b++) begin : g_bit
      wire [M-1:0] terms;
      (* keep *) wire [M/3-1:0] triples;

      for (i = 0; i < M; i++) begin : g_term
        assign terms[i] = multiples[i*M+b] && y[i];
      end
      for (i = 0; i < M / 3; i++) begin : g_triple
        assign triples[i] = ^terms[3*i+:3];
      end
      assign product[b] = ^{triples, terms >> M / 3 * 3};
    end
  endgenerate
`else
  // Two terms fill a 4-input LUT, and four of those the next.
  function automatic [M-1:0] sum(input [M*M-1:0] terms, input [M-1:0] chosen);
    integer i;
    logic [4*M-1:0] pairs;
    logic [M-1:0] pair;
    begin
      pairs = 0;
      for (i = 0; i < M; i = i + 2) begin
        pair = terms[i*M+:M] & {M{chosen[i]}};
        if (i + 1 < M) pair = pair ^ (terms[(i+1)%M*M+:M] & {M{chosen[(i+1)%M]}});
        pairs[i/2%4*M+:M] = pairs[i/2%4*M+:M] ^ pair;
      end
      sum = (pairs[0+:M] ^ pairs[M+:M]) ^ (pairs[2*M+:M] ^ pairs[3*M+:M]);
    end
  endfunction

  assign product = sum(multiples, y);
`endif

endmodule

`default_nettype wire
