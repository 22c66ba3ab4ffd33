// Turns decoded words into transport packets, 2 enabled clocks later: finds each one's place in its
// group of eight, undoes the dispersal, and flags those that fail.
//
// The place is counted on from the last decoded 0xb8. Losing whole slots would upset that count,
// but it also fails ten packets in a row; after seven, the synchronizer's phase is used instead.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_dvb_packets (
    input wire clk,
    input wire flush,
    input wire enable,

    input wire       in_valid,
    input wire       in_first,
    input wire       in_last,
    input wire [7:0] in_data,

    // With in_first.
    input wire       fail,
    input wire [4:0] in_corrected,
    input wire [5:0] in_tag,  // {phase, has_phase, certain, fresh}

    output wire       valid,
    output wire       first,
    output wire       last,
    output wire [7:0] data,

    output logic       bad,
    output logic       started,  // it is a packet even if it is bad
    output logic [4:0] corrected
);

  logic judge, second, leads, follows;
  logic fresh, certain, has_phase;
  logic [2:0] sync_phase, phase, trust;
  wire [7:0] dispersed, mask;

  rsfec_delay #(.WIDTH(11), .CLOCKS(2)) beat_delay (
      .clk(clk), .flush(flush), .enable(enable),
      .x({in_valid, in_first, in_last, in_data}), .delayed({valid, first, last, dispersed})
  );

  rsfec_dvb_dispersal dispersal (
      .clk(clk), .step(enable), .sync(first), .phase(phase), .mask(mask)
  );

  wire [2:0] expected = trust == 0 && has_phase ? sync_phase : phase + 1'b1;
  wire good = leads || (follows && (trust != 0 ? phase != 7 : has_phase && sync_phase != 0));

  always_ff @(posedge clk)
    if (enable) begin
      judge <= !flush && in_first;
      second <= first;
      if (in_first) begin
        leads <= !fail && in_data == 8'hb8;
        follows <= !fail && in_data == 8'h47;
        {sync_phase, has_phase, certain, fresh} <= in_tag;
        corrected <= in_corrected;
      end
      if (judge) begin
        phase <= leads ? 3'd0 : expected;
        // It counts down to 0, in gates, where a subtraction would be a slow chain.
        trust <= good ? 3'd7 : {trust[2] && trust[1:0] != 0, trust == 4 || &trust[1:0], trust[2:1] != 0 && !trust[0]};
        started <= good || (certain && has_phase) || (started && !fresh);
        bad <= !good;
      end
      if (flush) {phase, trust, started} <= 0;
    end

  // The top bit of the second byte is transport_error_indicator.
  assign data = first ? 8'h47 : (dispersed ^ mask) | {second && bad, 7'b0};

endmodule

`default_nettype wire
