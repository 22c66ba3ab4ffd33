// The 25G transmitter's encoder, which is internal. Its words are whole beats, and the last beat has
// all the parity, so that the parity is a constant matrix times the message's syndromes:
//
//   parity(x) = sum of syndrome[i] * q_i(x) / q_i(root[i]), where q_i(x) = g(x) / (x + root[i])
//
// That takes 4 clocks, where rsfec_encoder takes 39 to serve every length with less logic.
// verilator lint_off TIMESCALEMOD
// verilator lint_off VARHIDDEN
`default_nettype none

module rsfec_prompt_encoder #(
    parameter integer M = 10,
    parameter integer POLY = 'h409,  // the roots are alpha^0 and up
    parameter integer N = 528,       // a multiple of LANES
    parameter integer K = 514,       // N - LANES or more
    parameter integer LANES = 16
) (
    input wire clk,
    input wire rst,

    input wire               in_valid,
    input wire               in_last,
    input wire [LANES*M-1:0] in_data,   // the parity's lanes may hold anything

    output wire               valid,
    output wire [LANES*M-1:0] data
);

  localparam integer PARITY = N - K, SPARE = LANES - PARITY, GROUP = 4;
  localparam integer GROUPS = rsfec_pkg::ceil_div(PARITY, GROUP);
  // The syndromes' x^0 is the centre lane, and the word's is the last.
  localparam integer OFFSET = rsfec_pkg::power(M, POLY, 1, LANES - 1 - rsfec_pkg::centre_lane(LANES));

  function automatic [M-1:0] times(input [M-1:0] x, input [M-1:0] y);
    integer b;
    begin
      times = 0;
      for (b = M - 1; b >= 0; b = b - 1)
        times = (times << 1) ^ ({M{times[M-1]}} & POLY[M-1:0]) ^ ({M{y[b]}} & x);
    end
  endfunction

  // Row j gives the j-th parity symbol as sent. Polynomials have their highest term first.
  function automatic [PARITY*PARITY*M-1:0] weights(input [M-1:0] offset);
    integer i, j;
    logic [(PARITY+1)*M-1:0] generator, quotient;
    logic [M-1:0] root, shift, value, scale;
    begin
      generator = 1;
      root = 1;
      for (i = 0; i < PARITY; i = i + 1) begin
        for (j = i; j >= 0; j = j - 1)
          generator[(j+1)*M+:M] = generator[(j+1)*M+:M] ^ times(generator[j*M+:M], root);
        root = times(root, 2);
      end
      root  = 1;
      shift = 1;
      for (i = 0; i < PARITY; i = i + 1) begin
        quotient = generator;
        value = 0;
        for (j = 0; j < PARITY; j = j + 1) begin
          value = times(value, root) ^ quotient[j*M+:M];
          quotient[(j+1)*M+:M] = quotient[(j+1)*M+:M] ^ times(quotient[j*M+:M], root);
        end
        scale = shift;
        for (j = 1; j < M; j = j + 1) begin  // an inverse is the power 2^M - 2
          value = times(value, value);
          scale = times(scale, value);
        end
        for (j = 0; j < PARITY; j = j + 1) weights[(j*PARITY+i)*M+:M] = times(quotient[j*M+:M], scale);
        root  = times(root, 2);
        shift = times(shift, offset);
      end
    end
  endfunction

  localparam [PARITY*PARITY*M-1:0] WEIGHTS = weights(OFFSET[M-1:0]);

  wire [LANES*M-1:0] message = in_data & ~({LANES * M{in_last}} << SPARE * M);
  wire [LANES*M-1:0] late_message;
  wire [PARITY*M-1:0] syndromes, parity;
  wire last, unused;

  rsfec_syndrome #(.M(M), .POLY(POLY), .PARITY(PARITY), .LANES(LANES)) syndrome (
      .clk(clk), .flush(rst), .enable(1'b1), .enable_next(1'b1),
      .valid_soon(1'b0), .valid(in_valid), .last(in_last), .data(message),
      .finishing(unused), .syndromes(syndromes)
  );

  genvar j, g;
  generate
    for (j = 0; j < PARITY; j++) begin : g_symbol
      logic [GROUPS*M-1:0] partial;
      wire  [GROUPS*M-1:0] partial_next;
      for (g = 0; g < GROUPS; g++) begin : g_group
        localparam integer SIZE = rsfec_pkg::min(GROUP, PARITY - g * GROUP);
        rsfec_gf_mul_const #(
            .M(M), .POLY(POLY), .TERMS(SIZE), .FACTORS(WEIGHTS[(j*PARITY+g*GROUP)*M+:SIZE*M])
        ) multiply (.x(syndromes[g*GROUP*M+:SIZE*M]), .product(partial_next[g*M+:M]));
      end
      always_ff @(posedge clk) partial <= partial_next;
      rsfec_gf_mul_const #(.M(M), .POLY(POLY), .TERMS(GROUPS), .FACTORS({GROUPS{M'(1)}})) add (
          .x(partial), .product(parity[j*M+:M])
      );
    end
  endgenerate

  rsfec_delay #(.WIDTH(2), .CLOCKS(4)) flag_delay (
      .clk(clk), .flush(rst), .enable(1'b1), .x({in_valid, in_last}), .delayed({valid, last})
  );
  rsfec_delay #(.WIDTH(LANES * M), .CLOCKS(4)) message_delay (
      .clk(clk), .flush(1'b0), .enable(1'b1), .x(message), .delayed(late_message)
  );

  assign data = late_message ^ ((LANES * M)'(parity) << SPARE * M & {LANES * M{last}});

endmodule

`default_nettype wire
