"""A mistake is explained, and costs only its own run."""

import os
import signal
from contextlib import suppress

import numpy as np
import pytest

import dcgbench
from conftest import SHARED


def raises(me, x):
    yield me.mix(x * (1 // (me.index - 4)))


def wrong_shape(me, x):
    me.record(x[:, None])
    yield


def forgets_yield(me, x):
    x = me.mix(x) - x
    yield


def yields_nothing(me, x):
    yield


def sends_text(me, x):
    yield me.exchange(None)


def wrong_neighbour(me, x):
    yield me.send({2: x})


def wrong_layout(me, x):
    yield me.multiply(x)


def out_of_step(me, x):
    yield me.sum(x) if me.index == 3 else me.mix(x)


def loops(me, x):
    while True:
        with suppress(Exception):
            x = x + 1
    yield


def crashes(me, x):
    signal.raise_signal(signal.SIGSEGV)
    yield


def exits(me, x):
    os._exit(3)
    yield


def ends(me, x):
    yield from ()


@pytest.mark.parametrize("mistake, message", [
    (raises, r"(?s)in round 2: agent 4 raised ZeroDivisionError.*Traceback.*1 // \(me.index"),
    (wrong_shape, r"agent 0 .* shape \(3,\), and this has shape \(3, 1\)"),
    (forgets_yield, "agent 0 called me.mix without `yield`"),
    (yields_nothing, "yielded None"),
    (sends_text, "me.exchange takes real numbers"),
    (wrong_neighbour, "neighbour 2, but this agent has 2"),
    (wrong_layout, "me.multiply is for rows and blocks"),
    (out_of_step, "agent 3 .* all agents must ask for the same"),
    (loops, "(?s)in round 2: agent 0 was in a step that never yielded.*in loops"),
    (crashes, "in round 2: agent 0 crashed"),
    (exits, "exit code 3"),
    (ends, "in round 2: agent 0 came to the end of its generator")])
def test_mistake(mistake, message):
    @dcgbench.solver
    def faulty(me, careless=1):
        x = np.zeros(me.unknowns)
        for _ in range(2 if careless else 10):
            me.record(x)
            yield me.mix(x)
        yield from mistake(me, x)

    with pytest.warns(dcgbench.Note, match=message):
        results = dcgbench.run(**SHARED, solver=faulty.using(careless=[1, 0]), max_iterations=5,
                               time_limit=1 if mistake is loops else None)
    assert [(run["variant"], run["iterations"]) for run in results.runs] == [("faulty careless=0", 5)]


def test_no_yield_at_all():
    @dcgbench.solver
    def plain(me):
        while True:
            me.record(0)
            me.exchange(0)

    for _ in "each", "time":
        with pytest.raises(dcgbench.Error, match="(?s)called me.exchange without `yield`.*Traceback"):
            dcgbench.run(graph="ring:3", solver=plain)


def test_not_a_number_is_not_blamed_on_the_step():
    @dcgbench.solver
    def undefined(me, step=0.1):
        x = np.zeros(me.unknowns)
        while True:
            me.record(x)
            x = (yield me.mix(x)) + np.nan

    run = dcgbench.run(solver=undefined, **SHARED).runs[0]
    assert run["stop"] == "diverged" and "in iteration 1, an agent's x is not a finite number" in run["advice"]


def test_messages_too_long_for_memory():
    @dcgbench.solver(stale=True)
    def hoarding(me):
        yield me.exchange(np.zeros(10_000_000))

    with pytest.raises(dcgbench.Error, match="agent 0 could not send its message: hoarding would need about .* GB"):
        dcgbench.run(graph="complete:300", solver=hoarding)


def test_another_agents_handle():
    seen = []

    @dcgbench.solver
    def peeking(me):
        seen.append(me)
        yield me.mix(seen[0].gradient(np.zeros(3)))

    with pytest.raises(dcgbench.Error, match="agent 1 .* `me` of agent 0"):
        dcgbench.run(**SHARED, solver=peeking)
