add_test_folder(io_tests)
