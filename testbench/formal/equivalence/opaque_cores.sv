// Stand-ins for the 25G sublayer's cores, as in hls/top/opaque_cores.hpp, which says why.
module rsfec_prompt_encoder (
    input  wire         clk, rst, in_valid, in_last,
    input  wire [159:0] in_data,
    output wire         valid,
    output wire [159:0] data
);
  wire [1:0] unused;
  rsfec_word_buffer #(.WIDTH(163), .ADDRESS_BITS(1)) buffer (
      .clk(clk), .write(1'b1), .write_address(1'b0), .read(1'b1), .read_address(1'b0),
      .write_data({in_last, rst, in_valid, in_data}), .read_data({unused, valid, data})
  );
endmodule

module rsfec_prompt_decoder (
    input  wire         clk, rst, in_valid,
    input  wire [159:0] in_data,
    output wire         valid, last, fail,
    output wire [  2:0] corrected,
    output wire [159:0] data
);
  rsfec_word_buffer #(.WIDTH(166), .ADDRESS_BITS(1)) buffer (
      .clk(clk), .write(1'b1), .write_address(1'b0), .read(1'b1), .read_address(1'b0),
      .write_data({4'd0, rst, in_valid, in_data}), .read_data({corrected, fail, last, valid, data})
  );
endmodule

`default_nettype wire
