# A core out of context in Vivado. Not run: 250 MHz is a starting point, not a result.
create_clock -name clk -period 4.000 [get_ports clk]
set_input_delay -clock clk 1.000 [get_ports -filter {DIRECTION == IN && NAME != clk}]
set_output_delay -clock clk 1.000 [all_outputs]
