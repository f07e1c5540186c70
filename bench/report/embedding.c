/* Stress majorization, after Gansner, Koren and North, moving one agent at a time. */
#include "report/network.h"

#include "system/memory.h"

#include <math.h>

enum { SWEEPS = 120, UNREACHED = 2 * MOST_AGENTS };

static const double SETTLED = 0.005; /* hops, which is under a pixel */
static const double GOLDEN_ANGLE = 2.399963229728653;

typedef struct {
    int agents;
    short hops[MOST_AGENTS][MOST_AGENTS];
} distances;

/* Floyd and Warshall's method is quick enough for the networks that are drawn. */
static void count_hops(distances *apart, const traffic *network) {
    const int n = apart->agents = network->agents;
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            apart->hops[i][j] = i == j ? 0 : UNREACHED;
        }
    }
    for (int k = 0; k < network->link_count; k++) {
        const link_load link = network->links[k];
        apart->hops[link.from][link.to] = apart->hops[link.to][link.from] = link.from != link.to;
    }
    for (int via = 0; via < n; via++) {
        for (int i = 0; i < n; i++) {
            const short there = apart->hops[i][via];
            for (int j = 0; j < n; j++) {
                const short detour = (short)(there + apart->hops[via][j]);
                apart->hops[i][j] =
                    (short)(detour < apart->hops[i][j] ? detour : apart->hops[i][j]);
            }
        }
    }
}

/* Separate components then lie side by side. */
static void bridge_components(distances *apart) {
    short longest = 0;
    for (int i = 0; i < apart->agents; i++) {
        for (int j = 0; j < apart->agents; j++) {
            if (apart->hops[i][j] > longest && apart->hops[i][j] < UNREACHED) {
                longest = apart->hops[i][j];
            }
        }
    }
    for (int i = 0; i < apart->agents; i++) {
        for (int j = 0; j < apart->agents; j++) {
            if (apart->hops[i][j] == UNREACHED) {
                apart->hops[i][j] = (short)(longest + 1);
            }
        }
    }
}

static int farthest_from(const distances *apart, int one, int other) {
    int farthest = 0;
    for (int i = 1; i < apart->agents; i++) {
        if (fmin(apart->hops[one][i], apart->hops[other][i]) >
            fmin(apart->hops[one][farthest], apart->hops[other][farthest])) {
            farthest = i;
        }
    }
    return farthest;
}

/* Hops from four far corners give a start without folds; a small turn apiece parts twins. */
static void place_by_corners(const distances *apart, position *places) {
    const int a = farthest_from(apart, 0, 0);
    const int b = farthest_from(apart, a, a);
    const int c = farthest_from(apart, a, b);
    const int d = farthest_from(apart, c, c);
    for (int i = 0; i < apart->agents; i++) {
        const double rising = (apart->hops[a][i] - apart->hops[b][i]) / 4.0;
        const double falling = (apart->hops[c][i] - apart->hops[d][i]) / 4.0;
        places[i] = (position){{rising + falling + 0.3 * cos(i * GOLDEN_ANGLE),
                                rising - falling + 0.3 * sin(i * GOLDEN_ANGLE)},
                               2};
    }
}

/* To the mean of where each other agent would have it, with near agents counting most. Returns how
 * far it moved. */
static double move_agent(const distances *apart, position *places, int i) {
    point sum = {0, 0};
    double weights = 0;
    for (int j = 0; j < apart->agents; j++) {
        const double dx = places[i].along[0] - places[j].along[0];
        const double dy = places[i].along[1] - places[j].along[1];
        const double gap = sqrt(dx * dx + dy * dy);
        if (gap > 1e-9) {
            const double hops = apart->hops[i][j];
            const double weight = 1 / (hops * hops);
            const double stretch = hops / gap;
            sum.x += weight * (places[j].along[0] + stretch * dx);
            sum.y += weight * (places[j].along[1] + stretch * dy);
            weights += weight;
        }
    }
    const position before = places[i];
    places[i] = weights > 0 ? (position){{sum.x / weights, sum.y / weights}, 2} : before;
    return hypot(places[i].along[0] - before.along[0], places[i].along[1] - before.along[1]);
}

void embed_by_hops(const traffic *network, position *places) {
    AUTO_FREE distances *apart = NEW(distances, 1);
    count_hops(apart, network);
    bridge_components(apart);
    place_by_corners(apart, places);
    double farthest_move = INFINITY;
    for (int sweep = 0; sweep < SWEEPS && farthest_move > SETTLED; sweep++) {
        farthest_move = 0;
        for (int i = 0; i < apart->agents; i++) {
            farthest_move = fmax(farthest_move, move_agent(apart, places, i));
        }
    }
}
