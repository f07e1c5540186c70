#include "subdomain/matrix.h"

#include "base/sort.h"

#include <math.h>
#include <string.h>

static void size_slices(struct pattern *pattern, const struct subdomain *subdomain) {
    for (int slice = 0; slice < pattern->slices; slice++) {
        const int first = slice * SLICE;
        const int entries = pattern->start[first + SLICE] - pattern->start[first];
        int longest = 0;
        for (int local = first; local < first + SLICE; local++) {
            longest = max_int(longest, subdomain_degree(subdomain, local));
        }
        /* A thread that has one row wants it in few cache lines. */
        const bool interleaved =
            longest * SLICE <= 2 * entries && !subdomain->job->mapping.thread_per_agent;
        pattern->interleaved[slice] = interleaved;
        pattern->slice_start[slice + 1] =
            SLICE * (interleaved ? longest : (entries + SLICE - 1) / SLICE);
    }
    counts_to_starts(pattern->slice_start, pattern->slices);
}

/* In a banded matrix, neighbouring rows have neighbouring sources, and need no gather. */
static void find_bands(struct pattern *pattern, const struct subdomain *subdomain) {
    const int entries = pattern->slice_start[pattern->slices];
    int banded = 0;
    for (int at = 0; at < entries; at += SLICE) {
        const int *source = &pattern->source[at];
        int k = 1;
        while (k < SLICE && source[k] == source[0] + k) {
            k++;
        }
        pattern->band[at / SLICE] = k == SLICE ? source[0] : -1;
        banded += k == SLICE ? SLICE : 0;
    }
    if (banded < entries / 4 * 3) { /* the branch would be mispredicted too often */
        pattern->band = NULL;
        return;
    }
    pattern->strays = SUBDOMAIN_NEW(subdomain, int, entries - banded);
    for (int at = 0, listed = 0; at < entries; at += SLICE) {
        if (pattern->band[at / SLICE] < 0) {
            memcpy(&pattern->strays[listed], &pattern->source[at], SLICE * sizeof(int));
            pattern->band[at / SLICE] = ~listed;
            listed += SLICE;
        }
    }
}

const struct pattern *pattern_new(const struct subdomain *subdomain, const int *source, int zero) {
    const int slices = subdomain->locals / SLICE;
    struct pattern *pattern = SUBDOMAIN_NEW(subdomain, struct pattern, 1);
    *pattern = (struct pattern){.start = subdomain->start,
                                .slice_start = SUBDOMAIN_NEW(subdomain, int, slices + 1),
                                .interleaved = SUBDOMAIN_NEW(subdomain, bool, slices),
                                .slices = slices};
    size_slices(pattern, subdomain);
    pattern->source = SUBDOMAIN_NEW(subdomain, int, pattern->slice_start[slices]);
    pattern->band = SUBDOMAIN_NEW(subdomain, int, pattern->slice_start[slices] / SLICE);
    for (int place = 0; place < pattern->slice_start[slices]; place++) {
        pattern->source[place] = zero;
    }
    for (int local = 0; local < subdomain->locals; local++) {
        for (int k = 0; k < subdomain_degree(subdomain, local); k++) {
            pattern->source[pattern_entry(pattern, local, k)] =
                source ? source[subdomain->start[local] + k]
                       : subdomain->local_of[subdomain_neighbour(subdomain, local, k)];
        }
    }
    find_bands(pattern, subdomain);
    return pattern;
}

/* Padding then adds -0 to a sum, which is the one number that never changes it. */
double *pattern_weights(const struct subdomain *subdomain, const struct pattern *pattern) {
    const int entries = pattern->slice_start[pattern->slices];
    double *weight = SUBDOMAIN_NEW(subdomain, double, entries);
    for (int place = 0; place < entries; place++) {
        weight[place] = -0.0;
    }
    return weight;
}

static inline double multiply_row(const struct matrix *matrix, operand v, int local,
                                  bool magnitudes) {
    const struct pattern *pattern = matrix->pattern;
    const int stride = pattern->interleaved[local / SLICE] ? SLICE : 1;
    const int first = pattern_entry(pattern, local, 0);
    const int end = first + stride * (pattern->start[local + 1] - pattern->start[local]);
    const double own = matrix->own ? matrix->own[local] : 1;
    const double base = matrix->own ? 0 : v.own[local];
    double sum = (magnitudes ? fabs(own) : own) * v.own[local];
    for (int place = first; place < end; place += stride) {
        const double weight = matrix->weight ? matrix->weight[place] : -1;
        sum += (magnitudes ? fabs(weight) : weight) * (v.heard[pattern->source[place]] - base);
    }
    return sum;
}

__attribute__((noinline)) static void multiply_rows(const struct matrix *matrix, operand v,
                                                    int first, int end, double *product) {
    const struct pattern *pattern = matrix->pattern;
    for (int local = first; local < end;) {
        int stop = local;
        if (local % SLICE == 0) {
            const bool *first_slice = &pattern->interleaved[local / SLICE];
            const size_t whole = (size_t)(end - local) / SLICE;
            const bool *plain = memchr(first_slice, false, whole);
            stop += SLICE * (int)(plain ? (size_t)(plain - first_slice) : whole);
        }
        if (stop == local) {
            product[local - first] = multiply_row(matrix, v, local, false);
            local++;
            continue;
        }
        const slice_block block = {.count = (stop - local) / SLICE,
                                   .start = &pattern->slice_start[local / SLICE],
                                   .source = pattern->source,
                                   .band = pattern->band,
                                   .strays = pattern->strays,
                                   .weight = matrix->weight,
                                   .own_weight = matrix->own ? &matrix->own[local] : NULL};
        slices_multiply(&block, &v.own[local], v.heard, &product[local - first]);
        local = stop;
    }
}

void matrix_multiply(const struct matrix *matrix, operand v, int first, int end, double *product) {
    if (end - first == 1) {
        *product = multiply_row(matrix, v, first, false);
    } else {
        multiply_rows(matrix, v, first, end, product);
    }
}

void product_form(const product_rule *rule, int lane, int first, int end, double *product) {
    const operand v = {rule->v.own + (size_t)lane * rule->own_plane,
                       rule->v.heard + (size_t)lane * rule->heard_plane};
    if (!rule->magnitudes) {
        matrix_multiply(rule->matrix, v, first, end, product);
        return;
    }
    for (int local = first; local < end; local++) {
        product[local - first] = multiply_row(rule->matrix, v, local, true);
    }
}
