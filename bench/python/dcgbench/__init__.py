"""Write distributed linear solvers in Python, and compare them with dcgbench's. See docs/python.md."""

from ._agent import Agent, Steps
from ._errors import Error, Note
from ._messages import packed
from ._results import Results, load
from ._solver import Solver, solver
from ._suite import run

__all__ = ["Agent", "Error", "Note", "Results", "Solver", "Steps", "load", "packed", "run", "solver"]
