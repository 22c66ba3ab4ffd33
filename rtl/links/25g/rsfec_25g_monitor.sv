// Judges the decoder's words, of which the first follows a marker's. Lock starts with the next
// marker's word. It ends after FAILURES failed words in a row, or after a word that decodes and is zeros,
// or has a marker out of place, or is the second in a row to lack the marker that it should have.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_25g_monitor #(
    parameter integer MARKER_SPACING = 1024
) (
    input wire clk,
    input wire rst,
    input wire flush,  // spares the counts
    input wire unmarked,  // a word that fails is not spoiled

    // The decoder's output.
    input wire         in_valid,
    input wire         in_last,
    input wire [119:0] in_data,
    input wire         in_fail,
    input wire [  3:0] in_corrected,

    input  wire  group_soon,
    // Of that group, 1 clock later.
    output logic carries,      // blocks: it is no marker
    output logic leaves_room,  // it is a marker, and not the one that began lock
    output logic spoil_first,
    output logic spoil_last,

    output logic live,        // from a word's first group to 1 clock after its last
    output logic word_taken,  // a word has begun, and lock had not ended

    // The counts, and what they grow by.
    output logic        count_corrected,
    output logic        count_failed,
    output logic [ 3:0] count_symbols,
    output logic [31:0] corrected_words,
    output logic [31:0] failed_words,
    output logic [31:0] symbol_errors
);

  localparam integer FAILURES = rsfec_25g_pkg::FAILURES;
  localparam [31:0] SPOILED_GROUPS = 32'(rsfec_25g_pkg::SPOILED_GROUPS);
  localparam [119:0] MARKER = rsfec_25g_pkg::MARKER[119:0], TELLING = rsfec_25g_pkg::TELLING;

  logic between, begins, fail, has_marker, sure_marker, zeros;
  logic [3:0] corrected;
  logic marker_next, was_live, bad, lost, missed;
  logic [FAILURES-2:0] failures;  // the words before this one that failed

  wire marker_due, last_group;
  wire [rsfec_pkg::index_bits(MARKER_SPACING)-1:0] unused_index;
  wire [4:0] group;

  wire delivers = !lost && (live || marker_due);
  wire missing = marker_due && !has_marker;
  wire misplaced = !fail && (zeros || (sure_marker && !marker_due) || (missing && missed));
  wire counts = !rst && !flush && begins && delivers;

  rsfec_cycle #(.COUNT(MARKER_SPACING)) period (
      .clk(clk), .clear(flush), .step(begins), .index(unused_index), .last(marker_due)
  );
  rsfec_cycle #(.COUNT(20)) groups (
      .clk(clk), .clear(flush), .step(group_soon), .index(group), .last(last_group)
  );

  always_ff @(posedge clk) begin
    if (in_valid) between <= in_last;
    begins <= in_valid && between;
    {fail, corrected} <= {in_fail, in_corrected};
    has_marker <= ((in_data[55:0] ^ MARKER[55:0]) & rsfec_25g_pkg::COMPARED) == 0;
    {sure_marker, zeros} <= {((in_data ^ MARKER) & TELLING) == 0, (in_data & TELLING) == 0};

    word_taken <= begins && !lost;
    if (begins) begin
      {was_live, live, marker_next} <= {live, delivers, marker_due};
      bad <= fail ? !unmarked : missing || misplaced;
      if (marker_due && !fail) missed <= missing;
      failures <= delivers && fail ? (FAILURES - 1)'({failures, 1'b1}) : {FAILURES - 1{1'b0}};
      lost <= lost || (delivers && (misplaced || (fail && failures[FAILURES-2])));
    end else if (group_soon) begin
      marker_next <= 0;
    end

    carries <= group_soon && !marker_next;
    leaves_room <= group_soon && marker_next && was_live;
    spoil_first <= bad && SPOILED_GROUPS[group];
    spoil_last <= bad && last_group;
    if (flush) begin
      between <= 1;
      {begins, word_taken, live, lost, missed, failures, carries, leaves_room} <= 0;
    end

    count_corrected <= counts && corrected != 0;
    count_failed <= counts && fail;
    count_symbols <= counts ? corrected : 4'd0;
    corrected_words <= corrected_words + 32'(count_corrected);
    failed_words <= failed_words + 32'(count_failed);
    symbol_errors <= symbol_errors + 32'(count_symbols);
    if (rst) {corrected_words, failed_words, symbol_errors} <= 0;
  end

endmodule

`default_nettype wire
