// Divides the payloads of four blocks by 1 + p, p = x^39 + x^58, in 2 clocks. The quotient is that
// of the beat alone plus that of the history alone, so only the second is in the loop.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_25g_scrambler (
    input wire clk,
    input wire rst,

    input wire         in_valid,
    input wire [  7:0] in_header,
    input wire [255:0] in_data,

    output logic         valid,
    output logic [  7:0] header,
    output logic [255:0] data
);

  // 1 / (1 + p) = (1 + p)(1 + p^2)(1 + p^4) below x^312, where p^8 starts.
  function automatic [255:0] quotient(input [255:0] dividend);
    integer n;
    begin
      quotient = dividend;
      for (n = 1; n <= 4; n = 2 * n) quotient = quotient ^ quotient << 39 * n ^ quotient << 58 * n;
    end
  endfunction

  logic alone_valid;
  logic [7:0] alone_header;
  logic [255:0] alone;
  logic [57:0] history;

  wire [57:0] carried = history ^ history >> 58 - 39;
  wire [255:0] scrambled = alone ^ quotient(256'(carried));

  always_ff @(posedge clk) begin
    {alone_valid, alone_header, alone} <= {!rst && in_valid, in_header, quotient(in_data)};
    {valid, header, data} <= {!rst && alone_valid, alone_header, scrambled};
    if (rst) history <= 0;
    else if (alone_valid) history <= scrambled[255-:58];
  end

endmodule

`default_nettype wire
