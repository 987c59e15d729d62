# libFuzzer targets for the two readers; docs/architecture.md says how to run them.
if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  message(FATAL_ERROR "NOISELENS_FUZZ needs Clang, as in -DCMAKE_CXX_COMPILER=clang++-16")
endif()

set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
set(src ${PROJECT_SOURCE_DIR}/core/src)

# Each target compiles only the sources that its reader needs.
function(add_fuzzer target)
  list(TRANSFORM ARGN PREPEND ${src}/)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  add_executable(${target} ${target}.cpp ${sources})
  target_include_directories(${target} PRIVATE $<TARGET_PROPERTY:noiselens_core,INCLUDE_DIRECTORIES>)
  target_compile_options(${target} PRIVATE ${sanitizers} -O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS)
  target_link_options(${target} PRIVATE ${sanitizers})
endfunction()

add_fuzzer(log_fuzzer base/strings.cpp base/text.cpp io/log/*.cpp io/log_*.cpp io/byte_source.cpp
  io/encoding.cpp io/gzip.cpp io/matrix_text.cpp)
find_package(ZLIB REQUIRED)
target_link_libraries(log_fuzzer PRIVATE ZLIB::ZLIB)

# Validation reaches into the numerical code, which it takes from the plain library. toml++ is
# compiled in, so that the fuzzer sees its branches. Folders that the library links as one unit must
# be taken whole.
add_fuzzer(scenario_fuzzer base/*.cpp model/*.cpp scenario/*.cpp io/encoding.cpp
  io/scenario_parser.cpp io/scenario_text.cpp io/toml_document.cpp)
target_link_libraries(scenario_fuzzer PRIVATE noiselens_core)
# The packaged toml++ has no assertions. Some fail on input, such as "[?]", that it then refuses well.
target_compile_options(scenario_fuzzer PRIVATE "-DTOML_ASSERT(condition)=static_assert(true)")
