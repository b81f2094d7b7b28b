find_package(Catch2 REQUIRED)
include(Catch)
find_path(LEMON_INCLUDE_DIR lemon/matching.h)
find_library(LEMON_LIBRARY NAMES lemon emon)

# The cases are compiled once, and linked with both the plain and the sanitized core.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(cases OBJECT ${sources})
target_compile_features(cases PUBLIC cxx_std_20)
target_include_directories(cases PRIVATE
  . ${PROJECT_SOURCE_DIR}/core/src ${PROJECT_SOURCE_DIR}/core/include)
target_compile_definitions(cases PRIVATE CORE_SOURCES="${PROJECT_SOURCE_DIR}/core/src")
# They instantiate the core's templates, and must round as it does.
target_compile_options(cases PRIVATE -Wall -Wextra -ffp-contract=off -O1)
target_precompile_headers(cases PRIVATE catch.hpp)
target_link_libraries(cases PUBLIC Catch2::Catch2)

if(LEMON_INCLUDE_DIR AND LEMON_LIBRARY)
  target_sources(cases PRIVATE lemon/oracle.cpp)
  set_source_files_properties(lemon/oracle.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
  target_include_directories(cases SYSTEM PRIVATE ${LEMON_INCLUDE_DIR})
  target_link_libraries(cases PUBLIC ${LEMON_LIBRARY})
else()
  message(WARNING "LEMON is missing, so the cases that compare with it will be skipped.")
  target_sources(cases PRIVATE lemon/absent.cpp)
endif()

if(TARGET Catch2::Catch2WithMain)
  target_link_libraries(cases PUBLIC Catch2::Catch2WithMain)
else()
  set(main ${CMAKE_CURRENT_BINARY_DIR}/main.cpp)
  file(CONFIGURE OUTPUT ${main} CONTENT "#define CATCH_CONFIG_MAIN\n#include <catch2/catch.hpp>\n")
  set_source_files_properties(${main} PROPERTIES COMPILE_OPTIONS -O0 SKIP_PRECOMPILE_HEADERS ON)
  target_sources(cases PRIVATE ${main})
endif()

add_executable(core_tests)
target_link_libraries(core_tests PRIVATE cases linkcover)

# The core's objects come first, so that the linker keeps their checked copies of inline functions.
set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
add_executable(sanitized_tests $<TARGET_PROPERTY:linkcover,SOURCES>)
target_include_directories(sanitized_tests PRIVATE $<TARGET_PROPERTY:linkcover,INCLUDE_DIRECTORIES>)
target_compile_options(sanitized_tests PRIVATE $<TARGET_PROPERTY:linkcover,COMPILE_OPTIONS>
  ${sanitizers} -O1 -g1 -fno-omit-frame-pointer -UNDEBUG -D_GLIBCXX_ASSERTIONS)
target_precompile_headers(sanitized_tests PRIVATE $<TARGET_PROPERTY:linkcover,PRECOMPILE_HEADERS>)
target_link_options(sanitized_tests PRIVATE ${sanitizers})
target_link_libraries(sanitized_tests PRIVATE cases)
# Otherwise clang-tidy reads every file of the core twice.
set_target_properties(sanitized_tests PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

function(add_cases program label tags)
  catch_discover_tests(${program} TEST_SPEC ${tags} TEST_PREFIX "${label}: "
    PROPERTIES LABELS ${label} SKIP_REGULAR_EXPRESSION needs.LEMON)
endfunction()
add_cases(core_tests quick ~[slow])
add_cases(core_tests slow [slow])
# Counting steps runs no code that the other cases leave out.
add_cases(sanitized_tests sanitized ~[work])
