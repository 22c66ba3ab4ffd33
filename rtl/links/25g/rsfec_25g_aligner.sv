// Finds the codewords in the line's words. It takes the first marker that the search finds on
// trial, and gives the words after that one's. It searches anew, from the end of a word, if the
// next marker is not in its place, or if the monitor has stopped taking words.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_25g_aligner #(
    parameter integer MARKER_SPACING = 1024
) (
    input wire clk,
    input wire rst,

    input wire [159:0] line_data,
    input wire         word_taken,  // by the monitor

    output logic         flush,  // resets all that follows, for 15 clocks or more
    output logic         valid,
    output wire  [159:0] beat
);

  // More words than the decoder ever holds. Counting them makes the place where the search resumes
  // independent of its latency, and lets the last word that was taken reach the PCS.
  localparam integer UNTAKEN = 5;

  logic [159:0] newer, older;
  logic searching, tried, refuted;
  logic [7:0] offset;

  wire primed, found, word_ends, period_ends, judging, resembles;
  wire [7:0] found_offset;
  wire [5:0] index;  // of `beat` in its word
  wire [rsfec_pkg::index_bits(MARKER_SPACING)-1:0] unused_index;
  wire [UNTAKEN-1:0] untaken;
  wire unused = &{index, untaken};

  wire leaves = refuted || untaken[UNTAKEN-1];

  rsfec_25g_search search (
      .clk(clk), .window({newer[54:0], older}), .found(found), .offset(found_offset)
  );
  rsfec_delay #(.CLOCKS(6)) priming (
      .clk(clk), .flush(rst), .enable(1'b1), .x(1'b1), .delayed(primed)
  );
  rsfec_funnel #(.WINDOW(319), .TAKEN(160)) funnel (
      .clk(clk), .window({newer[158:0], older}), .amount(offset), .taken(beat)
  );
  rsfec_25g_likeness likeness (.clk(clk), .bits(beat[55:0]), .resembles(resembles));
  // The search takes a clock longer than the funnel.
  rsfec_cycle #(.COUNT(33), .START(1)) beats (
      .clk(clk), .clear(searching), .step(1'b1), .index(index), .last(word_ends)
  );
  rsfec_cycle #(.COUNT(MARKER_SPACING)) period (
      .clk(clk), .clear(searching), .step(word_ends), .index(unused_index), .last(period_ends)
  );
  rsfec_delay #(.CLOCKS(3)) marker_delay (
      .clk(clk), .flush(searching), .enable(1'b1), .x(word_ends && period_ends), .delayed(judging)
  );
  rsfec_tally #(.MOST(UNTAKEN)) backlog (
      .clk(clk), .clear(searching), .up(word_ends), .down(word_taken && !flush), .above(untaken)
  );

  always_ff @(posedge clk) begin
    {older, newer} <= {newer, line_data};

    if (searching) begin
      {tried, refuted} <= 0;
      offset <= found_offset;
      searching <= !(primed && found);
    end else begin
      if (judging && !tried) {tried, refuted} <= {1'b1, !resembles};
      if (word_ends) {searching, valid} <= {leaves, !leaves};
    end
    flush <= searching || (flush && !index[4]);
    if (rst) {searching, flush, valid} <= 3'b110;
  end

endmodule

`default_nettype wire
