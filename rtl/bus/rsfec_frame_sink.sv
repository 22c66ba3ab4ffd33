// Takes a receiver's frames without ever stalling it. A frame that may not fit is dropped whole. Each
// other one leaves with its status and with its marker's position on the line. Internal.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_frame_sink #(
    parameter integer LONGEST = 1784,  // frame
    parameter integer FIFO_DEPTH = 4096
) (
    input wire clk,
    input wire rst,

    input wire [ 7:0] in_data,
    input wire        in_valid,
    input wire        in_last,
    input wire [15:0] in_status,
    input wire [19:0] in_position,  // in symbols from `origin`

    // In symbols. No frame's marker is 2^20 of them before `now`.
    input wire [19:0] origin,
    input wire [31:0] now,

    output wire [ 7:0] data,
    output wire        valid,
    input  wire        ready,
    output wire        last,
    output wire [47:0] user,  // {position, status}

    output logic dropped
);

  localparam integer A = $clog2(FIFO_DEPTH);

  logic [A:0] level;
  logic [19:0] low, low_later;
  logic [31:0] seen;
  logic [11:0] high;
  logic [15:0] status;
  logic [8:0] beat;
  logic [1:0] tagging;
  logic at_start, fits, admitted, writes, wrapped, left;
  wire bytes_valid, tags_valid, tags_room;
  wire [2:0] unused;

  wire starts = in_valid && at_start;

  assign valid = bytes_valid && tags_valid;

  rsfec_fifo #(.WIDTH(9), .DEPTH(FIFO_DEPTH)) bytes (
      .clk(clk), .rst(rst), .in_valid(writes), .in_beat(beat), .ready(unused[0]), .ready_next(unused[1]),
      .valid(bytes_valid), .beat({last, data}), .sink_ready(ready && tags_valid)
  );
  // The next frame starts 16 clocks later at the earliest, so `tags_room` is up to date by then.
  rsfec_fifo #(.WIDTH(48), .DEPTH(rsfec_pkg::max(16, FIFO_DEPTH / 128))) tags (
      .clk(clk), .rst(rst), .in_valid(tagging[1]), .in_beat({high - 12'(wrapped), low_later, status}),
      .ready(tags_room), .ready_next(unused[2]),
      .valid(tags_valid), .beat(user), .sink_ready(ready && bytes_valid && last)
  );

  always_ff @(posedge clk) begin
    if (in_valid) at_start <= in_last;
    if (starts) {admitted, status} <= {fits, in_status};
    {beat, writes} <= {in_last, in_data, in_valid && (at_start ? fits : admitted)};
    dropped <= starts && !fits;

    left <= valid && ready;
    level <= level + (A + 1)'(writes) - (A + 1)'(left);
    fits <= tags_room && level <= (A + 1)'((1 << A) - LONGEST - 16);

    tagging <= {tagging[0], starts && fits};
    {low, seen} <= {origin + in_position, now};
    {wrapped, high, low_later} <= {low > seen[19:0], seen[31:20], low};

    if (rst) {at_start, writes, dropped, left, level, tagging} <= {1'b1, {A + 6{1'b0}}};
  end

  generate
    if ((1 << A) < LONGEST + 16) begin : g_small
      rsfec_error_FIFO_DEPTH_must_hold_a_frame_and_16_bytes error ();
    end
  endgenerate

endmodule

`default_nettype wire
