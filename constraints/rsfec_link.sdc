# The clock crossings of rsfec_link_receiver and rsfec_link_transmitter, for Quartus. Not run.
# Define both clocks first.
# A Gray count must arrive within one period of the faster clock: lower 4 ns if that is shorter.
set gray [get_registers {*|crossing_gray[*]}]
set caught [get_registers {*|crossing_caught[*]}]
set_net_delay -max 4.000 -from $gray -to $caught
set_max_delay -from $gray -to $caught 100
set_min_delay -from $gray -to $caught -100
