// A receiver's last stage: drops what is not to be sent, and counts. `enable` is the clock enable
// of the stages before it.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_frame_output #(
    parameter integer CORRECTED_BITS = 5,
    parameter integer POSITION_BITS = 0
) (
    input  wire  clk,
    input  wire  rst,
    output logic flush,  // rst, one clock later, when enable is high
    output wire  enable,
    input  wire  drop_failed,

    input wire       in_valid,  // on consecutive enabled clocks within a frame
    input wire       in_first,
    input wire       in_last,
    input wire [7:0] in_data,

    // With in_first.
    input wire                      in_bad,
    input wire                      in_certain,  // it is a frame even if it is bad
    input wire [CORRECTED_BITS-1:0] in_corrected,
    input wire [              19:0] in_position,

    input wire missed,

    output wire [7:0] m_axis_tdata,
    output wire       m_axis_tvalid,
    input  wire       m_axis_tready,
    output wire       m_axis_tlast,

    output wire [POSITION_BITS+CORRECTED_BITS:0] m_axis_tuser,

    output wire [23:0] frames,
    output wire [23:0] failed_frames,
    output wire [23:0] corrected_bytes,
    output wire [23:0] missed_syncs
);

  localparam integer WIDTH = POSITION_BITS + CORRECTED_BITS + 10;

  logic sends, first, last, bad, certain, counts;
  logic [7:0] data;
  logic [CORRECTED_BITS-1:0] corrected;
  logic [19:0] position;
  wire unused_ready;

  wire passes = !in_bad || (in_certain && !drop_failed);

  rsfec_skid #(.WIDTH(WIDTH), .LATE_RESET(1)) skid (
      .clk(clk), .rst(rst), .in_valid(sends), .in_beat(WIDTH'({position, corrected, bad, last, data})),
      .ready(enable), .ready_next(unused_ready),
      .valid(m_axis_tvalid), .beat({m_axis_tuser, m_axis_tlast, m_axis_tdata}),
      .sink_ready(m_axis_tready)
  );

  always_ff @(posedge clk) begin
    flush <= rst;
    if (enable) begin
      {sends, first} <= flush ? 2'b0 : {in_first ? passes : in_valid && sends, in_first};
      {last, data} <= {in_last, in_data};
      if (in_first) begin
        {bad, certain, position} <= {in_bad, in_certain, in_position};
        corrected <= in_bad ? {CORRECTED_BITS{1'b0}} : in_corrected;
      end
    end

    counts <= !rst && enable && first && !flush && (certain || !bad);
  end

  rsfec_frame_counter all (.clk(clk), .rst(rst), .step(counts), .amount(12'd1), .count(frames));
  rsfec_frame_counter failures (
      .clk(clk), .rst(rst), .step(counts), .amount(12'(bad)), .count(failed_frames)
  );
  rsfec_frame_counter bytes (
      .clk(clk), .rst(rst), .step(counts), .amount(12'(corrected)), .count(corrected_bytes)
  );
  rsfec_frame_counter syncs (.clk(clk), .rst(rst), .step(missed), .amount(12'd1), .count(missed_syncs));

endmodule

`default_nettype wire
