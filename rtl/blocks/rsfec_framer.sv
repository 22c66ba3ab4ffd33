// The decoder's input stage. It makes every block a frame of the full number of beats by adding
// zeros at the end while the input waits. That multiplies a word by a power of x, which keeps a
// codeword a codeword, so every later stage takes the same time over every word.
// verilator lint_off TIMESCALEMOD
// verilator lint_off VARHIDDEN
`default_nettype none

module rsfec_framer #(
    parameter integer M = 8,
    parameter integer DUAL_BASIS = 0,
    parameter integer LENGTH = 255,  // symbols in a full block
    parameter integer PARITY = 16,   // and how many of them are parity
    parameter integer LANES = 1,
    parameter integer SLOT_BITS = 2,
    // Derived; leave these alone.
    parameter integer BEATS = rsfec_pkg::ceil_div(LENGTH, LANES),
    parameter integer A = rsfec_pkg::index_bits(BEATS),
    parameter integer L = rsfec_pkg::index_bits(LANES)
) (
    input wire clk,
    input wire rst,
    input wire enable,

    input wire [LANES*M-1:0] tdata,
    input wire [  LANES-1:0] tkeep,
    input wire               tvalid,
    input wire               tlast,
    input wire [  LANES-1:0] tuser,

    output logic                 padding,
    output logic [SLOT_BITS-1:0] slot,     // counts frames
    output logic [        A-1:0] index,    // of the beat on the input
    output wire                  offered,  // that beat is there, or is padding

    // The frame, one clock later, in the conventional basis.
    output logic               valid,
    output logic               last,
    output wire  [LANES*M-1:0] data,
    output logic [  LANES-1:0] erased,

    // Where the block really ended; valid with last.
    output logic [A-1:0] last_beat,
    output wire  [L-1:0] last_lane,
    output logic         too_short   // no room for a message
);

  logic final_beat;  // index == BEATS - 1

  wire [LANES-1:0] used;
  wire [LANES*M-1:0] symbols;

  rsfec_last_lane #(.LANES(LANES), .LENGTH(LENGTH)) find_lane (
      .tkeep(tkeep), .tlast(tlast), .final_beat(final_beat), .used(used)
  );

  rsfec_basis #(.M(M), .DUAL_BASIS(DUAL_BASIS), .TO_DUAL(0), .LANES(LANES)) from_line (
      .x(tdata), .converted(symbols)
  );

  assign offered = padding || tvalid;
  wire reaches_message = index == A'(PARITY / LANES) && tvalid && used[PARITY%LANES];

  // A wide beat's lanes take too long to find for them to be used in the same clock.
  logic [LANES-1:0] kept;  // of the latest beat that was not padding
  logic [LANES-1:0] live;  // of the latest: registers of their own, which can lie by the lanes
  logic [LANES*M-1:0] unmasked;

  // Bit b of the highest lane's number changes with every 2^b-th lane that is kept.
  function automatic [L-1:0] highest(input [LANES-1:0] lanes);
    integer b, i;
    logic [LANES-1:0] steps;
    for (b = 0; b < L; b = b + 1) begin
      for (i = 0; i < LANES; i = i + 1) steps[i] = lanes[i] && i > 0 && i % (1 << b) == 0;
      highest[b] = ^steps;
    end
  endfunction

  assign last_lane = highest(kept);

  genvar l;
  generate
    for (l = 0; l < LANES; l++) begin : g_lane
      assign data[l*M+:M] = LANES == 1 || live[l] ? unmasked[l*M+:M] : {M{1'b0}};
    end
  endgenerate

  always_ff @(posedge clk) begin
    if (enable) begin
      live <= used & {LANES{!padding}};
      unmasked <= LANES == 1 && padding ? {LANES * M{1'b0}} : symbols;
      erased <= tuser & used & {LANES{!padding}};
      if (!padding) begin
        last_beat <= index;
        kept <= used;
      end
    end

    if (rst) begin
      valid <= 0;
      last <= 0;
      too_short <= 1;
      padding <= 0;
      slot <= 0;
      index <= 0;
      final_beat <= BEATS == 1;
    end else if (enable) begin
      valid <= offered;
      last  <= offered && final_beat;
      if (!padding) too_short <= (too_short || last) && !reaches_message;
      if (offered) begin
        padding <= !final_beat && (padding || tlast);
        slot <= slot + SLOT_BITS'(final_beat);
        index <= final_beat ? {A{1'b0}} : index + 1'b1;
        final_beat <= BEATS == 1 || index == A'(BEATS - 2);
      end
    end
  end

`ifdef RSFEC_ASSERT
  logic armed = 0;
  always @(posedge clk)
    if (rst) begin
      armed <= 1;
    end else if (armed) begin
      assert (final_beat == (index == A'(BEATS - 1)));
      assert (!padding || index != 0);  // a frame starts with a real beat
    end
`endif

endmodule

`default_nettype wire
