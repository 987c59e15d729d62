find_package(hwy REQUIRED)

add_test_folder(core_tests hwy::hwy)
# allocation_test.cpp counts the calls of malloc, and of operator new(size_t).
target_link_options(core_tests PRIVATE LINKER:--wrap=malloc,--wrap=_Znwm)
