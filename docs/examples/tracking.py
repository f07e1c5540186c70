"""Shared unknowns: every agent finds all of x."""

import numpy as np

import dcgbench


@dcgbench.solver(stale=True)
def my_tracking(me, step=0.1):
    """Gradient tracking."""
    x = np.zeros(me.unknowns)
    y = g = me.gradient(x)
    while True:
        me.record(x)
        mixed_x, mixed_y = yield me.mix([x, y])
        x = mixed_x - step / me.lipschitz * y
        new = me.gradient(x)
        y, g = mixed_y + new - g, new
