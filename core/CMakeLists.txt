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
  # The package has a size budget, so each file is built for as little speed as it needs.
  function(build_with flags)
    list(JOIN ARGN "|" names)
    list(FILTER LINKCOVER_SOURCES INCLUDE REGEX "/(${names})\\.cpp$")
    set_source_files_properties(${LINKCOVER_SOURCES} PROPERTIES COMPILE_OPTIONS "${flags}")
  endfunction()
  # Emscripten may turn inlining off, which doubles the time of a small call.
  build_with("-O2;-finline-functions" .*)
  # The inner loops.
  build_with(-O3 kd_tree envelope nearest_foreign useful_pairs tiles cheapest_targets
    alternating_tree simplex/.* dense_paths bidding)
  # What no small `assign` runs. First the loops over all points, whose stages stay functions of
  # their own, and then what never takes long.
  build_with("-Os;-finline-hint-functions" rounds found_arcs gauge cells refine primal relaxation
    rounding match_sites solve_penalized sites graph blossom_forest blossom_matching overlaps repair
    search envelope_fit market arc_lists near_paths blocks last_paths global_update correction
    near_pairs priced_matching)
  build_with("-Os;-fno-inline-functions" proved_bound masses shortage line line_sweep sphere
    bounded_neighbors)
  build_with("-Oz;-fno-inline-functions" linkcover two_sets joined message feasibility verify
    verify_plan shifting/.* quadtree start pairs gallai_edmonds heavy_paths remainder sparse_part
    plan forest problem pricing auction)
endif()
