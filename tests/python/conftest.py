"""The tests import the package from the build tree, and run the command beside it."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import dcgbench

PROGRAM = Path(dcgbench.__file__).parents[2] / "dcgbench"
EXAMPLES = Path(__file__).parents[2] / "docs/examples"
SHARED = {"graph": "ring:6", "matrix": "regression:rows=6:unknowns=3"}

os.environ.update(DCG_PYTHON=sys.executable, MPLBACKEND="agg", OPENBLAS_NUM_THREADS="1")


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def command(*words, piped=None, **environment):
    return subprocess.run([PROGRAM, *map(str, words)], input=piped, capture_output=True, text=True, timeout=120,
                          env={**os.environ, **environment})


def counts(run):
    return [run[field] for field in ("stop", "iterations", "rounds", "messages", "bytes", "lost")]
