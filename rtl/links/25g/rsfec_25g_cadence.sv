// Where a codeword's 20 groups of 257 bits lie in its 33 beats of 160. A group ends in at most two
// beats in a row. It starts at a word's last beat.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_25g_cadence (
    input  wire        clk,
    input  wire        clear,
    input  wire        step,
    output logic [7:0] used,  // bits of the current group in the beats before: 160 * beat mod 257
    output logic       ends,  // the group ends in this beat
    output logic       last   // so does the word
);

  localparam integer GAIN = 257 - 160;

  always_ff @(posedge clk)
    if (clear) begin
      used <= 8'(160 * 32 % 257);
      ends <= 1;
      last <= 1;
    end else if (step) begin
      used <= last ? 8'd0 : used + (ends ? 8'(-GAIN) : 8'd160);
      ends <= !last && (!ends || used >= 8'(2 * GAIN));
      last <= used == 8'(160 * 31 % 257);
    end

`ifdef RSFEC_ASSERT
  logic armed = 0;
  always @(posedge clk)
    if (clear) begin
      armed <= 1;
    end else if (armed) begin
      assert (ends == (used >= 8'(GAIN)));
      assert (last == (used == 8'(160 * 32 % 257)));
    end
`endif

endmodule

`default_nettype wire
