cmake_minimum_required(VERSION 3.25)
project(NoiseLens
  VERSION 1.2.0
  DESCRIPTION "State estimation under non-Gaussian measurement noise"
  LANGUAGES CXX)

# A project that embeds this one gets the core library alone, and needs no Qt.
option(NOISELENS_APP "Build the program, which needs Qt" ${PROJECT_IS_TOP_LEVEL})
option(NOISELENS_TESTS "Build the tests" ${NOISELENS_APP})
option(NOISELENS_PYTHON "Build the Python module, which needs pybind11" OFF)
option(NOISELENS_WERROR "Treat warnings as errors" OFF)
option(NOISELENS_BENCH "Build the benchmarks that need OpenCV and Orocos BFL" OFF)
option(NOISELENS_FUZZ "Build the fuzzers, which need Clang" OFF)
option(NOISELENS_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(NOISELENS_UNITY "Compile each folder as one unit, for a fast clean build" ON)
set(NOISELENS_SANITIZE "" CACHE STRING "Sanitizers, as for -fsanitize")

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  find_program(CCACHE ccache)
  if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # ccache needs this leave to store what is built with a precompiled header.
    set(CMAKE_CXX_COMPILER_LAUNCHER
      env CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime
      CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${CCACHE})
  endif()
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow $<$<BOOL:${NOISELENS_WERROR}>:-Werror>)
if(NOISELENS_SANITIZE)
  add_compile_options(-fsanitize=${NOISELENS_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${NOISELENS_SANITIZE})
endif()

if(NOISELENS_INSTALL)
  include(GNUInstallDirs)
endif()

# Parsing headers is most of the build, so the sources of one folder are compiled as one unit.
function(compile_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${NOISELENS_UNITY} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME folder)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
  endforeach()
endfunction()

add_subdirectory(core)

if(NOISELENS_PYTHON)
  find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
  add_subdirectory(core/python)
endif()

# Only the numerical code gains from -O3, and the rest builds faster without it.
add_compile_options($<$<CONFIG:Release>:-O1>)

if(NOISELENS_APP)
  find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Charts Svg)
  add_subdirectory(ui)
  add_subdirectory(app)
  if(NOISELENS_INSTALL)
    add_subdirectory(resources)
  endif()
endif()

if(NOISELENS_FUZZ)
  add_subdirectory(tests/fuzz)
endif()

if(NOISELENS_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
