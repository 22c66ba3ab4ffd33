// Forney's convolutional interleaver, in one block RAM. Symbols take the branches in turn, and
// branch b holds b * CELL of them, or with INVERSE (BRANCHES - 1 - b) * CELL. The branches start
// out full of zeros. A symbol's replacement comes 2 enabled clocks after it.
//
// The branches lie end to end in a ring that turns back one place a round, so one address serves
// them all: a symbol goes in at a branch's start and comes out at its end.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_convolutional_interleaver #(
    parameter integer WIDTH = 8,
    parameter integer BRANCHES = 12,  // the depth, 2 or more
    parameter integer CELL = 17,      // 1 or more
    parameter integer INVERSE = 0     // the deinterleaver
) (
    input wire clk,
    input wire rst,
    input wire enable,
    input wire restart,  // the symbols after this clock start again, as after a reset

    input wire             in_valid,
    input wire [WIDTH-1:0] in_data,

    output logic             valid,
    output logic [WIDTH-1:0] data
);

  localparam integer LONGEST = (BRANCHES - 1) * CELL;
  localparam integer RING = LONGEST * BRANCHES / 2 + BRANCHES;
  localparam integer FIRST = INVERSE != 0 ? LONGEST : 0;
  localparam integer LAST = LONGEST - FIRST;
  localparam integer GROWTH = INVERSE != 0 ? -CELL : CELL;
  localparam integer A = rsfec_pkg::index_bits(RING);
  localparam integer L = rsfec_pkg::index_bits(LONGEST + 1);

  logic [A-1:0] address;
  logic [L-1:0] length;  // of this symbol's branch
  logic [L-1:0] rounds;  // up to LONGEST
  logic last_branch;

  logic valid_soon, direct, filled;
  logic [WIDTH-1:0] held;
  wire [WIDTH-1:0] read_data;

  wire step = enable && in_valid;

  rsfec_word_buffer #(.WIDTH(WIDTH), .ADDRESS_BITS(A)) buffer (
      .clk(clk),
      .write(step), .write_address(address), .write_data(in_data),
      .read(enable), .read_address(address + A'(length)), .read_data(read_data)
  );

  always_ff @(posedge clk) begin
    if (rst || restart) begin
      address <= 0;
      length <= L'(FIRST);
      rounds <= 0;
      last_branch <= 0;
    end else if (step) begin
      address <= address + (last_branch ? A'(LAST - RING - 1) : A'(length)) + 1'b1;
      length <= last_branch ? L'(FIRST) : length + L'(GROWTH);
      rounds <= rounds + L'(last_branch && rounds != L'(LONGEST));
      last_branch <= !last_branch && length == L'(LAST - GROWTH);
    end
    if (enable) begin
      direct <= length == 0;
      filled <= rounds >= length;
      held <= in_data;
      data <= direct ? held : filled ? read_data : {WIDTH{1'b0}};
    end
    if (rst) {valid_soon, valid} <= 0;
    else if (enable) {valid_soon, valid} <= {in_valid, valid_soon};
  end

  generate
    if (BRANCHES < 2 || CELL < 1) begin : g_illegal
      rsfec_error_BRANCHES_must_be_2_or_more_and_CELL_1_or_more error ();
    end
  endgenerate

`ifdef RSFEC_ASSERT
  logic armed = 0;
  always @(posedge clk)
    if (rst || restart) begin
      armed <= 1;
    end else if (armed) begin
      assert (last_branch == (length == L'(LAST)));
    end
`endif

endmodule

`default_nettype wire
