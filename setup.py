"""Lets pip build the Python module with CMake. CMAKE_ARGS may hold further options for it."""
import os
import re
import shlex
import shutil
import sys
from pathlib import Path
from subprocess import check_call

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
BUILD = ROOT / "build-wheel"


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        package = Path(self.get_ext_fullpath(extension.name)).resolve().parent
        # With Ninja and a folder beside build/, ccache finds what ./run has compiled.
        generator = ["-GNinja"] if shutil.which("ninja") else []
        check_call(["cmake", "--fresh", "-S", str(ROOT), "-B", str(BUILD), *generator,
                    "-DNOISELENS_APP=OFF", "-DNOISELENS_INSTALL=OFF", "-DNOISELENS_PYTHON=ON",
                    f"-DPython_EXECUTABLE={sys.executable}",
                    f"-DNOISELENS_PYTHON_FOLDER={package.parent}",
                    *shlex.split(os.environ.get("CMAKE_ARGS", ""))])
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        check_call(["cmake", "--build", str(BUILD), "--parallel", jobs])


BUILD.mkdir(exist_ok=True)
setup(version=re.findall(r"^  VERSION (\S+)$", (ROOT / "CMakeLists.txt").read_text(), re.M)[0],
      ext_modules=[Extension("noiselens._core", sources=[])],
      cmdclass={"build_ext": BuildWithCMake},
      options={"build": {"build_base": BUILD.name}, "egg_info": {"egg_base": BUILD.name}})
