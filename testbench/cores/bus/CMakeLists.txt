if(NOT RSFEC_BUILD_HARDWARE OR NOT TARGET rsfec)
  return()
endif()

# scripts/setup.sh puts cocotb there.
add_test(NAME bus_cocotb COMMAND ${PROJECT_BINARY_DIR}/venv/bin/python -B
  ${CMAKE_CURRENT_SOURCE_DIR}/run.py $<TARGET_FILE:rsfec> ${CMAKE_CURRENT_BINARY_DIR})
set_tests_properties(bus_cocotb PROPERTIES ENVIRONMENT
  "VIRTUAL_ENV=${PROJECT_BINARY_DIR}/venv;COCOTB_LOG_LEVEL=WARNING;PYTHONDONTWRITEBYTECODE=1")

set(export ${CMAKE_CURRENT_BINARY_DIR}/dvb)
add_custom_command(OUTPUT ${export}/rtl/fec_decoder_axis.v
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${export}
  COMMAND rsfec export --code dvb -o ${export}
  DEPENDS rsfec VERBATIM)

include(${PROJECT_SOURCE_DIR}/testbench/support/Verilate.cmake)
rsfec_add_test(bus SOURCES line_rate_test.cpp export_test.cpp COMMAND)
file(STRINGS ${PROJECT_SOURCE_DIR}/rtl/bus/bus.f wrapper)
list(TRANSFORM wrapper PREPEND ${PROJECT_SOURCE_DIR}/rtl/bus/)
rsfec_verilate(test_bus MODELS Vdvb_decoder fec_decoder_axis
  SOURCES ${wrapper} ${export}/rtl/fec_decoder_axis.v OPTIONS -GCOUNTERS=1)
set_source_files_properties(export_test.cpp PROPERTIES
  COMPILE_DEFINITIONS RSFEC_STAND_IN="${CMAKE_CURRENT_SOURCE_DIR}/platform_designer.tcl")
# Two million clocks are worth optimizing for.
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/test_bus.verilated/all.cpp PROPERTIES
  COMPILE_OPTIONS "-O1;-w")
