// Takes a stream to another clock and another width, where both sides move the same bits a second.
// It is internal. The writer fills a ring of registers in turn. The reader starts when it learns that
// the writer has, and from then on keeps its distance by itself, so no pointer has to cross.
//
// The first read comes 3 to 4 clocks after the write in which `in_run` rose, plus LATE of the
// writer's clocks, and is of entry START. The user chooses those two so that each entry is read well
// after it was written and well before it is written again.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_locked_crossing #(
    parameter integer IN_BITS = 64,
    parameter integer OUT_BITS = 160,
    parameter integer BITS = 640,  // in the ring: a multiple of both widths
    parameter integer START = 0,
    parameter integer LATE = 0
) (
    input wire               in_clk,
    input wire               in_run,   // once low, it must stay so for 2 of the reader's clocks
    input wire               in_step,
    input wire [IN_BITS-1:0] in_data,

    input  wire                 clk,
    output wire                 run,
    input  wire                 step,
    output logic [OUT_BITS-1:0] crossing_read  // zeros unless both sides run
);

  localparam integer WRITES = BITS / IN_BITS, READS = BITS / OUT_BITS;
  localparam integer R = rsfec_pkg::index_bits(READS);

  logic [BITS-1:0] crossing_ring;
  logic [WRITES-1:0] writing;  // one-hot
  logic [R-1:0] reading;
  wire late_run;

  rsfec_delay #(.CLOCKS(LATE)) start_delay (
      .clk(in_clk), .flush(!in_run), .enable(1'b1), .x(in_run), .delayed(late_run)
  );
  rsfec_gray_crossing #(.WIDTH(1)) start (.in_clk(in_clk), .in_count(late_run), .clk(clk), .count(run));

  // A stop empties the ring at once, so that nothing old is read again.
  integer i;
  always_ff @(posedge in_clk) begin
    for (i = 0; i < WRITES; i = i + 1)
      if (!in_run) crossing_ring[i*IN_BITS+:IN_BITS] <= 0;
      else if (in_step && writing[i]) crossing_ring[i*IN_BITS+:IN_BITS] <= in_data;
    if (!in_run) writing <= 1;
    else if (in_step) writing <= {writing[WRITES-2:0], writing[WRITES-1]};
  end

  // A tree of choices, in which a pair of 6-input LUTs picks one of 16 entries.
  wire [(OUT_BITS<<R)-1:0] entries = (OUT_BITS << R)'(crossing_ring);

  function automatic [OUT_BITS-1:0] entry(input [(OUT_BITS<<R)-1:0] all, input [R-1:0] index);
    integer b, e;
    logic [(OUT_BITS<<R)-1:0] left;
    begin
      left = all;
      for (b = 0; b < R; b = b + 1)
        for (e = 0; e < 1 << R - 1 - b; e = e + 1)
          left[e*OUT_BITS+:OUT_BITS] =
              index[b] ? left[(2*e+1)*OUT_BITS+:OUT_BITS] : left[2*e*OUT_BITS+:OUT_BITS];
      entry = left[OUT_BITS-1:0];
    end
  endfunction

  always_ff @(posedge clk)
    if (!run) begin
      reading <= R'(START);
      crossing_read <= 0;
    end else if (step) begin
      reading <= reading == R'(READS - 1) ? {R{1'b0}} : reading + 1'b1;
      crossing_read <= entry(entries, reading);
    end

endmodule

`default_nettype wire
