# Files and symbol formats, as a library so that the tests can call them directly.
file(GLOB_RECURSE io_sources CONFIGURE_DEPENDS io/*.cpp)
add_library(rsfec_io STATIC ${io_sources})
target_include_directories(rsfec_io PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(rsfec_io PUBLIC rsfec::model fmt::fmt)
target_include_directories(rsfec_io SYSTEM PRIVATE ${RapidJSON_HEADERS})

# Each subcommand registers itself from its own file: see command.hpp.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/cli/(io/readers|io|ber)/[^/]*$")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ../catalogue.json)
file(READ ../catalogue.json catalogue)
file(CONFIGURE OUTPUT catalogue.cpp @ONLY CONTENT
  "namespace rsfec::cli { extern const char* const kCatalogue = R\"json(@catalogue@)json\"; }")
add_executable(rsfec ${sources} ${CMAKE_CURRENT_BINARY_DIR}/catalogue.cpp)
target_include_directories(rsfec PRIVATE ${PROJECT_SOURCE_DIR}/model/src)
target_link_libraries(rsfec PRIVATE
  rsfec_io rsfec_lockstep CLI11::CLI11 nlohmann_json::nlohmann_json Threads::Threads
  ${RSFEC_LZMA})

# CLI11 and nlohmann-json are slow to compile, and these files run once. Not -O0: the linker
# keeps their copies of std::string's functions, for the readers of text as well.
set_source_files_properties(command.cpp commands/codes.cpp hardware/design.cpp PROPERTIES
  COMPILE_OPTIONS "-O1;-fno-sanitize=all")

add_subdirectory(ber)
