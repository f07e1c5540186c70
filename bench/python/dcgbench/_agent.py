"""The `me` of a solver. agent.c is the other side, and has the same numbers."""

from __future__ import annotations

from functools import cached_property
from itertools import accumulate
from typing import Any, Callable, Generator, Mapping

import numpy as np
from numpy.typing import ArrayLike

from ._errors import Error
from ._messages import DOUBLE, Array, Layouts, Shape, numbers

MIX, EXCHANGE, MULTIPLY, SUM, SEND, MISTAKE = range(6)
FACTS, SETTINGS, NEIGHBOURS, LINKS, RHS, MATRIX, OWNED, LIPSCHITZ, WEIGHTS, GRADIENT, SOLVE = range(11)
CALLS = "me.mix", "me.exchange", "me.multiply", "me.sum", "me.send"
ARRAY = np.ndarray
MOST_RECORDS = 1_000_000  # in one step, which then has surely lost its yield


class Communication:
    """What an agent yields. It stands for the request that `me` holds."""

    def __repr__(self) -> str:
        return "<a communication that was not yielded>"


PENDING = Communication()
Steps = Generator[Communication, Any, Any]


class Network:
    """What the agents of one solve have in common, none of which a solver sees."""

    def __init__(self, ask: Callable[[int, object], Any]) -> None:
        self.ask = ask
        self.stepping: Agent | None = None
        self.layouts = Layouts()


