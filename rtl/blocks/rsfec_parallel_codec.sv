// Both parallel cores, which share their wiring and their syndromes. It is internal.
//
// Every code here has CHECKS checks of the form: the sum of weight * locator^j * symbol is 0.
//
//   A symbol of degree d has the locator beta^d and the weight beta^(d * FCR).
//   Trailing fill gives the message the degrees -1, -2 and so on, since the code is cyclic.
//   Each punctured symbol takes a check away, and multiplies the weight by the sum of their locators.
//   An extension is in the last check alone. With the checks in reverse order its locator is 0.
//   A separate check symbol is in its own check alone, and has no locator.
// verilator lint_off TIMESCALEMOD
// verilator lint_off VARHIDDEN
`default_nettype none

module rsfec_parallel_codec #(
    parameter integer M = 8,
    parameter integer POLY = 'h11d,
    parameter integer FCR = 0,
    parameter integer PRIM = 1,
    parameter integer N = 10,
    parameter integer K = 8,
    parameter integer DUAL_BASIS = 0,
    parameter integer INTERLEAVE = 1,
    parameter integer ALPHA = 2,
    parameter integer PUNCTURE = 0,
    parameter integer TRAILING_FILL = 0,
    parameter integer ORDER = 0,
    parameter integer MASK = 0,
    parameter integer EXTENDED = 0,
    parameter integer SEPARATE = 0,
    parameter integer POWER = 0,
    parameter integer SHORT = 0,
    parameter integer STAGES = 0,
    parameter integer DECODER = 1,
    parameter integer MESSAGE = K * INTERLEAVE - SHORT,            // derived, as is the next
    parameter integer BLOCK = (N - PUNCTURE) * INTERLEAVE - SHORT
) (
    input wire clk,
    input wire rst,
    input wire enable,

    input wire                                      s_valid,
    input wire [(DECODER!=0?BLOCK:MESSAGE)*M-1:0] s_data,

    output wire                                      m_valid,
    output wire [(DECODER!=0?MESSAGE:BLOCK)*M-1:0] m_data,
    output wire [                  INTERLEAVE-1:0] m_fail,
    output wire [    INTERLEAVE*$clog2(N-K+1)-1:0] m_corrected
);

  localparam integer CHECKS = N - K - PUNCTURE, R = rsfec_pkg::max(1, rsfec_pkg::min(CHECKS, 5));
  localparam integer BACKWARD = EXTENDED != 0 && PUNCTURE == 0 ? 1 : 0;
  localparam integer DEGREE = N - K - (EXTENDED != 0 ? 1 : 0);  // of the generator
  localparam integer HOLES = SEPARATE != 0 ? 0 : DEGREE + BACKWARD - CHECKS;
  localparam integer CYCLE = (1 << M) - 1, C = $clog2(N - K + 1);
  // The check whose weights are all 1, if there is one.
  localparam integer LEVEL = (CYCLE - FCR) % CYCLE;
  localparam integer VALUE = LEVEL < R && R < 4 && BACKWARD == 0 ? LEVEL : 0;
  localparam integer GROUP = 8;

  function automatic [M-1:0] times(input [M-1:0] x, input [M-1:0] y);
    integer b;
    logic [M-1:0] multiple;
    begin
      times = 0;
      multiple = x;
      for (b = 0; b < M; b = b + 1) begin
        times = times ^ (multiple & {M{y[b]}});
        multiple = (multiple << 1) ^ ({M{multiple[M-1]}} & POLY[M-1:0]);
      end
    end
  endfunction

  // The exponent may be negative.
  function automatic [M-1:0] raised(input [M-1:0] base, input integer exponent);
    integer e;
    logic [M-1:0] square;
    begin
      raised = 1;
      square = base;
      for (e = (exponent % CYCLE + CYCLE) % CYCLE; e != 0; e = e >> 1) begin
        if (e[0]) raised = times(raised, square);
        square = times(square, square);
      end
    end
  endfunction

  // Whether it has order 2^M - 1, which also shows that POLY makes a field.
  function automatic is_primitive(input [M-1:0] element);
    integer d;
    logic [M-1:0] inverse;  // Surelog crashes on the one call inside the other
    begin
      inverse = raised(element, CYCLE - 1);
      is_primitive = times(inverse, element) == 1 && element != 1;
      for (d = 3; d * d <= CYCLE; d = d + 2)
        if (CYCLE % d == 0 && (raised(element, d) == 1 || raised(element, CYCLE / d) == 1))
          is_primitive = 0;
    end
  endfunction

  localparam integer BROKEN_RULE =
      M < 2 || M > 16 ? 18
      : POLY >> M != 1 || ALPHA >> M != 0 || !is_primitive(ALPHA[M-1:0]) ? 19
      : DEGREE + K > CYCLE ? 3
      : K < 1 || K >= N ? 4
      : FCR < 0 || FCR > CYCLE ? 5
      : PRIM < 1 || PRIM > CYCLE || rsfec_pkg::gcd(PRIM, CYCLE) != 1 ? 6
      : DUAL_BASIS != 0 && POLY != 'h187 ? 7
      : INTERLEAVE < 1 || INTERLEAVE > 256 ? 8
      : CHECKS > 5 ? 20
      : PUNCTURE < 0 || CHECKS < 1 ? 21
      : ORDER < 0 || ORDER > 2 || MASK >> M != 0 ? 22
      : SEPARATE != 0 && (N - K > 3 || EXTENDED != 0 || TRAILING_FILL != 0) ? 23
      : SHORT < 0 || SHORT >= INTERLEAVE || (SHORT != 0 && K == 1) ? 24
      : STAGES < 0 || STAGES > 8 ? 25
      : BLOCK * M > 4096 ? 26 : 0;
  localparam [M-1:0] BETA = raised(ALPHA[M-1:0], PRIM);

  // A symbol's rank is its place if the message of k symbols came first.
  function automatic integer degree_of(input integer rank, input integer k);
    if (SEPARATE != 0) degree_of = POWER - rank;
    else degree_of = TRAILING_FILL != 0 && rank < k ? -1 - rank : k + DEGREE - 1 - rank;
  endfunction

  function automatic [M-1:0] root_of(input integer check);
    root_of = raised(BETA, FCR + (BACKWARD != 0 ? R - 1 - check : check));
  endfunction

  // With the degrees counted from `centre`, which scales the whole check.
  function automatic [M-1:0] weight_of(input integer check, input integer rank, input integer k,
                                       input integer centre);
    integer u;
    logic [M-1:0] locator, hole;
    begin
      if (SEPARATE != 0 ? rank >= k : BACKWARD != 0 && rank == k + R - 1) begin
        weight_of = check == (SEPARATE != 0 ? rank - k : 0) ? raised(root_of(check), -centre) : 0;
      end else begin
        weight_of = raised(root_of(check), degree_of(rank, k) - centre);
        locator = HOLES != 0 ? raised(BETA, degree_of(rank, k)) : 0;
        hole = 1;
        for (u = 0; u < HOLES; u = u + 1) begin
          weight_of = times(weight_of, locator ^ hole);
          hole = times(hole, BETA);
        end
      end
    end
  endfunction

  // The parity is this matrix times the syndromes of the message alone: Gauss and Jordan's inverse
  // of the parity's weights. Each row has the weights in its low half.
  function automatic [R*R*M-1:0] parity_matrix(input integer k, input integer centre);
    integer i, j, c;
    logic [R*2*R*M-1:0] rows;
    logic [M-1:0] factor;
    begin
      rows = 0;
      for (i = 0; i < R; i = i + 1) begin
        for (c = 0; c < R; c = c + 1) rows[(2*R*i+c)*M+:M] = weight_of(i, k + c, k, centre);
        rows[(2*R*i+R+i)*M] = 1;
      end
      for (i = 0; i < R; i = i + 1) begin
        for (j = i + 1; j < R; j = j + 1)
          if (rows[(2*R*i+i)*M+:M] == 0)
            rows[2*R*i*M+:2*R*M] = rows[2*R*i*M+:2*R*M] ^ rows[2*R*j*M+:2*R*M];
        factor = raised(rows[(2*R*i+i)*M+:M], -1);
        for (c = 0; c < 2 * R; c = c + 1) rows[(2*R*i+c)*M+:M] = times(rows[(2*R*i+c)*M+:M], factor);
        for (j = 0; j < R; j = j + 1) begin
          factor = j == i ? 0 : rows[(2*R*j+i)*M+:M];
          for (c = 0; c < 2 * R; c = c + 1)
            rows[(2*R*j+c)*M+:M] = rows[(2*R*j+c)*M+:M] ^ times(rows[(2*R*i+c)*M+:M], factor);
        end
      end
      for (i = 0; i < R; i = i + 1) parity_matrix[i*R*M+:R*M] = rows[(2*R*i+R)*M+:R*M];
    end
  endfunction

  // For the symbols and groups of a word of up to LONGEST: `what` is 0 to 3 for a symbol's locator,
  // its near and far steps and its scale, 4 for the weights, and 5 for the groups' scales.
  localparam integer LONGEST = BROKEN_RULE != 0 ? 1 : K + R;

  function automatic [R*LONGEST*M-1:0] constants(input integer what, input integer k,
                                                 input integer count, input integer centre);
    integer p, j, stride, steps, far, middle;
    logic [M-1:0] value;
    begin
      constants = 0;
      for (stride = 1; stride * stride < count; stride = stride + 1) value = 0;
      if (count <= 12) stride = 2 * count;
      for (j = 0; j < (what < 4 ? 1 : R); j = j + 1)
        for (p = 0; p < count; p = p + 1) begin
          steps = (degree_of(p, k) - centre) * (BACKWARD != 0 ? -1 : 1);
          far = (steps + stride / 2 + 65536 * stride) / stride * stride - 65536 * stride;
          middle = degree_of((what == 4 ? p / GROUP : p) * GROUP + GROUP / 2, k);
          if (what < 2 && BACKWARD != 0 && p == k + R - 1) value = 0;
          else if (what < 3) value = raised(BETA, what == 0 ? steps : what == 1 ? steps - far : -far);
          else if (what == 3) value = raised(weight_of(VALUE, p, k, centre), -1);
          else if (what == 4) value = weight_of(j, p, k, middle);
          else value = raised(root_of(j), middle - centre);
          constants[(j*count+p)*M+:M] = value;
        end
    end
  endfunction

  // The first register is at the output. Each further one cuts the longest path that is left, until
  // all the places for one are taken. Digit i of TURNS is the stage at which place i is.
  localparam integer PLACES = DECODER == 0 ? 2 : R < 4 ? 4 : 7;
  localparam [27:0] TURNS = DECODER == 0 ? 28'h23 : R < 4 ? 28'h3524 : 28'h8462537;

  function automatic integer cuts_at(input integer stages);
    integer i;
    begin
      cuts_at = 0;
      for (i = 0; i < PLACES; i = i + 1) if (32'(TURNS[4*i+:4]) <= stages) cuts_at = cuts_at | 1 << i;
    end
  endfunction

  localparam integer CUTS = cuts_at(STAGES), INSIDE = rsfec_pkg::max(0, rsfec_pkg::min(STAGES - 1, PLACES));

  genvar w, j;
  generate
    if (BROKEN_RULE != 0) begin : g_illegal
      rsfec_refuse #(.RULE(BROKEN_RULE)) refuse ();
    end else begin : g_core
      localparam integer OFFSET = ORDER != 0 ? R * INTERLEAVE : 0;  // of the message in the block
      localparam integer OUT = DECODER != 0 ? MESSAGE : BLOCK;

      wire [MESSAGE*M-1:0] message, late_message;
      wire [OUT*M-1:0] result;
      wire [INTERLEAVE-1:0] fail;
      wire [INTERLEAVE*C-1:0] corrected;

      assign message = s_data[(DECODER!=0?OFFSET:0)*M+:MESSAGE*M];

      rsfec_delay #(.WIDTH(MESSAGE * M), .CLOCKS(INSIDE)) message_delay (
          .clk(clk), .flush(1'b0), .enable(enable), .x(message), .delayed(late_message)
      );
      rsfec_delay #(.WIDTH(OUT * M + INTERLEAVE * (C + 1)), .CLOCKS(STAGES - INSIDE)) output_delay (
          .clk(clk), .flush(1'b0), .enable(enable),
          .x({result, fail, corrected}), .delayed({m_data, m_fail, m_corrected})
      );
      rsfec_delay #(.CLOCKS(STAGES)) valid_delay (
          .clk(clk), .flush(rst), .enable(enable || rst), .x(s_valid), .delayed(m_valid)
      );

      for (w = 0; w < INTERLEAVE; w++) begin : g_word
        localparam integer LENGTH = rsfec_pkg::ceil_div(BLOCK - w, INTERLEAVE), OWN = LENGTH - R;
        localparam integer SUMMED = DECODER != 0 ? LENGTH : OWN;
        localparam integer GROUPS = rsfec_pkg::ceil_div(SUMMED, GROUP);
        localparam integer CENTRE = degree_of(OWN / 2, OWN);
        localparam [R*LONGEST*M-1:0] WEIGHTS = constants(4, OWN, SUMMED, CENTRE);
        localparam [R*LONGEST*M-1:0] GROUP_SCALES = constants(5, OWN, GROUPS, CENTRE);
        localparam integer FOUND = DECODER != 0 ? OWN : R;

        // By rank, and with no mask. What is found is the parity, or the message's errors.
        wire [SUMMED*M-1:0] line_word, word;
        wire [FOUND*M-1:0] found, line_found;
        wire [R*M-1:0] syndromes;

        for (j = 0; j < LENGTH; j++) begin : g_symbol
          localparam integer RANK = ORDER == 2 ? LENGTH - 1 - j : ORDER == 1 ? (j + OWN) % LENGTH : j;
          localparam integer AT = w + j * INTERLEAVE;

          if (RANK < OWN) begin : g_message
            assign line_word[RANK*M+:M] = message[(AT-OFFSET)*M+:M];
            if (DECODER != 0) begin : g_corrected
              assign result[(AT-OFFSET)*M+:M] = late_message[(AT-OFFSET)*M+:M] ^ line_found[RANK*M+:M];
            end else begin : g_copied
              assign result[AT*M+:M] = late_message[(AT-OFFSET)*M+:M];
            end
          end else if (DECODER != 0) begin : g_check
            assign line_word[RANK*M+:M] = s_data[AT*M+:M] ^ MASK[M-1:0];
          end else begin : g_parity
            assign result[AT*M+:M] = line_found[(RANK-OWN)*M+:M] ^ MASK[M-1:0];
          end
        end

        rsfec_basis #(.M(M), .DUAL_BASIS(DUAL_BASIS), .TO_DUAL(0), .LANES(SUMMED)) from_line (
            .x(line_word), .converted(word)
        );
        rsfec_word_syndromes #(
            .M(M), .POLY(POLY), .LENGTH(SUMMED), .CHECKS(R), .GROUP(GROUP), .GROUPS(GROUPS),
            .WEIGHTS(WEIGHTS[R*SUMMED*M-1:0]), .SCALES(GROUP_SCALES[R*GROUPS*M-1:0]), .CUTS(CUTS)
        ) sums (.clk(clk), .enable(enable), .word(word), .syndromes(syndromes));
        rsfec_basis #(.M(M), .DUAL_BASIS(DUAL_BASIS), .TO_DUAL(1), .LANES(FOUND)) to_line (
            .x(found), .converted(line_found)
        );

        if (DECODER == 0) begin : g_encoder
          localparam [R*R*M-1:0] MATRIX = parity_matrix(OWN, CENTRE);
          assign {fail[w], corrected[w*C+:C]} = 0;
          for (j = 0; j < R; j++) begin : g_parity
            rsfec_gf_mul_const #(.M(M), .POLY(POLY), .TERMS(R), .FACTORS(MATRIX[j*R*M+:R*M])) find (
                .x(syndromes), .product(found[j*M+:M])
            );
          end
        end else begin : g_decoder
          localparam integer L = SEPARATE != 0 ? OWN : LENGTH;
          localparam [R*LONGEST*M-1:0] SCALES = constants(3, OWN, L, CENTRE);

          if (R < 4) begin : g_one
            localparam [R*LONGEST*M-1:0] NEAR = constants(1, OWN, L, CENTRE);
            localparam [R*LONGEST*M-1:0] FAR = constants(2, OWN, L, CENTRE);
            wire count;
            rsfec_one_error #(
                .M(M), .POLY(POLY), .PLACES(L), .K(OWN), .CHECKS(R), .SEPARATE(SEPARATE),
                .VALUE(VALUE), .NEAR(NEAR[L*M-1:0]), .FAR(FAR[L*M-1:0]), .SCALES(SCALES[L*M-1:0]),
                .CUTS(CUTS >> 2)
            ) find (
                .clk(clk), .enable(enable), .syndromes(syndromes),
                .errors(found), .fail(fail[w]), .corrected(count)
            );
            assign corrected[w*C+:C] = C'(count);
          end else begin : g_two
            localparam [R*LONGEST*M-1:0] LOCATORS = constants(0, OWN, L, CENTRE);
            wire [1:0] count;
            rsfec_two_errors #(
                .M(M), .POLY(POLY), .PLACES(L), .K(OWN), .CHECKS(R), .LOCATORS(LOCATORS[L*M-1:0]),
                .SCALES(SCALES[L*M-1:0]), .CUTS(CUTS >> 2)
            ) find (
                .clk(clk), .enable(enable), .syndromes(syndromes),
                .errors(found), .fail(fail[w]), .corrected(count)
            );
            assign corrected[w*C+:C] = C'(count);
          end
        end
      end
    end
  endgenerate

endmodule

`default_nettype wire
