// What the decoder promises, as bits that must never rise, whatever the inputs and the power-up
// state. The flow `prove` supplies `probed`: the decoder at one symbol a beat with KEEP_PARITY,
// and with its buffers' addresses brought out.
`default_nettype none

module decoder_properties #(
    parameter integer M = 3,
    parameter integer N = 7,
    parameter integer K = 3
) (
    input wire         clk,
    input wire         any_reset,
    input wire [M-1:0] tdata,
    input wire         tvalid,
    input wire         tlast,
    input wire         tuser,
    input wire         sink_ready,
    input wire         watch,  // picks the beat that each `overrun` follows

    output wire unsteady,          // an output changed before the sink took it
    output wire in_reset,          // tvalid is high after a clock of reset
    output wire made_up,           // more beats came out than went in
    output wire lost,              // a beat is still inside long after its word ended
    output wire received_overrun,  // a stored symbol was overwritten before it was read
    output wire error_overrun,     // and so was a stored error value
    output wire held_back          // the input waited, with a ready sink and no short word
);

  localparam integer LIMIT = 4 * N + 9;  // clocks in which a finished word must be out
  localparam integer A = $clog2(N);

  logic started = 0;
  wire rst = !started || any_reset;

  wire tready, valid, last, enable, flush, reading, scanning;
  wire [M-1:0] data;
  wire [$clog2(N-K+1):0] status;
  wire [7:0] write_slot, read_slot;
  wire scan_slot;
  wire [A-1:0] write_index, read_index, scan_index, scan_last_beat;

  probed decoder (
      .clk(clk), .rst(rst),
      .s_axis_tdata(tdata), .s_axis_tkeep(1'b1), .s_axis_tvalid(tvalid), .s_axis_tready(tready),
      .s_axis_tlast(tlast), .s_axis_tuser(tuser),
      .m_axis_tdata(data), .m_axis_tkeep(), .m_axis_tvalid(valid), .m_axis_tready(sink_ready),
      .m_axis_tlast(last), .m_axis_tuser(status),
      .\g_core.enable (enable), .\g_core.flush (flush),
      .\g_core.frame_slot (write_slot), .\g_core.frame_index (write_index),
      .\g_core.scan_valid (scanning), .\g_core.scan_slot (scan_slot),
      .\g_core.scan_index (scan_index), .\g_core.search_stage.scan.last_beat (scan_last_beat),
      .\g_core.output_stage.readout.active (reading),
      .\g_core.output_stage.read_slot (read_slot), .\g_core.output_stage.read_index (read_index)
  );

  wire taken = tvalid && tready;
  wire sent = valid && sink_ready;

  logic was_reset, stalled, in_word, short_seen, was_ready;
  logic [M+$clog2(N-K+1)+1:0] held;
  logic [6:0] inside_core, waited;
  logic [A-1:0] position;

  wire word_ends = tlast || position == A'(N - 1);

  always_ff @(posedge clk) begin
    started <= 1;
    was_reset <= rst;
    was_ready <= sink_ready;
    held <= {data, last, status};
    if (rst) begin
      {stalled, in_word, short_seen, inside_core, waited, position} <= 0;
    end else begin
      stalled <= valid && !sink_ready;
      inside_core <= inside_core + 7'(taken) - 7'(sent);
      if (taken || in_word || inside_core == 0) waited <= 0;
      else if (sink_ready && enable && waited != 7'(LIMIT)) waited <= waited + 1'b1;
      if (taken) begin
        in_word <= !word_ends;
        position <= word_ends ? {A{1'b0}} : position + 1'b1;
        short_seen <= short_seen || (tlast && position != A'(N - 1));
      end
    end
  end

  assign unsteady = started && stalled && !(valid && held == {data, last, status});
  assign in_reset = started && was_reset && valid;
  assign made_up = started && valid && inside_core == 0;
  assign lost = started && waited == 7'(LIMIT) && inside_core != 0;
  assign held_back = started && was_ready && !short_seen && !tready;

  wire received_hit, error_hit;

  // This buffer is written on every enabled clock.
  overrun_watch #(.ADDRESS_BITS(A + 8)) received (
      .clk(clk), .rst(rst), .watch(watch && taken),
      .write(enable), .write_address({write_slot, write_index}),
      .read(enable && reading), .read_address({read_slot, read_index}), .overrun(received_hit)
  );

  // The padding's errors are written but never read. The scan resets a clock late.
  overrun_watch #(.ADDRESS_BITS(A + 1)) errors (
      .clk(clk), .rst(rst || flush), .watch(watch && scan_index <= scan_last_beat),
      .write(enable && scanning), .write_address({scan_slot, scan_index}),
      .read(enable && reading), .read_address({read_slot[0], read_index}), .overrun(error_hit)
  );

  assign received_overrun = started && received_hit;
  assign error_overrun = started && error_hit;

endmodule

`default_nettype wire
