"""Running a solver's generators for steps.c, and explaining their mistakes."""

from __future__ import annotations

import inspect
import mmap
import os
import sys
import traceback
import zlib
from contextlib import suppress
from typing import Any, Callable, Generator

import numpy as np

from ._agent import CALLS, EXCHANGE, MISTAKE, PENDING, SEND, SETTINGS, Agent, Network
from ._bridge import tell
from ._errors import Error
from ._messages import DOUBLE

Request = tuple[int, object, bytes, int]


class Stuck(BaseException):
    """Raised in a step that goes on after the run was told to stop. `except Exception` lets it by."""


def own_traceback(error: BaseException) -> str:
    """The traceback, without this package's frames."""
    whole = traceback.TracebackException.from_exception(error)
    whole.stack[:] = [frame for frame in whole.stack if os.path.dirname(frame.filename) != os.path.dirname(__file__)]
    return "".join(whole.format())


class Lanes:
    """The generators of one solver: one for each agent and column."""

    def __init__(self, function: Callable[..., object], defaults: dict[str, Any]) -> None:
        self.function = function
        self.defaults = defaults
        self.network: Network | None = None
        self.lanes: list[Callable[[bytearray], Request]] = []
        self.last_traceback = mmap.mmap(-1, 4)  # shared, since each fault ends the process that has it

    def start(self, ask: Callable[[int, object], Any]) -> Callable[[bytearray], Request]:
        self.network = self.network or Network(ask)
        self.lanes.append(self.drive(Agent(self.network), self.network).send)
        return self.lanes[-1]

    def finish(self) -> None:
        if self.network:
            self.network.stepping = None
        self.network = None
        self.lanes.clear()
        sys.stdout.flush()

    def settings(self, me: Agent) -> dict[str, Any]:
        """A whole value has the type of a default that is an int or a bool."""
        names = [name for name in self.defaults if name not in me._options]
        values = {**me._options, **dict(zip(names, me._ask(SETTINGS, len(names)).tolist()))}
        return {name: type(default)(values[name]) if isinstance(default, int) and values[name].is_integer()
                else values[name] for name, default in self.defaults.items()}

    def drive(self, me: Agent, network: Network) -> Generator[Request, bytearray, None]:
        """Each request stays in a variable until the next, since steps.c goes on reading it."""
        network.stepping = me
        steps = None
        try:
            steps = self.function(me, **self.settings(me))
            if not inspect.isgenerator(steps):
                raise Error("the solver is not a generator; it must yield each communication")
            send, array = steps.send, np.ndarray
            reply: Any = None
            while True:
                yielded = send(reply)
                if yielded is not PENDING or not me._request:
                    steps.throw(Error(f"it yielded {yielded!r:.60}, which is not a new call of {', '.join(CALLS)}"))
                    raise Error("it yielded something that is not a communication")
                kind, payload, shape = me._request
                request = kind, payload, me._recorded, me._records
                me._request, me._records = None, 0
                numbers = yield request
                network.stepping = me
                if kind == EXCHANGE or kind == SEND:
                    reply = me._messages(numbers)
                else:
                    reply = array(shape, DOUBLE, numbers) if shape else np.frombuffer(numbers)[0]
        except GeneratorExit:
            with suppress(Exception):
                getattr(steps, "close")()
            return
        except BaseException as error:
            request = MISTAKE, self.explain(me, error).encode(errors="replace"), b"", 0
        yield request

    def explain(self, me: Agent, error: BaseException) -> str:
        """Prints the traceback, unless it was the last one printed. Returns words to follow the agent's name."""
        if isinstance(error, StopIteration):
            return "came to the end of its generator; keep it in a `while True` loop, and the observer will stop it"
        text = own_traceback(error)
        checksum = zlib.crc32(text.encode(errors="replace")).to_bytes(4, "little")
        sys.stdout.flush()
        if self.last_traceback[:] != checksum and text.startswith("Traceback"):
            self.last_traceback[:] = checksum
            tell("traceback", text)
        if isinstance(error, Stuck):
            return "was in a step that never yielded, well after the run was told to stop"
        said = str(error).partition("\n")[0]
        cause = f"made a mistake: {said}" if isinstance(error, Error) else f"raised {type(error).__name__}: {said}"
        if me._request:
            call = CALLS[me._request[0]]
            return f"called {call} without `yield`, as in `result = yield {call}(...)`, and then {cause}"
        return cause.rstrip(": ")