class Agent:
    """One agent, working on one column of b. Neighbours are numbered from 0 to degree - 1."""

    def __init__(self, network: Network) -> None:
        self._network = network
        index, degree, unknowns, shared, normal, draw, omega, gamma = network.ask(FACTS, 0)
        self.index: int = index
        """Its place in the input, from 0."""
        self.degree: int = degree
        self.unknowns: int = unknowns
        """How many it must find: n, its block's size, or 1."""
        self.fresh: list[bool] = [False] * self.degree
        """After an exchange or a send: whether each neighbour's message is new."""
        self._shared = bool(shared)
        self._normal = bool(normal)
        self._seed = int(draw * 2**53)
        self._options: dict[str, float] = {"omega": omega, "gamma": gamma}
        self._shape = (self.unknowns,)
        self._request: tuple[int, object, Shape] | None = None
        self._recorded = b""
        self._records = 0

    def _ask(self, topic: int, argument: object = 0) -> Array:
        if self._network.stepping is not self:
            raise Error(f"the `me` of agent {self.index} was used outside that agent's own step")
        return np.frombuffer(self._network.ask(topic, argument))

    def _vector(self, value: object, call: str) -> bytes:
        if type(value) is ARRAY and value.shape == self._shape and value.dtype is DOUBLE:
            return value.tobytes()
        array = numbers(value, call)
        if array.size != self.unknowns or array.ndim > 1:
            raise Error(f"{call} takes an array of shape {self._shape}, and this has shape {array.shape}")
        return array.tobytes()

    def _refuse(self, call: str) -> Error:
        return Error(f"{call} is for rows and blocks, and this problem has shared unknowns" if self._shared else
                     f"{call} is for shared unknowns, which need a graph with a matrix, or the problem `average`")

    # ---- What it knows ----

    @cached_property
    def neighbours(self) -> list[int]:
        """Each neighbour's place in the input."""
        return [int(index) for index in self._ask(NEIGHBOURS, self.degree)]

    @cached_property
    def matrix(self) -> Array:
        """Its own rows, as a dense array with a column for each unknown of the whole problem."""
        if self._normal:
            raise Error("on the normal equations an agent does not hold its row of M'M; use me.multiply and "
                        "me.solve, or add a graph, which gives the agents rows of M")
        entries = self._ask(MATRIX)
        return entries.reshape(-1, self.unknowns) if self._shared else entries.reshape(self.unknowns, -1)

    @cached_property
    def rhs(self) -> Array:
        """Its rows' entries of b. In an average, its value."""
        return self._ask(RHS)

    @cached_property
    def owned(self) -> list[int]:
        """The columns of `matrix` whose unknowns it must find."""
        if self._shared:
            return list(range(self.unknowns))
        return [int(column) for column in self._ask(OWNED, self.unknowns) if column >= 0]

    @cached_property
    def lipschitz(self) -> float:
        """The largest eigenvalue of any agent's M_i'M_i."""
        if not self._shared:
            raise self._refuse("me.lipschitz")
        return float(self._ask(LIPSCHITZ, 1)[0])

    @cached_property
    def random(self) -> np.random.Generator:
        """Its draws depend on the seed and the agent."""
        return np.random.default_rng(self._seed)

    @property
    def weights(self) -> Array:
        """Each neighbour's mixing weight in the coming round. It is 0 while the link is down."""
        if not self._shared:
            raise self._refuse("me.weights")
        return self._ask(WEIGHTS, self.degree)

    def links(self) -> list[tuple[str, str]]:
        """For each neighbour, the link to it and the link from it, in the coming round: "up", "down" or "gone"."""
        states = [("up", "down", "gone")[int(state)] for state in self._ask(LINKS, 2 * self.degree)]
        return list(zip(states[::2], states[1::2]))

    def gradient(self, x: ArrayLike) -> Array:
        """M_i'(M_i x - b_i)."""
        network = self._network
        # The usual case of the commonest calls is written out, since a call in Python is a good part of a step.
        if type(x) is ARRAY and x.shape == self._shape and x.dtype is DOUBLE:
            if self._shared and network.stepping is self:
                return ARRAY(self._shape, DOUBLE, network.ask(GRADIENT, x.tobytes()))
        if not self._shared:
            raise self._refuse("me.gradient")
        return self._ask(GRADIENT, self._vector(x, "me.gradient"))

    def solve(self, r: ArrayLike) -> Array:
        """The inverse of its diagonal block, times r."""
        if self._shared:
            raise self._refuse("me.solve")
        return self._ask(SOLVE, self._vector(r, "me.solve"))

    def record(self, x: ArrayLike) -> None:
        """Hands x to the observer, which counts one iteration, and may stop the run at the next yield."""
        self._records += 1
        if self._records > MOST_RECORDS:
            raise Error(f"me.record was called {MOST_RECORDS:,} times with no yield between")
        if type(x) is ARRAY and x.shape == self._shape and x.dtype is DOUBLE:
            self._recorded = x.tobytes()
        else:
            self._recorded = self._vector(x, "me.record")

    # ---- What it yields ----

    def _post(self, kind: int, payload: object, shape: Shape) -> Communication:
        if self._request:
            raise Error(f"{CALLS[kind]} was called while another communication was waiting")
        self._request = kind, payload, shape
        return PENDING

    def mix(self, v: ArrayLike) -> Communication:
        """Yield this to get Wv, in v's shape."""
        if not self._shared:
            raise self._refuse("me.mix")
        if type(v) is ARRAY and v.dtype is DOUBLE and not self._request:
            self._request = MIX, v.tobytes(), v.shape
            return PENDING
        array = numbers(v, "me.mix")
        return self._post(MIX, array.tobytes(), array.shape)

    def exchange(self, v: Any) -> Communication:
        """Yield this to send v to all, and get a list with each neighbour's newest message or None.

        A message is a number, an array or `dcgbench.packed`, or a tuple of those. It costs what it holds."""
        return self._post(EXCHANGE, self._network.layouts.encode(v, "me.exchange"), ())

    def send(self, messages: Mapping[int, Any]) -> Communication:
        """As exchange, with messages[k] for the kth neighbour, and nothing for the others."""
        if not isinstance(messages, Mapping):
            raise Error("me.send takes a dict such as {0: v}; to send v to every neighbour, use me.exchange(v)")
        payload: list[tuple[object, ...]] = [()] * self.degree
        for k, message in messages.items():
            if not isinstance(k, (int, np.integer)) or not 0 <= k < self.degree:
                raise Error(f"me.send has a message for neighbour {k!r}, but this agent has {self.degree}, "
                            "numbered from 0; a key is a place in me.neighbours")
            payload[k] = self._network.layouts.encode(message, "me.send")
        return self._post(SEND, tuple(payload), ())

    def multiply(self, v: ArrayLike) -> Communication:
        """Yield this, with its entries of v, to get its entries of Av."""
        if self._shared:
            raise self._refuse("me.multiply")
        return self._post(MULTIPLY, self._vector(v, "me.multiply"), np.shape(v))

    def sum(self, v: ArrayLike) -> Communication:
        """Yield this to get the sum of v over all the agents that it can reach, by way of the tree."""
        array = numbers(v, "me.sum")
        if not array.size:
            raise Error("me.sum needs at least one number")
        return self._post(SUM, array.tobytes(), array.shape)

    def _messages(self, reply: bytearray) -> list[Any]:
        listed = np.frombuffer(reply)
        head = listed[:2 * self.degree].tolist()
        self.fresh = [bool(flag) for flag in head[self.degree:]]
        ends = list(accumulate(map(int, head[:self.degree]), initial=2 * self.degree))
        decode = self._network.layouts.decode
        return [decode(listed[start:end]) if start < end else None for start, end in zip(ends, ends[1:])]
