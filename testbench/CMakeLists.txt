find_package(GTest REQUIRED)

cmake_path(SET default_vectors NORMALIZE ${PROJECT_SOURCE_DIR}/../shared/vectors)
set(RSFEC_VECTORS ${default_vectors} CACHE PATH "Folder of outside test vectors")

# ctest reads this file, and stops any test that takes longer. It bounds a hang, and is no target.
file(WRITE ${PROJECT_BINARY_DIR}/DartConfiguration.tcl "TimeOut: 900\n")

# Test code takes longer to optimize than to run. The precompiled header needs one setting for all.
set(RSFEC_TEST_FLAGS -Og)

# rsfec_add_test(<area> SOURCES <file>... [LIBRARIES <target>...] [COMMAND] [NO_PCH] [OWN_MAIN])
#
# Declares the GoogleTest program bin/test_<area> and the ctest entry <area>.
#   COMMAND   its tests run the rsfec command, so it is left out when the command is
#   NO_PCH    it has flags of its own that the precompiled header would not match
#   OWN_MAIN  it supplies main()
function(rsfec_add_test area)
  cmake_parse_arguments(PARSE_ARGV 1 arg "COMMAND;NO_PCH;OWN_MAIN" "" "SOURCES;LIBRARIES")
  if(arg_COMMAND AND NOT TARGET rsfec)
    return()
  endif()
  set(target test_${area})
  add_executable(${target} ${arg_SOURCES})
  target_compile_options(${target} PRIVATE ${RSFEC_TEST_FLAGS})
  if(NOT arg_OWN_MAIN)
    target_link_libraries(${target} PRIVATE GTest::gtest_main)
  endif()
  target_link_libraries(${target} PRIVATE rsfec_test_support ${arg_LIBRARIES})
  if(NOT arg_NO_PCH)
    target_precompile_headers(${target} REUSE_FROM rsfec_test_support)
  endif()
  if(arg_COMMAND)
    add_dependencies(${target} rsfec)
  endif()
  add_test(NAME ${area} COMMAND ${target})
  # GoogleTest ends with status 0 when all of its cases were skipped. This matches up to the end of
  # the output, where any failures would stand.
  set_tests_properties(${area} PROPERTIES
    SKIP_REGULAR_EXPRESSION "  PASSED  . 0 tests.\n(.  SKIPPED [^\n]*\n)+$")
endfunction()

add_subdirectory(support)
rsfec_add_subdirectories(${CMAKE_CURRENT_SOURCE_DIR})

# For scripts/sanitize.sh: the same tests, linked with the libraries of its sanitized tree. Those
# come first, since of an inline function the linker keeps the first copy.
foreach(area model batch evaluation formats shards links cli)
  if(NOT TARGET test_${area} OR NOT TARGET rsfec)
    continue()
  endif()
  set(sanitized model/librsfec.a cli/librsfec_io.a testbench/harness/librsfec_lockstep.a)
  list(TRANSFORM sanitized PREPEND ${PROJECT_BINARY_DIR}/address/)
  add_executable(address_test_${area} EXCLUDE_FROM_ALL $<TARGET_OBJECTS:test_${area}>)
  add_dependencies(address_test_${area} test_${area})
  list(JOIN sanitized , archives)
  target_link_options(address_test_${area} PRIVATE
    -fsanitize=address,undefined LINKER:--whole-archive,${archives},--no-whole-archive)
  target_link_libraries(address_test_${area} PRIVATE
    $<TARGET_PROPERTY:test_${area},LINK_LIBRARIES> rsfec_io rsfec_lockstep)
  set_target_properties(address_test_${area} PROPERTIES LINK_DEPENDS "${sanitized}"
    LINKER_LANGUAGE CXX)
endforeach()
