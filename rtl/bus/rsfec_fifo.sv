// A FIFO in block RAM with the ports of rsfec_skid, which is what it is at a depth of 2 or less.
// Every output but ready_next is a register, and a beat takes 4 clocks to get through.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_fifo #(
    parameter integer WIDTH = 8,
    parameter integer DEPTH = 256  // of the RAM; rounded up to a power of two, and to 8
) (
    input  wire             clk,
    input  wire             rst,
    input  wire             in_valid,
    input  wire [WIDTH-1:0] in_beat,
    output wire             ready,
    output wire             ready_next,
    output wire             valid,
    output wire [WIDTH-1:0] beat,
    input  wire             sink_ready
);

  generate
    if (DEPTH <= 2) begin : g_registers
      rsfec_skid #(.WIDTH(WIDTH)) skid (
          .clk(clk), .rst(rst),
          .in_valid(in_valid), .in_beat(in_beat), .ready(ready), .ready_next(ready_next),
          .valid(valid), .beat(beat), .sink_ready(sink_ready)
      );
    end else begin : g_ram
      localparam integer A = rsfec_pkg::max(3, $clog2(DEPTH));

      logic [A-1:0] write_address, read_address;
      logic [A-3:0] level;  // in fours, and a clock old; the RAM's last four places allow for that
      logic room, stored, fetched, shown;
      logic [WIDTH-1:0] shown_beat;
      wire [WIDTH-1:0] fetched_beat;

      wire [2:0] few = write_address[2:0] - read_address[2:0];  // exact while level is 0
      wire move = sink_ready || !shown;
      wire read = stored && (move || !fetched);

      // Until a beat is written, its place takes whatever is on the input.
      rsfec_word_buffer #(.WIDTH(WIDTH), .ADDRESS_BITS(A)) buffer (
          .clk(clk),
          .write(room), .write_address(write_address), .write_data(in_beat),
          .read(read), .read_address(read_address), .read_data(fetched_beat)
      );

      always_ff @(posedge clk) begin
        room <= ready_next;
        if (rst) begin
          {write_address, read_address, level, stored, fetched, shown, shown_beat} <= 0;
        end else begin
          if (in_valid && room) write_address <= write_address + 1'b1;
          if (read) read_address <= read_address + 1'b1;
          level <= (A - 2)'((write_address - read_address) >> 2);
          stored <= level != 0 || (read ? few[2:1] != 0 : few != 0);
          fetched <= read || (fetched && !move);
          shown <= fetched || !move;
          if (move && fetched) shown_beat <= fetched_beat;
        end
      end

      assign ready_next = rst || !(&level);
      assign {ready, valid, beat} = {room, shown, shown_beat};

`ifdef RSFEC_ASSERT
      logic armed = 0;
      always @(posedge clk)
        if (rst) begin
          armed <= 1;
        end else if (armed) begin
          // the late level still stops it in time
          assert (!(in_valid && room) || write_address + 1'b1 != read_address);
          assert (!read || write_address != read_address);
        end
`endif
    end
  endgenerate

endmodule

`default_nettype wire
