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
  function automatic [5*M-1:0] threes(input [M*M-1:0] terms, input [M-1:0] chosen);
    integer i;
    begin
      threes = 0;
      for (i = 0; i < M; i = i + 1)
        threes[i/3*M+:M] = threes[i/3*M+:M] ^ (terms[i*M+:M] & {M{chosen[i]}});
    end
  endfunction

  wire [5*M-1:0] groups = threes(multiples, y);
  (* keep *) wire [M/3*M-1:0] triples = groups[M/3*M-1:0];
  wire [5*M-1:0] parts = {groups[5*M-1:M/3*M], triples};

  assign product = parts[0+:M] ^ parts[M+:M] ^ parts[2*M+:M] ^ parts[3*M+:M] ^ parts[4*M+:M];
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
