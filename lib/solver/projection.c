/* Projection consensus (Mou, Liu and Morse). Each agent holds a whole vector v that satisfies its
 * own equations. With m the mean of its own and the last that it has heard from each neighbour, it
 * sets, for its one row or for each of its rows made orthonormal:
 *
 *     v = m + a (b - a'm) / |a|^2
 *
 * The state is v, and then each of those rows with its b. */
#include <dcg/solver.h>

#include <math.h>

enum { VECTORS };

static void average(dcg_agent *me, double *v, int n) {
    int vectors = 1;
    for (int k = 0; k < dcg_degree(me); k++) {
        const dcg_message heard = dcg_received(me, k);
        for (int at = 0; at < heard.count; at++) {
            v[at] += heard.values[at];
        }
        vectors += heard.count > 0;
    }
    for (int at = 0; at < n; at++) {
        v[at] /= vectors;
    }
}

static dcg_next project_on_row(dcg_agent *me) {
    const int n = dcg_unknowns(me);
    const int own = dcg_unknown(me, DCG_SELF);
    double *v = dcg_state(me);
    average(me, v, n);

    double aa = dcg_diagonal(me) * dcg_diagonal(me);
    double av = dcg_diagonal(me) * v[own];
    for (int k = 0; k < dcg_degree(me); k++) {
        aa += dcg_coefficient(me, k) * dcg_coefficient(me, k);
        av += dcg_coefficient(me, k) * v[dcg_unknown(me, k)];
    }
    if (aa == 0) {
        return dcg_break_down(me, "its row is zero, so the system is singular");
    }
    const double length = (dcg_rhs(me) - av) / aa;
    v[own] += length * dcg_diagonal(me);
    for (int k = 0; k < dcg_degree(me); k++) {
        v[dcg_unknown(me, k)] += length * dcg_coefficient(me, k);
    }

    dcg_record_x(me, &v[own]);
    dcg_send(me, DCG_EVERYONE, v, n);
    return dcg_deliver(me, VECTORS, project_on_row);
}

static double dot(const double *u, const double *v, int n) {
    double sum = 0;
    for (int at = 0; at < n; at++) {
        sum += u[at] * v[at];
    }
    return sum;
}

static void add_multiple(double *v, double length, const double *a, int n) {
    for (int at = 0; at < n; at++) {
        v[at] += length * a[at];
    }
}

static double *row_of(dcg_agent *me, int k) {
    const size_t n = (size_t)dcg_unknowns(me);
    return (double *)dcg_state(me) + n + (size_t)k * (n + 1);
}

static dcg_next project_on_rows(dcg_agent *me) {
    const int n = dcg_unknowns(me);
    double *v = dcg_state(me);
    average(me, v, n);
    for (int k = 0; k < dcg_rows(me); k++) {
        const double *a = row_of(me, k);
        add_multiple(v, a[n] - dot(a, v, n), a, n);
    }
    dcg_record_x(me, v);
    dcg_send(me, DCG_EVERYONE, v, n);
    return dcg_deliver(me, VECTORS, project_on_rows);
}

/* Gram and Schmidt's method, twice over, which leaves the rows orthogonal to within rounding. */
static dcg_next start(dcg_agent *me) {
    if (dcg_given(me, DCG_SHARED) == 0) {
        return project_on_row(me);
    }
    const int n = dcg_unknowns(me);
    for (int k = 0; k < dcg_rows(me); k++) {
        double *a = row_of(me, k);
        a[n] = dcg_row(me, k, a);
        for (int earlier = 0; earlier < 2 * k; earlier++) {
            const double *other = row_of(me, earlier % k);
            add_multiple(a, -dot(a, other, n), other, n + 1);
        }
        const double length = sqrt(dot(a, a, n));
        for (int at = 0; at <= n; at++) {
            a[at] /= length;
        }
    }
    return project_on_rows(me);
}

static const char *declines(const dcg_shape *shape) {
    return !shape->least_squares ? NULL
           : shape->shared       ? "needs a square system; try admm or aggregate"
                                 : "needs a square system; try admm or gather";
}

static size_t more_state(const dcg_shape *shape) {
    const size_t n = (size_t)shape->unknowns;
    return (n + (size_t)shape->rows * (n + 1)) * sizeof(double);
}

const dcg_solver solver_projection = {
    .name = "projection",
    .summary = "projection consensus on whole vectors, for any non-singular square system",
    .traits =
        DCG_FOR_ROWS | DCG_FOR_SHARED | DCG_SENDS_TO_ALL | DCG_NEEDS_SIZE | DCG_TOLERATES_STALE,
    .phases = {"vectors"},
    .start = start,
    .declines = declines,
    .more_state = more_state,
    .sent_vectors = 1,
};
