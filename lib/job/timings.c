#include "job/timings.h"

#include "base/clock.h"

#include <string.h>

/* Beside a shorter solve, starting and ending its threads would be most of what is seen. */
static const int64_t SHORTEST_SOLVE_NS = 1000000;

/* Ten steps of the idle time, so that its rounding is at most a tenth. */
static const int64_t ENOUGH_TO_JUDGE_NS = 100000000;

/* Workers may sleep, so the time that they did not use is another's only if it was not idle. That
 * includes what a hypervisor took. */
void timings_add(struct timings *all, const struct outcome *solved) {
    all->wall[all->count] = seconds_from_ns(solved->ns);
    all->cpu[all->count++] = seconds_from_ns(solved->usage.cpu_ns);
    const int64_t capacity = solved->usage.watched_cpus * solved->ns;
    if (capacity == 0 || solved->ns < SHORTEST_SOLVE_NS) {
        return;
    }
    all->pending.solves++;
    all->pending.ns += solved->ns;
    all->pending.capacity_ns += capacity;
    all->pending.others_ns += capacity - solved->usage.cpu_ns - solved->usage.idle_ns;
    if (all->pending.ns >= ENOUGH_TO_JUDGE_NS) {
        const bool disturbed = 5 * all->pending.others_ns > all->pending.capacity_ns;
        all->judged += all->pending.solves;
        all->disturbed += disturbed ? all->pending.solves : 0;
        memset(&all->pending, 0, sizeof all->pending);
    }
}
