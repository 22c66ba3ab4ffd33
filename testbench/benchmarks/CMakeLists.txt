add_subdirectory(evaluation)

# Built only on request: scripts/bench.sh.
find_package(benchmark QUIET)
find_library(RSFEC_LIBFEC fec)
find_library(RSFEC_LIBISAL isal)
find_library(RSFEC_LIBVOLK volk)
if(NOT (benchmark_FOUND AND RSFEC_LIBFEC AND RSFEC_LIBISAL AND RSFEC_LIBVOLK AND TARGET rsfec))
  add_custom_target(rsfec_bench
    COMMAND ${CMAKE_COMMAND} -E echo "The benchmarks need the command, Google Benchmark, libfec, ISA-L and VOLK"
    COMMAND ${CMAKE_COMMAND} -E false)
  return()
endif()

add_executable(rsfec_bench EXCLUDE_FROM_ALL
  codec_bench.cpp command_bench.cpp main.cpp shards_bench.cpp viterbi_peers.cpp)
target_link_libraries(rsfec_bench PRIVATE
  rsfec::model benchmark::benchmark ${RSFEC_LIBFEC} ${RSFEC_LIBISAL} ${RSFEC_LIBVOLK})
set_source_files_properties(command_bench.cpp PROPERTIES
  COMPILE_DEFINITIONS RSFEC_COMMAND="$<TARGET_FILE:rsfec>")
add_dependencies(rsfec_bench rsfec)
