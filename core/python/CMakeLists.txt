find_package(pybind11 2.10 REQUIRED CONFIG)

set(NOISELENS_PYTHON_FOLDER ${PROJECT_BINARY_DIR}/python CACHE PATH "Where the Python package is put")
set(package ${NOISELENS_PYTHON_FOLDER}/noiselens)

# It links the public target, so it can reach no header in src/.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
pybind11_add_module(noiselens_python NO_EXTRAS ${sources})
compile_by_folder(noiselens_python)
set_target_properties(noiselens_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})
target_link_libraries(noiselens_python PRIVATE noiselens::core)
target_compile_definitions(noiselens_python PRIVATE NOISELENS_VERSION="${PROJECT_VERSION}")
target_compile_options(noiselens_python PRIVATE $<$<CONFIG:Release>:-O1>)

file(GLOB files CONFIGURE_DEPENDS noiselens/*.py noiselens/*.pyi noiselens/py.typed)
file(MAKE_DIRECTORY ${package})
foreach(file IN LISTS files)
  configure_file(${file} ${package}/ COPYONLY)
endforeach()
