// Puts four idle blocks in each marker's place, after the next block that ends outside a frame, and
// never in two beats in a row. That beat goes out twice, with idles first in its later lanes and
// then in the others. It takes 3 clocks, and 4 from then until a clock has no beat, as one in any
// three does.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_25g_inserter (
    input wire clk,
    input wire rst,

    input wire         room,  // a marker was taken out here
    input wire         in_valid,
    input wire [  7:0] in_header,
    input wire [255:0] in_data,

    output logic         valid,
    output logic [  7:0] header,
    output logic [255:0] data
);

  function automatic ends_in_gap(input [1:0] block_header, input [7:0] block_type);
    reg [3:0] unused_first, kind;
    begin
      {unused_first, kind} = rsfec_25g_pkg::kinds_of(block_header, block_type);
      ends_in_gap = kind != rsfec_25g_pkg::DATA && kind != rsfec_25g_pkg::START && !kind[3];
    end
  endfunction

  logic [263:0] sorted, prompt, tardy;  // {header, data}, 1 to 3 clocks old
  logic sorted_valid, prompt_valid;
  logic [3:0] gaps;
  logic resting, repeats, late, sends;
  logic [3:0] idles, other_idles;

  wire [rsfec_25g_pkg::MOST_OWED-1:0] owed;
  wire unused = &owed;

  wire inserts = sorted_valid && owed[0] && !resting && gaps != 0;
  wire [3:0] after_gap = {|gaps[2:0], |gaps[1:0], gaps[0], 1'b0};
  wire stays_late = repeats || (late && prompt_valid);
  wire [263:0] chosen = late ? tardy : prompt;

  rsfec_tally #(.MOST(rsfec_25g_pkg::MOST_OWED)) debt (
      .clk(clk), .clear(rst), .up(room), .down(repeats), .above(owed)
  );

  integer b;
  always_ff @(posedge clk) begin
    {tardy, prompt, sorted} <= {prompt, sorted, in_header, in_data};
    {prompt_valid, sorted_valid} <= {sorted_valid, in_valid};
    for (b = 0; b < 4; b = b + 1) gaps[b] <= ends_in_gap(in_header[2*b+:2], in_data[64*b+:8]);

    if (sorted_valid) resting <= inserts;
    repeats <= inserts;
    late <= stays_late;
    sends <= stays_late || sorted_valid;
    other_idles <= ~after_gap;
    idles <= inserts ? after_gap : repeats ? other_idles : 4'b0000;

    valid <= sends;
    for (b = 0; b < 4; b = b + 1) begin
      header[2*b+:2] <= idles[b] ? rsfec_25g_pkg::CONTROL_HEADER : chosen[256+2*b+:2];
      data[64*b+:64] <= idles[b] ? rsfec_25g_pkg::IDLE_BLOCK : chosen[64*b+:64];
    end
    if (rst) {sorted_valid, resting, repeats, late, sends, valid} <= 0;
  end

endmodule

`default_nettype wire
