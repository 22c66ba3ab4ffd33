# The command uses it as well as the tests, so the top CMakeLists.txt adds this folder.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(rsfec_lockstep STATIC ${sources})
target_include_directories(rsfec_lockstep PUBLIC ${PROJECT_SOURCE_DIR}/testbench ${PROJECT_SOURCE_DIR}/rtl/bus)
target_link_libraries(rsfec_lockstep PUBLIC rsfec::model fmt::fmt ${CMAKE_DL_LIBS})
