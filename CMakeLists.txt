cmake_minimum_required(VERSION 3.21)
project(rsfec VERSION 0.1.0 DESCRIPTION "A Reed-Solomon codec for FPGAs" LANGUAGES CXX)

# As part of another project, only the libraries are built, and they need nothing but a compiler.
option(RSFEC_BUILD_CLI "Build the rsfec command" ${PROJECT_IS_TOP_LEVEL})
option(RSFEC_BUILD_TESTS "Build the tests and benches" ${PROJECT_IS_TOP_LEVEL})
option(RSFEC_BUILD_HARDWARE "Build the hardware benches, which need Verilator and SystemC" OFF)
option(RSFEC_BUILD_PYTHON "Build the Python module, as pip does" OFF)
option(RSFEC_INSTALL "Provide install rules and the DPI-C library" ${PROJECT_IS_TOP_LEVEL})
option(RSFEC_WERROR "Treat compiler warnings as errors" OFF)
set(RSFEC_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined or thread")

include(GNUInstallDirs)
include(model/cmake/BuildSettings.cmake)

add_subdirectory(model)
add_subdirectory(hls)
if(RSFEC_BUILD_TESTS)
  enable_testing()
  add_subdirectory(testbench)
endif()
if(RSFEC_INSTALL)
  include(model/cmake/Install.cmake)
endif()
