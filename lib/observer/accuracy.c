#include "observer/accuracy.h"

#include "base/vector.h"

#include <string.h>

/* Magnitudes are ordered as their bits are, with NaN last, and a maximum of integers vectorizes. */
WIDEST static double largest_gap(const double *x, const double *truth, size_t count) {
    int64_t largest = 0;
    for (size_t k = 0; k < count; k++) {
        const double gap = truth[k] == (double)INFINITY ? 0 : fabs(x[k] - truth[k]);
        int64_t bits = 0;
        memcpy(&bits, &gap, sizeof bits);
        largest = bits > largest ? bits : largest;
    }
    double error = 0;
    memcpy(&error, &largest, sizeof error);
    return error;
}

double largest_error(const double *x, const double *truth, size_t count) {
    return largest_gap(x, truth, count);
}

WIDEST static void add_share(double *restrict sum, const double *x, const double *origin,
                             size_t count, double parts) {
    for (size_t k = 0; k < count; k++) {
        sum[k] += (x[k] - origin[k]) / parts;
    }
}

/* The mean is taken of differences from the first agent, so that equal values agree exactly. */
agreement measure_agreement(const struct job *job, int64_t rounds, const double *x, double *mean) {
    const int agents = job->system.graph.agents;
    const int living = agents - job_crashed(job, rounds);
    const size_t n = (size_t)shared_unknowns(&job->shared);
    const double *answer = job_answer(job, rounds);
    const double *first = x;
    for (int i = 0; job_agent_has_crashed(job, i, rounds); i++) {
        first += n;
    }
    agreement found = {0};
    memset(mean, 0, n * sizeof *mean);
    for (int i = 0; i < agents; i++) {
        const double *own = x + (size_t)i * n;
        if (!job_agent_has_crashed(job, i, rounds)) {
            add_share(mean, own, first, n, living);
            found.error = worse(found.error, largest_error(own, answer, n));
        }
    }
    for (size_t k = 0; k < n; k++) {
        mean[k] += first[k];
    }
    for (int i = 0; i < agents; i++) {
        if (!job_agent_has_crashed(job, i, rounds)) {
            found.disagreement =
                worse(found.disagreement, shared_distance(x + (size_t)i * n, mean, (int)n));
        }
    }
    found.disagreement /= job->shared.scale;
    return found;
}
