"""The package in a process that is not as the command's own would be."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import dcgbench
from conftest import EXAMPLES, command


def script(text, **environment):
    done = subprocess.run([sys.executable, "-c", f"import dcgbench\n{text}"], capture_output=True, text=True,
                          timeout=60, env={**os.environ, **environment})
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


def test_a_decimal_comma_changes_nothing():
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", "./de"], check=True)
    study = """
results = dcgbench.run(graph="grid:4x4", shift=0.5, solver=["sor:omega=1.5", "jacobi:omega=1.3"], out="{}")
print(results.summary[["omega", "rounds_median", "residual_median"]], results.runs[1]["advice"])"""
    german = "import locale; locale.setlocale(locale.LC_ALL, 'de')"
    assert script(german + study.format("comma"), LOCPATH=os.getcwd()) == script(study.format("point"))
    Path("qt.py").write_text((EXAMPLES / "relaxation.py").read_text() + german)
    for name, plugin in ("comma", "qt.py"), ("point", EXAMPLES / "relaxation.py"):
        command("plot", "point/results.json", "--curves", "--out", f"{name}.svg", "--plugin", plugin,
                LOCPATH=os.getcwd())
    assert Path("comma.svg").read_text() == Path("point.svg").read_text()


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_plugin_may_start_a_busy_thread(jobs):
    Path("busy.py").write_text((EXAMPLES / "relaxation.py").read_text() + """
import threading
def spin():
    while True:
        pass
threading.Thread(target=spin, daemon=True).start()""")
    Path("s.ini").write_text("[a]\nplugin = busy.py\ngraph = ring:4\nshift = 1\nseed = 1..3\nsolver = my-jacobi\n")
    assert command("suite", "s.ini", "--jobs", jobs).returncode == 0


@pytest.mark.parametrize("first", [
    "import signal; signal.signal(signal.SIGCHLD, signal.SIG_IGN)",
    "import os, resource; resource.setrlimit(resource.RLIMIT_NOFILE, (2000, 2000)); [os.dup(0) for _ in range(1100)]"])
def test_many_files_or_an_ignored_signal(first):
    assert script(f"{first}\nprint(len(dcgbench.run(graph='ring:4').best('rounds')))") == "4"


def test_a_solvers_threads_may_use_every_core(capsys):
    @dcgbench.solver
    def looking(me):
        print(sorted(os.sched_getaffinity(0)))
        while True:
            me.record(0)
            yield me.exchange(0)

    run, = dcgbench.run(graph="path:1", solver=looking, max_iterations=1).runs
    assert capsys.readouterr().out == f"{sorted(os.sched_getaffinity(0))}\n" and run["warnings"] == []


def test_other_packages_do_not_get_our_libraries():
    Path("mine.py").write_text((EXAMPLES / "relaxation.py").read_text()
                               + "import ctypes\nprint(hasattr(ctypes.CDLL(None), 'xmlReadMemory'))")
    assert command("list", "--plugin", "mine.py").stdout.startswith("False")
    assert script("dcgbench.run(graph='ring:3', plugin='mine.py')") == "False"


def test_a_plugin_in_c_need_not_be_linked():
    subprocess.run(["cc", "-shared", "-fPIC", f"-I{EXAMPLES}/../../include", EXAMPLES / "heavy_ball.c",
                    "-o", "mine.so"], check=True)
    assert dcgbench.run(graph="ring:4", plugin="mine.so", solver="heavy-ball").runs[0]["stop"] == "converged"


def test_a_plugin_in_c_is_compiled_against_the_shipped_headers():
    run = dcgbench.run(graph="ring:4", plugin=EXAMPLES / "heavy_ball.c", solver="heavy-ball").runs[0]
    assert run["stop"] == "converged"


@pytest.mark.filterwarnings("ignore::dcgbench.Note")
def test_an_array_without_symmetry_gets_gmres_by_default():
    def solvers(corner):
        return {run["solver"] for run in dcgbench.run(matrix=np.array([[4.0, 1], [corner, 5]])).runs}
    assert solvers(2) == {"jacobi", "gauss-seidel", "gmres"}
    assert "gmres" not in solvers(1)
