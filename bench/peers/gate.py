"""False alarms and misses of `check --against`.

The slower plugin has a shorter step, so it takes a known share more rounds of the same work."""

import collections
import itertools
import json
import statistics
import subprocess
import time
from pathlib import Path

from harness import DCGBENCH, execute

ROOT = Path(__file__).resolve().parents[2]
PROBLEMS = {"pool": ["--graph", "grid:30x30", "--shift", "0.015"],
            "threads": ["--graph", "grid:6x6", "--shift", "0.08"]}
SLOWDOWNS = [0, 5, 15, 50]
TRIALS, BUDGET, BUSY_LOOPS = 20, 10, 2


def build(folder: Path, percent: int) -> Path:
    source = (ROOT / "docs/examples/heavy_ball.c").read_text()
    source = source.replace('"alpha", 0.2', f'"alpha", {0.1 / (1 + percent / 100)}').replace('"beta", 0.5', '"beta", 0')
    plugin = folder / f"{percent}.so"
    subprocess.run(["cc", "-O2", "-shared", "-fPIC", f"-I{ROOT}/include", "-xc", "-", "-o", plugin],
                   input=source, text=True, check=True)
    return plugin


def trials_of(old: Path, new: Path, engine: str) -> str:
    baseline = new.with_suffix(".json")
    execute(DCGBENCH, "run", "--plugin", new, "--solver", "heavy-ball", "--engine", engine, *PROBLEMS[engine],
            "--json", baseline)
    found, seconds = [], []
    for _ in range(TRIALS):
        began = time.monotonic()
        done = execute(DCGBENCH, "check", baseline, "--plugin", new, "--against", old, "--time-budget", BUDGET,
                       "--json", "-", check=False)
        seconds.append(time.monotonic() - began)
        found.append(json.loads(done.stdout)["runs"][0]["time"])
    verdicts = collections.Counter(one["verdict"] for one in found)
    return (f"{dict(verdicts)}, median ratio {statistics.median(one['ratio'] for one in found):.3f}, "
            f"median {statistics.median(seconds):.1f} s, longest {max(seconds):.1f} s")


def hold(folder: Path) -> None:
    plugins = {percent: build(folder, percent) for percent in SLOWDOWNS}
    for engine, machine in itertools.product(PROBLEMS, ["busy", "quiet"]):
        loops = [subprocess.Popen(["sh", "-c", "while :; do :; done"])
                 for _ in range(BUSY_LOOPS if machine == "busy" else 0)]
        try:
            for percent, plugin in plugins.items():
                print(f"{engine}, {machine}, {percent}%:", trials_of(plugins[0], plugin, engine), flush=True)
        finally:
            for loop in loops:
                loop.kill()
                loop.wait()
