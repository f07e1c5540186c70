"""--plugin FILE.py."""

import json
import shutil
import sys
from pathlib import Path

import pytest

from conftest import EXAMPLES, PROGRAM, command, counts

PROBLEM = "--graph", "ring:20", "--matrix", "regression:rows=10:unknowns=5"
SUITE = "[a]\nplugin = mine.py\ngraph = ring:5\nshift = 1\nseed = 1..4\nsolver = my-jacobi\n"


def test_run_beside_a_plugin_in_c():
    done = command("run", "--plugin", EXAMPLES / "tracking.py", "--plugin", next(PROGRAM.parent.rglob("extra.so")),
                   *PROBLEM, "--solver", "my-tracking,gradient-tracking,extra", "--json", "-")
    mine, twin, extra = json.loads(done.stdout)["runs"]
    assert done.returncode == 0 and counts(mine) == counts(twin)
    assert (mine["engine"], twin["engine"], extra["plugin"]["file"]) == ("pool", "threads", "extra.so")


def test_suite_jobs_and_check():
    shutil.copy(EXAMPLES / "relaxation.py", "mine.py")
    Path("s.ini").write_text(SUITE)
    assert command("suite", "s.ini", "--jobs", 2, "--out", "out", "--solutions").returncode == 0
    assert len(list(Path("out/solutions").iterdir())) == 4
    assert "add --plugin" in command("check", "out/results.json").stderr
    assert command("check", "--exact", "out/results.json", "--plugin", "mine.py").returncode == 0
    Path("mine.py").write_text(Path("mine.py").read_text().replace("omega * ", "0.5 * "))
    changed = command("check", "out/results.json", "--plugin", "mine.py")
    assert changed.returncode == 1 and "the plugin mine.py has changed" in changed.stdout + changed.stderr


@pytest.mark.parametrize("helper", ["helper.py", "helper/__init__.py"])
def test_a_suite_is_not_resumed_after_a_module_of_its_plugin_changes(helper):
    Path(helper).parent.mkdir(exist_ok=True)
    Path(helper).write_text("STEP = 0.5")
    Path("mine.py").write_text((EXAMPLES / "relaxation.py").read_text() + "import helper")
    Path("s.ini").write_text(SUITE)
    assert [command("suite", "s.ini", "--out", "out").returncode for _ in range(2)] == [0, 0]
    Path(helper).write_text("STEP = 0.25")
    resumed = command("suite", "s.ini", "--out", "out")
    assert resumed.returncode == 2 and "mine.py" in resumed.stderr


def test_a_suite_from_a_pipe_needs_its_plugin_on_the_command_line():
    plugin = EXAMPLES / "relaxation.py"
    suite = SUITE.replace("mine.py", str(plugin))
    refused = command("suite", "/dev/stdin", "--out", "out", piped=suite)
    assert refused.returncode == 2 and f"add --plugin {plugin}" in refused.stderr
    assert command("suite", "/dev/stdin", "--out", "out", "--plugin", plugin, piped=suite).returncode == 0


def test_list_has_the_summary_and_the_shipped_suites():
    listed = command("list", "--plugin", EXAMPLES / "tracking.py", "--plugin", EXAMPLES / "tracking.py").stdout
    assert "Gradient tracking." in listed and "\n  quick" in listed


@pytest.mark.parametrize("text, message", [
    ("def f(:", "raised SyntaxError"),
    ("if __name__ == '__main__': 1 / 0", "has no solver"),
    ("import dcgbench\ndcgbench.run(graph='ring:3')", 'put that under `if __name__ == "__main__":`'),
    ("import dcgbench\n@dcgbench.solver\ndef a(me): yield\n@dcgbench.solver(name='a')\ndef b(me): yield",
     "already a solver named a; rename")])
def test_bad_plugin(text, message):
    Path("bad.py").write_text(text)
    done = command("list", "--plugin", "bad.py")
    assert done.returncode == 2 and message in done.stderr


def test_interpreter_is_missing_or_lacks_numpy():
    done = command("list", "--plugin", "mine.py", DCG_PYTHON="/no/python")
    assert done.returncode == 2 and "'/no/python' cannot be started" in done.stderr
    Path("bare").write_text(f'#!/bin/sh\nexec {sys.executable} -S "$@"\n')
    Path("bare").chmod(0o755)
    done = command("list", "--plugin", "mine.py", DCG_PYTHON="./bare")
    assert done.returncode == 2 and f"the interpreter {sys.executable} cannot import NumPy" in done.stderr


def test_a_plugin_cannot_move_the_commands_files_or_spoil_its_output():
    Path("home").mkdir()
    Path("home/step").write_text("1")
    Path("helper.py").write_text("")
    Path("g.txt").write_text("a b\nb c\n")
    text = (EXAMPLES / "relaxation.py").read_text().replace("r = me.rhs\n", "r = me.rhs; print(open('step').read())\n")
    Path("p.py").write_text(text + "import helper, os\nos.chdir('home')\nprint('loaded')")
    words = "run", "--plugin", "p.py", "--graph", "g.txt", "--shift", 1, "--solver", "my-jacobi", "--json"
    done = command(*words, "-", "--solution", "x.csv")
    assert json.loads(done.stdout)["runs"][0]["stop"] == "converged" and Path("x.csv").exists()
    assert done.stderr.startswith("loaded\n1\n")
    for own in "p.py", "helper.py":
        assert "would overwrite an input" in command(*words, own).stderr
