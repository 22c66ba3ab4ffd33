rsfec_add_test(ber SOURCES ber_command_test.cpp COMMAND)
