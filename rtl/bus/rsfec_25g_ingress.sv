// The receive side of rsfec_25g_sublayer, on its three clocks.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_25g_ingress #(
    parameter integer LINE_WIDTH = 64,
    parameter integer MARKER_SPACING = 1024
) (
    input wire                  line_clk,
    input wire [LINE_WIDTH-1:0] line_data,
    input wire                  signal_detect,  // on any clock

    input  wire        clk,
    input  wire        fec,
    input  wire        unmarked,  // error indication is bypassed
    output wire        aligned,   // the FEC has lock
    output wire        high_ser,
    // What the three counters grow by.
    output wire        count_corrected,
    output wire        count_failed,
    output wire  [3:0] count_symbols,

    input  wire        pcs_clk,
    input  wire        pcs_rst,
    output wire [65:0] block,     // with its header in its low bits
    output wire        locked
);

  // A reset or a loss of signal lasts until the slowest clock has seen it.
  logic [7:0] steady, detected;
  wire steady_seen, signal_seen, run;
  wire [159:0] word;

  rsfec_gray_crossing #(.WIDTH(1)) reset_crossing (
      .in_clk(pcs_clk), .in_count(steady[7]), .clk(line_clk), .count(steady_seen)
  );
  rsfec_gray_crossing #(.WIDTH(1)) signal_crossing (
      .in_clk(line_clk), .in_count(signal_detect), .clk(line_clk), .count(signal_seen)
  );
  always_ff @(posedge pcs_clk) steady <= pcs_rst ? 8'd0 : {steady[6:0], 1'b1};
  always_ff @(posedge line_clk) detected <= steady_seen && signal_seen ? {detected[6:0], 1'b1} : 8'd0;

  // Where the widths do not divide each other, a word may end in the next one that is written.
  rsfec_locked_crossing #(
      .IN_BITS(LINE_WIDTH), .OUT_BITS(160), .BITS(640), .START(2), .LATE(LINE_WIDTH % 80 == 0 ? 0 : 1)
  ) from_line (
      .in_clk(line_clk), .in_run(detected[7]), .in_step(1'b1), .in_data(line_data),
      .clk(clk), .run(run), .step(1'b1), .crossing_read(word)
  );

  // Only one of the two receivers is out of reset.
  logic coded_off, plain_off, mode;
  wire coded_valid, plain_valid, plain_locked;
  wire [255:0] data;
  wire [7:0] header;
  wire [263:0] plain;
  wire [95:0] unused_counts;

  rsfec_25g_rx_path #(.MARKER_SPACING(MARKER_SPACING)) core (
      .clk(clk), .rst(coded_off), .line_data(word), .unmarked(unmarked),
      .pcs_data(data), .pcs_header(header), .pcs_valid(coded_valid), .locked(aligned),
      .corrected_words(unused_counts[0+:32]), .failed_words(unused_counts[32+:32]),
      .symbol_errors(unused_counts[64+:32]),
      .count_corrected(count_corrected), .count_failed(count_failed), .count_symbols(count_symbols)
  );
  rsfec_25g_block_lock block_lock (
      .clk(clk), .rst(plain_off), .line_data(word),
      .blocks(plain), .valid(plain_valid), .locked(plain_locked)
  );
  rsfec_25g_error_monitor #(.MARKER_SPACING(MARKER_SPACING)) error_monitor (
      .clk(clk), .rst(coded_off || !unmarked), .errors(count_failed ? 4'd8 : count_symbols),
      .high_ser(high_ser)
  );

  // The ring has room for the beat that one marker leaves out until its idles go in. If a second
  // comes before the first has found a gap, the receiver starts anew.
  logic [7:0] lag;  // behind an even pace, in 20ths of a clock; signed

  always_ff @(posedge clk) begin
    mode <= fec;
    lag <= !aligned ? 8'd0 : lag + (coded_valid ? -8'd13 : 8'd20);
    coded_off <= !run || !fec || (!lag[7] && lag >= 48);
    plain_off <= !run || fec;
  end

  wire [7:0] shown = header | {8{high_ser}};
  wire [263:0] coded = {
    data[192+:64], shown[6+:2], data[128+:64], shown[4+:2], data[64+:64], shown[2+:2], data[0+:64], shown[0+:2]
  };

  rsfec_locked_crossing #(.IN_BITS(264), .OUT_BITS(66), .BITS(1056), .LATE(1)) to_pcs (
      .in_clk(clk), .in_run(mode ? aligned : plain_locked), .in_step(mode ? coded_valid : plain_valid),
      .in_data(mode ? coded : plain),
      .clk(pcs_clk), .run(locked), .step(1'b1), .crossing_read(block)
  );

endmodule

`default_nettype wire
