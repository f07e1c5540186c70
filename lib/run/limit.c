/* What limits a profiled run, in one sentence. */
#include "problem/json.h"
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

static json_t *slow_agent(const dcg_run *run, const profile *times) {
    const double *seconds = run->outcome.agent_seconds;
    const int agents = run->job.system.graph.agents;
    if (!seconds || agents < 2) {
        return NULL;
    }
    int slowest = 0;
    for (int i = 1; i < agents; i++) {
        slowest = seconds[i] > seconds[slowest] ? i : slowest;
    }
    const double most = seconds[slowest];
    const double rest = (times->mean[IN_STEPS] * times->count - most) / (agents - 1);
    if (most < LARGE_SHARE * times->total || most < SLOWER_THAN_REST * rest) {
        return NULL;
    }
    json_t *id = json_from_id(run->problem, slowest);
    json_t *text =
        id ? json_sprintf(
                 "One slow agent limits this run: the steps of agent %s take %.0f%% of the solve",
                 json_string_value(id), 100 * most / times->total)
           : NULL;
    json_decref(id);
    return text;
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

static json_t *uneven_split(const dcg_run *run, const profile *times) {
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
    if (idlest->seconds[IDLE] - busiest->seconds[IDLE] - slower_switching <
        LARGE_SHARE * times->total) {
        return NULL;
    }
    return json_sprintf(
        "An uneven split limits this run: %s is busy for %.0f%% of the solve, and %s for %.0f%%",
        name_of(run, busiest).text, 100 * busy_seconds(times, busiest) / times->total,
        name_of(run, idlest).text, 100 * busy_seconds(times, idlest) / times->total);
}

static double cost_in_phase(const dcg_run *run, int kind, int phase) {
    double seconds = 0;
    for (activity what = costs[kind].first; what <= costs[kind].last; what++) {
        seconds += phase_activity_seconds(run, phase, what);
    }
    return seconds;
}

/* The one of several phases that has most of such a cost, or NULL. */
static const char *chief_phase(const dcg_run *run, int kind, double seconds) {
    const char *chief = NULL;
    int phases = 0;
    for (int phase = 0; phase < PHASE_LATE; phase++) {
        if (run->outcome.phases[phase].rounds > 0) {
            phases++;
            chief = 2 * cost_in_phase(run, kind, phase) > seconds ? phase_name(run, phase) : chief;
        }
    }
    return phases > 1 ? chief : NULL;
}

static json_t *largest_cost(const dcg_run *run, const profile *times, const char **word) {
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
    *word = costs[largest].word;
    const char *name = chief_phase(run, largest, most);
    json_t *phase = json_from_text(name ? name : "");
    json_t *text =
        phase ? json_sprintf("%s limits this run: it takes %.0f%% of the cores' time%s%s%s",
                             costs[largest].subject, 100 * most / times->total,
                             name ? ", mostly in the phase '" : "", json_string_value(phase),
                             name ? "'" : "")
              : NULL;
    json_decref(phase);
    return text;
}

/* What may lie behind the limit. `text` stays empty if nothing is known. */
static void find_cause(const dcg_run *run, const profile *times, char *text, size_t size) {
    if (times->crossing >= MUCH_CROSSING && !option_is(run->options, OPTION_PLACE, "partition")) {
        snprintf(text, size, "; --place %s sends %.0f%% of the bytes between cores",
                 option_text(run->options, OPTION_PLACE), 100 * times->crossing);
        return;
    }
    double least = OWN_SHARE;
    for (const cpu_time *cpu = times->cpus; cpu < times->cpus + times->count; cpu++) {
        const double busy = busy_seconds(times, cpu);
        if (busy > fmax(SHORTEST_TO_JUDGE, times->total / 2) && cpu->used_seconds < least * busy) {
            least = cpu->used_seconds / busy;
            snprintf(text, size,
                     "; but other work, or steps that sleep, took %.0f%% of the busy time of %s",
                     100 * (1 - least), name_of(run, cpu).text);
        }
    }
}

void put_limit(json_t **json, const dcg_run *run, const profile *times) {
    const char *word = "slow-agent";
    json_t *text = slow_agent(run, times);
    if (!text) {
        word = "uneven-split";
        text = uneven_split(run, times);
    }
    text = text ? text : largest_cost(run, times, &word);
    char cause[160] = "";
    find_cause(run, times, cause, sizeof cause);
    json_put(json, "limit", json_string(word));
    json_put(json, "summary", text ? json_sprintf("%s%s.", json_string_value(text), cause) : NULL);
    json_decref(text);
}
