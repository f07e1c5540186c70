"""CHOCO-gossip (Koloskova, Stich and Jaggi, 2019) against exact gossip, by the bytes that each sends."""

import numpy as np

import dcgbench


@dcgbench.solver
def choco_levels(me, step=1.0, width=4):
    """Rounds each entry of the change to one of 2**width levels, and sends the size of the largest."""
    x = me.rhs
    public = np.zeros((1 + me.degree, me.unknowns))  # what all know of its x, and of its neighbours'
    half = (2**width - 1) / 2
    while True:
        me.record(x)
        change = x - public[0]
        size = abs(change).max() or 1.0
        levels = np.round((change / size + 1) * half)
        inbox = yield me.exchange((dcgbench.packed(levels, width), size))
        public += [(levels / half - 1) * size for levels, size in [(levels, size), *inbox]]
        x = x + step * me.weights @ (public[1:] - public[0])


@dcgbench.solver
def choco_top(me, step=0.2, share=0.05):
    """Sends only the largest entries of the change, as indices and floats."""
    x = me.rhs
    public = np.zeros((1 + me.degree, me.unknowns))
    while True:
        me.record(x)
        change = x - public[0]
        top = np.argsort(-abs(change))[:round(share * me.unknowns)]
        values = change[top].astype(np.float32)
        inbox = yield me.exchange((dcgbench.packed(top, (me.unknowns - 1).bit_length()), values))
        for copy, (where, how_much) in zip(public, [(top, values), *inbox]):
            copy[where] += how_much
        x = x + step * me.weights @ (public[1:] - public[0])


if __name__ == "__main__":
    vectors = np.random.default_rng(1).normal(size=(12, 2000))
    results = dcgbench.run(graph="ring:12", problem="average", rhs=vectors, tol=1e-6,
                           solver=["consensus", choco_levels, choco_top])
    print(results.table[["solver", "rounds", "bytes"]])
    results.plot(x="bytes", y="error", curves=True).figure.savefig("choco.svg")
