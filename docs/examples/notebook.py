"""A study from a notebook: your own data, your own solver, and a figure."""

import networkx
import numpy as np

import dcgbench


@dcgbench.solver
def my_extra(me, step=0.5):
    """EXTRA."""
    x = c = np.zeros(me.unknowns)
    while True:
        me.record(x)
        mixed = yield me.mix(x)
        x, c = mixed - step / me.lipschitz * me.gradient(x) + c, c + (mixed - x) / 2


random = np.random.default_rng(1)
M, b = random.normal(size=(60, 3)), random.normal(size=60)
results = dcgbench.run(graph=networkx.cycle_graph(6), matrix=M, rhs=b, loss=[0, 0.2], seed=range(1, 4),
                       solver=[my_extra.using(step=[0.25, 0.5]), "admm:rho=2"])
print(results.summary[["variant", "loss", "converged", "rounds_median"]])
ax = results.plot(x="bytes", y="error", curves=True, where={"loss": 0.2})
results.save("results/study")
