# The baseline gets the same optimisation as the library.
add_library(bench_baseline STATIC EXCLUDE_FROM_ALL baseline.cpp)
target_compile_options(bench_baseline PRIVATE -O3)
target_link_libraries(bench_baseline PUBLIC noiselens_internal)

add_executable(worst_case_bench EXCLUDE_FROM_ALL worst_case_bench.cpp)
target_link_libraries(worst_case_bench PRIVATE bench_baseline)

foreach(bench scaling_bench fit_bench)
  add_executable(${bench} EXCLUDE_FROM_ALL ${bench}.cpp)
  target_link_libraries(${bench} PRIVATE noiselens_internal Qt6::Core)
  target_compile_definitions(${bench} PRIVATE NOISELENS_PROGRAM="$<TARGET_FILE:noiselens>")
endforeach()

add_executable(track_bench EXCLUDE_FROM_ALL track_bench.cpp)
target_link_libraries(track_bench PRIVATE bench_baseline)

add_executable(window_bench EXCLUDE_FROM_ALL window_bench.cpp)
target_link_libraries(window_bench PRIVATE noiselens_ui Qt6::Widgets)

if(NOISELENS_BENCH)
  find_package(benchmark REQUIRED)
  find_path(OPENCV_HEADERS opencv2/video/tracking.hpp PATH_SUFFIXES opencv4 REQUIRED)
  add_executable(filter_bench EXCLUDE_FROM_ALL filter_bench.cpp contenders.cpp)
  target_include_directories(filter_bench SYSTEM PRIVATE ${OPENCV_HEADERS})
  target_compile_options(filter_bench PRIVATE -O3)
  target_link_libraries(filter_bench PRIVATE
    bench_baseline benchmark::benchmark opencv_core opencv_video orocos-bfl)
endif()
