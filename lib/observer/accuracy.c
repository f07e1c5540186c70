#include "observer/accuracy.h"

#include "base/vector.h"

#include <string.h>

/* Magnitudes are ordered as their bits are, with NaN last, and a maximum of integers vectorizes. */
WIDEST double largest_error(const double *x, const double *truth, size_t count) {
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

/* The mean is taken of differences from the first agent, so that equal values agree exactly. */
agreement measure_agreement(const struct job *job, const double *x, double *mean) {
    const struct shared *data = &job->shared;
    const int agents = job->system.graph.agents;
    const size_t n = (size_t)shared_unknowns(data);
    const double *const end = x + (size_t)agents * n;
    agreement found = {0};
    memset(mean, 0, n * sizeof *mean);
    for (const double *own = x; own < end; own += n) {
        for (size_t k = 0; k < n; k++) {
            mean[k] += (own[k] - x[k]) / agents;
            found.error = worse(found.error, fabs(own[k] - data->answer[k]));
        }
    }
    for (size_t k = 0; k < n; k++) {
        mean[k] += x[k];
    }
    for (const double *own = x; own < end; own += n) {
        found.disagreement = worse(found.disagreement, shared_distance(own, mean, (int)n));
    }
    found.disagreement /= data->scale;
    return found;
}
