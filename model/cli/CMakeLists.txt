# Files and symbol formats, as a library so that the tests can call them directly.
file(GLOB_RECURSE io_sources CONFIGURE_DEPENDS io/*.cpp)
add_library(rsfec_io STATIC ${io_sources})
target_include_directories(rsfec_io PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(rsfec_io PUBLIC rsfec::model fmt::fmt)

# Each subcommand registers itself from its own file: see command.hpp.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources ${io_sources})
add_executable(rsfec ${sources})
target_link_libraries(rsfec PRIVATE
  rsfec_io CLI11::CLI11 nlohmann_json::nlohmann_json Threads::Threads)

# CLI11 and nlohmann-json are slow to compile, and these two files run once. Not -O0: the linker
# keeps their copies of std::string's functions, for the readers of text as well.
set_source_files_properties(command.cpp commands/codes.cpp PROPERTIES
  COMPILE_OPTIONS "-O1;-fno-sanitize=all")
