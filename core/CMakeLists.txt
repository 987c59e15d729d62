# Eigen 5 refuses a request for 3.4, and 3.4.0 one for a range that includes 5.
find_package(Eigen3 REQUIRED NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "NoiseLens needs Eigen 3.4 or later, and found ${Eigen3_VERSION}")
endif()
find_package(Boost 1.74 REQUIRED CONFIG)
find_package(hwy 1.0 REQUIRED)
find_package(muparser 2.3 REQUIRED)
find_package(NLopt REQUIRED)
find_package(tomlplusplus 3.3 REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
find_package(date 3.0 REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(noiselens_core STATIC ${sources})
add_library(noiselens::core ALIAS noiselens_core)
set_target_properties(noiselens_core PROPERTIES EXPORT_NAME core POSITION_INDEPENDENT_CODE ON)
compile_by_folder(noiselens_core)
# These stay apart: each filter has a unit's budget for inlining to itself, and Highway includes the
# others once for every kind of CPU.
file(GLOB filters CONFIGURE_DEPENDS src/filter/kinds/*.cpp)
set_source_files_properties(${filters}
  src/filter/merge_table.cpp src/filter/particle_kernels.cpp src/model/weighted_rows.cpp
  src/noise/families.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(NOISELENS_SANITIZE MATCHES "address")
  # Poisoning each temporary vector at the end of its scope makes the particles eight times slower.
  set_source_files_properties(src/filter/particle_kernels.cpp src/noise/families.cpp
    PROPERTIES COMPILE_OPTIONS "-O2;-fno-sanitize-address-use-after-scope")
endif()
target_compile_features(noiselens_core PUBLIC cxx_std_20)
# A parent project's -ffast-math would break the vector exp, and NaN as a missing reading.
target_compile_options(noiselens_core PRIVATE -fno-fast-math)
# Without errno, sqrt is one instruction and an unused log can be dropped.
target_compile_options(noiselens_core PRIVATE -fno-math-errno -fno-semantic-interposition)
# Packing scalars into vectors makes wide loads that stall on numbers just stored one by one.
target_compile_options(noiselens_core PRIVATE -fno-tree-slp-vectorize)
# A project that embeds this one and names no build type would get filters many times slower.
target_compile_options(noiselens_core PRIVATE $<$<CONFIG:>:-O2>)
target_include_directories(noiselens_core
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  PRIVATE src)
target_link_libraries(noiselens_core
  PUBLIC Eigen3::Eigen
  PRIVATE $<BUILD_INTERFACE:Boost::headers> hwy::hwy muparser::muparser NLopt::nlopt
          tomlplusplus::tomlplusplus Threads::Threads ZLIB::ZLIB $<BUILD_INTERFACE:date::date>)

# The program and the tests also use the headers in src/, which are no promise to anyone else.
add_library(noiselens_internal INTERFACE)
target_include_directories(noiselens_internal INTERFACE src)
target_link_libraries(noiselens_internal INTERFACE noiselens_core)

include(../resources/scenarios/embed.cmake)
embed_scenarios(noiselens_core)

if(NOISELENS_INSTALL)
  include(CMakePackageConfigHelpers)
  set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/noiselens)
  install(TARGETS noiselens_core EXPORT noiselens-targets
    INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(DIRECTORY include/ TYPE INCLUDE)
  install(EXPORT noiselens-targets NAMESPACE noiselens:: DESTINATION ${package_folder})
  write_basic_package_version_file(noiselens-config-version.cmake COMPATIBILITY SameMajorVersion)
  install(FILES noiselens-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/noiselens-config-version.cmake
    DESTINATION ${package_folder})
endif()
