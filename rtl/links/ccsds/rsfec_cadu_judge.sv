// Holds a decoded block back until all of it has been seen, and gives its frame with a verdict. A
// shifted, inverted or constant block can be a codeword too: docs/ccsds-verdict.md has the rules.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_cadu_judge #(
    parameter integer LENGTH = 1020,  // of the longest block
    parameter integer INTERLEAVE = 4,  // at most
    parameter integer W = 8  // the width of a count of corrections
) (
    input wire clk,
    input wire rst,
    input wire flush,
    input wire enable,

    input wire [10:0] length,  // of a block
    input wire [10:0] frame_length,
    input wire [ 3:0] depth,
    input wire        cyclic,  // the words have all 255 bytes
    input wire [ 1:0] randomizer_kind,
    input wire [31:0] marker,
    input wire        crc,
    input wire        bursts,

    input wire       in_valid,  // on consecutive enabled clocks within a block
    input wire       in_first,
    input wire       in_last,
    input wire [7:0] in_data,
    input wire [7:0] received,  // a clock later, from rsfec_cadu_ends

    // From in_first on, for 7 clocks at least.
    input wire         in_fail,
    input wire [W-1:0] in_corrected,
    input wire [ 20:0] in_sighting,  // from rsfec_cadu_synchronizer

    output logic       valid,
    output logic       first,
    output logic       last,
    output wire  [7:0] data,

    // With `first`.
    output logic         bad,
    output logic         certain,  // it is a frame even if it is bad, and not noise
    output logic [W-1:0] corrected,

    // For rsfec_cadu_watchdog.
    output logic judged,
    output logic failed
);

  localparam integer C = rsfec_pkg::index_bits(LENGTH), A = rsfec_pkg::index_bits(LENGTH + 4);

  wire randomized = randomizer_kind != 0;
  // Whether an inverted block, or one that is out of place by whole bytes, can be a codeword.
  wire inverts = cyclic, rotates = !randomized || (cyclic && randomizer_kind[0]);

  logic [A-1:0] read_address, write_address;
  logic [5:0] firsts, lasts;
  logic [7:0] data_1, data_2;
  logic [C-1:0] count;
  logic fail, changed, searched, coasted, anchored, contrary, early, stuck;
  logic in_place, cut_off, overlaps, late, askew, reversed, followed;
  logic inversion, rotation, slip, hollow, has_content, trusted;

  wire head_spells, head_touched, head_run, head_outer, head_masked, head_whole, head_flipped;
  wire tail_spells, tail_touched, tail_run, tail_outer, tail_masked, tail_whole, tail_flipped;
  wire first_is_echo, varied, still, crc_wrong;

  rsfec_cadu_signs #(.INTERLEAVE(INTERLEAVE)) signs (
      .clk(clk), .enable(enable), .depth(depth), .randomizer_kind(randomizer_kind), .marker(marker),
      .valid(in_valid), .first(in_first), .last(in_last),
      .data(in_data), .received(received), .echo(in_sighting[20:13]),
      .head({head_spells, head_touched, head_run, head_outer, head_masked, head_whole, head_flipped}),
      .tail({tail_spells, tail_touched, tail_run, tail_outer, tail_masked, tail_whole, tail_flipped}),
      .echoes(first_is_echo), .varied(varied), .still(still)
  );
  rsfec_frame_crc #(.LENGTH(LENGTH - 1)) check (
      .clk(clk), .enable(enable), .length(frame_length), .first_soon(in_first), .data(data_1),
      .last(lasts[0]), .wrong(crc_wrong)
  );
  rsfec_word_buffer #(.WIDTH(8), .ADDRESS_BITS(A)) hold (
      .clk(clk), .write(enable), .write_address(write_address), .write_data(data_2),
      .read(enable), .read_address(read_address), .read_data(data)
  );

  // Bytes that are gained push the block's last ones out behind it, and the decoder puts those in
  // front.
  wire echoes = followed && first_is_echo;
  wire shifted = askew ? echoes && head_run
                       : (echoes && head_touched) || (late && head_run)
                         || (followed && head_outer && tail_outer);
  wire vouched = (randomized || !changed)
                 && ((randomized && still && !searched) || (!coasted && (in_place || cut_off)));

  always_ff @(posedge clk) begin
    if (enable) begin
      read_address <= flush ? {A{1'b0}} : read_address + 1'b1;
      write_address <= flush ? A'(length + 11'd3) : write_address + 1'b1;
      {firsts, data_1, data_2} <= {firsts[4:0], in_first, in_data, data_1};
      {first, lasts} <= flush ? 7'd0 : {lasts, in_valid && in_last};
      if (firsts[4]) begin
        {fail, changed} <= {in_fail, in_corrected != 0};
        {followed, reversed, askew, late, overlaps, cut_off, in_place, stuck, early, contrary,
         anchored, coasted, searched} <= in_sighting[12:0];
      end
      if (firsts[5]) corrected <= in_corrected;

      inversion <= (head_masked && tail_masked && (head_whole || tail_whole))
                   || (coasted && tail_flipped)
                   || (in_place ? reversed : head_flipped || contrary || (coasted && reversed));
      rotation <= (tail_spells ? tail_touched : head_spells && head_run)
                  || (!in_place && (shifted || (coasted && tail_outer)));
      slip <= overlaps || (early && changed && !in_place)
              || ((inverts || rotates) && head_run && tail_run && !(bursts && in_place));
      hollow <= (randomized && stuck) || !(varied || vouched);
      has_content <= varied;

      bad <= fail || (crc ? crc_wrong
                          : (inverts && inversion) || (rotates && rotation) || slip || hollow);
      certain <= anchored || in_place || (!fail && has_content);
      trusted <= anchored;
      valid <= !flush && (lasts[5] || (valid && !last));
      count <= lasts[5] ? {C{1'b0}} : count + 1'b1;
      last <= lasts[5] ? frame_length == 1 : count == C'(frame_length - 11'd2);
    end
    judged <= !rst && !flush && enable && first;
    failed <= bad && trusted;
  end

endmodule

`default_nettype wire
