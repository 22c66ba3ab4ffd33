target_sources(rsfec_model PRIVATE
  cadu.cpp cadu_identify.cpp cadu_verdict.cpp marker_search.cpp transfer_frame.cpp
  dvb.cpp dvb_rescue.cpp dvb_synchronizer.cpp identify_link.cpp line_layer.cpp links.cpp
  ethernet_blocks.cpp ethernet_receiver.cpp ethernet_transmitter.cpp)
add_subdirectory(inner)
