# The built-in route's translator, from LLVM IR to Verilog.
find_program(RSFEC_LLVM_CONFIG llvm-config-16)
if(NOT PROJECT_IS_TOP_LEVEL OR NOT RSFEC_LLVM_CONFIG)
  return()
endif()
execute_process(COMMAND ${RSFEC_LLVM_CONFIG} --includedir --ldflags --libs OUTPUT_VARIABLE llvm)
separate_arguments(llvm UNIX_COMMAND "${llvm}")
list(POP_FRONT llvm llvm_headers)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(rsfec_translator ${sources})
if(NOT RSFEC_BUILD_HARDWARE)
  set_target_properties(rsfec_translator PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
target_include_directories(rsfec_translator SYSTEM PRIVATE ${llvm_headers})
target_link_libraries(rsfec_translator PRIVATE ${llvm})
target_compile_options(rsfec_translator PRIVATE -Og)
# libLLVM is built without assertions, and nearly all of the time goes to its headers.
target_compile_definitions(rsfec_translator PRIVATE NDEBUG)
set_target_properties(rsfec_translator PROPERTIES
  CXX_STANDARD 17 UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
