// Packs beats that are filled from lane 0 up, so that only a packet's last is partial. That one is
// null if all else had left before the packet's end was known. Lanes that are not kept are zero.
//
// It takes a beat on every enabled clock. The caller registers the combinational outputs.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_packer #(
    parameter integer WIDTH = 8,  // of a lane
    parameter integer LANES = 4
) (
    input wire clk,
    input wire rst,
    input wire enable,

    input wire                   in_valid,
    input wire                   in_last,
    input wire [      LANES-1:0] in_keep,
    input wire [LANES*WIDTH-1:0] in_data,

    output wire                   valid,
    output wire                   last,
    output wire [      LANES-1:0] keep,
    output wire [LANES*WIDTH-1:0] data
);

  localparam integer L = rsfec_pkg::index_bits(LANES);
  localparam integer ALL = LANES * WIDTH;

  // The kept lanes, modulo LANES.
  function automatic [L-1:0] count(input [LANES-1:0] bits);
    integer i;
    begin
      count = 0;
      for (i = 1; i < LANES; i = i + 1) count = count | ({L{bits[i-1] && !bits[i]}} & L'(i));
    end
  endfunction

  function automatic [LANES+ALL-1:0] rotate(
      input [LANES-1:0] bits, input [ALL-1:0] lanes, input [L-1:0] places);
    integer b;
    logic [LANES-1:0] k;
    logic [ALL-1:0] d;
    begin
      k = bits;
      d = lanes;
      for (b = 0; b < L; b = b + 1) begin
        k = places[b] ? k << (1 << b) | k >> (LANES - (1 << b)) : k;
        d = places[b] ? d << (WIDTH << b) | d >> (ALL - (WIDTH << b)) : d;
      end
      rotate = {k, d};
    end
  endfunction

  // From here on, a clock without a beat has a null one.
  wire [LANES-1:0] offered = in_keep & {LANES{in_valid}};
  logic taken_last;
  logic [LANES-1:0] taken_keep;
  logic [ALL-1:0] taken;

  always_ff @(posedge clk) begin
    if (enable) taken <= in_data;
    if (rst) {taken_last, taken_keep} <= 0;
    else if (enable) {taken_last, taken_keep} <= {in_valid && in_last, offered};
  end

  genvar l;
  generate
    if (LANES == 1) begin : g_single
      assign {valid, last, keep} = {taken_keep || taken_last, taken_last, taken_keep};
      assign data = taken_keep ? taken : {ALL{1'b0}};
    end else begin : g_several
      // Rotate the beat to where the ones before it end.
      logic [L-1:0] taken_count, fill;
      logic turned_last;
      logic [LANES-1:0] turned_keep;
      logic [ALL-1:0] turned;

      wire [L:0] sum = {1'b0, fill} + {1'b0, taken_count};
      wire [LANES+ALL-1:0] rotated = rotate(taken_keep, taken, fill);

      always_ff @(posedge clk) begin
        if (enable) turned <= rotated[ALL-1:0];
        if (rst) begin
          {taken_count, fill, turned_last, turned_keep} <= 0;
        end else if (enable) begin
          taken_count <= count(offered);
          fill <= taken_last ? {L{1'b0}} : L'(sum >= (L + 1)'(LANES) ? sum - (L + 1)'(LANES) : sum);
          {turned_last, turned_keep} <= {taken_last, rotated[ALL+:LANES]};
        end
      end

      // Join it to the held lanes, and hold those that wrap around. A closed beat is complete, so
      // it leaves as it is, and all of the next one is held in its place.
      logic closed, held_last;
      logic [LANES-1:0] held_keep;
      logic [ALL-1:0] held;

      wire [LANES-1:0] joined = turned_keep & {LANES{!closed}};
      wire [LANES-1:0] left_over = turned_keep & (held_keep | {LANES{closed}});
      wire ends_later = turned_last && (closed || left_over[0]);

      assign valid = closed || turned_last || turned_keep[LANES-1];
      assign last = closed ? held_last : turned_last && !left_over[0];
      assign keep = held_keep | joined;

      for (l = 0; l < LANES; l = l + 1) begin : g_lane
        assign data[l*WIDTH+:WIDTH] = held_keep[l] ? held[l*WIDTH+:WIDTH]
                                    : joined[l] ? turned[l*WIDTH+:WIDTH] : {WIDTH{1'b0}};
      end

      integer i;
      always_ff @(posedge clk) begin
        for (i = 0; i < LANES; i = i + 1)
          if (enable && turned_keep[i]) held[i*WIDTH+:WIDTH] <= turned[i*WIDTH+:WIDTH];
        if (rst) begin
          {closed, held_last, held_keep} <= 0;
        end else if (enable) begin
          closed <= ends_later || left_over[LANES-1];
          held_last <= ends_later;
          held_keep <= valid ? left_over : keep;
        end
      end

`ifdef RSFEC_ASSERT
      logic armed = 0;
      always @(posedge clk)
        if (rst) begin
          armed <= 1;
        end else if (armed) begin
          assert ((held_keep & (held_keep + 1'b1)) == 0);  // the held lanes start at lane 0
          // the next beat starts where they end
          assert ((held_keep & joined) == 0 || turned_keep[LANES-1]);
        end
`endif
    end
  endgenerate

endmodule

`default_nettype wire
