// Whether a build can take these settings and this marker, two clocks later. Internal.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_cadu_check #(
    parameter integer MAX_DEPTH = 8,
    parameter integer WITH_E16 = 1,
    parameter integer WITH_E8 = 1,
    parameter integer WITH_INNER = 1,
    parameter integer WITH_MARKER = 1
) (
    input  wire        clk,
    input  wire [30:0] settings,
    input  wire [31:0] marker,
    output logic       legal
);

  wire [3:0] depth = settings[rsfec_link_pkg::DEPTH+:4];
  wire [7:0] fill = settings[rsfec_link_pkg::FILL+:8];
  wire [2:0] inner = settings[rsfec_link_pkg::INNER+:3];
  wire unused = &settings;

  logic [4:0] fields;
  logic [16:9] distinct;

  // A marker must not equal itself or its inverse up to 16 bits later. If it does so after 8 bits or
  // fewer, it does after one of these too.
  genvar i;
  generate
    for (i = 9; i <= 16; i = i + 1) begin : g_shift
      wire [31-i:0] differs = marker[31:i] ^ marker[31-i:0];
      always_ff @(posedge clk) distinct[i] <= WITH_MARKER == 0 || (|differs && !(&differs));
    end
    if (MAX_DEPTH < 1 || MAX_DEPTH > 8) begin : g_depth
      rsfec_error_MAX_DEPTH_must_be_1_to_8 error ();
    end
    if (WITH_E16 == 0 && WITH_E8 == 0) begin : g_codes
      rsfec_error_a_link_needs_WITH_E16_or_WITH_E8 error ();
    end
  endgenerate

  always_ff @(posedge clk) begin
    fields[0] <= depth != 0 && depth <= 4'(MAX_DEPTH);
    // A word keeps 3 bytes of message.
    fields[1] <= settings[rsfec_link_pkg::E8] ? WITH_E8 != 0 && fill <= 236 : WITH_E16 != 0 && fill <= 220;
    fields[2] <= settings[rsfec_link_pkg::RANDOMIZER+:2] != 3 && settings[rsfec_link_pkg::TOLERANCE+:3] <= 4;
    fields[3] <= inner == 0 || (WITH_INNER != 0 && inner != 4 && inner != 6);
    fields[4] <= WITH_MARKER != 0 || marker == rsfec_link_pkg::MARKER;
    legal <= &{fields, distinct};
  end

endmodule

`default_nettype wire
