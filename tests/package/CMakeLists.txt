# Each test builds and runs the README's example as another project would.
set(ways fetched)
if(NOISELENS_INSTALL)
  list(APPEND ways installed)
endif()
foreach(way IN LISTS ways)
  add_test(NAME package/${way} COMMAND ${CMAKE_COMMAND}
    -DWAY=${way}
    -DSOURCE=${PROJECT_SOURCE_DIR}
    -DBUILD=${PROJECT_BINARY_DIR}
    -DWORK=${CMAKE_CURRENT_BINARY_DIR}/${way}
    -DGENERATOR=${CMAKE_GENERATOR}
    -DCOMPILER=${CMAKE_CXX_COMPILER}
    -DCCACHE=${CCACHE}
    -DSANITIZE=${NOISELENS_SANITIZE}
    -P ${CMAKE_CURRENT_SOURCE_DIR}/consume.cmake)
  set_tests_properties(package/${way} PROPERTIES TIMEOUT 1500)
endforeach()
set_tests_properties(package/fetched PROPERTIES COST 1000) # the longest, so it starts first

if(NOISELENS_PYTHON)
  add_test(NAME package/pip COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR}
    -DPYTHON=${Python_EXECUTABLE} -DWERROR=${NOISELENS_WERROR}
    -P ${CMAKE_CURRENT_SOURCE_DIR}/pip_install.cmake)
  set_tests_properties(package/pip PROPERTIES TIMEOUT 1500)
endif()
