// Carries a word's side information past a stage of fixed latency, which costs a register for each
// word in flight and none for each clock. The caller sizes it, so it has no full or empty flag.
// verilator lint_off TIMESCALEMOD
// verilator lint_off VARHIDDEN
`default_nettype none

module rsfec_tag_queue #(
    parameter integer WIDTH = 8,
    parameter integer DEPTH = 1
) (
    input  wire             clk,
    input  wire             flush,
    input  wire             enable,
    input  wire             push,
    input  wire [WIDTH-1:0] tag,
    input  wire             pop,
    output wire [WIDTH-1:0] oldest
);

  localparam integer A = rsfec_pkg::index_bits(DEPTH);

  function automatic [WIDTH-1:0] pick(input [(DEPTH+1)*WIDTH-1:0] all, input [A-1:0] at);
    integer i;
    begin
      pick = all[WIDTH+:WIDTH];
      for (i = 1; i < DEPTH; i = i + 1) if (at == A'(i)) pick = all[(i+1)*WIDTH+:WIDTH];
    end
  endfunction

  logic [DEPTH*WIDTH-1:0] tags;  // the newest in the low bits
  wire [(DEPTH+1)*WIDTH-1:0] chain = {tags, tag};

  always_ff @(posedge clk) if (enable && push) tags <= chain[DEPTH*WIDTH-1:0];

  generate
    if (DEPTH == 1) begin : g_single
      wire unused = &{flush, pop};
      assign oldest = chain[WIDTH+:WIDTH];
    end else begin : g_several
      logic [A-1:0] place;  // of the oldest tag; all ones when empty

      always_ff @(posedge clk)
        if (enable) begin
          if (push != pop) place <= push ? place + 1'b1 : place - 1'b1;
          if (flush) place <= {A{1'b1}};
        end

      assign oldest = pick(chain, place);
    end
  endgenerate

`ifdef RSFEC_ASSERT
  logic armed = 0;
  logic [A:0] count;
  always @(posedge clk)
    if (flush && enable) begin
      armed <= 1;
      count <= 0;
    end else if (armed && enable) begin
      count <= count + (A + 1)'(push) - (A + 1)'(pop);
      assert (!push || pop || count != (A + 1)'(DEPTH));  // the caller gave it enough places
      assert (!pop || count != 0);
    end
`endif

endmodule

`default_nettype wire
