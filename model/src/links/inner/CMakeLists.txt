target_sources(rsfec_model PRIVATE
  core_receiver.cpp decoder.cpp line_reader.cpp line_writer.cpp names.cpp readings.cpp reference.cpp rescue.cpp
  segments.cpp sync_watch.cpp tracker.cpp viterbi.cpp)

# Their loops are written for the compiler to vectorize.
set_source_files_properties(line_reader.cpp segments.cpp TARGET_DIRECTORY rsfec_model PROPERTIES
  COMPILE_OPTIONS -ftree-vectorize)

# GCC spills fewer vectors if it keeps the operations in the order in which they are written.
set(flags $<$<NOT:${RSFEC_SANITIZED}>:-O3> $<$<CXX_COMPILER_ID:GNU>:-fno-tree-ter>)
rsfec_add_kernel(portable ${flags})
if(RSFEC_TARGET_X86_64)
  rsfec_add_kernel(avx2 ${flags} -mavx2)
  rsfec_add_kernel(avx512 ${flags} -mavx512bw)
endif()
