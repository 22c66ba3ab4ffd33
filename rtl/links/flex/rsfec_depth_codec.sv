// The CCSDS codes at any depth and length: a block's words go one by one through the fixed core for
// E = 16 or the one for E = 8. A decoder gives whole blocks. Internal.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_depth_codec #(
    parameter integer DECODER = 1,
    parameter integer MAX_DEPTH = 8,
    parameter integer CODES = 3,  // 1 for E = 16, plus 2 for E = 8
    parameter integer W = 9       // the width of a block's count of corrections
) (
    input wire clk,
    input wire rst,

    input wire [ 3:0] depth,
    input wire        e8,
    input wire        dual,
    input wire [ 7:0] in_word,
    input wire [10:0] in_block,
    input wire [ 7:0] out_word,
    input wire [10:0] out_block,

    input  wire [7:0] in_data,
    input  wire       in_valid,
    output wire       in_ready,
    output wire       in_last,

    output wire [7:0] data,
    output wire       valid,
    input  wire       ready,
    output wire       last,
    output wire [W:0] status  // the whole block's {corrected, fail}
);

  logic [W:0] so_far;
  wire [7:0] conventional, plain, in_dual;
  wire plain_valid, plain_last, coded_ready, word_ends, block_ends, unused_ends, unused_tag;
  // Of the two cores.
  wire [1:0] readies, valids;
  wire [2*8-1:0] outputs;
  wire [2*7-1:0] statuses;

  wire second = CODES == 3 ? e8 : CODES == 2;
  wire [7:0] coded = second ? outputs[8+:8] : outputs[0+:8];
  wire [6:0] verdict = second ? statuses[7+:7] : statuses[0+:7];
  wire [W:0] sum = {so_far[W:1] + W'(verdict[6:1]), so_far[0] || verdict[0]};

  rsfec_basis #(.DUAL_BASIS(1), .TO_DUAL(0)) from_line (.x(in_data), .converted(conventional));
  rsfec_basis #(.DUAL_BASIS(1), .TO_DUAL(1)) to_line (.x(coded), .converted(in_dual));

  rsfec_transposer #(.MAX_DEPTH(MAX_DEPTH), .CHASES(DECODER)) split (
      .clk(clk), .rst(rst), .depth(depth), .word(in_word), .block(in_block),
      .in_data(dual ? conventional : in_data), .in_valid(in_valid), .in_ready(in_ready),
      .in_word_ends(unused_ends), .in_last(in_last), .in_tag(1'b0),
      .data(plain), .valid(plain_valid), .ready(readies[second]), .last(plain_last), .tag(unused_tag)
  );

  genvar i;
  generate
    for (i = 0; i < 2; i = i + 1) begin : g_code
      localparam integer E = 16 >> i;
      wire offered = plain_valid && second == i && !rst;

      if ((CODES >> i) % 2 == 0) begin : g_absent
        wire unused = offered;
        assign {readies[i], valids[i], outputs[8*i+:8], statuses[7*i+:7]} = 0;
      end else if (DECODER != 0) begin : g_decoder
        wire [6-i:0] tuser;
        wire unused_keep, unused_last;

        rsfec_decoder #(
            .M(8), .POLY('h187), .FCR(128 - E), .PRIM(11), .N(255), .K(255 - 2 * E), .KEEP_PARITY(1)
        ) core (
            .clk(clk), .rst(rst), .s_axis_tdata(plain), .s_axis_tkeep(1'b1), .s_axis_tvalid(offered),
            .s_axis_tready(readies[i]), .s_axis_tlast(plain_last), .s_axis_tuser(1'b0),
            .m_axis_tdata(outputs[8*i+:8]), .m_axis_tkeep(unused_keep), .m_axis_tvalid(valids[i]),
            .m_axis_tready(coded_ready), .m_axis_tlast(unused_last), .m_axis_tuser(tuser)
        );
        assign statuses[7*i+:7] = 7'(tuser);
      end else begin : g_encoder
        wire unused_keep, unused_last;

        rsfec_encoder #(.M(8), .POLY('h187), .FCR(128 - E), .PRIM(11), .N(255), .K(255 - 2 * E)) core (
            .clk(clk), .rst(rst), .s_axis_tdata(plain), .s_axis_tkeep(1'b1), .s_axis_tvalid(offered),
            .s_axis_tready(readies[i]), .s_axis_tlast(plain_last),
            .m_axis_tdata(outputs[8*i+:8]), .m_axis_tkeep(unused_keep), .m_axis_tvalid(valids[i]),
            .m_axis_tready(coded_ready), .m_axis_tlast(unused_last)
        );
        assign statuses[7*i+:7] = 0;
      end
    end
  endgenerate

  rsfec_transposer #(.MAX_DEPTH(MAX_DEPTH), .JOINS(1), .TAG_BITS(W + 1)) merge (
      .clk(clk), .rst(rst), .depth(depth), .word(out_word), .block(out_block),
      .in_data(dual ? in_dual : coded), .in_valid(|valids), .in_ready(coded_ready),
      .in_word_ends(word_ends), .in_last(block_ends), .in_tag(sum),
      .data(data), .valid(valid), .ready(ready), .last(last), .tag(status)
  );

  always_ff @(posedge clk)
    if (rst || DECODER == 0) so_far <= 0;
    else if (|valids && coded_ready && word_ends) so_far <= block_ends ? {W + 1{1'b0}} : sum;

endmodule

`default_nettype wire
