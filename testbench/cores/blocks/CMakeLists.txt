if(NOT RSFEC_BUILD_HARDWARE)
  return()
endif()
include(${PROJECT_SOURCE_DIR}/testbench/support/Verilate.cmake)

rsfec_add_test(blocks
  SOURCES assertions_test.cpp blocks_test.cpp elaboration_test.cpp framing_test.cpp LIBRARIES rsfec::hls)
set_source_files_properties(assertions_test.cpp elaboration_test.cpp framing_test.cpp PROPERTIES
  COMPILE_DEFINITIONS RSFEC_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
rsfec_verilate(test_blocks SOURCES ${CMAKE_CURRENT_SOURCE_DIR}/blocks_top.sv MODELS Vblocks blocks_top)
