#include "subdomain/schedule.h"

#include "base/sort.h"

/* Built in two passes: the first counts the stretches of each turn, and the second writes them. */
struct schedule_draft {
    struct schedule schedule;
    int *count;      /* by turn: its stretches so far */
    stretch *latest; /* by turn */
    int local, tile; /* being listed */
};

void schedule_add(struct schedule_draft *draft, int turn) {
    if (turn < 0 || turn > draft->schedule.rounds) {
        return;
    }
    stretch *latest = &draft->latest[turn];
    if (draft->count[turn] == 0 || latest->tile != draft->tile || latest->end < draft->local) {
        *latest = (stretch){.first = draft->local, .tile = draft->tile};
        draft->count[turn]++;
    }
    latest->end = draft->local + 1;
    if (draft->schedule.stretches) {
        draft->schedule.stretches[draft->schedule.start[turn] + draft->count[turn] - 1] = *latest;
    }
}

static void list_all(struct schedule_draft *draft, const struct subdomain *subdomain,
                     turn_lister list) {
    const tile ghosts = {.first = subdomain->locals, .end = subdomain->locals + subdomain->ghosts};
    for (int index = 0; index <= subdomain->tile_count; index++) {
        const bool own = index < subdomain->tile_count;
        const tile *agents = own ? &subdomain->tiles[index] : &ghosts;
        draft->tile = own ? index : NOBODY;
        for (draft->local = agents->first; draft->local < agents->end; draft->local++) {
            list(draft, subdomain->job, subdomain->agent[draft->local]);
        }
    }
}

/* Each stretch is then a single agent, and each tile a worker. */
static void issue_tickets(struct schedule *schedule, const struct subdomain *subdomain) {
    const int timed = schedule->start[schedule->rounds];
    const int count = timed + subdomain->workers;
    schedule->tickets = SUBDOMAIN_NEW(subdomain, ticket, count);
    schedule->first_held = SUBDOMAIN_NEW(subdomain, int, subdomain->workers);
    schedule->next_held = SUBDOMAIN_NEW(subdomain, int, count);
    for (int k = count - 1, turn = schedule->rounds; k >= 0; k--) {
        while (k < schedule->start[turn]) {
            turn--;
        }
        const int worker = k < timed ? schedule->stretches[k].tile : k - timed;
        schedule->tickets[k] = (ticket){turn, subdomain->ranges[worker].core};
        schedule->next_held[k] = schedule->first_held[worker];
        schedule->first_held[worker] = k;
    }
    schedule->turnstile =
        turnstile_new(subdomain->memory, schedule->tickets, count, subdomain->job->mapping.cores);
}

struct schedule schedule_new(const struct subdomain *subdomain, int rounds, turn_lister list) {
    const int turns = rounds + 1;
    struct schedule_draft draft = {
        .schedule = {.rounds = rounds, .start = SUBDOMAIN_NEW(subdomain, int, turns + 1)},
        .count = SUBDOMAIN_NEW(subdomain, int, turns),
        .latest = SUBDOMAIN_NEW(subdomain, stretch, turns)};
    list_all(&draft, subdomain, list);
    for (int turn = 0; turn < turns; turn++) {
        draft.schedule.start[turn + 1] = draft.count[turn];
        draft.count[turn] = 0;
    }
    counts_to_starts(draft.schedule.start, turns);
    draft.schedule.stretches = SUBDOMAIN_NEW(subdomain, stretch, draft.schedule.start[turns]);
    list_all(&draft, subdomain, list);
    const struct job *job = subdomain->job;
    /* A round's largest message, and any that is stranded, is found while all the threads wait. */
    if (job->mapping.thread_per_agent && !job->mapping.pthread_barrier &&
        !job->instruments.largest_message && !job->links.changes.loses_some) {
        issue_tickets(&draft.schedule, subdomain);
    }
    return draft.schedule;
}

double schedule_memory(const struct job *job, int rounds, double listings) {
    const double each_turn = 2 * sizeof(int) + sizeof(stretch);
    return each_turn * rounds * job->mapping.ranks + sizeof(stretch) * listings;
}

static const stretch *first_from(const stretch *low, const stretch *high, int local) {
    while (low < high) {
        const stretch *middle = low + (high - low) / 2;
        if (middle->first < local) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

stretch_list schedule_turn(const struct schedule *schedule, int turn, int first, int end) {
    const stretch *last = &schedule->stretches[schedule->start[turn + 1]];
    const stretch *from = first_from(&schedule->stretches[schedule->start[turn]], last, first);
    return (stretch_list){from, first_from(from, last, end)};
}
