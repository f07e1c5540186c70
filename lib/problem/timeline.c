/* From --changes, --crash and --directed to one timeline. */
#include "problem/builders.h"

typedef struct {
    int64_t round;
    int subject;
    int line; /* of the table, or 0 */
    enum { COMES_UP, GOES_DOWN, GOES_FOR_GOOD } what;
} event;

typedef LIST_OF(event) event_list;

static void add_row(const dcg_problem *problem, const source *file, const listed_change *row,
                    event_list *events) {
    const network *graph = &problem->system.graph;
    const link_ends ends = row->ends;
    const int subject =
        ends.b < 0 ? network_arcs(graph) + ends.a : network_arc(graph, ends.a, ends.b);
    if (ends.b >= 0 && (subject < 0 || (problem->missing && problem->missing[subject]))) {
        REFUSE_AT(file, row->line, "the network has no link from \"%s\" to \"%s\"%s",
                  SHOWN(ID_OF(problem, ends.a)), SHOWN(ID_OF(problem, ends.b)),
                  subject >= 0       ? "; it goes the other way, so swap the two"
                  : ends.a == ends.b ? "; leave the target empty to change the agent itself"
                                     : "");
    }
    event item = {row->round, subject, row->line, row->down ? GOES_DOWN : COMES_UP};
    APPEND(*events, item);
    if (ends.b >= 0 && !problem->missing) {
        item.subject = network_arc(graph, ends.b, ends.a);
        APPEND(*events, item);
    }
}

static int compare_events(const void *one, const void *other) {
    const event *a = one;
    const event *b = other;
    return a->subject != b->subject ? a->subject - b->subject
           : a->round != b->round   ? (a->round > b->round) - (a->round < b->round)
                                    : a->line - b->line;
}

/* Appends one subject's events to the flips, but for those that change nothing. */
static void add_flips(struct changes *plan, const event *first, const event *end,
                      const source *file) {
    int *last = &plan->start[first->subject + 1];
    bool down = false;
    for (const event *at = first; at < end; at++) {
        if (at > first && at[-1].round == at->round && at[-1].what != at->what) {
            REFUSE_AT(file, at->line,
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
}

/* Replaces any timeline that the problem has. */
static void set_timeline(dcg_problem *problem, const event_list *events, const source *file) {
    struct changes *plan = &problem->links.changes;
    if (events->count == 0) {
        return;
    }
    plan->first_agent = network_arcs(&problem->system.graph);
    const int subjects = plan->first_agent + problem->system.graph.agents;
    plan->start = plan->start ? plan->start : KEPT(int, subjects + 1);
    plan->flips = KEPT(int64_t, events->count);
    plan->last_round = 0;
    qsort(events->items, events->count, sizeof *events->items, compare_events);
    const event *end = events->items;
    for (int subject = 0; subject < subjects; subject++) {
        const event *first = end;
        while (end < events->items + events->count && end->subject == subject) {
            end++;
        }
        plan->start[subject + 1] = plan->start[subject];
        if (first < end) {
            add_flips(plan, first, end, file);
        }
    }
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

void build_timeline(dcg_problem *problem, const dcg_options *options) {
    source file = problem_open(problem, options, OPTION_CHANGES);
    const int arcs = network_arcs(&problem->system.graph);
    const int crashes = count_crashes(problem, options);
    const change_list rows =
        file.path ? read_changes(&file, problem_ids(problem)) : (change_list){0};
    event_list events = {0};
    for (size_t k = 0; k < rows.count; k++) {
        add_row(problem, &file, &rows.items[k], &events);
    }
    task_release(rows.items);
    for (int arc = 0; problem->missing && arc < arcs; arc++) {
        if (problem->missing[arc]) {
            APPEND(events, ((event){BEFORE_ALL, arc, 0, GOES_FOR_GOOD}));
        }
    }
    set_timeline(problem, &events, &file);
    check_survivors(problem, &file, crashes);
    if (crashes > 0) { /* last, since the rest of the timeline decides who can be spared */
        const int *victims = choose_victims(problem, options_seed(options), crashes);
        const int64_t round = option_integer(options, OPTION_CRASH_ROUND, 0);
        for (int k = 0; k < crashes; k++) {
            APPEND(events, ((event){round, arcs + victims[k], 0, GOES_FOR_GOOD}));
        }
        set_timeline(problem, &events, &file);
    }
    find_survivors_answers(problem);
}
