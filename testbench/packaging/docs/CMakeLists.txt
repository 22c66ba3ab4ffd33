if(NOT TARGET rsfec)
  return()
endif()
find_package(Python3 REQUIRED COMPONENTS Interpreter)

set(run Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/run_examples.py --build ${PROJECT_BINARY_DIR})
add_test(NAME docs COMMAND ${run})
add_test(NAME release_docs COMMAND ${run} --revision a959b2c)
# A report's lines have gained fields.
add_test(NAME second_release_docs COMMAND ${run} --revision 4a419e5 --skip "head -n 1 report")
set_tests_properties(release_docs second_release_docs PROPERTIES SKIP_RETURN_CODE 77)
if(RSFEC_BUILD_HARDWARE)
  add_test(NAME docs_cores COMMAND ${run} --group cores)
  add_test(NAME release_docs_cores COMMAND ${run} --revision a959b2c --group cores)
  # Both run make in the one build folder.
  set_tests_properties(docs_cores release_docs_cores PROPERTIES
    RESOURCE_LOCK build_folder SKIP_RETURN_CODE 77)
endif()
