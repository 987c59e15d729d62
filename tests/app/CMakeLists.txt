add_test_folder(app_tests)
add_dependencies(app_tests noiselens)
target_compile_definitions(app_tests PRIVATE PROGRAM="$<TARGET_FILE:noiselens>")
