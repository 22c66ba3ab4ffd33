target_sources(rsfec_model PRIVATE
  batch.cpp dispatch.cpp extended_codec.cpp known_answer.cpp lane_coder.cpp reference_coder.cpp
  tables.cpp variant_coder.cpp word_coder.cpp words.cpp)

# A kernel is one file with its own instruction set. It is optimized in every build type, since
# its vectors live in registers only after inlining.
function(rsfec_add_kernel name)
  set(source ${CMAKE_CURRENT_SOURCE_DIR}/kernels/${name}.cpp)
  target_sources(rsfec_model PRIVATE ${source})
  set_source_files_properties(${source} TARGET_DIRECTORY rsfec_model PROPERTIES
    COMPILE_OPTIONS "$<IF:${RSFEC_SANITIZED},-Og,-O2>;${ARGN}")
endfunction()

rsfec_add_kernel(portable)

# The compiler knows the target; CMAKE_SYSTEM_PROCESSOR is wrong under -m32 and the like.
include(CheckCXXSymbolExists)
check_cxx_symbol_exists(__x86_64__ "" RSFEC_TARGET_X86_64)
if(RSFEC_TARGET_X86_64)
  rsfec_add_kernel(avx2 -mavx2)
  rsfec_add_kernel(avx2_gfni -mavx2 -mgfni)
  rsfec_add_kernel(avx512 -mavx512bw)
  rsfec_add_kernel(avx512_gfni -mavx512bw -mgfni)
else()
  check_cxx_symbol_exists(__aarch64__ "" RSFEC_TARGET_AARCH64)
  if(RSFEC_TARGET_AARCH64)
    rsfec_add_kernel(neon)
  endif()
endif()
