// Remembers for each block in the core whether it ends its packet, is faulty, or is hollow.
//
// A hollow block is one symbol that stands in for a packet's end with no symbols, so that the end
// keeps its place in the stream. None is needed while the packet's last block is still in the core:
// that block's entry is amended.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_ledger #(
    parameter integer DEPTH = 6  // 3 or more
) (
    input wire clk,
    input wire rst,

    input  wire enter,      // a block's last beat
    input  wire in_ends,
    input  wire in_faulty,
    input  wire in_hollow,
    output wire amends,     // that block would be needless, and must not go to the core
    output wire room,       // for a block on this clock and one on the next

    input  wire leave,
    output wire ends,       // these two once the oldest block's last beat has entered
    output wire faulty,
    output wire hollow      // of the oldest block
);

  logic [DEPTH-1:0] used, all_ends, all_faulty, all_hollow;  // the oldest in bit 0
  logic unended;                                             // the newest block's packet

  wire push = enter && !amends;
  wire [DEPTH-1:0] behind = used >> 1;
  wire [DEPTH-1:0] amended = all_ends | (used & ~behind & {DEPTH{enter && amends}});

  assign amends = in_hollow && unended && used[0];
  assign room = !used[DEPTH-2];
  assign {ends, faulty, hollow} = {amended[0], all_faulty[0], used[0] && all_hollow[0]};

  // A free place takes the input on every clock, so that only `used` waits for the late `push`.
  integer i;
  always_ff @(posedge clk) begin
    for (i = 0; i < DEPTH; i = i + 1)
      if (leave || !used[i]) begin
        all_ends[i]   <= behind[i] ? amended[(i+1)%DEPTH] : in_ends;
        all_faulty[i] <= behind[i] ? all_faulty[(i+1)%DEPTH] : in_faulty;
        all_hollow[i] <= behind[i] ? all_hollow[(i+1)%DEPTH] : in_hollow;
      end else begin
        all_ends[i] <= amended[i];
      end

    if (rst) begin
      {used, unended} <= 0;
    end else begin
      used <= (leave ? behind : used) | ((leave ? used : {used[DEPTH-2:0], 1'b1}) & {DEPTH{push}});
      if (enter) unended <= !in_ends;
    end
  end

`ifdef RSFEC_ASSERT
  logic armed = 0;
  always @(posedge clk)
    if (rst) begin
      armed <= 1;
    end else if (armed) begin
      assert ((used & (used + 1'b1)) == 0);  // the entries lie together, from bit 0
      assert (!push || leave || !used[DEPTH-1]);  // the caller heeded `room`
      assert (!leave || used[0]);
    end
`endif

endmodule

`default_nettype wire
