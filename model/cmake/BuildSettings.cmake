# Compiler settings for everything in this tree. None of them reaches a parent project.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

  find_program(RSFEC_CCACHE ccache)
  if(RSFEC_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # Without the sloppiness, ccache passes over every file that uses a precompiled header.
    set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_SLOPPINESS=pch_defines,time_macros
        CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${RSFEC_CCACHE})
  endif()
endif()

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  add_compile_options(-Wall -Wextra $<$<BOOL:${RSFEC_WERROR}>:-Werror>)
endif()

set(RSFEC_SANITIZED 0)
if(RSFEC_SANITIZE)
  set(RSFEC_SANITIZED 1)
  if(RSFEC_SANITIZE MATCHES "^(ON|on|TRUE|1)$")
    set(RSFEC_SANITIZE address,undefined)
  endif()
  add_compile_options(-fsanitize=${RSFEC_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${RSFEC_SANITIZE})
endif()

# Adds every folder directly under `parent` that has a CMakeLists.txt and is not added yet.
function(rsfec_add_subdirectories parent)
  file(GLOB lists CONFIGURE_DEPENDS ${parent}/*/CMakeLists.txt)
  get_directory_property(added SUBDIRECTORIES)
  get_directory_property(from_top DIRECTORY ${PROJECT_SOURCE_DIR} SUBDIRECTORIES)
  list(APPEND added ${from_top})
  foreach(list IN LISTS lists)
    cmake_path(GET list PARENT_PATH folder)
    if(NOT folder IN_LIST added)
      add_subdirectory(${folder})
    endif()
  endforeach()
endfunction()
