"""Logistic regression by gradient tracking, judged against SciPy's answer."""

import numpy as np
from scipy.optimize import root

import dcgbench

AGENTS, PENALTY = 8, 0.1


def gradient(x, features, labels, penalty):
    return penalty * x - features.T @ (labels / (1 + np.exp(labels * (features @ x))))


@dcgbench.solver
def logistic(me, step=0.5):
    """Gradient tracking on each agent's own logistic loss."""
    x = np.zeros(me.unknowns)
    y = g = gradient(x, me.matrix, me.rhs, PENALTY)
    while True:
        me.record(x)
        mixed_x, mixed_y = yield me.mix([x, y])
        x = mixed_x - step / me.lipschitz * y
        new = gradient(x, me.matrix, me.rhs, PENALTY)
        y, g = mixed_y + new - g, new


if __name__ == "__main__":
    random = np.random.default_rng(1)
    features = random.normal(size=(20 * AGENTS, 4))
    labels = np.sign(features @ [1, -2, 0.5, 0] + random.normal(size=len(features)))
    answer = root(gradient, np.zeros(4), (features, labels, AGENTS * PENALTY), tol=1e-13).x
    results = dcgbench.run(graph=f"ring:{AGENTS}", matrix=features, rhs=labels, answer=answer, solver=logistic)
    print(results.table[["solver", "stop", "rounds", "error"]])
