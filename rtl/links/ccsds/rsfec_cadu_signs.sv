// Looks at a decoded block for the signs that it is not the one that was sent: its corrections at
// both ends, and whether it has any content. The outputs hold 5 clocks after its last byte.
// verilator lint_off TIMESCALEMOD
// verilator lint_off VARHIDDEN
`default_nettype none

module rsfec_cadu_signs #(
    parameter integer INTERLEAVE = 4  // at most
) (
    input wire clk,
    input wire enable,

    input wire [ 3:0] depth,
    input wire [ 1:0] randomizer_kind,
    input wire [31:0] marker,

    input wire       valid,
    input wire       first,
    input wire       last,
    input wire [7:0] data,
    input wire [7:0] received,  // a clock later, from rsfec_cadu_ends
    input wire [7:0] echo,      // the byte of the line after the block

    // Of the four bytes at each end: {they are the marker, one is corrected, three are, the outer
    // one is, it is inverted from the outside in, it is inverted whole, the outer two are}.
    output logic [6:0] head,
    output logic [6:0] tail,
    output logic       echoes,  // the first byte is `echo`
    output wire        varied,  // the words are more than constants and the 255-bit sequence
    output wire        still    // they are constants, unless they are varied
);

  wire [7:0] mask, data_before;
  wire second_row;  // this byte is the first that has one before it in its word

  logic [9*INTERLEAVE-1:0] row;  // {first, data} of the last bytes, the newest lowest
  logic [6:0] firsts;
  logic [1:0] second_rows;
  logic [7:0] data_1, line_1, change_1;
  logic [7:0] data_2, received_2, expected_2;
  logic [3:0] spells_2;  // the bytes so far end in the marker's first 1, 2, 3 or 4
  logic breaks_2, still_2, echo_2;
  logic [7:0] error_3;
  logic spells_3, varied_3, still_3, echo_3;
  logic [3:0] wrong_4, whole_4, leading_4;  // of four bytes, the newest lowest
  logic trailing_4, spells_4;

  // The sum of two stretches of the 255-bit sequence is a third, in which each byte gives the next.
  function automatic [7:0] successor(input [7:0] now);
    integer i;
    begin
      successor = now;
      for (i = 0; i < 8; i = i + 1) successor = {successor[6:0], ^(successor & 8'h95)};
    end
  endfunction

  function automatic three_of(input [3:0] x);
    three_of = 1'(16'he880 >> x);
  endfunction

  function automatic [8:0] row_before(input [9*INTERLEAVE-1:0] bytes, input [3:0] age);
    integer i;
    begin
      row_before = 0;
      for (i = 1; i <= INTERLEAVE; i = i + 1) if (age == 4'(i)) row_before = bytes[9*(i-1)+:9];
    end
  endfunction

  assign {second_row, data_before} = row_before(row, depth);

  rsfec_cadu_randomizer randomizer (
      .clk(clk), .kind(randomizer_kind), .step(enable), .restart(!valid || last), .mask(mask)
  );
  rsfec_delay #(.WIDTH(2), .CLOCKS(2)) content_delay (
      .clk(clk), .flush(1'b0), .enable(enable), .x({varied_3, still_3}), .delayed({varied, still})
  );

  always_ff @(posedge clk)
    if (enable) begin
      row <= (9 * INTERLEAVE)'({row, first, data});
      {firsts, second_rows} <= {firsts[5:0], first, second_rows[0], second_row};
      {data_1, line_1, change_1} <= {data, data ^ mask, data ^ data_before};

      {data_2, received_2} <= {data_1, received};
      spells_2 <= {spells_2[2:0], 1'b1} & {line_1 == marker[7:0], line_1 == marker[15:8],
                                           line_1 == marker[23:16], line_1 == marker[31:24]};
      expected_2 <= successor(change_1);
      {breaks_2, still_2} <= {change_1 != expected_2, change_1 == 0};
      echo_2 <= line_1 == echo;

      error_3 <= data_2 ^ received_2;
      {spells_3, still_3} <= {spells_2[3], still_2};
      varied_3 <= !second_rows[1] && (varied_3 || breaks_2);
      if (firsts[1]) echo_3 <= echo_2;

      wrong_4 <= {wrong_4[2:0], error_3 != 0};
      whole_4 <= {whole_4[2:0], &error_3};
      leading_4 <= {leading_4[2:0], error_3[7] && (error_3[6:0] & ~error_3[7:1]) == 0};
      trailing_4 <= error_3[0] && (error_3[7:1] & ~error_3[6:0]) == 0;
      spells_4 <= spells_3;

      tail <= {spells_4, |wrong_4, three_of(wrong_4), wrong_4[0], trailing_4, whole_4[0],
               &whole_4[1:0]};
      if (firsts[6]) begin
        head <= {spells_4, |wrong_4, three_of(wrong_4), wrong_4[3], leading_4[3], whole_4[3],
                 &whole_4[3:2]};
        echoes <= echo_3;
      end
    end

endmodule

`default_nettype wire
