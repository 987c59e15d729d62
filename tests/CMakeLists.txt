find_package(Qt6 6.4 REQUIRED COMPONENTS Test)

add_library(test_support STATIC support/suite.cpp)
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC Qt6::Test noiselens_internal)

# Seconds until a suite counts as hung. Sanitizers make everything many times slower.
set(patience 600)
if(NOISELENS_SANITIZE)
  set(patience 3000)
endif()

# One executable for a folder, since linking is slow, and one CTest entry for each *_test.cpp in it.
function(add_test_folder target)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp *.h)
  add_executable(${target} ${sources})
  set_target_properties(${target} PROPERTIES AUTOMOC ON)
  target_link_libraries(${target} PRIVATE test_support ${ARGN})
  target_compile_definitions(${target} PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  compile_by_folder(${target})
  list(FILTER sources INCLUDE REGEX "_test\\.cpp$")
  get_filename_component(folder ${CMAKE_CURRENT_SOURCE_DIR} NAME)
  foreach(source IN LISTS sources)
    get_filename_component(suite ${source} NAME_WE)
    add_test(NAME ${folder}/${suite} COMMAND ${target} ${suite})
    set_tests_properties(${folder}/${suite} PROPERTIES
      ENVIRONMENT "QT_QPA_PLATFORM=offscreen;QTEST_FUNCTION_TIMEOUT=${patience}000" TIMEOUT ${patience})
  endforeach()
endfunction()

add_subdirectory(core)
add_subdirectory(ui)
add_subdirectory(bench)
add_subdirectory(io)
add_subdirectory(app)
add_subdirectory(package)
