"""Builds the C code, and installs it inside the package, under native/."""

import os
import re
import subprocess
import tempfile
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parents[2]


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def run(self) -> None:
        prefix = Path(self.build_lib, "dcgbench", "native").resolve()
        with tempfile.TemporaryDirectory() as build:
            try:
                for words in (["-S", str(ROOT), "-B", build, "-DBUILD_TESTING=OFF", "-DDCG_PYTHON_DIR=../..",
                               f"-DCMAKE_INSTALL_PREFIX={prefix}", "-DCMAKE_INSTALL_LIBDIR=lib"],
                              ["--build", build, "--target", "dcgbench", "-j", str(os.cpu_count() or 1)],
                              ["--install", build]):
                    subprocess.run(["cmake", *words], check=True)
            except (OSError, subprocess.CalledProcessError) as error:
                packages = re.findall(r"build_packages=\(([^)]*)", (ROOT / "bench/setup.sh").read_text())[0]
                raise SystemExit(f"The C code did not build ({error}). On Debian or Ubuntu, first run, as root: "
                                 f"apt-get install {' '.join(packages.split())}") from None


setup(version=re.findall(r"project\(dcgbench VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
      ext_modules=[Extension("dcgbench.bridge", [])], cmdclass={"build_ext": BuildWithCMake})
