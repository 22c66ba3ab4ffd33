// Arithmetic at elaboration: field constants and sizes. None of it becomes logic.
//
// Surelog fails on most calls from one function here to another, and Yosys takes milliseconds over
// each call made inside a constant function. So loops here and in the modules multiply in place.
// verilator lint_off TIMESCALEMOD

package rsfec_pkg;

  function automatic integer max(input integer a, input integer b);
    max = a > b ? a : b;
  endfunction

  function automatic integer min(input integer a, input integer b);
    min = a < b ? a : b;
  endfunction

  function automatic integer ceil_div(input integer a, input integer b);
    ceil_div = (a + b - 1) / b;
  endfunction

  // The width of a register that holds 0..count-1.
  function automatic integer index_bits(input integer count);
    index_bits = count > 2 ? $clog2(count) : 1;
  endfunction

  // The width of an extent, {last beat, last lane, too short}: where a block ended in its frame.
  function automatic integer extent_bits(input integer frame, input integer lanes);
    extent_bits = (frame > 2 ? $clog2(frame) : 1) + (lanes > 2 ? $clog2(lanes) : 1) + 1;
  endfunction

  // A wide word's powers count from this lane. That keeps their exponents close to zero, where
  // constant multipliers are cheap.
  function automatic integer centre_lane(input integer lanes);
    centre_lane = (lanes - 1) / 2;
  endfunction

  // beta^exponent, where beta = alpha^prim; the exponent may be negative.
  function automatic integer power(input integer m, input integer poly, input integer prim,
                                   input integer exponent);
    integer order, of_alpha, e, i, base, result;
    begin
      order = (1 << m) - 1;
      of_alpha = (exponent % order + order) * (prim % order) % order;
      result = 1;
      for (e = m - 1; e >= 0; e = e - 1) begin
        base   = result;
        result = 0;
        for (i = m - 1; i >= 0; i = i - 1)
          result = (result << 1) ^ (result[m-1] ? poly : 0) ^ (base[i] ? base : 0);
        if (of_alpha[e]) result = (result << 1) ^ (result[m-1] ? poly : 0);
      end
      power = result;
    end
  endfunction

  function automatic integer gcd(input integer a, input integer b);
    integer x, y, rest;
    begin
      x = a;
      y = b;
      while (y != 0) begin
        rest = x % y;
        x = y;
        y = rest;
      end
      gcd = x;
    end
  endfunction

  // 0 for legal parameters, or else a number to which rsfec_refuse gives a name.
  function automatic integer broken_rule(
      input integer m, input integer poly, input integer fcr, input integer prim, input integer n,
      input integer k, input integer dual_basis, input integer interleave, input integer lanes);
    integer x, order, i;
    begin
      // The order of x modulo poly. The loops are nested because tools limit the turns of each.
      x = 2;
      order = 1;
      if (m >= 3 && m <= 12 && poly >> m == 1)
        while (x != 1 && order < 1 << m)
          for (i = 0; i < 64 && x != 1; i = i + 1) begin
            x = (x << 1) ^ (x[m-1] ? poly : 0);
            order = order + 1;
          end

      if (m < 3 || m > 12) broken_rule = 1;
      else if (order != (1 << m) - 1) broken_rule = 2;
      else if (n >= 1 << m) broken_rule = 3;
      else if (k < 1 || k >= n) broken_rule = 4;
      else if (fcr < 0 || fcr >= 1 << m) broken_rule = 5;
      else if (prim < 1 || prim >= 1 << m || gcd(prim, order) != 1) broken_rule = 6;
      else if (dual_basis != 0 && poly != 'h187) broken_rule = 7;
      else if (interleave < 1 || interleave > 256) broken_rule = 8;
      else if (lanes < 1 || lanes > 64) broken_rule = 9;
      else if (lanes % interleave != 0 && interleave % lanes != 0) broken_rule = 10;
      else broken_rule = 0;
    end
  endfunction

  // The same for what the flex cores add.
  function automatic integer broken_flex_rule(
      input integer n, input integer k, input integer interleave, input integer lanes,
      input integer cut_through, input integer id_width, input integer min_length,
      input integer max_errors);
    if (interleave != 1) broken_flex_rule = 12;
    else if (lanes != 1) broken_flex_rule = 13;
    else if (cut_through != 0) broken_flex_rule = 14;
    else if (id_width < 1) broken_flex_rule = 15;
    else if (min_length < 1 || min_length > n) broken_flex_rule = 16;
    else if (max_errors < 0 || max_errors > (n - k) / 2) broken_flex_rule = 17;
    else broken_flex_rule = 0;
  endfunction

  // The highest degree that a locator of a correctable word has, and at least 1.
  function automatic integer locator_degree(input integer parity, input integer erasures);
    locator_degree = erasures != 0 || parity == 1 ? parity : parity / 2;
  endfunction

  // The length of the solver's array, which ends up holding the evaluator and a locator of up to
  // that degree.
  function automatic integer solver_cells(input integer parity, input integer degree);
    solver_cells = degree + (parity > degree ? parity : degree + 1);
  endfunction

  // The clocks by which rsfec_solver_divider needs a discrepancy early: one more than its steps of a
  // bit, or of two in an interleaved decoder, which is short of room. With no time for that, up to 2.
  function automatic integer quotient_lead(input integer m, input integer fold, input integer turns);
    quotient_lead = fold - 3 >= m ? m + 1 : turns > 1 && 2 * (fold - 3) >= m ? (m + 3) / 2 : min(fold - 1, 2);
  endfunction

endpackage
