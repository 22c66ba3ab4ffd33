// Makes room for the markers: after every BEATS beats it owes eight columns, and deletes the first
// spare one of a beat until they are paid, never in two beats in a row. The rest close up.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_25g_deleter #(
    parameter integer BEATS = 20480,
    // Derived; leave it alone.
    parameter integer COLUMN = rsfec_25g_pkg::COLUMN
) (
    input wire clk,
    input wire rst,
    input wire forgive,  // forget what is owed

    input wire                in_valid,
    input wire [8*COLUMN-1:0] in_columns,
    input wire [         7:0] spare,

    output wire                valid,
    output wire [8*COLUMN-1:0] columns
);

  logic held_valid, closed_valid, sends, resting;
  logic [8*COLUMN-1:0] held;
  logic [7:0] reached;  // the first spare column is this one or an earlier one
  logic [2:0] shift;    // 7 less the columns that wait for the next beat
  logic [2:0] amount;
  // The beat without its deleted column: moved down to follow the beat before, and moved up to meet
  // the next one. The latter needs no column 0.
  logic [8*COLUMN-1:0] lowered;
  logic [7*COLUMN-1:0] raised, waiting;

  wire period_ends;
  wire [rsfec_pkg::index_bits(BEATS)-1:0] unused_index;
  wire [rsfec_25g_pkg::MOST_OWED-1:0] owed;
  wire unused = &owed;

  wire allowed = owed[0] && !resting;
  wire deletes_one = allowed && reached[7];
  wire deletes = held_valid && deletes_one;

  rsfec_cycle #(.COUNT(BEATS)) period (
      .clk(clk), .clear(rst), .step(held_valid), .index(unused_index), .last(period_ends)
  );
  rsfec_tally #(.MOST(rsfec_25g_pkg::MOST_OWED)) debt (
      .clk(clk), .clear(rst || forgive),
      .up(held_valid && period_ends), .down(deletes && shift == 6), .above(owed)
  );

  integer c;
  always_ff @(posedge clk) begin
    held_valid <= in_valid;
    held <= in_columns;
    for (c = 0; c < 8; c = c + 1) reached[c] <= (spare & 8'hff >> 7 - c) != 0;

    closed_valid <= held_valid;
    lowered[7*COLUMN+:COLUMN] <= held[7*COLUMN+:COLUMN];
    for (c = 0; c < 7; c = c + 1) begin
      lowered[c*COLUMN+:COLUMN] <=
          allowed && reached[c] ? held[(c+1)*COLUMN+:COLUMN] : held[c*COLUMN+:COLUMN];
      raised[c*COLUMN+:COLUMN] <=
          deletes_one && !reached[c] ? held[c*COLUMN+:COLUMN] : held[(c+1)*COLUMN+:COLUMN];
    end
    sends <= held_valid && !(deletes && shift == 7);
    amount <= shift;
    if (held_valid) resting <= deletes;
    if (deletes) shift <= shift + 1'b1;

    if (closed_valid) waiting <= raised;
    if (rst) {held_valid, sends, resting, shift} <= {3'b000, 3'd7};
  end

  rsfec_funnel #(.WINDOW(15 * COLUMN), .TAKEN(8 * COLUMN), .UNIT(COLUMN), .STAGES(2)) funnel (
      .clk(clk), .window({lowered, waiting}), .amount({1'b0, amount}), .taken(columns)
  );
  rsfec_delay #(.CLOCKS(2)) valid_delay (
      .clk(clk), .flush(rst), .enable(1'b1), .x(sends), .delayed(valid)
  );

endmodule

`default_nettype wire
