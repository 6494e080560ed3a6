"""Has CMake build the module. If EGLR_MODULE names one that is built already, takes that."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext


def built_module(folder: Path) -> Path:
    on = ["BUILD_PYTHON", "UNITY_BUILD", "PRECOMPILED_HEADERS"]
    subprocess.run(["cmake", "-S", str(Path(__file__).parent), "-B", str(folder),
                    "-DEGLR_BUILD_CLI=OFF", "-DEGLR_INSTALL=OFF", "-DCMAKE_CXX_FLAGS_RELEASE=-O2",
                    f"-DPython_EXECUTABLE={sys.executable}",
                    *(f"-DEGLR_{option}=ON" for option in on)], check=True)
    subprocess.run(["cmake", "--build", str(folder), "--target", "eglr_python",
                    "--parallel", str(os.cpu_count() or 1)], check=True)
    return folder / "python/_core.so"


class BuildWithCMake(build_ext):
    def build_extension(self, ext: Extension) -> None:
        target = Path(self.get_ext_fullpath(ext.name))  # type: ignore[no-untyped-call]
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(os.environ.get("EGLR_MODULE") or built_module(Path(self.build_temp)), target)


setup(ext_modules=[Extension("eglr._core", sources=[])], cmdclass={"build_ext": BuildWithCMake})
