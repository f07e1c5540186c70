#include "network/geometric.h"

#include "base/limits.h"
#include "base/memory.h"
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

static void cells_free(cells *grid) {
    free(grid->bucket);
    free(grid->start);
    free(grid->points);
}

static bool cells_fill(cells *grid, const double *points, int count, int dimension, double radius) {
    *grid = (cells){.buckets = 2 * count + 1,
                    .bucket = NEW(int, count),
                    .start = NEW(int, 2 * count + 2),
                    .points = identity_order(count)};
    if (!grid->bucket || !grid->start || !grid->points) {
        return false;
    }
    const double width = radius * 1.0001;
    int64_t stride = 1;
    for (int axis = dimension - 1; axis >= 0; axis--) {
        int64_t last = 0;
        for (int i = 0; i < count; i++) {
            const double exact = floor(points[i * dimension + axis] / width);
            const int64_t cell = (int64_t)fmod(fmax(-1e15, fmin(exact, 1e15)), grid->buckets);
            const int64_t wrapped = (cell + grid->buckets) % grid->buckets;
            grid->bucket[i] = (int)((grid->bucket[i] + wrapped * stride) % grid->buckets);
            last = llabs(cell) > last ? llabs(cell) : last;
        }
        grid->stride[axis] = stride;
        stride = stride * (last + 2) % grid->buckets;
    }
    for (int i = 0; i < count; i++) {
        grid->start[grid->bucket[i] + 1]++;
    }
    counts_to_starts(grid->start, grid->buckets);
    return sort_by_key(grid->points, count, grid->bucket, grid->buckets);
}

bool link_nearby(const double *points, int count, int dimension, double radius, link_list *links,
                 dcg_error *error) {
    cells grid;
    bool ok = cells_fill(&grid, points, count, dimension, radius) || OUT_OF_MEMORY(error);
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
    for (int i = 0; ok && i < count; i++) {
        const double *p = &points[i * dimension];
        for (int k = 0; k < around; k++) {
            const int bucket = (grid.bucket[i] + offset[k]) % grid.buckets;
            for (int at = grid.start[bucket]; ok && at < grid.start[bucket + 1]; at++) {
                const int j = grid.points[at];
                if (j > i && squared_distance(p, &points[j * dimension], dimension) <= reach) {
                    ok = link_list_add(links, i, j, error);
                }
            }
        }
    }
    cells_free(&grid);
    return ok;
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

static double plan_geometric(graph_spec *spec, const char **rule) {
    (void)rule;
    spec->dimension = spec->dimension ? spec->dimension : 2;
    spec->radius = spec->radius > 0 ? spec->radius : default_radius(spec->agents, spec->dimension);
    return 0.5 * spec->agents * spec->agents * fmin(1, ball_volume(spec->radius, spec->dimension));
}

/* Agents are numbered cell by cell, which keeps all later work on a large network in cache. */
static bool draw_geometric(const graph_spec *spec, drawing *out, dcg_error *error) {
    const int n = spec->agents;
    const int d = spec->dimension;
    double *drawn = NEW(double, n *d);
    out->positions = NEW(double, n *d);
    cells grid = {0};
    bool ok = drawn && out->positions;
    for (int k = 0; ok && k < n * d; k++) {
        drawn[k] = rng_unit(&out->random);
    }
    ok = ok && cells_fill(&grid, drawn, n, d, spec->radius);
    for (int i = 0; ok && i < n; i++) {
        memcpy(&out->positions[i * d], &drawn[grid.points[i] * d], (size_t)d * sizeof *drawn);
    }
    cells_free(&grid);
    free(drawn);
    return (ok || OUT_OF_MEMORY(error)) &&
           link_nearby(out->positions, n, d, spec->radius, &out->links, error);
}

const generator generator_geometric = {
    .name = "geometric",
    .usage = "geometric:N[:radius=R][:dim=2]",
    .summary = "random points in the unit square or cube, linked within R",
    .keys = "radius=dim=",
    .max_sides = 1,
    .redrawn = true,
    .plan = plan_geometric,
    .draw = draw_geometric,
};
