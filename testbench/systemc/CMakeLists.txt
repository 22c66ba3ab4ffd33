if(NOT RSFEC_BUILD_HARDWARE)
  return()
endif()
include(${PROJECT_SOURCE_DIR}/testbench/support/Verilate.cmake)

rsfec_add_test(systemc SOURCES link_test.cpp NO_PCH OWN_MAIN LIBRARIES rsfec::systemc)
target_compile_definitions(test_systemc PRIVATE VM_SC=1)
rsfec_verilate(test_systemc OPTIONS --sc --pins-bv 2 --assert -DRSFEC_ASSERT -GN=204 -GK=188
  MODELS Vencoder rsfec_encoder Vdecoder rsfec_decoder)
