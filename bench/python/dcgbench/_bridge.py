"""Having bridge.c serve a request in a fork, which has the caller's solvers and arrays, and can always be killed."""

from __future__ import annotations

import ctypes
import io
import json
import os
import signal
import socket
import sys
import time
import traceback
from contextlib import suppress
from functools import lru_cache
from typing import Any, Callable, Sequence

from ._errors import Error, warn

LONGEST_TEXT = 8192  # in one event
HOOK = ctypes.CFUNCTYPE(ctypes.c_bool, ctypes.c_void_p, ctypes.c_void_p)
parents: list[socket.socket] = []  # in a fork, the way to its parent
importing: list[str] = []  # a plugin


class Failure(ctypes.Structure):
    """A dcg_error."""

    _fields_ = [("kind", ctypes.c_int), ("message", ctypes.c_char * 1020)]


@lru_cache(maxsize=None)
def library() -> ctypes.CDLL:
    try:
        bridge = ctypes.CDLL(os.path.join(os.path.dirname(os.path.abspath(__file__)), "bridge.so"))
    except OSError as cause:
        raise Error(f"the package's C code cannot be loaded ({cause}); install it with `pip install ./bench/python`, "
                    "or run `bench/run --version` and put build/python on PYTHONPATH") from None
    bridge.bridge_register.restype = bridge.dcg_options_set_dense.restype = ctypes.c_bool
    bridge.dcg_options_set_sparse.restype, bridge.dcg_options_get.restype = ctypes.c_bool, ctypes.c_char_p
    bridge.bridge_hash.restype = ctypes.c_uint64
    return bridge


def hash_of(content: bytes) -> str:
    """As results have it."""
    return f"{library().bridge_hash(content, ctypes.c_size_t(len(content))):016x}"


def tell(kind: str, text: str) -> None:
    """Sends an event to the parent. The command has none, and prints it."""
    for start in range(0, len(text), LONGEST_TEXT):
        if parents:
            parents[-1].send(json.dumps([kind, text[start:start + LONGEST_TEXT]]).encode())
        else:
            print(text[start:start + LONGEST_TEXT], end="", file=sys.stderr, flush=True)


class Relay(io.TextIOBase):
    """A stream of the fork, which its parent writes out, as a notebook needs."""

    def __init__(self, kind: str) -> None:
        self.kind = kind

    def write(self, text: str) -> int:
        tell(self.kind, text)
        return len(text)


def serve(request: object, words: Sequence[str], load: Any = None, add_arrays: Any = None) -> None:
    """Gives this process over to bridge_serve, which has the contract of the two functions."""
    line = (ctypes.c_char_p * (len(words) + 1))(*map(os.fsencode, words))
    library().bridge_serve(json.dumps(request).encode(), parents[-1].fileno() if parents else -1, len(words), line,
                           load and HOOK(load), add_arrays and HOOK(add_arrays))


def be_fork(work: Callable[[], None], parent: socket.socket) -> None:
    try:
        os.setpgid(0, 0)  # an interrupt is for the parent to pass on
        signal.set_wakeup_fd(-1)
        parent.settimeout(None)
        parents.append(parent)
        replaced = sys.stdout, sys.stderr  # if freed, they would write out the parent's text again
        vars(sys).update(stdout=Relay("stdout"), stderr=Relay("stderr"), replaced=replaced)
        work()
    except BaseException as error:
        tell("trouble", str(error) if isinstance(error, Error) else traceback.format_exc())
    finally:
        os._exit(2)


class Fork:
    """Runs `work`, which calls `serve`, and gathers its events."""

    def __init__(self, work: Callable[[], None]) -> None:
        if importing:
            raise Error('a plugin cannot start runs as it is imported; put that under `if __name__ == "__main__":`')
        self.messages: list[tuple[str, str]] = []
        self.answers: list[Any] = []
        self.done: bool | None = None
        self.interrupted = False
        self.traceback, self.drawn, self.logged = "", 0, time.monotonic()
        self.socket, far = socket.socketpair(type=socket.SOCK_SEQPACKET)
        self.socket.settimeout(0.2)
        self.id: int = library().bridge_fork()
        if self.id == 0:
            be_fork(work, far)
        far.close()
        if self.id < 0:
            raise Error("cannot start a process; raise the limit on processes or memory (ulimit -u, -v)")
        try:
            try:
                self.listen()
            except KeyboardInterrupt:  # it saves what has finished, unless there is a second one
                self.interrupted = True
                os.kill(self.id, signal.SIGINT)
                self.listen()
        finally:
            self.socket.close()
            with suppress(ChildProcessError, ProcessLookupError):  # as when SIGCHLD is ignored
                if os.waitpid(self.id, os.WNOHANG)[0] == 0:
                    os.kill(self.id, signal.SIGKILL)
                    os.waitpid(self.id, 0)
            self.show("")

    def listen(self) -> None:
        """The socket alone does not show the end, since a process that a solver has started may hold it."""
        with suppress(ChildProcessError):
            while self.done is None:
                try:
                    kind, content = json.loads(self.socket.recv(16 * LONGEST_TEXT) or '["done", false]')
                    self.hear(kind, content)
                except socket.timeout:
                    os.waitpid(self.id, os.WNOHANG)

    def hear(self, kind: str, content: Any) -> None:
        if kind == "progress":
            self.show(content)
        elif kind in ("stdout", "stderr"):
            self.show("")
            getattr(sys, kind).write(content)
        elif kind == "traceback":
            self.traceback += content
        elif kind == "answer":
            self.answers.append(content)
        elif kind == "done":
            self.done = content
        else:
            self.messages.append((kind, f"{content}\n{self.traceback}".rstrip()))
            self.traceback = ""

    def show(self, line: str) -> None:
        if (line or self.drawn) and (sys.stderr.isatty() or "ipykernel" in sys.modules):
            print("\r" + line[:79].ljust(self.drawn), end="" if line else "\r", file=sys.stderr, flush=True)
            self.drawn = len(line[:79])
        elif line and time.monotonic() - self.logged > 10:
            self.logged = time.monotonic()
            print("dcgbench:", line, file=sys.stderr, flush=True)

    def conclude(self) -> list[Any]:
        """Raises what made it fail, and warns of the rest. Returns its answers."""
        if self.interrupted:
            raise KeyboardInterrupt
        for kind, text in self.messages:
            if self.done or kind == "note":
                warn(text)
        if not self.done:
            raise Error("\n".join(text for kind, text in self.messages if kind != "note")
                        or "the process was killed; memory may have run out")
        return self.answers


def ask(*words: str, **request: object) -> list[Any]:
    return Fork(lambda: serve(request, words)).conclude()
