add_executable(linkcover_wasm bindings.cpp small_blocks.cpp)
target_link_libraries(linkcover_wasm PRIVATE linkcover embind)
target_include_directories(linkcover_wasm PRIVATE ../core/src)
target_compile_options(linkcover_wasm PRIVATE -Wall -Wextra -Os)
set_target_properties(linkcover_wasm PROPERTIES OUTPUT_NAME linkcover)

set_source_files_properties(small_blocks.cpp PROPERTIES COMPILE_OPTIONS -O3)

# The glue neither finds nor compiles the binary: src/engine/ hands it an instance. So the plain
# browser glue runs in workers and in Node too.
target_link_options(linkcover_wasm PRIVATE
  -sMODULARIZE=1 -sENVIRONMENT=web -sINCOMING_MODULE_JS_API=instantiateWasm
  -sDYNAMIC_EXECUTION=0 -sFILESYSTEM=0 -sASSERTIONS=0
  -sALLOW_MEMORY_GROWTH=1 -sMAXIMUM_MEMORY=4GB -sMEMORY_GROWTH_GEOMETRIC_STEP=0.05)

# Binaryen would inline every function that has one caller. An engine takes a fifth of a second to
# optimise such a giant, and the loops that wait behind it run at half their speed.
target_link_options(linkcover_wasm PRIVATE
  -sBINARYEN_EXTRA_PASSES=--one-caller-inline-max-function-size=100)

# Differences between versions and distributions of Emscripten all belong below.
if(EMSCRIPTEN_VERSION VERSION_GREATER_EQUAL 3.1.27)
  target_link_options(linkcover_wasm PRIVATE -sSTACK_SIZE=1MB)
else()
  target_link_options(linkcover_wasm PRIVATE -sTOTAL_STACK=1MB)
endif()
if(EXISTS /usr/share/nodejs/acorn)  # Debian's linker needs it and does not find it
  set_target_properties(linkcover_wasm PROPERTIES
    CXX_LINKER_LAUNCHER "${CMAKE_COMMAND};-E;env;NODE_PATH=/usr/share/nodejs")
endif()
