// From a demodulator's pairs of soft symbols to a link receiver's bytes: the search for alignment, the
// depuncturer, the Viterbi decoder and NRZ-M. See docs/viterbi.md.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_inner_decoder #(
    parameter integer INNER = 1,
    parameter integer INVERT_G2 = 0,
    parameter integer SOFT_BITS = 4,
    parameter integer TRACEBACK = 128,
    parameter integer COUNTS = 0  // not 0, for `advance` at the punctured rates
) (
    input wire clk,
    input wire rst,
    input wire [2:0] rate,  // in place of an INNER of 0
    input wire nrzm,
    input wire mirrored,

    input  wire [2*SOFT_BITS-1:0] s_axis_tdata,
    input  wire                   s_axis_tvalid,
    output wire                   s_axis_tready,
    input  wire                   s_axis_tlast,

    output logic [7:0] m_axis_tdata,  // the first bit at the top
    output logic       m_axis_tvalid,
    input  wire        m_axis_tready,
    output logic       m_axis_tlast,  // zeros fill this byte
    output logic [4:0] advance,       // the symbols in the pairs that end in it

    output wire [ 4:0] alignment,
    output wire [23:0] wrong_symbols
);

  wire [2*SOFT_BITS-1:0] searched, symbols;
  wire searched_valid, searched_ready, searched_last, symbols_valid, symbols_ready, symbols_last;
  wire level, level_valid, level_last, change, symbols_share, level_shares;
  wire [1:0] erased, unused_wrong;

  logic [6:0] bits;
  logic [2:0] count;
  logic [3:0] pairs;
  logic padding;

  wire full = &count;
  wire room = !(full && m_axis_tvalid);
  wire step = room && (padding || level_valid);
  wire ending = padding || level_last;
  wire newest = !padding && (nrzm ? change : level);
  wire [3:0] more_pairs = pairs + 4'(!padding && !level_shares);

  rsfec_alignment_search #(.INNER(INNER), .INVERT_G2(INVERT_G2), .SOFT_BITS(SOFT_BITS)) search (
      .clk(clk), .rst(rst), .rate(rate), .mirrored(mirrored),
      .s_axis_tdata(s_axis_tdata), .s_axis_tvalid(s_axis_tvalid), .s_axis_tready(s_axis_tready),
      .s_axis_tlast(s_axis_tlast),
      .m_axis_tdata(searched), .m_axis_tvalid(searched_valid), .m_axis_tready(searched_ready),
      .m_axis_tlast(searched_last), .m_axis_tuser(alignment)
  );

  rsfec_depuncturer #(.INNER(INNER), .SOFT_BITS(SOFT_BITS)) depuncturer (
      .clk(clk), .rst(rst), .rate(rate),
      .s_axis_tdata(searched), .s_axis_tvalid(searched_valid), .s_axis_tready(searched_ready),
      .s_axis_tlast(searched_last), .s_axis_tuser(alignment),
      .m_axis_tdata(symbols), .m_axis_tvalid(symbols_valid), .m_axis_tready(symbols_ready),
      .m_axis_tlast(symbols_last), .m_axis_tuser(erased), .m_shares(symbols_share)
  );

  rsfec_viterbi #(.SOFT_BITS(SOFT_BITS), .TRACEBACK(TRACEBACK)) viterbi (
      .clk(clk), .rst(rst),
      .s_axis_tdata(symbols), .s_axis_tvalid(symbols_valid), .s_axis_tready(symbols_ready),
      .s_axis_tlast(symbols_last), .s_axis_tuser(erased),
      .m_axis_tdata(level), .m_axis_tvalid(level_valid), .m_axis_tready(room && !padding),
      .m_axis_tlast(level_last), .m_axis_tuser(unused_wrong), .wrong_symbols(wrong_symbols)
  );

  rsfec_nrzm #(.DECODE(1)) changes (
      .clk(clk), .restart(rst || (step && ending)), .step(step), .x(level), .y(change)
  );

  generate
    if (COUNTS != 0 && INNER != 1) begin : g_counts
      localparam integer A = rsfec_pkg::index_bits(3 * TRACEBACK + 16);

      logic [A-1:0] entered, left;  // bits, of the Viterbi decoder
      wire [A-1:0] following = left + 1'b1;
      wire leaves = step && !padding;

      rsfec_word_buffer #(.WIDTH(1), .ADDRESS_BITS(A)) shares (
          .clk(clk), .write(1'b1), .write_address(entered), .write_data(symbols_share),
          .read(1'b1), .read_address(leaves ? following : left), .read_data(level_shares)
      );

      always_ff @(posedge clk) begin
        if (symbols_valid && symbols_ready) entered <= entered + 1'b1;
        if (leaves) left <= following;
        if (rst) {entered, left} <= 0;
      end
    end else begin : g_no_count
      wire unused = symbols_share;
      assign level_shares = 0;
    end
  endgenerate

  always_ff @(posedge clk) begin
    if (step) pairs <= full ? 4'd0 : more_pairs;
    if (step) {bits, count, padding} <= {bits[5:0], newest, count + 1'b1, ending && !full};
    if (step && full) {advance, m_axis_tlast, m_axis_tdata} <= {more_pairs, 1'b0, ending, bits, newest};
    m_axis_tvalid <= (step && full) || (m_axis_tvalid && !m_axis_tready);
    if (rst) {count, pairs, padding, m_axis_tvalid} <= 0;
  end

endmodule

`default_nettype wire
