file(GLOB suites CONFIGURE_DEPENDS *_test.py)
foreach(suite IN LISTS suites)
  get_filename_component(name ${suite} NAME_WE)
  add_test(NAME python/${name} COMMAND ${Python_EXECUTABLE} -B -m pytest --quiet ${suite})
  set_tests_properties(python/${name} PROPERTIES TIMEOUT ${patience}
    ENVIRONMENT "PYTHONPATH=${NOISELENS_PYTHON_FOLDER};NOISELENS_PROGRAM=$<TARGET_FILE:noiselens>")
endforeach()
