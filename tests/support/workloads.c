#include "support/workloads.h"

#include "base/random.h"
#include "support/scratch.h"

/* Few enough links to leave it in pieces, with three columns of which one is zero. */
static const char *scattered_network(rng *random, int seed, const char *between) {
    const int n = 2 + rng_below(random, 30);
    const char *links = "";
    const char *rhs = "";
    for (int i = 0; i < n; i++) {
        links = format("%s%d %d\n", links, i, rng_below(random, 3) ? rng_below(random, n) : i);
        rhs = format("%s%d 0 %d\n", rhs, rng_below(random, 9), i % 2);
    }
    return format("graph=%s%sshift=2%srhs=%s", scratch_file(format("links%d", seed), links),
                  between, between, scratch_file(format("rhs%d", seed), rhs));
}

static const char *tall_matrix(rng *random, int seed) {
    const int n = 3 + rng_below(random, 12);
    const char *text =
        format("%%%%MatrixMarket matrix coordinate real general\n%d %d %d\n", 2 * n, n, 4 * n);
    for (int i = 0; i < 2 * n; i++) {
        text = format("%s%d %d 5\n%d %d 1\n", text, i + 1, (i + seed) % n + 1, i + 1,
                      rng_below(random, n) + 1);
    }
    return format("matrix=%s", scratch_file(format("matrix%d", seed), text));
}

const char *random_workload(int seed, const char *between) {
    rng random = {(uint64_t)seed};
    const char *problem = NULL;
    switch (seed % 4) {
    case 0:
        problem = format("graph=small-world:%d:degree=4:rewire=0.3", 8 + rng_below(&random, 40));
        break;
    case 1:
        problem = scattered_network(&random, seed, between);
        break;
    case 2:
        problem = tall_matrix(&random, seed);
        break;
    default:
        problem =
            format("graph=geometric:18:radius=0.%d%sproblem=localization", 6 + seed % 3, between);
    }
    return format("%s%sseed=%d%smax-iterations=25%sorder=%s%sprecondition=%s", problem, between,
                  seed, between, between, seed / 4 % 2 ? "colour" : "natural", between,
                  seed % 3 ? "none" : "diagonal");
}
