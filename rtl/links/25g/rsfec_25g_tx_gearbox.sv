// From groups of 257 bits to messages of 33 beats. After the first, each group has to come with the
// beat in which the one before it ends, as the queue's slots do.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_25g_tx_gearbox (
    input wire clk,
    input wire rst,

    input wire         in_valid,
    input wire [256:0] group,

    output wire         valid,
    output wire         last,   // it holds two symbols
    output wire [159:0] beat
);

  logic started;
  logic [256:0] current;

  wire [7:0] used;
  wire word_ends, unused;

  always_ff @(posedge clk) begin
    started <= !rst && (started || in_valid);
    if (in_valid) current <= group;
  end

  rsfec_25g_cadence cadence (
      .clk(clk), .clear(rst), .step(started || in_valid),
      .used(used), .ends(unused), .last(word_ends)
  );
  rsfec_funnel #(.WINDOW(415), .TAKEN(160)) funnel (
      .clk(clk), .window({group[157:0], current}), .amount(used), .taken(beat)
  );
  rsfec_delay #(.WIDTH(2), .CLOCKS(4)) flag_delay (
      .clk(clk), .flush(rst), .enable(1'b1), .x({started, word_ends}), .delayed({valid, last})
  );

`ifdef RSFEC_ASSERT
  logic armed = 0;
  always @(posedge clk)
    if (rst) begin
      armed <= 1;
    end else if (armed) begin
      // a group comes as the one before it ends
      assert (!started || in_valid == (used >= 8'(257 - 160)));
    end
`endif

endmodule

`default_nettype wire
