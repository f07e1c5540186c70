"""Rows and blocks: an agent finds the unknowns of its own rows."""

import numpy as np

import dcgbench


@dcgbench.solver(stale=True)
def my_jacobi(me, omega=1.0):
    """Jacobi's method, by rows or by blocks."""
    x = np.zeros(me.unknowns)
    r = me.rhs
    while True:
        me.record(x)
        x = x + omega * me.solve(r)
        r = me.rhs - (yield me.multiply(x))
