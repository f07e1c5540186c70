/* What limits a profiled run, in one sentence. */
#include "problem/json.h"
#include "run/profile.h"
#include "run/result.h"

#include <math.h>

/* One agent, or the gap between two cores, is named if it takes this share of the solve. */
static const double LARGE_SHARE = 1.0 / 3;
static const double SLOWER_THAN_REST = 3;
static const double MUCH_CROSSING = 0.25;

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
    if (times->slowest_count < 2) {
        return NULL;
    }
    const int agents = run->job.system.graph.agents;
    const double most = run->outcome.agent_seconds[times->slowest[0]];
    const double rest = (times->mean[IN_STEPS] * times->count - most) / (agents - 1);
    if (most < LARGE_SHARE * times->total || most < SLOWER_THAN_REST * rest) {
        return NULL;
    }
    json_t *id = json_from_id(run->problem, times->slowest[0]);
    json_t *text =
        id ? json_sprintf(
                 "One slow agent limits this run: the steps of agent %s take %.0f%% of the solve",
                 json_string_value(id), 100 * most / times->total)
           : NULL;
    json_decref(id);
    return text;
}

static json_t *uneven_split(const profile *times) {
    const cpu_time *busiest = times->cpus;
    const cpu_time *idlest = times->cpus;
    for (const cpu_time *cpu = times->cpus; cpu < times->cpus + times->count; cpu++) {
        busiest = cpu->seconds[IDLE] < busiest->seconds[IDLE] ? cpu : busiest;
        idlest = cpu->seconds[IDLE] > idlest->seconds[IDLE] ? cpu : idlest;
    }
    if (idlest->seconds[IDLE] - busiest->seconds[IDLE] < LARGE_SHARE * times->total) {
        return NULL;
    }
    const bool by_rank = busiest->rank != idlest->rank;
    const char *noun = by_rank ? "rank" : "CPU";
    return json_sprintf("An uneven split limits this run: %s %d is busy for %.0f%% of the solve, "
                        "and %s %d for %.0f%%",
                        noun, by_rank ? busiest->rank : busiest->cpu,
                        100 * (1 - busiest->seconds[IDLE] / times->total), noun,
                        by_rank ? idlest->rank : idlest->cpu,
                        100 * fmax(0, 1 - idlest->seconds[IDLE] / times->total));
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

void put_limit(json_t **json, const dcg_run *run, const profile *times) {
    const char *word = "slow-agent";
    json_t *text = slow_agent(run, times);
    if (!text) {
        word = "uneven-split";
        text = uneven_split(times);
    }
    text = text ? text : largest_cost(run, times, &word);
    char crossing[80] = "";
    if (times->crossing >= MUCH_CROSSING && !option_is(run->options, OPTION_PLACE, "partition")) {
        snprintf(crossing, sizeof crossing, "; --place %s sends %.0f%% of the bytes between cores",
                 option_text(run->options, OPTION_PLACE), 100 * times->crossing);
    }
    json_put(json, "limit", json_string(word));
    json_put(json, "summary",
             text ? json_sprintf("%s%s.", json_string_value(text), crossing) : NULL);
    json_decref(text);
}
