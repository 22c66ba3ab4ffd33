if(NOT RSFEC_BUILD_HARDWARE OR NOT TARGET rsfec)
  return()
endif()

# One rig for each configuration of the catalogue with the job `lockstep`. The command builds it in
# its cache, unless it is there, and NAME.txt gets the folder.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS
  ${PROJECT_SOURCE_DIR}/rtl/*.sv ${PROJECT_SOURCE_DIR}/hls/include/*.hpp
  ${PROJECT_SOURCE_DIR}/testbench/harness/rig* ${PROJECT_SOURCE_DIR}/testbench/harness/probes/*)
set(rig_dir ${PROJECT_BINARY_DIR}/rigs)
file(MAKE_DIRECTORY ${rig_dir})
file(READ ${PROJECT_SOURCE_DIR}/catalogue.json catalogue)
string(JSON configurations GET "${catalogue}" configurations)
string(JSON count LENGTH "${configurations}")
math(EXPR last "${count} - 1")
foreach(index RANGE ${last})
  string(JSON name MEMBER "${configurations}" ${index})
  string(JSON jobs GET "${configurations}" ${name} do)
  if(NOT jobs MATCHES "\"lockstep\"")
    continue()
  endif()
  string(JSON design GET "${configurations}" ${name} design)
  separate_arguments(settings UNIX_COMMAND ${design})
  list(TRANSFORM settings PREPEND --set=)
  add_custom_command(OUTPUT ${rig_dir}/${name}.txt
    COMMAND rsfec simulate --quiet --build-only --cache ${rig_dir} ${settings}
            $<$<BOOL:${RSFEC_WERROR}>:--strict> > ${rig_dir}/${name}.txt
    DEPENDS rsfec ${sources}
    COMMENT "Building the rig ${name}" COMMAND_EXPAND_LISTS VERBATIM)
  list(APPEND folders ${rig_dir}/${name}.txt)
  list(APPEND names \"${name}\")
endforeach()
add_custom_target(rigs ALL DEPENDS ${folders})

add_library(rsfec_rig_tests STATIC damage.cpp rig_list.cpp)
target_compile_options(rsfec_rig_tests PRIVATE ${RSFEC_TEST_FLAGS})
target_link_libraries(rsfec_rig_tests PUBLIC rsfec_test_support rsfec_lockstep)
target_precompile_headers(rsfec_rig_tests REUSE_FROM rsfec_test_support)
list(JOIN names "," names)
set_source_files_properties(rig_list.cpp PROPERTIES
  COMPILE_DEFINITIONS "RSFEC_RIG_NAMES=${names};RSFEC_RIG_DIR=\"${rig_dir}\"")

rsfec_add_test(lockstep SOURCES decoding_test.cpp flex_test.cpp soak_test.cpp traffic_test.cpp
  LIBRARIES rsfec_rig_tests)
rsfec_add_test(lockstep_vectors SOURCES vectors_test.cpp LIBRARIES rsfec_rig_tests)
rsfec_add_test(exhaustive SOURCES exhaustive_test.cpp LIBRARIES rsfec_rig_tests)
