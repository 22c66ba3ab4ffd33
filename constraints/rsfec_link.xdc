# The clock crossings of rsfec_link_receiver and rsfec_link_transmitter, for Vivado. Not run.
# Define both clocks first. Do not put them in asynchronous clock groups, which would override this.
# A Gray count must arrive within one period of the faster clock: lower 4 ns if that is shorter.
set gray [get_cells -hierarchical -filter {NAME =~ *crossing_gray_reg*}]
set caught [get_cells -hierarchical -filter {NAME =~ *crossing_caught_reg*}]
set_max_delay -datapath_only -from $gray -to $caught 4.000
set_bus_skew -from $gray -to $caught 4.000

# This path exists only where the FIFO lands in distributed RAM.
set memory [get_cells -quiet -hierarchical -filter {NAME =~ *crossing_memory_reg*}]
set fetched [get_cells -quiet -hierarchical -filter {NAME =~ *crossing_fetched_reg*}]
set_max_delay -quiet -datapath_only -from $memory -to $fetched 4.000
