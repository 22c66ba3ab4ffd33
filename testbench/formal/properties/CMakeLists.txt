if(RSFEC_BUILD_HARDWARE)
  find_package(Python3 REQUIRED COMPONENTS Interpreter)
  add_test(NAME proofs COMMAND ${Python3_EXECUTABLE} -B -m flows prove
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/scripts)
  set_tests_properties(proofs PROPERTIES ENVIRONMENT RSFEC_BUILD=${PROJECT_BINARY_DIR})
endif()
