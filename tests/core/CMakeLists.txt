add_test_folder(core_tests)
