/* Lanczos without reorthogonalization: lost orthogonality repeats Ritz values but never moves them
 * outside the spectrum, so the extreme ones are sound and three vectors suffice. */
#include "problem/spectrum.h"

#include "base/memory.h"
#include "base/random.h"

#include <float.h>
#include <math.h>

enum { MAX_STEPS = 200000 };

typedef struct {
    const equations *system;
    int n, steps;
    double *scale, *v, *previous, *scaled, *product, *scratch;
    double *alpha, *beta; /* the tridiagonal; beta[k] couples k - 1 and k */
    double norm;          /* a bound on the tridiagonal's eigenvalues */
} lanczos;

static double normalize(double *v, int n) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
        sum += v[i] * v[i];
    }
    const double length = sqrt(sum);
    for (int i = 0; length > 0 && i < n; i++) {
        v[i] /= length;
    }
    return length;
}

/* False once the Krylov space is exhausted, when the Ritz values are exact. */
static bool lanczos_step(lanczos *l) {
    for (int i = 0; i < l->n; i++) {
        l->scaled[i] = l->scale[i] * l->v[i];
    }
    equations_apply(l->system, l->scaled, l->product, l->scratch);
    double *next = l->previous;
    const double beta = l->beta[l->steps];
    double alpha = 0;
    for (int i = 0; i < l->n; i++) {
        next[i] = l->scale[i] * l->product[i] - beta * next[i];
        alpha += next[i] * l->v[i];
    }
    for (int i = 0; i < l->n; i++) {
        next[i] -= alpha * l->v[i];
    }
    l->previous = l->v;
    l->v = next;
    l->alpha[l->steps++] = alpha;
    l->beta[l->steps] = normalize(next, l->n);
    l->norm = fmax(l->norm, fabs(alpha) + beta + l->beta[l->steps]);
    return l->beta[l->steps] > 4 * DBL_EPSILON * l->norm;
}

/* Sturm's count. */
static int eigenvalues_below(const lanczos *l, double shift) {
    int count = 0;
    double pivot = 1;
    for (int k = 0; k < l->steps; k++) {
        pivot = l->alpha[k] - shift - l->beta[k] * (l->beta[k] / pivot);
        pivot = pivot == 0 ? DBL_MIN : pivot;
        count += pivot < 0;
    }
    return count;
}

static double ritz_value(const lanczos *l, int index) {
    double low = -2 * l->norm;
    double high = 2 * l->norm;
    for (int halving = 0; halving < 80; halving++) {
        const double middle = (low + high) / 2;
        *(eigenvalues_below(l, middle) > index ? &high : &low) = middle;
    }
    return low;
}

/* Runs until neither end has moved, over the last third of the steps, by more than a small part of
 * the lowest eigenvalue. That is the scale on which errors at either end matter to a solver. */
static spectrum converge(lanczos *l, int max_steps, spectrum_kind kind) {
    const double work_per_step = (double)network_arcs(&l->system->graph) + 8.0 * l->n;
    double low = INFINITY;
    double high = -INFINITY;
    for (int target = 32;; target += target / 2) {
        bool more = true;
        while (more && l->steps < target) {
            more = lanczos_step(l) && l->steps < max_steps;
        }
        const double fall = low - ritz_value(l, 0);
        const double rise = ritz_value(l, l->steps - 1) - high;
        low = ritz_value(l, 0);
        high = ritz_value(l, l->steps - 1);

        const double rounding = 32 * DBL_EPSILON * fmax(fabs(low), fabs(high));
        const double part = work_per_step * l->steps < 5e8 ? 1e-6 : 2e-2;
        const double allowed = part * fabs(kind == HIGH_END_ONLY ? high : low) + rounding;
        const bool settled = rise <= allowed && (kind == HIGH_END_ONLY || fall <= allowed);
        if (settled || !more) {
            const bool exact = !more && l->steps < max_steps;
            return (spectrum){low, high + (exact ? 0 : fabs(rise)) + rounding, low > rounding / 4};
        }
    }
}

bool spectrum_find(spectrum *found, const equations *system, spectrum_kind kind, dcg_error *error) {
    const int n = system->graph.agents;
    const int max_steps = n < MAX_STEPS / 200 ? 200 * n + 200 : MAX_STEPS;
    arena memory = {0};
    lanczos l = {.system = system, .n = n};
    double **vectors[] = {&l.scale, &l.v, &l.previous, &l.scaled, &l.product, &l.scratch};
    for (int k = 0; k < COUNT_OF(vectors); k++) {
        *vectors[k] = ARENA_NEW(&memory, double, n);
    }
    l.alpha = ARENA_NEW(&memory, double, max_steps);
    l.beta = ARENA_NEW(&memory, double, max_steps + 1);
    const bool ok = !memory.failed;
    if (ok) {
        rng random = rng_seeded(0, STREAM_LANCZOS);
        equations_diagonal(system, l.scale);
        for (int i = 0; i < n; i++) {
            l.scale[i] = kind == OF_SCALED_SYSTEM ? 1 / sqrt(l.scale[i]) : 1;
            l.v[i] = equations_unknown(system, i) < 0 ? 0 : rng_signed(&random);
        }
        normalize(l.v, n);
        *found = converge(&l, max_steps, kind);
    }
    arena_free(&memory);
    return ok || OUT_OF_MEMORY(error);
}
