/* What an agent knows of its links, on a network that changes. */
#include "agent/handle.h"
#include "link/mask.h"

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
