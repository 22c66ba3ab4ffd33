// Follows the decisions back from state 0, two steps a clock. A pass takes DEPTH clocks: half of them to
// reach the best path, and half to read DEPTH bits off it, which a RAM puts back in order. Internal.
//
// Going back two steps shifts two decisions into the top of the state. So a state's low bits are known
// two clocks early, and the choice among 64 decisions is spread over three clocks.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_traceback #(
    parameter integer DEPTH = 128  // even
) (
    input wire clk,
    input wire flush,
    input wire enable,

    input  wire [63:0] decisions,  // of the first step two clocks after the flush
    output logic       decoded     // that step's bit 3 * DEPTH + 3 clocks later
);

  localparam integer A = rsfec_pkg::index_bits(3 * DEPTH / 2 + 2);
  localparam integer P = rsfec_pkg::index_bits(DEPTH);

  logic [A:0] now;
  logic [P-1:0] phase;
  logic [3:0] restarts;
  logic [A-1:0] read_address, order_address;

  // The state's bits 1:0, 3:2 and 5:4, for the three stages. They are equal but for a restart.
  logic [1:0] low, middle, high;
  // The odd step's decisions that are still possible, and the even step's if that is 0 or 1.
  logic [3*16-1:0] sixteens;
  logic [3*4-1:0] fours;

  wire [63:0] even, odd;
  wire [1:0] ordered;

  rsfec_word_buffer #(.WIDTH(64), .ADDRESS_BITS(A)) even_buffer (
      .clk(clk), .write(enable && !now[0]), .write_address(now[A:1]), .write_data(decisions),
      .read(enable), .read_address(read_address), .read_data(even)
  );
  rsfec_word_buffer #(.WIDTH(64), .ADDRESS_BITS(A)) odd_buffer (
      .clk(clk), .write(enable && now[0]), .write_address(now[A:1]), .write_data(decisions),
      .read(enable), .read_address(read_address), .read_data(odd)
  );
  // The first half of a pass writes too, where the next pass writes again.
  rsfec_word_buffer #(.WIDTH(2), .ADDRESS_BITS(A)) order_buffer (
      .clk(clk), .write(enable), .write_address(order_address), .write_data(low),
      .read(enable), .read_address(A'((now - (A + 1)'(3 * DEPTH + 1)) >> 1)), .read_data(ordered)
  );

  function automatic one_of(input [3:0] four, input [1:0] place);
    one_of = four[place];
  endfunction

  wire later = one_of(fours[3:0], high);
  wire [1:0] found = {later ? one_of(fours[11:8], high) : one_of(fours[7:4], high), later};

  integer i;
  always_ff @(posedge clk)
    if (enable) begin
      now <= flush ? {A + 1{1'b0}} : now + 1'b1;
      phase <= flush || phase == P'(DEPTH - 1) ? {P{1'b0}} : phase + 1'b1;
      restarts <= {restarts[2:0], phase == 0};
      read_address <= restarts[0] ? now[A:1] : read_address - 1'b1;
      order_address <= read_address;

      for (i = 0; i < 16; i = i + 1) sixteens[i] <= one_of(odd[4*i+:4], low);
      for (i = 0; i < 32; i = i + 1) sixteens[16+i] <= low[1] ? even[2*i+1] : even[2*i];
      for (i = 0; i < 12; i = i + 1) fours[i] <= one_of(sixteens[4*i+:4], middle);
      low <= |restarts[3:1] ? 2'd0 : found;
      middle <= |restarts[3:2] ? 2'd0 : found;
      high <= restarts[3] ? 2'd0 : found;

      decoded <= now[0] ? ordered[0] : ordered[1];
    end

endmodule

`default_nettype wire
