if(RSFEC_BUILD_HARDWARE AND TARGET rsfec)
  rsfec_add_test(parallel SOURCES parallel_test.cpp COMMAND LIBRARIES rsfec::hls rsfec_lockstep)
  target_compile_definitions(test_parallel PRIVATE
    RSFEC_RIG_DIR="${PROJECT_BINARY_DIR}/rigs" RSFEC_STRICT=$<BOOL:${RSFEC_WERROR}>)
endif()
