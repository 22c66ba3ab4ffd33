// Multiplies the payloads of four blocks by 1 + x^39 + x^58, in 1 clock.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_25g_descrambler (
    input wire clk,
    input wire rst,

    input wire         in_valid,
    input wire [  7:0] in_header,
    input wire [255:0] in_data,

    output logic         valid,
    output logic [  7:0] header,
    output logic [255:0] data
);

  logic [57:0] history;
  wire [313:0] stream = {in_data, history};

  always_ff @(posedge clk) begin
    valid  <= !rst && in_valid;
    header <= in_header;
    data   <= stream[58+:256] ^ stream[58-39+:256] ^ stream[0+:256];
    if (rst) history <= 0;
    else if (in_valid) history <= in_data[255-:58];
  end

endmodule

`default_nettype wire
