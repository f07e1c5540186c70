"""Running the command in a fork of this process, and passing on what it says.

A fork has the caller's solvers as they are, closures included, and can always be killed."""

from __future__ import annotations

import codecs
import os
import re
import select
import signal
import sys
import time
import traceback
import tty
import warnings
from contextlib import suppress
from typing import Callable, NoReturn, Sequence

from . import _bridge, _plugin
from ._errors import Error, Note

ERASE = "\033[K"  # ends each drawing of the command's progress line
SECONDS_BETWEEN_LOG_LINES = 10


class Listener:
    """Sorts the command's standard error into its messages, its progress, and a solver's own output."""

    def __init__(self) -> None:
        self.messages: list[str] = []
        self.unread = ""
        self.traceback = ""  # which belongs with the next message
        self.drawn = 0
        self.logged = time.monotonic()

    def hear(self, text: str) -> None:
        *pieces, self.unread = re.split(f"(?<=\n)|(?<={re.escape(ERASE)})", self.unread + text)
        for piece in pieces:
            if piece.endswith(ERASE):
                self.show_progress(piece[:-len(ERASE)].rpartition("\r")[2])
            elif piece.startswith("dcgbench: "):
                self.messages.append(f"{piece[len('dcgbench: '):]}{self.traceback}".rstrip())
                self.traceback = ""
            elif self.traceback or piece.startswith("Traceback (most recent call last):"):
                self.traceback += piece
            else:
                self.show_progress("")
                sys.stderr.write(piece)

    def show_progress(self, line: str) -> None:
        if sys.stderr.isatty() or "ipykernel" in sys.modules:
            if line or self.drawn:
                sys.stderr.write("\r" + line.ljust(self.drawn) + ("" if line else "\r"))
            self.drawn = len(line)
        elif line and time.monotonic() - self.logged > SECONDS_BETWEEN_LOG_LINES:
            self.logged = time.monotonic()
            sys.stderr.write(f"dcgbench: {line.strip()}\n")
        sys.stderr.flush()


def be_child(work: Callable[[], object], printed: int, said: int) -> NoReturn:
    try:
        os.setpgid(0, 0)  # an interrupt is for the parent, which then kills this
        _bridge.library().bridge_follow_parent()
        signal.set_wakeup_fd(-1)
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # the command's tables
        os.dup2(said, 2)
        replaced = sys.stdout, sys.stderr  # if freed, they would write out the parent's text again
        sys.stdout, sys.stderr = (open(end, "w", 1, "utf-8", "replace") for end in (printed, said))
        os.environ["TERM"] = "vt100"  # the command shows its progress only on a terminal
        work()
        del replaced
    except Error as error:
        print("dcgbench:", error, file=sys.stderr)
    except BaseException:
        traceback.print_exc()
    finally:
        os._exit(2)


def relay(readers: dict[int, Callable[[str], object]], child: int) -> int:
    """Returns the child's exit code. A process that a solver has started may keep the pipes open."""
    decoders = {end: codecs.getincrementaldecoder("utf-8")("replace") for end in readers}
    ended = status = 0
    while decoders:
        ready = select.select(list(decoders), [], [], 0 if ended else 0.2)[0]
        if ended and not ready:
            break
        for end in ready:
            data = b""
            with suppress(OSError):  # a terminal's way to end
                data = os.read(end, 65536)
            readers[end](decoders[end].decode(data))
            if not data:
                del decoders[end]
        if not ready:
            ended, status = os.waitpid(child, os.WNOHANG)
    return os.waitstatus_to_exitcode(status if ended else os.waitpid(child, 0)[1])


def in_child(work: Callable[[], object]) -> tuple[int, list[str]]:
    """Returns the exit code of `work`, which is a command, and its messages."""
    if _plugin.importing:
        raise Error('a plugin cannot run the command as it is imported; put that under `if __name__ == "__main__":`')
    _bridge.library()
    listener = Listener()
    printed, said = os.pipe(), os.openpty()
    tty.setraw(said[1])
    child = os.fork()
    if child == 0:
        be_child(work, printed[1], said[1])
    try:
        os.close(printed[1])
        os.close(said[1])
        code = relay({printed[0]: sys.stdout.write, said[0]: listener.hear}, child)
    except BaseException:
        with suppress(ProcessLookupError, ChildProcessError):
            os.kill(child, signal.SIGKILL)  # its own children follow it
            os.waitpid(child, 0)
        raise
    finally:
        os.close(printed[0])
        os.close(said[0])
        listener.show_progress("")
    if code < 0 or listener.traceback:
        listener.messages.append(listener.traceback or f"the command was ended by signal {-code}")
    return code, listener.messages


def pass_on(failed: bool, messages: Sequence[str]) -> None:
    """Raises the messages of a failure, and warns of the rest, at the line that called the package."""
    remarks = [text for text in messages if not failed or text.startswith(("note: ", "warning: ", "hint: "))]
    frame = sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
    for text in remarks:  # warnings.warn would keep quiet when a cell is run again
        warnings.warn_explicit(re.sub("^(note|warning): ", "", text), Note, frame.f_code.co_filename, frame.f_lineno)
    if failed:
        raise Error("\n".join(text for text in messages if text not in remarks))


def run_or_raise(work: Callable[[], object]) -> None:
    code, messages = in_child(work)
    pass_on(code != 0, messages)
