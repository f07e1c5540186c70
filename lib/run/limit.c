/* What limits a profiled run, in one sentence. */
#include "run/profile.h"
#include "run/result.h"

#include <math.h>

/* One agent, or the gap between two cores, is named if it takes this share of the solve. */
static const double LARGE_SHARE = 1.0 / 3;
static const double SLOWER_THAN_REST = 3;
static const double SIMILAR_SIZE = 1.2;
static const double MUCH_CROSSING = 0.25;

/* A busy CPU that gave the solve less than this share of its time had other work. */
static const double OWN_SHARE = 0.7;
static const double SHORTEST_TO_JUDGE = 0.005;

static const struct {
    const char *word, *subject;
    activity first, last;
} costs[] = {
    {"arithmetic", "Arithmetic", IN_STEPS, IN_PRODUCTS},
    {"messages", "Moving messages", IN_MESSAGES, IN_MESSAGES},
    {"observer", "The observer", IN_OBSERVER, IN_OBSERVER},
    {"switching", "Switching between threads", SWITCHING, SWITCHING},
    {"waiting", "Waiting between cores", IDLE, IDLE},
};

typedef struct {
    const char *word; /* NULL until a limit is found */
    char text[MAX_ID_BYTES + 400];
} finding;

static void find_slow_agent(finding *limit, const dcg_run *run, const profile *times) {
    const double *seconds = run->outcome.agent_seconds;
    const int agents = run->job.system.graph.agents;
    int slowest = 0;
    for (int i = 1; i < agents; i++) {
        slowest = seconds[i] > seconds[slowest] ? i : slowest;
    }
    const double most = seconds[slowest];
    const double rest = (times->mean[IN_STEPS] * times->count - most) / (agents - 1);
    if (most >= LARGE_SHARE * times->total && most >= SLOWER_THAN_REST * rest) {
        limit->word = "slow-agent";
        ADD_TEXT(limit->text,
                 "One slow agent limits this run: the steps of agent %s take %.0f%% of the solve",
                 ID_OF(run->problem, slowest), 100 * most / times->total);
    }
}

typedef struct {
    char text[48];
} cpu_name;

static cpu_name name_of(const dcg_run *run, const cpu_time *cpu) {
    cpu_name name;
    if (run->job.mapping.ranks > 1) {
        snprintf(name.text, sizeof name.text, "CPU %d of rank %d", cpu->cpu, cpu->rank);
    } else {
        snprintf(name.text, sizeof name.text, "CPU %d", cpu->cpu);
    }
    return name;
}

static double busy_seconds(const profile *times, const cpu_time *cpu) {
    return fmax(0, times->total - cpu->seconds[IDLE]);
}

static void find_uneven_split(finding *limit, const dcg_run *run, const profile *times) {
    const cpu_time *busiest = times->cpus;
    const cpu_time *idlest = times->cpus;
    for (const cpu_time *cpu = times->cpus; cpu < times->cpus + times->count; cpu++) {
        busiest = cpu->seconds[IDLE] < busiest->seconds[IDLE] ? cpu : busiest;
        idlest = cpu->seconds[IDLE] > idlest->seconds[IDLE] ? cpu : idlest;
    }
    /* Beside another program, the same number of threads switch more slowly. That is no split. */
    const double slower_switching =
        busiest->agents > SIMILAR_SIZE * idlest->agents
            ? 0
            : fmax(0, busiest->seconds[SWITCHING] - idlest->seconds[SWITCHING]);
    if (idlest->seconds[IDLE] - busiest->seconds[IDLE] - slower_switching >=
        LARGE_SHARE * times->total) {
        limit->word = "uneven-split";
        ADD_TEXT(limit->text,
                 "An uneven split limits this run: %s is busy for %.0f%% of the solve, and %s for "
                 "%.0f%%",
                 name_of(run, busiest).text, 100 * busy_seconds(times, busiest) / times->total,
                 name_of(run, idlest).text, 100 * busy_seconds(times, idlest) / times->total);
    }
}

/* The one of several phases that has most of such a cost, or NULL. */
static const char *chief_phase(const dcg_run *run, int kind, double seconds) {
    const char *chief = NULL;
    int phases = 0;
    for (int phase = 0; phase < PHASE_LATE; phase++) {
        if (run->outcome.phases[phase].rounds > 0) {
            phases++;
            const double part = phase_seconds(run, phase, costs[kind].first, costs[kind].last);
            chief = 2 * part > seconds ? phase_name(run, phase) : chief;
        }
    }
    return phases > 1 ? chief : NULL;
}

static void find_largest_cost(finding *limit, const dcg_run *run, const profile *times) {
    int largest = 0;
    double most = 0;
    for (int kind = 0; kind < COUNT_OF(costs); kind++) {
        double seconds = 0;
        for (activity what = costs[kind].first; what <= costs[kind].last; what++) {
            seconds += times->mean[what];
        }
        largest = seconds > most ? kind : largest;
        most = fmax(most, seconds);
    }
    limit->word = costs[largest].word;
    ADD_TEXT(limit->text, "%s limits this run: it takes %.0f%% of the cores' time",
             costs[largest].subject, 100 * most / times->total);
    const char *phase = chief_phase(run, largest, most);
    if (phase) {
        ADD_TEXT(limit->text, ", mostly in the phase '%s'", phase);
    }
}

/* What may lie behind the limit, if anything is known. */
static void add_cause(finding *limit, const dcg_run *run, const profile *times) {
    double least = OWN_SHARE;
    const cpu_time *robbed = NULL;
    for (const cpu_time *cpu = times->cpus; cpu < times->cpus + times->count; cpu++) {
        const double busy = busy_seconds(times, cpu);
        if (busy > fmax(SHORTEST_TO_JUDGE, times->total / 2) && cpu->used_seconds < least * busy) {
            least = cpu->used_seconds / busy;
            robbed = cpu;
        }
    }
    if (times->crossing >= MUCH_CROSSING && !option_is(run->options, OPTION_PLACE, "partition")) {
        ADD_TEXT(limit->text, "; --place %s sends %.0f%% of the bytes between cores",
                 option_text(run->options, OPTION_PLACE), 100 * times->crossing);
    } else if (robbed) {
        ADD_TEXT(limit->text,
                 "; but other work, or steps that sleep, took %.0f%% of the busy time of %s",
                 100 * (1 - least), name_of(run, robbed).text);
    }
}

void put_limit(json_t **json, const dcg_run *run, const profile *times) {
    finding limit = {0};
    if (run->outcome.agent_seconds && run->job.system.graph.agents > 1) {
        find_slow_agent(&limit, run, times);
    }
    if (!limit.word) {
        find_uneven_split(&limit, run, times);
    }
    if (!limit.word) {
        find_largest_cost(&limit, run, times);
    }
    add_cause(&limit, run, times);
    ADD_TEXT(limit.text, ".");
    json_put(json, "limit", json_string(limit.word));
    json_put(json, "summary", json_from_text(limit.text));
}
