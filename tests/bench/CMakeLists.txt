add_executable(scaling_bench EXCLUDE_FROM_ALL scaling_bench.cpp)
target_link_libraries(scaling_bench PRIVATE noiselens_internal Qt6::Core)
target_compile_definitions(scaling_bench PRIVATE NOISELENS_PROGRAM="$<TARGET_FILE:noiselens>")

add_executable(window_bench EXCLUDE_FROM_ALL window_bench.cpp)
target_link_libraries(window_bench PRIVATE noiselens_ui Qt6::Widgets)

if(NOISELENS_BENCH)
  find_package(benchmark REQUIRED)
  find_path(OPENCV_HEADERS opencv2/video/tracking.hpp PATH_SUFFIXES opencv4 REQUIRED)
  add_executable(filter_bench EXCLUDE_FROM_ALL filter_bench.cpp contenders.cpp)
  target_include_directories(filter_bench SYSTEM PRIVATE ${OPENCV_HEADERS})
  # The baseline gets the same optimisation as the library.
  target_compile_options(filter_bench PRIVATE -O3)
  target_link_libraries(filter_bench PRIVATE
    noiselens_internal benchmark::benchmark opencv_core opencv_video orocos-bfl)
endif()
