file(GLOB_RECURSE LINKCOVER_SOURCES CONFIGURE_DEPENDS src/*.cpp)
add_library(linkcover STATIC ${LINKCOVER_SOURCES})
add_library(linkcover::linkcover ALIAS linkcover)
target_compile_features(linkcover PUBLIC cxx_std_20)
target_include_directories(linkcover
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>
  PRIVATE src)
if(NOT MSVC)
  # Without fused multiply-adds, every build rounds alike.
  target_compile_options(linkcover PRIVATE -Wall -Wextra -ffp-contract=off -fno-math-errno)
endif()
if(NOT EMSCRIPTEN)
  # Parsing these takes longer than most of the files that include them.
  target_precompile_headers(linkcover PRIVATE
    <algorithm> <array> <chrono> <cmath> <functional> <memory> <numeric> <optional> <span> <string>
    <vector>)
else()
  # The package has a size budget, so files are built for size unless they take a solve's time.
  function(build_for_size flag)
    list(JOIN ARGN "|" names)
    list(FILTER LINKCOVER_SOURCES INCLUDE REGEX "/(${names})\\.cpp$")
    set_source_files_properties(${LINKCOVER_SOURCES} PROPERTIES COMPILE_OPTIONS ${flag})
  endfunction()
  build_for_size(-Oz linkcover two_sets joined message feasibility report verify verify_plan)
  build_for_size(-Os validate proved_bound plan forest masses rounds shortage match_sites remainder
    relaxation pricing overlaps line line_sweep sphere problem shifting quadtree bounded_neighbors
    sparse_part rounding)
endif()
