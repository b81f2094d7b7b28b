cmake_minimum_required(VERSION 3.21)
project(linkcover VERSION 0.1.0 LANGUAGES CXX)

option(LINKCOVER_TESTS "Build the core's tests, which need Catch2" OFF)
option(LINKCOVER_SIMD "Use WebAssembly SIMD; the benchmark compares a build without" ON)

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_CXX_EXTENSIONS OFF)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  endif()
endif()

if(EMSCRIPTEN AND PROJECT_IS_TOP_LEVEL)
  set(wasm_flags -O3 -flto -fwasm-exceptions -mnontrapping-fptoint $<$<BOOL:${LINKCOVER_SIMD}>:-msimd128>)
  add_compile_options(${wasm_flags})
  add_link_options(${wasm_flags})
  # Loops that need SIMD are written with it. Copies of the others would only make the package larger.
  foreach(flag -vectorize-loops=false -unroll-runtime=false -unroll-allow-partial=false)
    add_compile_options("SHELL:-mllvm ${flag}")
    add_link_options(-Wl,-mllvm,${flag})
  endforeach()
endif()

add_subdirectory(core)

if(EMSCRIPTEN AND PROJECT_IS_TOP_LEVEL)
  add_subdirectory(wasm)
elseif(PROJECT_IS_TOP_LEVEL)
  install(TARGETS linkcover EXPORT linkcover)
  install(DIRECTORY core/include/ TYPE INCLUDE)
  install(EXPORT linkcover NAMESPACE linkcover:: FILE linkcoverConfig.cmake
    DESTINATION lib/cmake/linkcover)
endif()

if(LINKCOVER_TESTS)
  enable_testing()
  add_subdirectory(tests/core)
  add_subdirectory(tests/bench)
endif()
