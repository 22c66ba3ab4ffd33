// DVB outer encoder, AXI4-Stream: transport packets in, interleaved bytes out. See docs/links.md.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_dvb_encoder (
    input wire clk,
    input wire rst,

    input  wire [7:0] s_axis_tdata,
    input  wire       s_axis_tvalid,
    output wire       s_axis_tready,
    input  wire       s_axis_tuser,   // on a packet's last byte: send 11 null packets after it

    output wire [7:0] m_axis_tdata,
    output wire       m_axis_tvalid,
    input  wire       m_axis_tready,
    output wire       m_axis_tlast,   // every 204 bytes

    output logic skipped  // a byte was dropped: a packet was due, and it was not 0x47
);

  logic open;  // neither in reset nor flushing
  logic [3:0] nulls;
  logic [7:0] index;
  logic [2:0] phase;
  logic first, last, dispersed_valid;
  logic [7:0] dispersed;
  wire enable, encoder_ready, word_valid, word_last, valid, slot_ends, unused_keep, unused_ready;
  wire [7:0] mask, word_data, data;

  wire flushing = nulls != 0;
  wire offered = open && s_axis_tvalid;
  wire skips = offered && first && s_axis_tdata != 8'h47;
  wire step = encoder_ready && (flushing || (offered && !skips));
  wire [7:0] null_byte = index == 1 ? 8'h1f : index == 3 ? 8'h10 : 8'hff;
  wire [3:0] nulls_next =
      !(step && last) ? nulls : flushing ? nulls - 1'b1 : s_axis_tuser ? 4'd11 : 4'd0;

  assign s_axis_tready = encoder_ready && open;

  rsfec_dvb_dispersal dispersal (.clk(clk), .step(step), .sync(first), .phase(phase), .mask(mask));

  always_ff @(posedge clk) begin
    nulls <= nulls_next;
    open <= nulls_next == 0;
    skipped <= encoder_ready && skips;
    if (encoder_ready) begin
      dispersed_valid <= step;
      if (first) dispersed <= phase == 0 ? 8'hb8 : 8'h47;
      else dispersed <= (open ? s_axis_tdata : null_byte) ^ mask;
    end
    if (step) begin
      index <= last ? 8'd0 : index + 1'b1;
      phase <= phase + 3'(last);
      {first, last} <= {last, index == 186};
    end
    if (rst) {first, last, open, nulls, index, phase, dispersed_valid, skipped} <= {1'b1, 19'b0};
  end

  rsfec_encoder #(.M(8), .POLY('h11d), .FCR(0), .PRIM(1), .N(204), .K(188)) encoder (
      .clk(clk), .rst(rst),
      .s_axis_tdata(dispersed), .s_axis_tkeep(1'b1), .s_axis_tvalid(dispersed_valid && !rst),
      .s_axis_tready(encoder_ready), .s_axis_tlast(1'b0),
      .m_axis_tdata(word_data), .m_axis_tkeep(unused_keep), .m_axis_tvalid(word_valid),
      .m_axis_tready(enable), .m_axis_tlast(word_last)
  );

  rsfec_convolutional_interleaver #(.BRANCHES(12), .CELL(17)) interleaver (
      .clk(clk), .rst(rst), .enable(enable), .restart(1'b0),
      .in_valid(word_valid), .in_data(word_data), .valid(valid), .data(data)
  );

  rsfec_delay #(.CLOCKS(2)) last_delay (
      .clk(clk), .flush(1'b0), .enable(enable), .x(word_last), .delayed(slot_ends)
  );

  rsfec_skid #(.WIDTH(9)) skid (
      .clk(clk), .rst(rst), .in_valid(valid), .in_beat({slot_ends, data}),
      .ready(enable), .ready_next(unused_ready),
      .valid(m_axis_tvalid), .beat({m_axis_tlast, m_axis_tdata}), .sink_ready(m_axis_tready)
  );

`ifdef RSFEC_ASSERT
  logic armed = 0;
  always @(posedge clk)
    if (rst) begin
      armed <= 1;
    end else if (armed) begin
      assert (first == (index == 0) && last == (index == 187));
      assert (!(open && flushing));  // no input is taken among the null packets
    end
`endif

endmodule

`default_nettype wire
