# The benchmark's native programs, each built on request and where its library is installed.
add_executable(shifting_work EXCLUDE_FROM_ALL work.cpp ../core/sample.cpp)
target_include_directories(shifting_work PRIVATE ../core ${PROJECT_SOURCE_DIR}/core/src)
target_link_libraries(shifting_work PRIVATE linkcover)
target_compile_options(shifting_work PRIVATE -Wall -Wextra -ffp-contract=off)

# Neither peer's library builds as C++20.
set(CMAKE_CXX_STANDARD 17)

if(LEMON_INCLUDE_DIR AND LEMON_LIBRARY)
  add_executable(lemon_peer EXCLUDE_FROM_ALL solvers/lemon_cover.cpp)
  target_include_directories(lemon_peer SYSTEM PRIVATE ${LEMON_INCLUDE_DIR})
  target_link_libraries(lemon_peer PRIVATE ${LEMON_LIBRARY})
endif()

find_path(HERA_INCLUDE_DIR wasserstein_pure_geom.hpp PATH_SUFFIXES hera/wasserstein)
find_path(BOOST_INCLUDE_DIR boost/version.hpp)
if(HERA_INCLUDE_DIR AND BOOST_INCLUDE_DIR)
  add_executable(hera_peer EXCLUDE_FROM_ALL solvers/hera_assign.cpp)
  target_include_directories(hera_peer SYSTEM PRIVATE ${HERA_INCLUDE_DIR} ${BOOST_INCLUDE_DIR})
endif()
