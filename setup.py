"""Has CMake build the module, in a new folder, so that nothing of another toolchain gets into it.

Two variables save that time. EGLR_BUILD_FOLDER names a configured build folder to go on with, and
EGLR_MODULE a module that is built already.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext


def python_options() -> list[str]:
    options = ["-DEGLR_BUILD_PYTHON=ON", f"-DPython_EXECUTABLE={sys.executable}"]
    # CMake does not look where pip puts pybind11. Debian's has no Python package, and needs none.
    if find_spec("pybind11"):
        folder = subprocess.check_output(
            [sys.executable, "-c", "import pybind11; print(pybind11.get_cmake_dir())"], text=True)
        options.append(f"-Dpybind11_DIR={folder.strip()}")
    return options


def new_folder_options() -> list[str]:
    generator = ["-GNinja"] if shutil.which("ninja") else []
    # CMake puts these flags last, so they must leave a packager's level alone.
    level = "" if "-O" in os.environ.get("CXXFLAGS", "") else "-O2"
    return [*generator, "-DEGLR_BUILD_CLI=OFF", "-DEGLR_INSTALL=OFF", "-DEGLR_UNITY_BUILD=ON",
            "-DEGLR_PRECOMPILED_HEADERS=ON", f"-DCMAKE_CXX_FLAGS_RELEASE={level}"]


def job_count() -> str:
    # On a cluster, a job may use only some of the machine's cores.
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count()
    return os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(cores or 1)


def built_module(folder: str, options: list[str]) -> Path:
    subprocess.run(["cmake", "-S", str(Path(__file__).parent), "-B", folder,
                    *python_options(), *options], check=True)
    subprocess.run(["cmake", "--build", folder, "--target", "eglr_python",
                    "--parallel", job_count()], check=True)
    return Path(folder, "python/_core.so")


class BuildWithCMake(build_ext):
    def build_extension(self, ext: Extension) -> None:
        target = Path(self.get_ext_fullpath(ext.name))  # type: ignore[no-untyped-call]
        target.parent.mkdir(parents=True, exist_ok=True)
        if module := os.environ.get("EGLR_MODULE"):
            shutil.copy(module, target)
        elif folder := os.environ.get("EGLR_BUILD_FOLDER"):
            shutil.copy(built_module(folder, []), target)
        else:
            with tempfile.TemporaryDirectory() as folder:
                shutil.copy(built_module(folder, new_folder_options()), target)


setup(ext_modules=[Extension("eglr._core", sources=[])], cmdclass={"build_ext": BuildWithCMake})
