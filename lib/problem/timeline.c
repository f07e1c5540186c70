/* From --changes, --crash and --directed to one timeline. */
#include "problem/survivors.h"

#include <stdlib.h>

typedef struct {
    int64_t round;
    int subject;
    int line; /* of the table, or 0 */
    enum { COMES_UP, GOES_DOWN, GOES_FOR_GOOD } what;
} event;

typedef struct {
    event *items;
    size_t count, capacity;
} event_list;

static bool add_event(event_list *events, event item, dcg_error *error) {
    event *items = grow(events->items, &events->capacity, events->count + 1, sizeof *items);
    if (!items) {
        return OUT_OF_MEMORY(error);
    }
    events->items = items;
    items[events->count++] = item;
    return true;
}

static bool add_row(const dcg_problem *problem, const source *file, const listed_change *row,
                    event_list *events, dcg_error *error) {
    const network *graph = &problem->system.graph;
    event item = {row->round, network_arcs(graph) + row->ends.a, row->line,
                  row->down ? GOES_DOWN : COMES_UP};
    if (row->ends.b < 0) {
        return add_event(events, item, error);
    }
    item.subject = network_arc(graph, row->ends.a, row->ends.b);
    if (item.subject < 0 || (problem->missing && problem->missing[item.subject])) {
        char ids[2][ID_SIZE];
        return FAIL_AT(file, row->line, error, "the network has no link from \"%s\" to \"%s\"%s",
                       SHOWN(problem_id(problem, row->ends.a, ids[0])),
                       SHOWN(problem_id(problem, row->ends.b, ids[1])),
                       item.subject >= 0 ? "; it goes the other way, so swap the two"
                       : row->ends.a == row->ends.b
                           ? "; leave the target empty to change the agent itself"
                           : "");
    }
    event back = item;
    back.subject = network_arc(graph, row->ends.b, row->ends.a);
    return add_event(events, item, error) && (problem->missing || add_event(events, back, error));
}

static bool add_table(dcg_problem *problem, const source *file, event_list *events,
                      dcg_error *error) {
    change_list rows;
    bool ok = read_changes(file, problem_ids(problem), &rows, error);
    for (size_t k = 0; ok && k < rows.count; k++) {
        ok = add_row(problem, file, &rows.items[k], events, error);
    }
    free(rows.items);
    return ok;
}

static int compare_events(const void *one, const void *other) {
    const event *a = one;
    const event *b = other;
    return a->subject != b->subject ? a->subject - b->subject
           : a->round != b->round   ? (a->round > b->round) - (a->round < b->round)
                                    : a->line - b->line;
}

/* Appends one subject's events to the flips, but for those that change nothing. */
static bool add_flips(struct changes *plan, const event *first, const event *end,
                      const source *file, dcg_error *error) {
    int *last = &plan->start[first->subject + 1];
    bool down = false;
    for (const event *at = first; at < end; at++) {
        if (at > first && at[-1].round == at->round && at[-1].what != at->what) {
            return FAIL_AT(
                file, at->line, error,
                "line %d gives the opposite state for the same round; remove one of them",
                at[-1].line);
        }
        if (down != (at->what != COMES_UP)) {
            down = !down;
            plan->flips[(*last)++] = at->round;
            plan->last_round = at->round > plan->last_round ? at->round : plan->last_round;
            plan->stops_agents |= at->subject >= plan->first_agent;
            plan->one_way |= at->round == BEFORE_ALL;
        }
        if (at->what == GOES_FOR_GOOD) {
            break;
        }
    }
    plan->loses_some |= down && plan->flips[*last - 1] != BEFORE_ALL;
    return true;
}

/* Replaces any timeline that the problem has. */
static bool set_timeline(dcg_problem *problem, const event_list *events, const source *file,
                         dcg_error *error) {
    struct changes *plan = &problem->links.changes;
    if (events->count == 0) {
        return true;
    }
    plan->first_agent = network_arcs(&problem->system.graph);
    const int subjects = plan->first_agent + problem->system.graph.agents;
    free(plan->start);
    free(plan->flips);
    plan->start = NEW(int, subjects + 1);
    plan->flips = NEW(int64_t, events->count);
    plan->last_round = 0;
    bool ok = (plan->start && plan->flips) || OUT_OF_MEMORY(error);
    qsort(events->items, events->count, sizeof *events->items, compare_events);
    const event *end = events->items;
    for (int subject = 0; ok && subject < subjects; subject++) {
        const event *first = end;
        while (end < events->items + events->count && end->subject == subject) {
            end++;
        }
        plan->start[subject + 1] = plan->start[subject];
        ok = first == end || add_flips(plan, first, end, file, error);
    }
    return ok;
}

/* The rest of the timeline comes first, since it decides who can be spared. */
static bool add_crashes(dcg_problem *problem, const dcg_options *options, int count,
                        event_list *events, dcg_error *error) {
    int *victims = NEW(int, count);
    bool ok = (victims || OUT_OF_MEMORY(error)) &&
              choose_victims(problem, options_seed(options), victims, count, error);
    for (int k = 0; ok && k < count; k++) {
        ok = add_event(events,
                       (event){option_integer(options, OPTION_CRASH_ROUND, 0),
                               network_arcs(&problem->system.graph) + victims[k], 0, GOES_FOR_GOOD},
                       error);
    }
    free(victims);
    return ok;
}

static int count_crashes(dcg_problem *problem, const dcg_options *options) {
    const double share = option_real(options, OPTION_CRASH, 0);
    const int agents = problem->system.graph.agents;
    const int count = share_of(share, agents);
    if (share > 0 && count == 0) {
        notes_add(&problem->remarks, "--crash %g of %d agents rounds to none", share, agents);
    }
    return count;
}

bool build_timeline(dcg_problem *problem, const dcg_options *options, dcg_error *error) {
    const source file = problem_open(problem, options, OPTION_CHANGES);
    const int crashes = count_crashes(problem, options);
    event_list events = {0};
    bool ok = !file.path || add_table(problem, &file, &events, error);
    for (int arc = 0; ok && problem->missing && arc < network_arcs(&problem->system.graph); arc++) {
        ok = !problem->missing[arc] ||
             add_event(&events, (event){BEFORE_ALL, arc, 0, GOES_FOR_GOOD}, error);
    }
    ok = ok && set_timeline(problem, &events, &file, error) &&
         check_survivors(problem, &file, crashes, error) &&
         (crashes == 0 || (add_crashes(problem, options, crashes, &events, error) &&
                           set_timeline(problem, &events, &file, error)));
    free(events.items);
    return ok && find_survivors_answers(problem, error);
}
