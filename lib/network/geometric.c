#include "network/geometric.h"

#include "base/limits.h"
#include "base/sort.h"
#include "network/generators.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static double squared_distance(const double *p, const double *q, int dimension) {
    double sum = 0;
    for (int k = 0; k < dimension; k++) {
        sum += (p[k] - q[k]) * (p[k] - q[k]);
    }
    return sum;
}

double distance_between(const double *p, const double *q, int dimension) {
    return sqrt(squared_distance(p, q, dimension));
}

/* Points sorted into cells a radius wide. Cell numbers wrap around the buckets, so one far outlier
 * costs no memory, while a compact cloud keeps neighbouring cells next to each other. */
typedef struct {
    int buckets;
    int64_t stride[MAX_DIMENSION]; /* between cells along each axis */
    int *bucket;                   /* by point */
    int *start, *points;           /* by bucket */
} cells;

static cells sort_into_cells(const double *points, int count, int dimension, double radius) {
    cells grid = {
        .buckets = 2 * count + 1, .bucket = SCRATCH(int, count), .points = identity_order(count)};
    const double width = radius * 1.0001;
    int64_t stride = 1;
    for (int axis = dimension - 1; axis >= 0; axis--) {
        int64_t last = 0;
        for (int i = 0; i < count; i++) {
            const double exact = floor(points[i * dimension + axis] / width);
            const int64_t cell = (int64_t)fmod(fmax(-1e15, fmin(exact, 1e15)), grid.buckets);
            const int64_t wrapped = (cell + grid.buckets) % grid.buckets;
            grid.bucket[i] = (int)((grid.bucket[i] + wrapped * stride) % grid.buckets);
            last = llabs(cell) > last ? llabs(cell) : last;
        }
        grid.stride[axis] = stride;
        stride = stride * (last + 2) % grid.buckets;
    }
    grid.start = sort_by_key(grid.points, count, grid.bucket, grid.buckets);
    return grid;
}

link_list link_nearby(const double *points, int count, int dimension, double radius) {
    link_list links = {0};
    RESERVE(links, (size_t)count + 1); /* before the mark, so that it outlasts the cells */
    const owned *mark = scratch_mark();
    const cells grid = sort_into_cells(points, count, dimension, radius);
    const double reach = radius * radius * (1 + 1e-12);
    const int around = dimension == 2 ? 9 : 27;
    int offset[27] = {0};
    for (int k = 0; k < around; k++) {
        int64_t sum = 0;
        for (int axis = dimension - 1, digits = k; axis >= 0; axis--, digits /= 3) {
            sum += (digits % 3 - 1) * grid.stride[axis] + grid.buckets;
        }
        offset[k] = (int)(sum % grid.buckets);
    }
    for (int i = 0; i < count; i++) {
        const double *p = &points[i * dimension];
        for (int k = 0; k < around; k++) {
            const int bucket = (grid.bucket[i] + offset[k]) % grid.buckets;
            for (int at = grid.start[bucket]; at < grid.start[bucket + 1]; at++) {
                const int j = grid.points[at];
                if (j > i && squared_distance(p, &points[j * dimension], dimension) <= reach) {
                    link_list_add(&links, i, j);
                }
            }
        }
    }
    scratch_release(mark);
    return links;
}

static double ball_volume(double radius, int dimension) {
    return M_PI * radius * radius * (dimension == 2 ? 1 : 4 * radius / 3);
}

/* Enough neighbours to be connected, which takes about ln n, and for most agents to be localized.
 * Found by bisection, since libm's roots and logarithms differ between CPUs. */
static double default_radius(int agents, int dimension) {
    int degree = 16;
    while (1 << degree < agents) {
        degree++;
    }
    const double volume = (dimension == 2 ? 1.0 : 1.5) * degree / agents;
    double radius = 0;
    for (int bit = 0; bit < 40; bit++) {
        const double larger = radius + ldexp(1, -bit);
        radius = ball_volume(larger, dimension) <= volume ? larger : radius;
    }
    return radius;
}

const char *plan_geometric(graph_spec *spec) {
    spec->dimension = spec->dimension ? spec->dimension : 2;
    spec->radius = spec->radius > 0 ? spec->radius : default_radius(spec->agents, spec->dimension);
    spec->links =
        0.5 * spec->agents * spec->agents * fmin(1, ball_volume(spec->radius, spec->dimension));
    return NULL;
}

/* Agents are numbered cell by cell, which keeps all later work on a large network in cache. */
void draw_geometric(const graph_spec *spec, drawing *out) {
    const int n = spec->agents;
    const int d = spec->dimension;
    out->positions = SCRATCH(double, n *d);
    const owned *mark = scratch_mark();
    double *drawn = SCRATCH(double, n *d);
    for (int k = 0; k < n * d; k++) {
        drawn[k] = rng_unit(&out->random);
    }
    const cells grid = sort_into_cells(drawn, n, d, spec->radius);
    for (int i = 0; i < n; i++) {
        memcpy(&out->positions[i * d], &drawn[grid.points[i] * d], (size_t)d * sizeof *drawn);
    }
    scratch_release(mark);
    out->links = link_nearby(out->positions, n, d, spec->radius);
}
