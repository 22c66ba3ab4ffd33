file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
add_library(rsfec_model STATIC ${sources})
add_library(rsfec::model ALIAS rsfec_model)
set_target_properties(rsfec_model PROPERTIES
  OUTPUT_NAME rsfec EXPORT_NAME model POSITION_INDEPENDENT_CODE ON)
target_compile_features(rsfec_model PUBLIC cxx_std_20)
target_include_directories(rsfec_model PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # Otherwise position-independent code inlines no function that is visible outside its file.
  target_compile_options(rsfec_model PRIVATE -fno-semantic-interposition)
endif()
set_source_files_properties(src/version.cpp PROPERTIES
  COMPILE_DEFINITIONS RSFEC_VERSION="${PROJECT_VERSION}")

if(RSFEC_INSTALL)
  add_subdirectory(bindings/dpi)
endif()
if(RSFEC_BUILD_PYTHON)
  add_subdirectory(bindings/python)
endif()

# A folder under src/ adds its files with target_sources(rsfec_model PRIVATE ...). Flags for one
# file need set_source_files_properties(... TARGET_DIRECTORY rsfec_model PROPERTIES ...).
rsfec_add_subdirectories(${CMAKE_CURRENT_SOURCE_DIR}/src)
