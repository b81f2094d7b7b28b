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
  function(build_with flag)
    list(JOIN ARGN "|" names)
    list(FILTER LINKCOVER_SOURCES INCLUDE REGEX "/(${names})\\.cpp$")
    set_source_files_properties(${LINKCOVER_SOURCES} PROPERTIES COMPILE_OPTIONS ${flag})
  endfunction()
  build_with(-Os .*)
  build_with(-Oz linkcover two_sets joined message feasibility verify verify_plan proved_bound cover
    shifting/.* quadtree start pairs engine gallai_edmonds remainder sparse_part monitor)
  build_with(-O3 kd_tree envelope nearest_foreign useful_pairs tiles cheapest_targets
    alternating_tree simplex/.* dense_paths)
endif()
