/* The order in memory: agents that act in the same round are grouped, and within a group neighbours
 * are close. Nearby agents are also sorted by degree, so that their slice needs little padding. */
#include "prepare/order.h"

#include "base/memory.h"
#include "base/sort.h"

#include <stdlib.h>

enum { NEAR = 512, DEGREES_TOLD_APART = 256 };

typedef struct {
    int *order, agents;
    int *key, *group; /* by agent: scratch */
    bool failed;
} sorting;

static void sort_by(sorting *s, const int *key, int key_count) {
    s->failed |= !sort_by_key(s->order, s->agents, key, key_count);
}

/* What another core reads of an agent's. */
enum { NOTHING, EXCHANGES, REDUCTIONS_TOO, EXPOSURES };

static int exposure(const struct job *job, const int *part, int i) {
    const network *graph = &job->system.graph;
    const int *parent = job->timetable.parent;
    int most = NOTHING;
    for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
        const int j = graph->neighbour[arc];
        const bool in_tree = job->mapping.stage && (parent[i] == j || parent[j] == i);
        most = max_int(most, part[j] == part[i] ? NOTHING : in_tree ? REDUCTIONS_TOO : EXCHANGES);
    }
    return most;
}

/* The order must be by depth. */
static void assign_stages(struct job *job, const int *part) {
    struct mapping *mapping = &job->mapping;
    mapping->stages = 1;
    for (int k = job->system.graph.agents - 1; k >= 0; k--) {
        const int i = mapping->order[k];
        const int parent = job->timetable.parent[i];
        if (parent >= 0) {
            mapping->stage[parent] =
                max_int(mapping->stage[parent], mapping->stage[i] + (part[parent] != part[i]));
            mapping->stages = max_int(mapping->stages, mapping->stage[parent] + 1);
        }
    }
}

/* By when agents act. Of those that act at once, the ones on a cut sit together, so that few cache
 * lines cross it. Leaves the first key in s->key. */
static void sort_by_turn(sorting *s, struct job *job, const int *part) {
    const struct timetable *timetable = &job->timetable;
    for (int i = 0; i < s->agents; i++) {
        s->group[i] = timetable->level ? NOTHING : exposure(job, part, i);
        s->key[i] = job->mapping.stage ? timetable->depth[i]
                    : timetable->level ? timetable->level[i] + 1
                    : timetable->depth ? timetable->depth[i]
                                       : s->group[i];
    }
    sort_by(s, s->group, EXPOSURES);
    sort_by(s, s->key, max_int(timetable->levels, timetable->height) + 2);
    if (job->mapping.stage && !s->failed) {
        assign_stages(job, part);
        for (int i = 0; i < s->agents; i++) {
            s->group[i] = job->mapping.stages - 1 - job->mapping.stage[i];
        }
        sort_by(s, s->group, job->mapping.stages);
    }
}

static bool are_alike(const struct job *job, const int *part, const int *turn, int i, int j) {
    return part[i] == part[j] && job->component[i] == job->component[j] && turn[i] == turn[j] &&
           (!job->mapping.stage || job->mapping.stage[i] == job->mapping.stage[j]);
}

static void sort_by_degree(sorting *s, const struct job *job, const int *part) {
    int groups = 0;
    for (int k = 0, size = 0; k < s->agents; k++, size++) {
        if (k > 0 &&
            (size == NEAR || !are_alike(job, part, s->key, s->order[k - 1], s->order[k]))) {
            groups++;
            size = 0;
        }
        s->group[s->order[k]] = groups;
    }
    for (int i = 0; i < s->agents; i++) {
        s->key[i] = min_int(network_degree(&job->system.graph, i), DEGREES_TOLD_APART);
    }
    sort_by(s, s->key, DEGREES_TOLD_APART + 1);
    sort_by(s, s->group, groups + 1);
}

bool order_agents(struct job *job, const int *part) {
    const int agents = job->system.graph.agents;
    sorting s = {job->mapping.order, agents, NEW(int, agents), NEW(int, agents), false};
    s.failed = !s.key || !s.group;
    if (!s.failed) {
        sort_by_turn(&s, job, part);
        sort_by(&s, job->component, job->components);
        sort_by(&s, part, job->mapping.ranks * job->mapping.cores);
        sort_by_degree(&s, job, part);
    }
    free(s.key);
    free(s.group);
    return !s.failed;
}
