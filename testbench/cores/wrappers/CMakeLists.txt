if(NOT RSFEC_BUILD_HARDWARE OR NOT TARGET rsfec)
  return()
endif()

# scripts/setup.sh puts cocotb there.
foreach(test link_cocotb link_files)
  add_test(NAME ${test} COMMAND ${PROJECT_BINARY_DIR}/venv/bin/python -B
    ${CMAKE_CURRENT_SOURCE_DIR}/${test}.py)
  set_tests_properties(${test} PROPERTIES ENVIRONMENT
    "VIRTUAL_ENV=${PROJECT_BINARY_DIR}/venv;COCOTB_LOG_LEVEL=WARNING;PYTHONDONTWRITEBYTECODE=1;RSFEC_BUILD=${PROJECT_BINARY_DIR};PYTHONPATH=${PROJECT_SOURCE_DIR}/scripts")
endforeach()

include(${PROJECT_SOURCE_DIR}/testbench/support/Verilate.cmake)
rsfec_add_test(link_receiver SOURCES receiver_test.cpp LIBRARIES rsfec_lockstep)
file(STRINGS ${PROJECT_SOURCE_DIR}/rtl/bus/bus.f wrapper)
list(TRANSFORM wrapper PREPEND ${PROJECT_SOURCE_DIR}/rtl/bus/)
rsfec_verilate(test_link_receiver MODELS Vreceiver rsfec_link_receiver SOURCES ${wrapper})
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/test_link_receiver.verilated/all.cpp PROPERTIES
  COMPILE_OPTIONS "-Og;-w")
