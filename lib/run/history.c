/* How the solve went: the history, as a field and as CSV, and the "trails" field. */
#include "run/result.h"

#include <dcg/text.h>

#include <inttypes.h>
#include <math.h>

enum {
    ITERATION,
    ROUNDS,
    MESSAGES,
    BYTES,
    RESIDUAL,
    MSE,
    ERROR,
    DISAGREEMENT,
    JOULES,
    SECONDS,
    COLUMNS
};

static const char *const keys[COLUMNS] = {
    "iteration", "rounds", "messages",     "bytes",  "residual",
    "mse",       "error",  "disagreement", "joules", "modelled_seconds"};

double modelled_seconds(const dcg_run *run, const sample *point) {
    return (double)point->so_far.rounds * run->round_seconds +
           (double)point->largest_bytes / run->bandwidth;
}

double modelled_joules(const dcg_run *run, const sample *point) {
    const radio *chip = &run->job.links.radio;
    const int64_t messages = point->so_far.messages - point->air.broadcasts;
    return chip->slot > 0 ? radio_joules(chip, messages, messages, point->air) : (double)NAN;
}

/* The columns before RESIDUAL are counts. */
typedef struct {
    int64_t counts[RESIDUAL];
    double reals[COLUMNS];
} history_row;

static history_row row_at(const dcg_run *run, int k) {
    const sample *point = &run->outcome.history[k];
    return (history_row){
        {point->iteration, point->so_far.rounds, point->so_far.messages, point->so_far.bytes},
        {[RESIDUAL] = point->residual,
         [MSE] = point->mse,
         [ERROR] = point->error,
         [DISAGREEMENT] = point->disagreement,
         [JOULES] = modelled_joules(run, point),
         [SECONDS] = modelled_seconds(run, point)}};
}

static bool is_recorded(const history_row *first, int column) {
    return column <= RESIDUAL || !isnan(first->reals[column]);
}

/* Always the sampled iterations, so that asking for a full history changes no result. */
json_t *describe_history(const dcg_run *run) {
    const history_row first = row_at(run, 0);
    json_t *history = json_object();
    for (int column = 0; column < COLUMNS; column++) {
        if (!is_recorded(&first, column)) {
            continue;
        }
        json_t *values = json_array();
        int64_t wanted = 0;
        for (int k = 0; k < run->outcome.samples; k++) {
            if (run->outcome.history[k].iteration >= wanted || k + 1 == run->outcome.samples) {
                const history_row row = row_at(run, k);
                json_push(&values, column < RESIDUAL ? json_integer(row.counts[column])
                                                     : json_from_real(row.reals[column]));
                wanted = next_sample(run->outcome.history[k].iteration, SAMPLE_SPACING);
            }
        }
        json_put(&history, keys[column], values);
    }
    return history;
}

/* Writes the columns from `first` up to `end`. A NULL row stands for the headings. */
static void write_cells(const history_row *row, const history_row *top, int first, int end,
                        FILE *stream) {
    for (int column = first; column < end; column++) {
        fputs(column > ITERATION ? "," : "", stream);
        if (!row) {
            fputs(keys[column], stream);
        } else if (column < RESIDUAL) {
            fprintf(stream, "%" PRId64, row->counts[column]);
        } else if (is_recorded(top, column)) {
            fprintf(stream, "%.17g", row->reals[column]);
        }
    }
}

/* The columns from ERROR on are always there, so that the rows of several runs make one table. */
static void write_line(const history_row *row, const history_row *top, const char *solver,
                       const char *variant, FILE *stream) {
    if (variant) {
        fprintf(stream, "%s,", solver);
    }
    write_cells(row, top, ITERATION, is_recorded(top, MSE) ? ERROR : MSE, stream);
    if (variant) {
        fputc(',', stream);
        dcg_text_write_cell(stream, variant);
    }
    write_cells(row, top, ERROR, COLUMNS, stream);
    fputc('\n', stream);
}

/* If the run has a name, each row has it too. */
void write_history(const dcg_run *run, FILE *stream) {
    const history_row top = row_at(run, 0);
    write_line(NULL, &top, "solver", run->variant ? "variant" : NULL, stream);
    for (int k = 0; k < run->outcome.samples; k++) {
        const history_row row = row_at(run, k);
        write_line(&row, &top, run->job.solver->name, run->variant, stream);
    }
}

static json_t *describe_agent(const dcg_problem *problem, int agent) {
    const double *position = &problem->positions[agent * problem->dimension];
    return json_pack("{so so}", "id", json_from_id(problem, agent), "position",
                     isnan(*position) ? json_null()
                                      : json_from_reals(position, problem->dimension));
}

json_t *describe_trails(const dcg_run *run) {
    const dcg_problem *problem = run->problem;
    const int d = problem->dimension;
    json_t *anchors = json_array();
    json_t *agents = json_array();
    for (int i = 0; i < problem->system.graph.agents; i++) {
        const int unknown = run->job.system.unknown[i];
        if (problem_role(problem, i) == ROLE_ANCHOR && json_array_size(anchors) < TRAILED_AGENTS) {
            json_push(&anchors, describe_agent(problem, i));
        } else if (unknown >= 0 && unknown < TRAILED_AGENTS) {
            json_t *path = json_array();
            for (int point = 0; point < run->outcome.trail_points; point++) {
                double place[MAX_DIMENSION];
                for (int axis = 0; axis < d; axis++) {
                    place[axis] =
                        run->outcome.trails[(point * TRAILED_AGENTS + unknown) * d + axis] +
                        problem->origin[axis];
                }
                json_push(&path, json_from_reals(place, d));
            }
            json_t *agent = describe_agent(problem, i);
            json_put(&agent, "path", path);
            json_push(&agents, agent);
        }
    }
    return json_pack("{so so}", "anchors", anchors, "agents", agents);
}
