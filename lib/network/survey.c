#include "network/survey.h"

#include "base/sort.h"
#include "network/eccentricity.h"

#include <limits.h>
#include <string.h>

enum { SEARCHES_WHEN_LARGE = 10 };

/* The bounds have stopped paying if so many searches settle so few agents each. */
enum { SEARCHES_ON_TRIAL = 32, FEW_AGENTS = 8 };

int breadth_first(const network *graph, int root, int size, int *distance, int *queue) {
    int reached = 0;
    distance[root] = 0;
    queue[reached++] = root;
    for (int head = 0; head < reached && reached < size; head++) {
        const int i = queue[head];
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            const int j = graph->neighbour[arc];
            if (distance[j] < 0) {
                distance[j] = distance[i] + 1;
                queue[reached++] = j;
            }
        }
    }
    return reached;
}

int *unreached(int agents) {
    return memset(SCRATCH(int, agents), -1, (size_t)agents * sizeof(int));
}

int *nearby_order(const network *graph) {
    int *distance = unreached(graph->agents);
    int *order = SCRATCH(int, graph->agents);
    for (int i = 0, listed = 0; i < graph->agents; i++) {
        if (distance[i] < 0) {
            listed += breadth_first(graph, i, graph->agents - listed, distance, order + listed);
        }
    }
    task_release(distance);
    return order;
}

/* Bounds on each agent's eccentricity, its distance to the farthest agent of its component. One
 * search tightens them all by the triangle inequality (Takes and Kosters), so a few searches
 * usually settle both the diameter and a centre. */
typedef struct {
    const network *graph;
    int *distance, *queue, *at_least, *at_most;
    int *open; /* agents that may yet widen the diameter or be a better centre */
    int open_count;
    int diameter, radius, centre; /* the best found so far */
    int *eccentricity, widest;    /* from the searches that are made together */
} bounds;

/* Uses the search from `root` that has just reached `size` agents. */
static void tighten(bounds *b, int root, int size) {
    const int eccentricity = b->distance[b->queue[size - 1]];
    b->diameter = max_int(b->diameter, eccentricity);
    if (eccentricity < b->radius) {
        b->radius = eccentricity;
        b->centre = root;
    }
    int kept = 0;
    for (int k = 0; k < b->open_count; k++) {
        const int i = b->open[k];
        const int d = b->distance[i];
        b->at_least[i] = max_int(b->at_least[i], max_int(d, eccentricity - d));
        b->at_most[i] = min_int(b->at_most[i], eccentricity + d);
        if (b->at_most[i] > b->diameter || b->at_least[i] < b->radius) {
            b->open[kept++] = i;
        }
    }
    b->open_count = kept;
}

static int most_promising(const bounds *b, bool peripheral) {
    int best = b->open[0];
    for (int k = 1; k < b->open_count; k++) {
        const int i = b->open[k];
        if (peripheral ? b->at_most[i] > b->at_most[best] : b->at_least[i] < b->at_least[best]) {
            best = i;
        }
    }
    return best;
}

/* Where agents are much alike, as in a random regular network, each needs a search of its own.
 * Those are quicker together. Returns the true radius. The centre is the first that the single
 * searches meet, so they must go on if there are several new ones. */
static int settle_open_agents(bounds *b) {
    find_eccentricities(b->graph, b->open, b->open_count, b->eccentricity);
    int centre = b->centre;
    int radius = b->radius;
    int centres = 0;
    for (int k = 0; k < b->open_count; k++) {
        const int own = b->eccentricity[b->open[k]];
        centres = own < radius ? 1 : centres + (own == radius);
        centre = own < radius ? b->open[k] : centre;
        radius = min_int(radius, own);
        b->widest = max_int(b->widest, own);
    }
    if (centres == 1) {
        b->centre = centre;
        b->radius = radius;
    }
    return radius;
}

static void survey_component(survey *found, bounds *b, int root) {
    const int size = breadth_first(b->graph, root, b->graph->agents, b->distance, b->queue);
    for (int k = 0; k < size; k++) {
        const int i = b->open[k] = b->queue[k];
        found->component[i] = found->components;
        b->at_most[i] = INT_MAX;
    }
    b->open_count = size;
    b->radius = INT_MAX;
    tighten(b, root, size);

    const int budget = b->graph->agents > EXACT_HOPS_LIMIT ? SEARCHES_WHEN_LARGE : INT_MAX;
    int true_radius = -1;
    for (int searches = 1, open_before = size; b->open_count > 0 && searches < budget; searches++) {
        if (true_radius < 0 && searches % SEARCHES_ON_TRIAL == 0) {
            const bool slow = open_before - b->open_count < SEARCHES_ON_TRIAL * FEW_AGENTS;
            true_radius = slow ? settle_open_agents(b) : -1;
            open_before = b->open_count;
        }
        if (b->radius == true_radius) {
            b->open_count = 0;
            break;
        }
        for (int k = 0; k < size; k++) {
            b->distance[b->queue[k]] = -1;
        }
        root = most_promising(b, searches % 2);
        tighten(b, root, breadth_first(b->graph, root, size, b->distance, b->queue));
    }
    b->diameter = max_int(b->diameter, b->widest);
    for (int k = 0; k < b->open_count; k++) {
        found->hops = max_int(found->hops, min_int(b->at_most[b->open[k]], size - 1));
    }
    found->centre[found->components++] = b->centre;
}

survey survey_network(const network *graph) {
    const int n = graph->agents;
    survey found = {.component = KEPT(int, n), .centre = KEPT(int, n)};
    const owned *mark = scratch_mark();
    bounds b = {.graph = graph,
                .distance = unreached(n),
                .queue = SCRATCH(int, n),
                .at_least = SCRATCH(int, n),
                .at_most = SCRATCH(int, n),
                .open = SCRATCH(int, n),
                .eccentricity = SCRATCH(int, n)};
    for (int i = 0; i < n; i++) {
        if (b.distance[i] < 0) {
            survey_component(&found, &b, i);
        }
    }
    found.hops = max_int(found.hops, b.diameter);
    found.hops_exact = found.hops == b.diameter;
    scratch_release(mark);
    return found;
}

int grow_trees(const network *graph, const survey *found, int *depth, int *parent) {
    int *queue = SCRATCH(int, graph->agents);
    memset(depth, -1, (size_t)graph->agents * sizeof *depth);
    for (int c = 0; c < found->components; c++) {
        breadth_first(graph, found->centre[c], graph->agents, depth, queue);
    }
    task_release(queue);
    int height = 0;
    for (int i = 0; i < graph->agents; i++) {
        parent[i] = -1;
        for (int arc = graph->start[i]; arc < graph->start[i + 1] && parent[i] < 0; arc++) {
            if (depth[graph->neighbour[arc]] < depth[i]) {
                parent[i] = graph->neighbour[arc];
            }
        }
        height = max_int(height, depth[i]);
    }
    return height;
}
