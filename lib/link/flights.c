/* A message's youth is `horizon` less its age in deliveries, and 0 stands for none. There is a
 * plane of youths for what is due in each turn, one for what is shown, and a spare one. */
#include "link/flights.h"

#include "base/sort.h"
#include "base/vector.h"

flights flights_new(const struct subdomain *subdomain, size_t inboxes) {
    const size_t each = (size_t)flights_bytes_per_inbox(subdomain->job);
    return (flights){flights_horizon(subdomain->job), 0, inboxes,
                     each ? arena_require(subdomain->memory, inboxes, each) : NULL};
}

static int turn_after(flights all, int deliveries) {
    return all.turn + deliveries - (all.turn + deliveries >= all.horizon ? all.horizon : 0);
}

WIDEST static void land(flights all, int16_t *youth, int count, int64_t *restrict turns) {
    for (int k = 0; k < count; k++) {
        const int delay = (int)turns[k];
        const int lost = -(delay == LOST);
        const int plane = (turn_after(all, delay) & ~lost) | ((all.horizon + 1) & lost);
        youth[(size_t)plane * all.inboxes + (size_t)k] = (int16_t)(all.horizon - delay);
    }
    int16_t *due = youth + (size_t)all.turn * all.inboxes;
    int16_t *shown = youth + (size_t)all.horizon * all.inboxes;
    INDEPENDENT_ITERATIONS for (int k = 0; k < count; k++) {
        const int landing = due[k];
        const int older = shown[k] - (shown[k] > 0);
        turns[k] = turn_after(all, landing) | -(landing <= older);
        shown[k] = (int16_t)max_int(landing, older);
        due[k] = 0;
    }
}

/* With no delay, 0 is the only turn. */
void flights_land(const flights *all, size_t first, int count, int64_t *turns) {
    if (all->youth) {
        land(*all, all->youth + first, count, turns);
    }
}
