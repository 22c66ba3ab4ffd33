// Finds where each word ends, and keeps its settings. It adds no padding. Its outputs describe the
// beat that was taken 1 clock before.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_flex_framer #(
    parameter integer M = 8,
    parameter integer DUAL_BASIS = 0,
    parameter integer K = 239,
    parameter integer PARITY = 16,
    parameter integer ERASURES = 0,
    // Derived; leave these alone.
    parameter integer A = rsfec_pkg::index_bits(K + PARITY),
    parameter integer R = rsfec_pkg::index_bits(PARITY + 1)
) (
    input wire clk,
    input wire rst,
    input wire enable,

    input wire [R-1:0] in_parity,
    input wire [R-1:0] in_punctured,
    input wire [M-1:0] tdata,
    input wire         tvalid,
    input wire         tlast,
    input wire         tuser,

    output wire          last_soon,
    output logic         valid,
    output logic         last,
    output logic [M-1:0] data,       // in the conventional basis
    output logic         erased,
    output logic [A-1:0] length,     // so far, modulo 2^A
    output logic         too_short,  // no room for a message

    output logic [R-1:0] parity,
    output logic [R-1:0] punctured,
    output logic [R-1:0] sent,
    output logic         illegal
);

  logic         first, final_beat;  // the beat on the input starts a word, or fills one
  logic [A-1:0] limit;              // a full word's length, less 2

  wire legal;
  wire [R-1:0] in_sent;
  wire [M-1:0] symbol;

  rsfec_settings #(.PARITY(PARITY)) settings (
      .parity(in_parity), .punctured(in_punctured), .legal(legal), .sent(in_sent)
  );

  rsfec_basis #(.M(M), .DUAL_BASIS(DUAL_BASIS), .TO_DUAL(0)) from_line (
      .x(tdata), .converted(symbol)
  );

  // The register is a clock behind the settings, which only the shortest messages could notice.
  wire [A-1:0] limit_next = A'(sent) + A'(K - 2);
  wire final_soon = first ? K == 1 && in_sent == 1 : length == (K < 3 ? limit_next : limit);
  assign last_soon = tvalid && (tlast || final_beat);

  always_ff @(posedge clk) begin
    limit <= limit_next;
    if (enable) begin
      data   <= symbol;
      erased <= tuser;
      if (tvalid) begin
        length <= first ? A'(1) : length + 1'b1;
        too_short <= first || (too_short && length != A'(sent));
      end
      if (tvalid && first) begin
        parity <= in_parity;
        punctured <= ERASURES != 0 ? in_punctured : {R{1'b0}};
        illegal <= !legal || (ERASURES == 0 && in_punctured != 0);
      end
    end

    if (rst) begin
      {valid, last, final_beat} <= 0;
      first <= 1;
      sent  <= R'(PARITY);
    end else if (enable) begin
      valid <= tvalid;
      last  <= last_soon;
      if (tvalid) begin
        first <= last_soon;
        final_beat <= !last_soon && final_soon;
        if (first) sent <= in_sent;
      end
    end
  end

`ifdef RSFEC_ASSERT
  logic armed = 0;
  always @(posedge clk)
    if (rst) begin
      armed <= 1;
    end else if (armed) begin
      assert (!(first && final_beat));  // a word has two symbols or more
      assert (valid || !last);
    end
`endif

endmodule

`default_nettype wire
