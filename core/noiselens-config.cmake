# Read by find_package(noiselens). The library is static, so its users link what it links.
include(CMakeFindDependencyMacro)
find_dependency(Eigen3 NO_MODULE)
find_dependency(hwy 1.0)
find_dependency(muparser 2.3)
find_dependency(NLopt)
find_dependency(tomlplusplus 3.3)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/noiselens-targets.cmake)
