// What both receivers have behind their synchronizer: a rsfec_frame_store, the decoder, and a delay
// of INTERLEAVE clocks, so that the verdict on all of a frame's words comes with its first byte.
// With CODES the decoder is a rsfec_depth_codec, which gives that verdict itself.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_frame_decoder #(
    parameter integer POLY = 'h11d,
    parameter integer FCR = 0,
    parameter integer PRIM = 1,
    parameter integer N = 204,
    parameter integer K = 188,
    parameter integer DUAL_BASIS = 0,
    parameter integer INTERLEAVE = 1,
    parameter integer SLACK = 0,
    parameter integer TAG_BITS = 1,
    parameter integer KEEP_PARITY = 0,
    parameter integer CODES = 0
) (
    input wire clk,
    input wire rst,

    input wire [10:0] length,  // of a block
    // With CODES.
    input wire [ 7:0] word_length,
    input wire [ 3:0] depth,
    input wire        e8,
    input wire        dual,

    // As for rsfec_frame_store. The tag comes with the commit, and stays with the frame.
    input  wire                write,
    input  wire [         7:0] write_data,
    input  wire                keep,
    input  wire                discard,
    input  wire                commit,
    input  wire [TAG_BITS-1:0] in_tag,
    output wire                room,

    input  wire       flush,  // rst, one clock later
    input  wire       enable,
    output wire       valid,
    output wire       first,
    output wire       last,
    output wire [7:0] data,

    // From `first` on, until INTERLEAVE clocks before the next.
    output logic                                  fail,
    output logic [$clog2((N-K)*INTERLEAVE+1)-1:0] corrected,
    output logic [                  TAG_BITS-1:0] tag
);

  localparam integer W = $clog2((N - K) * INTERLEAVE + 1);
  localparam integer S = CODES != 0 ? W : $clog2(N - K + 1), WORDS = CODES != 0 ? 1 : INTERLEAVE;

  wire store_room, stored_valid, decoder_ready, decoded_valid, decoded_last;
  wire [7:0] stored, decoded;
  wire [S:0] status;
  wire [TAG_BITS-1:0] oldest;
  logic [3:0] frames;  // committed, and not yet decoded
  logic [2:0] committed, started;
  logic few, at_start, gathering;
  logic pop;  // a clock after a frame starts, which is before the next can

  rsfec_frame_store #(.LENGTH(N * INTERLEAVE), .SLACK(SLACK)) store (
      .clk(clk), .rst(rst), .length(length),
      .write(write), .write_data(write_data), .keep(keep), .discard(discard), .commit(commit),
      .room(store_room), .ready(decoder_ready), .valid(stored_valid), .data(stored)
  );

  generate
    if (CODES != 0) begin : g_flex
      wire unused_last;

      rsfec_depth_codec #(.DECODER(1), .MAX_DEPTH(INTERLEAVE), .CODES(CODES), .W(W)) decoder (
          .clk(clk), .rst(rst), .depth(depth), .e8(e8), .dual(dual),
          .in_word(word_length), .in_block(length), .out_word(word_length), .out_block(length),
          .in_data(stored), .in_valid(stored_valid && !rst), .in_ready(decoder_ready), .in_last(unused_last),
          .data(decoded), .valid(decoded_valid), .ready(enable), .last(decoded_last), .status(status)
      );
    end else begin : g_fixed
      wire unused_keep;
      wire unused = &{word_length, depth, e8, dual};

      rsfec_decoder #(
          .M(8), .POLY(POLY), .FCR(FCR), .PRIM(PRIM), .N(N), .K(K), .DUAL_BASIS(DUAL_BASIS),
          .INTERLEAVE(INTERLEAVE), .KEEP_PARITY(KEEP_PARITY)
      ) decoder (
          .clk(clk), .rst(rst),
          .s_axis_tdata(stored), .s_axis_tkeep(1'b1), .s_axis_tvalid(stored_valid && !rst),
          .s_axis_tready(decoder_ready), .s_axis_tlast(1'b0), .s_axis_tuser(1'b0),
          .m_axis_tdata(decoded), .m_axis_tkeep(unused_keep), .m_axis_tvalid(decoded_valid),
          .m_axis_tready(enable), .m_axis_tlast(decoded_last), .m_axis_tuser(status)
      );
    end
  endgenerate

  wire starts = decoded_valid && at_start;
  wire gather = starts || (gathering && !first);

  rsfec_word_buffer #(.WIDTH(TAG_BITS), .ADDRESS_BITS(3)) tags (
      .clk(clk), .write(commit), .write_address(committed), .write_data(in_tag),
      .read(1'b1), .read_address(started), .read_data(oldest)
  );

  rsfec_delay #(.WIDTH(11), .CLOCKS(WORDS)) beat_delay (
      .clk(clk), .flush(flush), .enable(enable),
      .x({decoded_valid, starts, decoded_last, decoded}), .delayed({valid, first, last, data})
  );

  always_ff @(posedge clk) begin
    pop <= !rst && enable && starts;
    if (commit != pop) frames <= commit ? frames + 1'b1 : frames - 1'b1;
    {committed, started} <= {committed + 3'(commit), started + 3'(pop)};
    if (rst) {frames, committed, started} <= 0;
    few <= rst || frames < 6;  // two more may be on their way

    if (enable) begin
      if (decoded_valid) at_start <= decoded_last;
      gathering <= gather;
      if (gather) begin
        fail <= status[0] || (fail && !starts);
        corrected <= W'(status[S:1]) + (starts ? {W{1'b0}} : corrected);
      end
      if (starts) tag <= oldest;
      if (flush) {at_start, gathering} <= 2'b10;
    end
  end

  assign room = store_room && few;

endmodule

`default_nettype wire
