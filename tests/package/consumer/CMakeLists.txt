cmake_minimum_required(VERSION 3.25)
project(Consumer LANGUAGES CXX)

if(DEFINED REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(noiselens GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(noiselens)
else()
  find_package(noiselens 1.0 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE noiselens::core)
# As -march=native does, this makes Eigen allocate otherwise here than in the library.
target_compile_definitions(consumer PRIVATE EIGEN_MAX_ALIGN_BYTES=64)
