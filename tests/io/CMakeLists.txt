find_package(ZLIB REQUIRED)
add_test_folder(io_tests ZLIB::ZLIB)
