/* What one solve produced and cost, over all threads and ranks. */
#ifndef JOB_OUTCOME_H
#define JOB_OUTCOME_H

#include "base/memory.h"
#include "job/times.h"

typedef struct {
    int64_t rounds; /* on a link: by how many its messages were late */
    int64_t messages, bytes, lost;
} cost;

static inline void cost_add(cost *total, cost part) {
    total->rounds += part.rounds;
    total->messages += part.messages;
    total->bytes += part.bytes;
    total->lost += part.lost;
}

typedef struct {
    int64_t iteration;
    cost so_far;
    airtime air;           /* of those messages */
    int64_t largest_bytes; /* the sum of each round's largest message, waiting rounds included */
    double residual;       /* relative, as the observer has it, in the worst column */

    /* Each is NaN where it is not known. `mse` is of a localization's positions. */
    double mse, error, disagreement;
} sample;

/* Samples lie about this fraction of the way further on each time, which suits a log axis. */
enum { SAMPLE_SPACING = 12, TRAIL_SPACING = 4 };

static inline int64_t next_sample(int64_t iteration, int spacing) {
    return iteration + 1 + iteration / spacing;
}

enum { TRAILED_AGENTS = 60, TRAIL_POINTS = 96 };

/* Why a solve was stopped from outside. HALT_STRANDED stops the workers, but is in no outcome. */
enum { HALT_TIME_LIMIT = 1, HALT_INTERRUPTED = 2, HALT_STRANDED = 4 };

/* A message that is to be resent, and had to start on a link that is gone. */
typedef struct {
    int64_t rounds; /* on its sender's clock, with that one; 0 if there is no such message */
    int from, to;
} stranding;

/* Keeps the earlier one. Ties go by agent, so the result is the same for any number of workers. */
static inline void stranding_merge(stranding *into, const stranding *from) {
    const bool first = from->rounds != into->rounds ? from->rounds < into->rounds
                       : from->from != into->from   ? from->from < into->from
                                                    : from->to < into->to;
    if (from->rounds > 0 && (into->rounds == 0 || first)) {
        *into = *from;
    }
}

enum { IN_SET_UP = -1 }; /* the round of a fault that is a singular block */

/* What an agent did or said. `text` follows the agent's name in a message, and is empty if nothing
 * has happened. */
typedef struct {
    int agent;
    int64_t round; /* how many had ended */
    char text[240];
} incident;

/* Keeps the earlier one, as stranding_merge does. */
static inline void incident_merge(incident *into, const incident *from) {
    const bool first =
        from->round != into->round ? from->round < into->round : from->agent < into->agent;
    if (from->text[0] && (!into->text[0] || first)) {
        *into = *from;
    }
}

/* As of the observer's last look (observer/approach.h). */
struct stall {
    int64_t flat_since; /* the look from which every window has been flat; or 0 */
    bool waiting;       /* some arc carried too few messages to tell more */
    bool stuck;         /* the agents had their chances, and made no progress */
};

struct outcome {
    arena memory;
    dcg_verdict verdict; /* the worst of any component and column */
    struct stall stall;
    bool stalled; /* that is why it is at DCG_ITERATION_LIMIT */
    int halted;   /* 0, or the flags above */
    int64_t iterations;
    cost phases[PHASE_COUNT];
    double *x; /* by answer, then column or shared unknown */
    int64_t ns, startup_ns;

    incident fault, rival; /* a mistake, and another agent's part in it */
    incident breakdown;    /* the solver's own reason */

    stranding stranded; /* which is why it has stalled */

    sample *history;
    int samples;
    double *trails; /* by point, then unknown up to TRAILED_AGENTS, then column */
    int trail_points;

    cost *traffic;         /* by arc, in its own direction, without broadcasts */
    cost *heard, *aired;   /* with traffic under --broadcast: those by arc, and by their sender */
    core_time *cores;      /* with a profile: by part of the mapping */
    double *agent_seconds; /* if it times agents: in each one's steps */

    trace_event *events; /* with a trace: in no order */
    size_t event_count;
    int64_t last_traced_round; /* lower than the job's if the trace became full */

    /* Sums over all threads. */
    struct {
        int64_t threads, unpinned, crossed_bytes, cpu_ns;
        int64_t watched_cpus, idle_ns; /* those of the workers whose idle time the system tells */
        int64_t on_cpu[MAX_CPUS];
    } usage;
};

/* The last point of the history, which has the totals and the accuracy of the final x. */
static inline const sample *outcome_end(const struct outcome *outcome) {
    return &outcome->history[outcome->samples - 1];
}

static inline cost outcome_total(const struct outcome *outcome) {
    cost total = {0};
    for (int phase = 0; phase < PHASE_COUNT; phase++) {
        cost_add(&total, outcome->phases[phase]);
    }
    return total;
}

/* The rounds of the solver itself, without those spent waiting for links. */
static inline int64_t outcome_own_rounds(const struct outcome *outcome) {
    return outcome_total(outcome).rounds - outcome->phases[PHASE_LATE].rounds;
}

#endif
