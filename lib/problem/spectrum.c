/* Lanczos without reorthogonalization: lost orthogonality repeats Ritz values but never moves them
 * outside the spectrum, so the extreme ones are sound and three vectors suffice. */
#include "problem/spectrum.h"

#include "base/memory.h"
#include "base/random.h"
#include "base/sort.h"
#include "base/task.h"

#include <float.h>
#include <math.h>

enum { MAX_STEPS = 200000 };

typedef struct {
    const equations *system;
    const struct shared *shared; /* instead: one agent's M_i'M_i */
    int agent;
    int n, steps;
    double sign; /* by which the system is multiplied */
    double *scale, *v, *previous, *scaled, *product, *scratch;
    double *alpha, *beta; /* the tridiagonal; beta[k] couples k - 1 and k */
    double norm;          /* a bound on the tridiagonal's eigenvalues */
    bool cut_short;       /* the steps ran out before the ends settled */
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
    if (l->shared) {
        shared_apply(l->shared, l->agent, false, l->scaled, l->product);
    } else {
        equations_apply(l->system, l->scaled, l->product, l->scratch);
    }
    double *next = l->previous;
    const double beta = l->beta[l->steps];
    double alpha = 0;
    for (int i = 0; i < l->n; i++) {
        next[i] = l->sign * l->scale[i] * l->product[i] - beta * next[i];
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
    const double work_per_step = equations_step_work(l->system);
    double low = INFINITY;
    double high = -INFINITY;
    for (int target = 32;; target += target / 2) {
        bool more = true;
        while (more && l->steps < target) {
            more = lanczos_step(l) && l->steps < max_steps;
        }
        const spectrum before = {.low = low, .high = high};
        low = ritz_value(l, 0);
        high = ritz_value(l, l->steps - 1);
        const double fall = before.low - low;
        const double rise = high - before.high;

        const double rounding = 32 * DBL_EPSILON * fmax(fabs(low), fabs(high));
        const double part = work_per_step * l->steps < 5e8 ? 1e-6 : 2e-2;
        const double allowed = part * fabs(kind == HIGH_END_ONLY ? high : low) + rounding;
        const bool settled = rise <= allowed && (kind == HIGH_END_ONLY || fall <= allowed);
        if (settled || !more) {
            const bool exact = !more && l->steps < max_steps;
            l->cut_short = !settled && !exact;
            return (spectrum){low, high + (exact ? 0 : fabs(rise)) + rounding, low > rounding / 4};
        }
    }
}

static void allocate_vectors(lanczos *l, int n, int max_steps) {
    double **vectors[] = {&l->scale, &l->v, &l->previous, &l->scaled, &l->product, &l->scratch};
    for (int k = 0; k < COUNT_OF(vectors); k++) {
        *vectors[k] = SCRATCH(double, n);
    }
    l->n = n;
    l->alpha = SCRATCH(double, max_steps);
    l->beta = SCRATCH(double, max_steps + 1);
}

/* `l` comes with its system and sign. */
static spectrum run_lanczos(lanczos *l, spectrum_kind kind, int max_steps) {
    const owned *mark = scratch_mark();
    allocate_vectors(l, l->system->graph.agents, max_steps);
    rng random = rng_seeded(0, STREAM_LANCZOS);
    equations_diagonal(l->system, l->scale);
    for (int i = 0; i < l->n; i++) {
        const bool scaled = kind == OF_SCALED_SYSTEM && l->scale[i] != 0;
        l->scale[i] = scaled ? 1 / sqrt(fabs(l->scale[i])) : 1;
        l->v[i] = equations_unknown(l->system, i) < 0 ? 0 : rng_signed(&random);
    }
    normalize(l->v, l->n);
    const spectrum found = converge(l, max_steps, kind);
    scratch_release(mark);
    return found;
}

static int steps_for(const equations *system) {
    return system->graph.agents < MAX_STEPS / 200 ? 200 * system->graph.agents + 200 : MAX_STEPS;
}

spectrum spectrum_find(const equations *system, spectrum_kind kind) {
    return run_lanczos(&(lanczos){.system = system, .sign = 1}, kind, steps_for(system));
}

double spectrum_lipschitz(const struct shared *data, int agents) {
    enum { SPARE_STEPS = 6, MOST_STEPS = 300 };
    const int n = shared_unknowns(data);
    lanczos l = {.shared = data, .sign = 1};
    allocate_vectors(&l, n, MOST_STEPS);
    double largest = data->average;
    for (; !data->average && l.agent < agents; l.agent++) {
        rng random = rng_seeded(0, STREAM_LANCZOS);
        for (int j = 0; j < n; j++) {
            l.scale[j] = 1;
            l.v[j] = rng_signed(&random);
        }
        normalize(l.v, n);
        l.norm = l.steps = 0;
        const int rank = min_int(n, shared_row_count(data, l.agent));
        while (lanczos_step(&l) && l.steps < min_int(rank + SPARE_STEPS, MOST_STEPS)) {
        }
        if (eigenvalues_below(&l, largest) < l.steps) {
            largest = fmax(largest, ritz_value(&l, l.steps - 1));
        }
    }
    return largest;
}

/* Scaling by the diagonal keeps the signs of the eigenvalues (Sylvester's law of inertia), and
 * keeps rows of very different size from hiding them. Lanczos is exacting only at the low end, so a
 * system that may be negative is turned over. */
definiteness spectrum_definiteness(const equations *system, int64_t most_steps) {
    enum { MOST_WORK = 500000000, LEAST_STEPS = 48 };
    bool positive = system->normal;
    bool negative = false;
    for (int i = 0; !system->normal && i < system->graph.agents; i++) {
        positive |= system->diagonal[i] > 0;
        negative |= system->diagonal[i] < 0;
    }
    if (positive && negative) {
        return INDEFINITE;
    }
    const double affordable =
        fmin((double)most_steps, LEAST_STEPS + MOST_WORK / equations_step_work(system));
    lanczos l = {.system = system, .sign = negative ? -1 : 1};
    const spectrum found =
        run_lanczos(&l, OF_SCALED_SYSTEM, (int)fmin(steps_for(system), affordable));
    if (found.low < -1e-12 * found.high) {
        return INDEFINITE;
    }
    if (!found.positive_definite) {
        return negative ? NEGATIVE_SEMIDEFINITE : POSITIVE_SEMIDEFINITE;
    }
    return l.cut_short ? DEFINITENESS_UNKNOWN : negative ? NEGATIVE_DEFINITE : POSITIVE_DEFINITE;
}
