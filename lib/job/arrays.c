#include "job/arrays.h"

/* The initializer below has no designators, so it does not compile until it names every field of
 * the job, in order, and treats each pointer as one. */
#pragma GCC diagnostic error "-Wmissing-field-initializers"
#pragma GCC diagnostic error "-Wmissing-braces"
#pragma GCC diagnostic error "-Wint-conversion"

static void *add(job_arrays *list, size_t offset, bool travels, size_t bytes) {
    list->at[list->count++] = (struct job_array){offset, travels, bytes};
    return NULL;
}

#define NUMBER(field) (sizeof(__typeof__(job->field * 1)) > 0)
#define STAYS(field) add(list, offsetof(struct job, field), false, 0)
#define ARRAY(field, count)                                    \
    add(list, offsetof(struct job, field), job->field != NULL, \
        job->field ? (size_t)(count) * sizeof *job->field : 0)

void job_list_arrays(const struct job *job, job_arrays *list) {
    const size_t n = (size_t)job->system.graph.agents;
    const int arcs = network_arcs(&job->system.graph);
    const int rows = job->shared.rows.rows;
    const size_t places = (size_t)job->system.unknowns;
    const struct changes *plan = &job->links.changes;
    list->count = 0;
    // NOLINTBEGIN(clang-analyzer-core.NullDereference): values come with their `start`
    const struct job every_field = {
        STAYS(solver),
        STAYS(compiled),
        STAYS(start_loop),
        NUMBER(built_in),
        NUMBER(plain_steps),
        {NUMBER(given[0])},
        {NUMBER(settings[0])},
        ARRAY(more_state, n),
        NUMBER(message_length),
        NUMBER(sum_length),
        NUMBER(kept_vectors),
        NUMBER(kind),
        {NUMBER(layout.answers), NUMBER(layout.answer_size), ARRAY(layout.first_answer, n + 1),
         ARRAY(layout.answer, job->layout.answers), NUMBER(layout.vector_length)},
        {{NUMBER(system.graph.agents), ARRAY(system.graph.start, n + 1),
          ARRAY(system.graph.neighbour, arcs)},
         NUMBER(system.normal),
         NUMBER(system.unknowns),
         NUMBER(system.columns),
         ARRAY(system.diagonal, n),
         ARRAY(system.weight, arcs),
         ARRAY(system.rhs, (size_t)job->system.columns * n),
         ARRAY(system.unknown, n)},
        {{NUMBER(known.rule.dimension), NUMBER(known.rule.by_volume),
          NUMBER(known.rule.anchor_ranges_implied)},
         ARRAY(known.start, n + 1),
         ARRAY(known.values, job->known.start[n])},
        ARRAY(truth, job_solution_size(job)),
        NUMBER(residual_scale),
        NUMBER(components),
        ARRAY(component, n),
        {{NUMBER(shared.rows.rows), NUMBER(shared.rows.columns), ARRAY(shared.rows.start, rows + 1),
          ARRAY(shared.rows.column, job->shared.rows.start[rows]),
          ARRAY(shared.rows.value, job->shared.rows.start[rows])},
         ARRAY(shared.rhs, rows),
         ARRAY(shared.first_row, n + 1),
         NUMBER(shared.average),
         NUMBER(shared.undetermined),
         ARRAY(shared.answer, job->system.unknowns),
         NUMBER(shared.scale)},
        ARRAY(mixing, arcs),
        NUMBER(mixing_share),
        NUMBER(settled_after),
        NUMBER(stalls),
        NUMBER(stalled_at),
        {ARRAY(blocks.first_row, n + 1), ARRAY(blocks.row, places), ARRAY(blocks.start, places + 1),
         ARRAY(blocks.column, job->blocks.start[places]),
         ARRAY(blocks.value, job->blocks.start[places]),
         ARRAY(blocks.rhs, (size_t)job->system.columns * places),
         ARRAY(blocks.first_sent, arcs + 1), ARRAY(blocks.sent, job->blocks.first_sent[arcs]),
         ARRAY(blocks.back, arcs)},
        ARRAY(row_weight, (size_t)job->system.columns * places),
        ARRAY(elimination, places),
        NUMBER(factor_bytes),
        {NUMBER(links.loss),
         ARRAY(links.loss_by_arc, arcs),
         NUMBER(links.burst),
         NUMBER(links.sleep),
         ARRAY(links.slowness, n),
         NUMBER(links.slow_agents),
         NUMBER(links.frame),
         NUMBER(links.delay),
         NUMBER(links.dropped_bits),
         NUMBER(links.allows_stale),
         NUMBER(links.broadcast),
         {NUMBER(links.radio.slot), NUMBER(links.radio.send), NUMBER(links.radio.receive),
          NUMBER(links.radio.broadcast_send), NUMBER(links.radio.broadcast_receive)},
         {NUMBER(links.changes.outage), NUMBER(links.changes.outage_rounds),
          ARRAY(links.changes.start, (size_t)arcs + n + 1),
          ARRAY(links.changes.flips, plan->start[(size_t)arcs + n]),
          NUMBER(links.changes.first_agent), NUMBER(links.changes.last_round),
          NUMBER(links.changes.one_way), NUMBER(links.changes.loses_some),
          NUMBER(links.changes.stops_agents), NUMBER(links.changes.crashes),
          ARRAY(links.changes.crash_rounds, plan->crashes),
          ARRAY(links.changes.answers, (size_t)plan->crashes * (size_t)job->system.unknowns)}},
        NUMBER(stale),
        NUMBER(seed),
        {NUMBER(test.tolerance), NUMBER(test.absolute), NUMBER(test.max_iterations)},
        NUMBER(time_limit),
        {NUMBER(timetable.hops), NUMBER(timetable.levels), ARRAY(timetable.level, n),
         NUMBER(timetable.height), ARRAY(timetable.depth, n), ARRAY(timetable.parent, n)},
        {NUMBER(mapping.ranks), NUMBER(mapping.cores), ARRAY(mapping.order, n),
         ARRAY(mapping.part_start, job->mapping.ranks * job->mapping.cores + 1),
         NUMBER(mapping.thread_per_agent), NUMBER(mapping.pthread_barrier), NUMBER(mapping.stages),
         ARRAY(mapping.stage, n)},
        {NUMBER(instruments.full_history), NUMBER(instruments.traffic), NUMBER(instruments.profile),
         NUMBER(instruments.largest_message), NUMBER(instruments.accuracy),
         ARRAY(instruments.traced, n), NUMBER(instruments.first_traced_round),
         NUMBER(instruments.last_traced_round), NUMBER(instruments.most_events)},
    };
    // NOLINTEND(clang-analyzer-core.NullDereference)
    (void)every_field;
}
