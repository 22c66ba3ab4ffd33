# The error-rate simulation, as a library so that the tests can call it directly.
option(RSFEC_MPI "Also build rsfec-mpi, whose ber subcommand spreads over MPI ranks" OFF)

find_package(fmt REQUIRED)
find_package(Threads REQUIRED)
add_library(rsfec_ber STATIC plot.cpp report.cpp simulation.cpp)
target_include_directories(rsfec_ber PUBLIC ${CMAKE_CURRENT_SOURCE_DIR}/.. ${PROJECT_SOURCE_DIR}/model/src)
target_link_libraries(rsfec_ber PUBLIC rsfec::model fmt::fmt Threads::Threads)

# The two programs differ in one file, so that rsfec itself never needs an MPI library.
if(RSFEC_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI REQUIRED COMPONENTS CXX)
  add_executable(rsfec-mpi ranks_mpi.cpp $<TARGET_OBJECTS:rsfec>)
  target_link_libraries(rsfec-mpi PRIVATE rsfec_io rsfec_lockstep rsfec_ber MPI::MPI_CXX ${RSFEC_LZMA})
  install(TARGETS rsfec-mpi)
endif()
add_library(rsfec_one_rank STATIC ranks_one.cpp)
target_link_libraries(rsfec_one_rank PRIVATE rsfec::model)
target_link_libraries(rsfec PRIVATE rsfec_ber rsfec_one_rank)
