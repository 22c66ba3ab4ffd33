add_library(rsfec_hls INTERFACE)
add_library(rsfec::hls ALIAS rsfec_hls)
set_target_properties(rsfec_hls PROPERTIES EXPORT_NAME hls)
target_compile_features(rsfec_hls INTERFACE cxx_std_14)
target_include_directories(rsfec_hls INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

add_library(rsfec_systemc INTERFACE)
add_library(rsfec::systemc ALIAS rsfec_systemc)
set_target_properties(rsfec_systemc PROPERTIES EXPORT_NAME systemc)
target_compile_features(rsfec_systemc INTERFACE cxx_std_17)
target_include_directories(rsfec_systemc INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/systemc>)
target_link_libraries(rsfec_systemc INTERFACE rsfec::hls)
# SystemC itself is found where the modules are used, which need not be where they were installed.
include(${PROJECT_SOURCE_DIR}/model/cmake/rsfecSystemC.cmake)
rsfec_link_systemc(rsfec_systemc)

add_subdirectory(translator)
