// Holds a transmitter's frames back until they are whole, since a line cannot wait for a byte. A frame
// of the wrong length, or a DVB packet that does not start with 0x47, is dropped. Internal.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_frame_source #(
    parameter integer LONGEST = 1784,  // frame
    parameter integer DVB = 0
) (
    input wire        clk,
    input wire        rst,
    input wire [10:0] length,  // 2 at least; it changes only while `empty`
    input wire        pause,   // start no new frame

    input  wire [7:0] in_data,
    input  wire       in_valid,
    output wire       in_ready,
    input  wire       in_last,

    output wire [7:0] data,
    output wire       valid,
    input  wire       ready,

    output logic kept,
    output logic dropped,
    output wire  starved,  // no whole frame is left
    output wire  empty     // nor a part of one
);

  logic [10:0] count, sent;
  logic [7:0] byte_in;
  logic [3:0] frames;
  logic at_start, complete, spoilt, write, open, ends;
  wire room;

  assign in_ready = open;
  wire take = in_valid && open, whole = complete && !spoilt;
  wire leaves = valid && ready && ends;
  wire starts_next = take ? in_last : at_start;

  rsfec_frame_store #(.LENGTH(LONGEST), .SLACK(LONGEST)) store (
      .clk(clk), .rst(rst), .length(length), .write(write), .write_data(byte_in), .keep(kept),
      .discard(dropped), .commit(kept), .room(room), .ready(ready), .valid(valid), .data(data)
  );

  assign starved = frames == 0;
  assign empty = starved && at_start && !open && !kept;

  always_ff @(posedge clk) begin
    open <= room && !frames[3] && !(pause && starts_next);
    at_start <= starts_next;
    if (take) begin
      count <= in_last ? 11'd0 : count + 1'b1;
      complete <= !in_last && count == length - 11'd2;
      spoilt <= !in_last && (spoilt || complete || (DVB != 0 && at_start && in_data != 8'h47));
    end
    {write, byte_in} <= {take && !spoilt, in_data};
    {kept, dropped} <= {take && in_last && whole, take && in_last && !whole};

    if (valid && ready) {sent, ends} <= ends ? 12'd0 : {sent + 1'b1, sent == length - 11'd2};
    if (kept != leaves) frames <= kept ? frames + 1'b1 : frames - 1'b1;
    if (rst) {at_start, open, count, complete, spoilt, write, kept, dropped, sent, ends, frames} <= {1'b1, 33'd0};
  end

endmodule

`default_nettype wire
