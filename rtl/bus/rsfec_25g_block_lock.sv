// The receiver of plain 25GBASE-R, for rsfec_25g_sublayer: it cuts the line into beats of four
// blocks. While any header is invalid it moves the cut by a bit. 64 valid headers in a row give lock,
// and 16 invalid ones in 64 end it, as in Clause 49.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_25g_block_lock (
    input wire clk,
    input wire rst,

    input wire [159:0] line_data,

    output logic [263:0] blocks,  // each with its header in its low bits
    output logic         valid,
    output logic         locked   // rises with a beat
);

  logic [423:0] window;  // the newest bits
  logic [8:0] start;     // of the next beat in it, which is whole from 160 down
  logic whole, slip;
  logic [2:0] invalid;   // headers in `blocks`
  logic [3:0] beats;
  logic [4:0] faults;
  logic [3:0] stale;     // beats that were cut before the latest slip
  logic judged, full;  // it has counted 64 headers
  wire [263:0] cut;
  wire cut_valid;

  rsfec_funnel #(.WINDOW(424), .TAKEN(264)) funnel (
      .clk(clk), .window(window), .amount(start[7:0]), .taken(cut)
  );
  rsfec_delay #(.CLOCKS(4)) valid_delay (
      .clk(clk), .flush(rst), .enable(1'b1), .x(whole), .delayed(cut_valid)
  );

  wire [8:0] start_next = start + (whole ? 9'd104 : -9'd160) + 9'(slip);
  wire [3:0] same = {cut[198] == cut[199], cut[132] == cut[133], cut[66] == cut[67], cut[0] == cut[1]};
  wire fails = locked ? faults[4] : faults != 0;

  always_ff @(posedge clk) begin
    window <= {line_data, window[423:160]};
    start <= start_next;
    whole <= start_next <= 160;

    {valid, blocks} <= {cut_valid, cut};
    invalid <= 3'(same[0]) + 3'(same[1]) + 3'(same[2]) + 3'(same[3]);
    judged <= cut_valid && !stale[0];
    if (cut_valid) stale <= stale >> 1;

    slip <= fails;
    if (judged) begin
      beats  <= beats + 1'b1;
      faults <= (locked && beats == 0 ? 5'd0 : faults) + 5'(invalid);
    end
    if (cut_valid && full) locked <= 1;
    if (judged && beats == 15) full <= 1;
    if (fails || rst) {locked, full, judged, beats, faults, stale} <= {12'd0, 4'hf};
    if (rst) {start, whole, slip, valid} <= {9'd160, 3'b100};
  end

endmodule

`default_nettype wire
