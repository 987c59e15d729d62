file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(noiselens ${sources})
compile_by_folder(noiselens)
set_target_properties(noiselens PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(noiselens PRIVATE noiselens_ui)

# CLI11 is slow to optimise, and runs once.
find_package(CLI11 2.1 REQUIRED)
target_link_libraries(noiselens PRIVATE CLI11::CLI11)
set_source_files_properties(command_line.cpp PROPERTIES
  COMPILE_OPTIONS -O0
  COMPILE_DEFINITIONS NOISELENS_VERSION="${PROJECT_VERSION}")
