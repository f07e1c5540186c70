/* What an agent knows. Link-time optimization inlines these into the built-in solvers. */
#include "agent/handle.h"

double *dcg_vector(dcg_agent *me, int index) {
    agent_require(index >= 0 && index < me->kept_vectors, "dcg_vector", "that many .kept_vectors");
    const int length =
        agent_has_block(me) ? blocks_size(&agent_job(me)->blocks, agent_index(me)) : me->unknowns;
    return (double *)((char *)me->lane.state + me->vectors_offset) + (size_t)index * (size_t)length;
}

int64_t dcg_round(const dcg_agent *me) {
    return *me->rounds;
}

int dcg_columns(const dcg_agent *me) {
    return me->columns;
}

double dcg_rhs_of(const dcg_agent *me, int column) {
    if (column < 0 || column >= dcg_columns(me)) {
        dcg_misuse("called dcg_rhs_of for column %d, but there are %d, numbered from 0", column,
                   dcg_columns(me));
    }
    return me->lane.rhs[(size_t)column * me->plane + (size_t)me->lane.local];
}

double dcg_coefficient(const dcg_agent *me, int neighbour) {
    agent_check_neighbour(me, neighbour, "dcg_coefficient");
    return matrix_weight(&me->matrix, me->lane.local, neighbour);
}

static int index_of(const dcg_agent *me, int who, const char *call) {
    if (who == DCG_SELF) {
        return agent_index(me);
    }
    agent_check_neighbour(me, who, call);
    return subdomain_neighbour(me->subdomain, me->lane.local, who);
}

int dcg_index(const dcg_agent *me, int who) {
    return index_of(me, who, "dcg_index");
}

int dcg_unknowns(const dcg_agent *me) {
    agent_require(me->traits & DCG_NEEDS_SIZE, "dcg_unknowns", "DCG_NEEDS_SIZE");
    return me->unknowns;
}

int dcg_unknown(const dcg_agent *me, int who) {
    return equations_unknown(&agent_job(me)->system, index_of(me, who, "dcg_unknown"));
}

static const struct timetable *tree_of(const dcg_agent *me, const char *call) {
    agent_require(me->traits & DCG_NEEDS_TREE, call, "DCG_NEEDS_TREE");
    return &agent_job(me)->timetable;
}

int dcg_parent(const dcg_agent *me) {
    const network *graph = &agent_job(me)->system.graph;
    const int i = agent_index(me);
    const int parent = tree_of(me, "dcg_parent")->parent[i];
    return parent < 0 ? -1 : network_arc(graph, i, parent) - graph->start[i];
}

bool dcg_is_child(const dcg_agent *me, int neighbour) {
    const int other = index_of(me, neighbour, "dcg_is_child");
    return tree_of(me, "dcg_is_child")->parent[other] == agent_index(me);
}

int dcg_depth(const dcg_agent *me) {
    return tree_of(me, "dcg_depth")->depth[agent_index(me)];
}

int dcg_level(const dcg_agent *me) {
    const int *level = agent_job(me)->timetable.level;
    agent_require(level != NULL, "dcg_level", "DCG_NEEDS_LEVELS");
    return level[agent_index(me)];
}

static const double *announcement_of(const dcg_agent *me, const char *call) {
    const struct job *job = agent_job(me);
    if (!job_kind(job)->shape.localization) {
        dcg_misuse("called %s on a problem that is not a localization", call);
    }
    return job->known.values + job->known.start[agent_index(me)];
}

double dcg_range(const dcg_agent *me, int neighbour) {
    agent_check_neighbour(me, neighbour, "dcg_range");
    return announcement_of(me, "dcg_range")[ANNOUNCED_IDS + dcg_degree(me) + neighbour];
}

const double *dcg_anchor(const dcg_agent *me) {
    const double *own = announcement_of(me, "dcg_anchor");
    return (role)own[ANNOUNCED_ROLE] == ROLE_ANCHOR ? own + announcement_size(dcg_degree(me), 0)
                                                    : NULL;
}

static inline link_view view_of(const dcg_agent *me, int neighbour, const char *call) {
    agent_check_neighbour(me, neighbour, call);
    if (!me->mask) {
        return (link_view){DCG_LINK_UP, DCG_LINK_UP};
    }
    const int64_t round = agent_job(me)->stale ? *me->rounds : BEFORE_ALL;
    return mask_view(me->mask, me->lane.local, neighbour, round);
}

INLINE_WHEN_LINKED dcg_link_state dcg_link_to(const dcg_agent *me, int neighbour) {
    return (dcg_link_state)view_of(me, neighbour, "dcg_link_to").out;
}

INLINE_WHEN_LINKED dcg_link_state dcg_link_from(const dcg_agent *me, int neighbour) {
    return (dcg_link_state)view_of(me, neighbour, "dcg_link_from").in;
}

double dcg_random(dcg_agent *me) {
    if (me->draws.pass != me->passes || me->draws.at != me->lane.at) {
        const rng own =
            rng_fork(me->seeded, (uint64_t)agent_index(me) << 32 | (uint64_t)me->column);
        me->draws = (struct draws){me->passes, me->lane.at, rng_fork(own, me->passes), 0};
    }
    rng draw = rng_fork(me->draws.of_step, me->draws.count++);
    return rng_unit(&draw);
}
