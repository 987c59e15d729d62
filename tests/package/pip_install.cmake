# Installs the Python module with pip, from a checkout and from a git URL, and uses it.
cmake_minimum_required(VERSION 3.25)
include(${CMAKE_CURRENT_LIST_DIR}/snapshot.cmake)

# In a temporary folder, so that Python can find nothing of the checkout.
execute_process(COMMAND mktemp -d OUTPUT_VARIABLE WORK OUTPUT_STRIP_TRAILING_WHITESPACE
  COMMAND_ERROR_IS_FATAL ANY)
snapshot(CMakeLists.txt LICENSE pyproject.toml setup.py core resources)
unset(ENV{PYTHONPATH})
set(ENV{CMAKE_ARGS} -DNOISELENS_WERROR=${WERROR}) # as in this build, so that ccache has it all
run(${PYTHON} -m venv --system-site-packages venv)

foreach(source ${WORK}/origin git+file://${WORK}/origin)
  run(venv/bin/pip install --no-build-isolation --no-index --no-cache-dir ${source})
  run(venv/bin/python -c "
import pathlib, sys, noiselens
package = pathlib.Path(noiselens.__file__).parent
assert package.is_relative_to(sys.prefix) and (package / '_core.pyi').exists()
assert noiselens.study('impulsive', ['kf', 'moment'], trials=5).best == 'moment'")
  run(venv/bin/pip uninstall --yes noiselens)
endforeach()
file(REMOVE_RECURSE ${WORK})
