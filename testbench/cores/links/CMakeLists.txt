if(RSFEC_BUILD_HARDWARE AND TARGET rsfec)
  rsfec_add_test(link_cores SOURCES ethernet_test.cpp links_test.cpp stream_test.cpp
    sublayer_test.cpp COMMAND
    LIBRARIES rsfec::hls rsfec_lockstep)
  rsfec_add_test(inner_cores SOURCES inner_test.cpp COMMAND LIBRARIES rsfec_lockstep)
  rsfec_add_test(flex_link SOURCES flex_test.cpp COMMAND LIBRARIES rsfec_lockstep)
  foreach(test test_link_cores test_inner_cores test_flex_link)
    target_compile_definitions(${test} PRIVATE
      RSFEC_RIG_DIR="${PROJECT_BINARY_DIR}/rigs" RSFEC_STRICT=$<BOOL:${RSFEC_WERROR}>)
  endforeach()
endif()
