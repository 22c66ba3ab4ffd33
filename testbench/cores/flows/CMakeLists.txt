if(NOT RSFEC_BUILD_HARDWARE OR NOT TARGET rsfec)
  return()
endif()

rsfec_add_test(flows SOURCES export_test.cpp settings_test.cpp simulate_test.cpp COMMAND)
target_compile_definitions(test_flows PRIVATE
  RSFEC_SOURCE_DIR="${PROJECT_SOURCE_DIR}" RSFEC_BUILD_DIR="${PROJECT_BINARY_DIR}")
add_dependencies(test_flows test_lockstep_vectors)

add_test(NAME catalogue COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/test_catalogue.py)
set_tests_properties(catalogue PROPERTIES ENVIRONMENT RSFEC_COMMAND=$<TARGET_FILE:rsfec>)
