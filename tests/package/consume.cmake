# Builds consumer/ with Qt out of reach, against the installed tree or a git repository.
cmake_minimum_required(VERSION 3.25)
include(${CMAKE_CURRENT_LIST_DIR}/snapshot.cmake)

file(REMOVE_RECURSE ${WORK})
file(COPY ${CMAKE_CURRENT_LIST_DIR}/consumer DESTINATION ${WORK})
file(READ ${SOURCE}/README.md readme)
if(NOT readme MATCHES "```cpp\n([^`]*)```")
  message(FATAL_ERROR "README.md has no C++ example")
endif()
file(WRITE ${WORK}/consumer/main.cpp "${CMAKE_MATCH_1}")

if(WAY STREQUAL "installed")
  # Installed in one place and used in another, so that no absolute path goes unnoticed.
  run(${CMAKE_COMMAND} --install ${BUILD} --prefix ${WORK}/staging)
  file(RENAME ${WORK}/staging ${WORK}/prefix)
  foreach(file applications/noiselens.desktop icons/hicolor/scalable/apps/noiselens.svg
               metainfo/noiselens.metainfo.xml man/man1/noiselens.1 doc/noiselens/copyright)
    if(NOT EXISTS ${WORK}/prefix/share/${file})
      message(FATAL_ERROR "share/${file} is not installed")
    endif()
  endforeach()
  run(${WORK}/prefix/bin/noiselens plot gamma --view pdf -o gamma.png)
  set(options -DCMAKE_PREFIX_PATH=${WORK}/prefix)
  if(SANITIZE)
    list(APPEND options -DCMAKE_EXE_LINKER_FLAGS=-fsanitize=${SANITIZE})
  endif()
  # Each public header must compile with nothing but what is installed.
  file(GLOB headers RELATIVE ${WORK}/prefix/include ${WORK}/prefix/include/noiselens/*.h)
  foreach(header IN LISTS headers)
    file(APPEND ${WORK}/consumer/main.cpp "#include <${header}>\n")
  endforeach()
else()
  snapshot(CMakeLists.txt core resources)
  # The library refuses to compile if this flag of its parent reaches it.
  set(options -DREPOSITORY=file://${WORK}/origin -DCMAKE_CXX_FLAGS=-ffast-math)
endif()

if(CCACHE)
  set(ENV{CCACHE_BASEDIR} ${WORK})
  list(APPEND options -DCMAKE_CXX_COMPILER_LAUNCHER=${CCACHE})
endif()
# Without optimisation or debugging data, the library compiles several times as fast.
run(${CMAKE_COMMAND} -S consumer -B build -G ${GENERATOR} -DCMAKE_CXX_COMPILER=${COMPILER}
  -DCMAKE_BUILD_TYPE=None -DCMAKE_DISABLE_FIND_PACKAGE_Qt6=ON --no-warn-unused-cli ${options})
cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
run(${CMAKE_COMMAND} --build build --parallel ${cores})

execute_process(COMMAND ${WORK}/build/consumer OUTPUT_VARIABLE output COMMAND_ERROR_IS_FATAL ANY)
if(NOT output MATCHES "[0-9]\\.[0-9]" OR output MATCHES "nan|inf")
  message(FATAL_ERROR "the example prints no sound estimates:\n${output}")
endif()
