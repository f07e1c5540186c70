"""The script with which the command starts again inside Python: _launch.py PROGRAM ARGUMENT...

Any Python 3 must get as far as the messages."""

import importlib
import importlib.util
import io
import os
import sys


def give_up(problem: str, advice: str) -> None:
    sys.stderr.write("dcgbench: the interpreter %s %s; %sset DCG_PYTHON to the path of another interpreter\n"
                     % (sys.executable, problem, advice))
    sys.exit(2)


def main() -> None:
    folder = os.path.dirname(os.path.abspath(__file__))
    sys.path[:] = [entry for entry in sys.path if entry != os.path.dirname(os.path.realpath(__file__))]
    if sys.hexversion < 0x030900f0:
        give_up("is older than Python 3.9", "")
    try:
        importlib.import_module("numpy.typing")
    except ImportError as error:
        give_up("cannot import NumPy 1.21 or later (%s)" % error,
                "run `%s -m pip install --upgrade numpy` (for Debian's own Python: `apt-get install python3-numpy`), "
                "or " % sys.executable)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(line_buffering=True)
    # This very package, without the folder around it, which may hold another interpreter's NumPy.
    spec = importlib.util.spec_from_file_location("dcgbench", os.path.join(folder, "__init__.py"))
    assert spec and spec.loader
    sys.modules["dcgbench"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules["dcgbench"])
    from dcgbench import _bridge, _plugin
    _bridge.serve({}, sys.argv[1:], _plugin.import_for_command)


if __name__ == "__main__":
    main()
