// A transmitter into a receiver, on unrelated clocks. link_cocotb.py drives the ports that are left open.
`timescale 1ps / 1ps
module link_pair #(
    parameter integer DVB = 0, FLEX = 1, INNER = 0, WITH_E16 = 0, FIFO_DEPTH = 512
);

  integer bus_half = 500, line_half = 500;
  integer duty = 0;  // of the line, in beats for 256 clocks
  logic aclk = 0, line_clk = 0, due = 0, pairs = 0, invert = 0;
  wire [7:0] beat;
  wire valid;

  always #(bus_half) aclk = !aclk;
  always #(line_half) line_clk = !line_clk;
  always @(posedge line_clk) due <= ($random & 255) < duty;

  wire [7:0] sent = beat ^ {8{invert}};
  wire [7:0] received = pairs ? {sent[1] ? 4'd4 : -4'd4, sent[0] ? 4'd4 : -4'd4} : sent;

  `define LINK .DVB(DVB), .FLEX(FLEX), .FCR(120), .N(36), .K(20), .INTERLEAVE(2), .INNER(INNER), \
      .MAX_DEPTH(2), .WITH_E16(WITH_E16)

  rsfec_link_transmitter #(`LINK) tx (
      .aclk(aclk), .line_clk(line_clk), .line_data(beat), .line_valid(valid), .line_ready(due)
  );
  rsfec_link_receiver #(`LINK, .TRACEBACK(48), .FIFO_DEPTH(FIFO_DEPTH)) rx (
      .aclk(aclk), .line_clk(line_clk), .line_data(received), .line_valid(valid && due)
  );

endmodule
