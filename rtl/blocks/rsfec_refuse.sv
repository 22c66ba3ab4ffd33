// Stops elaboration and names the rule of rsfec_pkg::broken_rule that the parameters break. Not
// every tool has $error at elaboration, so it asks for a module that does not exist and whose name
// is the message.
// verilator lint_off TIMESCALEMOD
`default_nettype none

module rsfec_refuse #(
    parameter integer RULE = 0
) ();

  generate
    if (RULE == 1) begin : g_rule_1
      rsfec_error_M_must_be_3_to_12 error ();
    end
    if (RULE == 2) begin : g_rule_2
      rsfec_error_POLY_must_be_primitive_of_degree_M error ();
    end
    if (RULE == 3) begin : g_rule_3
      rsfec_error_N_must_be_below_2_to_the_M error ();
    end
    if (RULE == 4) begin : g_rule_4
      rsfec_error_K_must_be_1_to_N_minus_1 error ();
    end
    if (RULE == 5) begin : g_rule_5
      rsfec_error_FCR_must_be_0_to_2_to_the_M_minus_1 error ();
    end
    if (RULE == 6) begin : g_rule_6
      rsfec_error_PRIM_must_be_coprime_to_2_to_the_M_minus_1 error ();
    end
    if (RULE == 7) begin : g_rule_7
      rsfec_error_DUAL_BASIS_needs_the_CCSDS_field_0x187 error ();
    end
    if (RULE == 8) begin : g_rule_8
      rsfec_error_INTERLEAVE_must_be_1_to_256 error ();
    end
    if (RULE == 9) begin : g_rule_9
      rsfec_error_LANES_must_be_1_to_64 error ();
    end
    if (RULE == 10) begin : g_rule_10
      rsfec_error_LANES_must_divide_INTERLEAVE_or_be_a_multiple_of_it error ();
    end
    if (RULE == 11) begin : g_rule_11
      rsfec_error_STATUS_DEPTH_and_COUNTERS_need_one_word_in_a_beat error ();
    end
    if (RULE == 12) begin : g_rule_12
      rsfec_error_INTERLEAVE_must_be_1_in_a_flex_core error ();
    end
    if (RULE == 13) begin : g_rule_13
      rsfec_error_LANES_must_be_1_in_a_flex_core error ();
    end
    if (RULE == 14) begin : g_rule_14
      rsfec_error_CUT_THROUGH_must_be_0_in_a_flex_core error ();
    end
    if (RULE == 15) begin : g_rule_15
      rsfec_error_ID_WIDTH_must_be_at_least_1 error ();
    end
    if (RULE == 16) begin : g_rule_16
      rsfec_error_MIN_LENGTH_must_be_1_to_N error ();
    end
    if (RULE == 17) begin : g_rule_17
      rsfec_error_MAX_ERRORS_must_be_0_to_half_the_parity error ();
    end
    if (RULE == 18) begin : g_rule_18
      rsfec_error_M_must_be_2_to_16 error ();
    end
    if (RULE == 19) begin : g_rule_19
      rsfec_error_ALPHA_must_be_primitive_modulo_a_POLY_of_degree_M error ();
    end
    if (RULE == 20) begin : g_rule_20
      rsfec_error_more_than_5_parity_symbols_need_rsfec_encoder_and_rsfec_decoder error ();
    end
    if (RULE == 21) begin : g_rule_21
      rsfec_error_PUNCTURE_must_leave_some_parity error ();
    end
    if (RULE == 22) begin : g_rule_22
      rsfec_error_ORDER_must_be_0_to_2_and_MASK_one_symbol error ();
    end
    if (RULE == 23) begin : g_rule_23
      rsfec_error_SEPARATE_takes_at_most_3_checks_and_no_EXTENDED_or_TRAILING_FILL error ();
    end
    if (RULE == 24) begin : g_rule_24
      rsfec_error_SHORT_must_be_below_INTERLEAVE_and_leave_each_word_a_message error ();
    end
    if (RULE == 25) begin : g_rule_25
      rsfec_error_STAGES_must_be_0_to_8 error ();
    end
    if (RULE == 26) begin : g_rule_26
      rsfec_error_a_block_must_have_at_most_4096_bits error ();
    end
  endgenerate

endmodule

`default_nettype wire
