// From a group of 257 bits to four scrambled blocks, in 3 clocks. The first control block's second
// nibble follows from its first, once that is descrambled with the payload before it.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_25g_untranscoder (
    input wire clk,
    input wire rst,

    input wire         in_valid,
    input wire [256:0] group,
    input wire         spoil_first,  // give that block the header 11
    input wire         spoil_last,

    output logic         valid,
    output logic [  7:0] header,
    output logic [255:0] data
);

  localparam [255:0] FORMATS = rsfec_25g_pkg::FORMATS;

  logic sorted, spread;
  logic [255:0] bits, payloads;
  logic [7:0] sorted_header, spread_header;
  logic [3:0] moved;  // what comes before this block's second nibble was moved up
  logic [3:0] cut;    // this block lacks that nibble
  logic [7:0] carried_key;

  wire [4:0] head = group[4:0] ^ group[12:8];
  wire [3:0] is_data = head[0] ? 4'b1111 : head[4:1];
  wire invalid = head == 5'b11110;
  wire [3:0] only_data_before = {&is_data[2:0], &is_data[1:0], is_data[0], 1'b1};
  wire [7:0] headers = {
    is_data[3], !is_data[3], is_data[2], !is_data[2],
    is_data[1], !is_data[1], is_data[0], !is_data[0]
  };

  wire [255:0] moves = {60'b0, {64{moved[3]}}, {64{moved[2]}}, {64{moved[1]}}, {4{moved[0]}}};

  // What the scrambler added to each block's type. The block before a cut one is whole, unless it
  // is in the group before.
  wire [31:0] keys;
  wire [255:0] mended;
  wire [7:0] unknown;

  assign keys[7:0] = carried_key;

  genvar b;
  generate
    for (b = 0; b < 4; b = b + 1) begin : g_block
      wire [63:0] payload = payloads[64*b+:64];
      wire [3:0] low = payload[3:0] ^ keys[8*b+:4];
      wire [3:0] high = FORMATS[16*low+12+:4] ^ keys[8*b+4+:4];

      assign mended[64*b+:64] = {payload[63:8], cut[b] ? high : payload[7:4], payload[3:0]};
      assign unknown[2*b+:2]  = {2{cut[b] && low == 0}};
      if (b < 3) begin : g_key
        assign keys[8*b+8+:8] = payload[6+:8] ^ payload[25+:8];
      end
    end
  endgenerate

  always_ff @(posedge clk) begin
    {valid, spread, sorted} <= rst ? 3'b000 : {spread, sorted, in_valid};

    bits <= {group[256:5], head[4:1]};
    moved <= invalid ? 4'b0001 : &is_data ? 4'b0000 : only_data_before;
    sorted_header <= (invalid ? rsfec_25g_pkg::INVALID_HEADERS : headers) |
        {{2{spoil_last}}, 4'b0000, {2{spoil_first}}};

    payloads <= moves & bits >> 4 | ~moves & bits;
    cut <= moved & ~(moved >> 1);
    spread_header <= sorted_header;

    data <= mended;
    header <= spread_header | unknown;
    if (rst) carried_key <= 0;
    else if (spread) carried_key <= mended[192+6+:8] ^ mended[192+25+:8];
  end

endmodule

`default_nettype wire
