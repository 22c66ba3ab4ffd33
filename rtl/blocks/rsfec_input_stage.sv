// The decoder's first stage: it makes each block a full frame, takes the words of each group of
// lanes one after the other, and finds each word's syndromes and erasures.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_input_stage #(
    parameter integer M = 8,
    parameter integer POLY = 'h11d,
    parameter integer FCR = 0,
    parameter integer PRIM = 1,
    parameter integer N = 255,
    parameter integer PARITY = 16,
    parameter integer DUAL_BASIS = 0,
    parameter integer INTERLEAVE = 1,
    parameter integer LANES = 1,
    parameter integer ERASURES = 0,
    parameter integer SLOT_BITS = 2,
    // Derived; leave these alone.
    parameter integer GROUPS = rsfec_pkg::min(LANES, INTERLEAVE),
    parameter integer FRAME = rsfec_pkg::ceil_div(N * INTERLEAVE, LANES),
    parameter integer A = rsfec_pkg::index_bits(FRAME),
    parameter integer E = rsfec_pkg::index_bits(PARITY + 2),
    parameter integer X = rsfec_pkg::extent_bits(FRAME, LANES)
) (
    input wire clk,
    input wire rst,
    input wire flush,
    input wire enable,
    input wire enable_next,

    input  wire [LANES*M-1:0] tdata,
    input  wire [  LANES-1:0] tkeep,
    input  wire               tvalid,
    output wire               tready,
    input  wire               tlast,
    input  wire [  LANES-1:0] tuser,

    // The place of the beat on the input, and whether it is there or is padding.
    output wire                 frame_offered,
    output wire [SLOT_BITS-1:0] frame_slot,
    output wire [        A-1:0] frame_index,

    // One clock after a frame's last beat.
    output wire         frame_last,
    output wire [X-1:0] frame_extent,

    // The results of a word in each group, complete in the one clock after syndromes_soon.
    output wire                       syndromes_soon,
    output wire [GROUPS*PARITY*M-1:0] syndromes,
    output wire [GROUPS*PARITY*M-1:0] erasure_locators,
    output wire [       GROUPS*E-1:0] erasure_count,
    output wire [         GROUPS-1:0] any_erased
);

  localparam integer WORD_LANES = LANES / GROUPS, TURNS = INTERLEAVE / GROUPS;

  wire padding, frame_valid;
  wire [LANES-1:0] frame_erased;
  wire [LANES*M-1:0] frame_data;
  wire [LANES-1:0] marks = ERASURES != 0 ? tuser : {LANES{1'b0}};

  assign tready = enable && !padding;

  rsfec_framer #(
      .M(M), .DUAL_BASIS(DUAL_BASIS), .LENGTH(N * INTERLEAVE), .PARITY(PARITY * INTERLEAVE),
      .LANES(LANES), .SLOT_BITS(SLOT_BITS)
  ) framer (
      .clk(clk), .rst(rst), .enable(enable),
      .tdata(tdata), .tkeep(tkeep), .tvalid(tvalid), .tlast(tlast), .tuser(marks),
      .padding(padding), .slot(frame_slot), .index(frame_index), .offered(frame_offered),
      .valid(frame_valid), .last(frame_last), .data(frame_data), .erased(frame_erased),
      .last_beat(frame_extent[X-1-:A]), .last_lane(frame_extent[X-A-1:1]),
      .too_short(frame_extent[0])
  );

  wire word_valid_soon, word_valid, word_last;
  wire [LANES-1:0] word_erased;
  wire [LANES*M-1:0] word_data;
  wire [GROUPS-1:0] finishing;
  wire unused = &finishing;

  assign syndromes_soon = finishing[0];

  genvar g, l;
  generate
    if (TURNS > 1) begin : g_interleaved
      localparam integer WIDTH = LANES * (M + (ERASURES != 0 ? 1 : 0));
      wire [WIDTH-1:0] beat;
      rsfec_deinterleaver #(.WIDTH(WIDTH), .N(N), .INTERLEAVE(TURNS)) deinterleaver (
          .clk(clk), .flush(flush), .enable(enable),
          .in_valid(frame_valid), .in_last(frame_last),
          .in_data(WIDTH'({frame_erased, frame_data})),
          .valid_soon(word_valid_soon), .valid(word_valid), .last(word_last), .data(beat)
      );
      assign {word_erased, word_data} = (LANES * (M + 1))'(beat);
    end else begin : g_plain
      assign {word_valid_soon, word_valid, word_last} = {frame_offered, frame_valid, frame_last};
      assign {word_erased, word_data} = {frame_erased, frame_data};
    end

    for (g = 0; g < GROUPS; g++) begin : g_group
      wire [WORD_LANES*M-1:0] data;
      wire [WORD_LANES-1:0] erased;

      for (l = 0; l < WORD_LANES; l++) begin : g_lane
        assign data[l*M+:M] = word_data[(l*GROUPS+g)*M+:M];
        assign erased[l] = word_erased[l*GROUPS+g];
      end

      rsfec_syndrome #(
          .M(M), .POLY(POLY), .FCR(FCR), .PRIM(PRIM), .PARITY(PARITY), .LANES(WORD_LANES),
          .COPY(GROUPS > 4 ? 1 : 0)  // only parts with flip-flops to spare hold so many
      ) syndrome (
          .clk(clk), .flush(flush), .enable(enable), .enable_next(enable_next),
          .valid_soon(word_valid_soon), .valid(word_valid), .last(word_last), .data(data),
          .finishing(finishing[g]), .syndromes(syndromes[g*PARITY*M+:PARITY*M])
      );

      if (ERASURES == 0) begin : g_errors_only
        wire unused_flags = &erased;
        assign {erasure_locators[g*PARITY*M+:PARITY*M], erasure_count[g*E+:E], any_erased[g]} = 0;
      end else if (WORD_LANES == 1) begin : g_erasures
        rsfec_erasure_list #(.M(M), .POLY(POLY), .PRIM(PRIM), .N(N), .PARITY(PARITY)) erasure_list (
            .clk(clk), .flush(flush), .enable(enable),
            .valid(word_valid), .last(word_last), .erased(erased),
            .locators(erasure_locators[g*PARITY*M+:PARITY*M]), .count(erasure_count[g*E+:E]),
            .any(any_erased[g])
        );
      end else begin : g_wide_erasures
        rsfec_wide_erasure_list #(
            .M(M), .POLY(POLY), .PRIM(PRIM), .N(N), .PARITY(PARITY), .LANES(WORD_LANES)
        ) erasure_list (
            .clk(clk), .flush(flush), .enable(enable),
            .valid(word_valid), .last(word_last), .erased(erased),
            .locators(erasure_locators[g*PARITY*M+:PARITY*M]), .count(erasure_count[g*E+:E]),
            .any(any_erased[g])
        );
      end
    end
  endgenerate

endmodule

`default_nettype wire
