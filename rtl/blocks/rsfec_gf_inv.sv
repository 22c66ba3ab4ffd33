// Inverse over GF(2^M) from a ROM, one clock late. Zero gives zero.
//
// The table is a constant, since Synplify and ASIC flows ignore `initial`. Synthesis makes a ROM
// only of a case statement with every row written out, so it gets one, by macros. Other tools index
// the constant, which they read much faster.
// verilator lint_off TIMESCALEMOD
// verilator lint_off VARHIDDEN
`default_nettype none

`ifdef VERILATOR  // even with SYNTHESIS defined: the case is too long a line for it
`elsif SYNTHESIS
`define RSFEC_ROM_AS_CASE
`elsif YOSYS
`define RSFEC_ROM_AS_CASE
`elsif ALTERA_RESERVED_QIS
`define RSFEC_ROM_AS_CASE
`endif

module rsfec_gf_inv #(
    parameter integer M = 8,
    parameter integer POLY = 'h11d,
    parameter integer IN_RAM = 0  // even where Yosys would make 256 rows of faster logic
) (
    input  wire         clk,
    input  wire         enable,
    input  wire [M-1:0] x,
    output wire [M-1:0] inverse
);

  localparam integer W = rsfec_pkg::max(M, 8);  // bits from one row to the next

  // Row alpha^i holds alpha^-i. The loops are nested because tools limit the turns of each.
  function automatic [(W<<M)-1:0] inverses(input [M:0] poly);
    integer i, j;
    logic [M-1:0] up, down;
    begin
      inverses = 0;
      up = 1;
      down = 1;
      for (i = 0; i < 1 << M - 3; i = i + 1)
        for (j = 0; j < 8; j = j + 1) begin
          inverses[up*W+:M] = down;
          up = (up << 1) ^ ({M{up[M-1]}} & poly[M-1:0]);
          down = (down >> 1) ^ ({M{down[0]}} & poly[M:1]);
        end
    end
  endfunction

  localparam [(W<<M)-1:0] TABLE = inverses(POLY[M:0]);

`ifdef RSFEC_ROM_AS_CASE
`define RSFEC_ROW(i) i: row <= ROWS[(i)*M+:M];
`define RSFEC_4(i) `RSFEC_ROW(i) `RSFEC_ROW(i+1) `RSFEC_ROW(i+2) `RSFEC_ROW(i+3)
`define RSFEC_16(i) `RSFEC_4(i) `RSFEC_4(i+4) `RSFEC_4(i+8) `RSFEC_4(i+12)
`define RSFEC_64(i) `RSFEC_16(i) `RSFEC_16(i+16) `RSFEC_16(i+32) `RSFEC_16(i+48)
`define RSFEC_256(i) `RSFEC_64(i) `RSFEC_64(i+64) `RSFEC_64(i+128) `RSFEC_64(i+192)
`define RSFEC_512(i) `RSFEC_256(i) `RSFEC_256(i+256)

  localparam integer AS_CASE = M >= 8 ? 1 : 0;  // a smaller table is a few LUTs
  localparam integer A = rsfec_pkg::min(M, 10);  // address bits of one bank

  genvar b;
  generate
    if (AS_CASE != 0) begin : g_case
      wire [(M<<M-A)-1:0] rows;
      logic [1:0] bank;

      for (b = 0; b < 1 << M - A; b++) begin : g_bank
        localparam [(M<<A)-1:0] ROWS = TABLE[b*(M<<A)+:(M<<A)];
        // "Block RAM" for Vivado, Quartus and Synplify, in that order.
        (* rom_style = "block", romstyle = "M9K", syn_romstyle = "EBR" *) logic [M-1:0] row;

        if (A == 8 && IN_RAM != 0) begin : g_256_in_ram
          always_ff @(posedge clk)
            if (enable) (* rom_style = "block" *) case (x) `RSFEC_256(0) endcase
        end else if (A == 8) begin : g_256
          always_ff @(posedge clk) if (enable) case (x) `RSFEC_256(0) endcase
        end else if (A == 9) begin : g_512
          always_ff @(posedge clk) if (enable) case (x) `RSFEC_512(0) endcase
        end else begin : g_1024
          always_ff @(posedge clk) if (enable) case (x[9:0]) `RSFEC_512(0) `RSFEC_512(512) endcase
        end
        assign rows[b*M+:M] = row;
      end

      always_ff @(posedge clk) if (enable) bank <= 2'(12'(x) >> 10);
      assign inverse = rows[(M>A?bank:2'd0)*M+:M];
    end
  endgenerate
`else
  localparam integer AS_CASE = 0;
  wire unused = IN_RAM != 0;
`endif

  generate
    if (AS_CASE == 0) begin : g_indexed
      wire [(W<<M)-1:0] rows = TABLE;
      logic [M-1:0] row;
      always_ff @(posedge clk) if (enable) row <= rows[x*W+:M];
      assign inverse = row;
    end
  endgenerate

endmodule

`default_nettype wire
