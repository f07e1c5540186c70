/* A problem as files that dcgbench and other programs can read. */
#include "base/number.h"
#include "io/text/write.h"
#include "problem/problem.h"

#include <dcg/text.h>

#include <math.h>
#include <string.h>

/* Anchors and unplaced agents only relay. */
static bool has_row(const dcg_problem *problem, int agent) {
    return !problem_is_localization(problem) || problem_role(problem, agent) == ROLE_FREE;
}

static int count_listed(const dcg_problem *problem, int rows) {
    return problem_is_localization(problem) ? problem->system.unknowns : rows;
}

static int write_entry(FILE *stream, int row, int column, double value) {
    if (value != 0 && stream) {
        fprintf(stream, "%d %d %.17g\n", row + 1, column + 1, value);
    }
    return value != 0;
}

/* Returns how many there are, and only counts them if `stream` is NULL. */
static int write_entries(const dcg_problem *problem, FILE *stream) {
    const equations *system = &problem->system;
    const network *graph = &system->graph;
    int count = 0;
    for (int i = 0, row = 0; i < graph->agents; row += has_row(problem, i++)) {
        count += write_entry(stream, row, equations_unknown(system, i), system->diagonal[i]);
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            count += write_entry(stream, row, equations_unknown(system, graph->neighbour[arc]),
                                 equations_weight(system, arc));
        }
    }
    return count;
}

static void write_shared_rows(const sparse *m, FILE *stream) {
    fprintf(stream, "%d %d %d\n", m->rows, m->columns, m->start[m->rows]);
    for (int i = 0; i < m->rows; i++) {
        for (int k = m->start[i]; k < m->start[i + 1]; k++) {
            fprintf(stream, "%d %d %.17g\n", i + 1, m->column[k] + 1, m->value[k]);
        }
    }
}

static void write_matrix(const dcg_problem *problem, FILE *stream) {
    fputs("%%MatrixMarket matrix coordinate real general\n", stream);
    if (problem_is_shared(problem)) {
        write_shared_rows(&problem->shared.rows, stream);
        return;
    }
    fprintf(stream, "%d %d %d\n", count_listed(problem, problem->system.graph.agents),
            problem->system.unknowns, write_entries(problem, NULL));
    write_entries(problem, stream);
}

/* `values` has `rows` rows, of which a localization lists only those that are in its system. */
static void write_array(const dcg_problem *problem, const double *values, int rows, int columns,
                        FILE *stream) {
    fprintf(stream, "%%%%MatrixMarket matrix array real general\n%d %d\n",
            count_listed(problem, rows), columns);
    for (int column = 0; column < columns; column++) {
        for (int i = 0; i < rows; i++) {
            if (has_row(problem, i)) {
                fprintf(stream, "%.17g\n", values[i * columns + column]);
            }
        }
    }
}

static void write_rhs(const dcg_problem *problem, FILE *stream) {
    const struct shared *data = &problem->shared;
    const equations *system = &problem->system;
    if (problem_is_shared(problem)) {
        const int columns = data->average ? system->unknowns : 1;
        write_array(problem, data->rhs, data->rows.rows / columns, columns, stream);
    } else {
        write_array(problem, system->rhs, system->graph.agents, system->columns, stream);
    }
}

static void write_answer(const dcg_problem *problem, FILE *stream) {
    write_array(problem, problem_is_shared(problem) ? problem->shared.answer : problem->truth,
                problem->system.unknowns, problem->system.columns, stream);
}

static void write_id(const dcg_problem *problem, int agent, FILE *stream) {
    const char *id = ID_OF(problem, agent);
    write_quoted_if(stream, id, strpbrk(id, " \t\n,;\"") || strchr("#%{([", id[0]));
}

static void write_owners(const dcg_problem *problem, FILE *stream) {
    fputs("owner\n", stream);
    for (int row = 0; problem->whole && row < problem->system.unknowns; row++) {
        write_id(problem, problem->owner[row], stream);
        fputc('\n', stream);
    }
    for (int i = 0; !problem->whole && i < problem->system.graph.agents; i++) {
        for (int left = shared_row_count(&problem->shared, i); left > 0; left--) {
            write_id(problem, i, stream);
            fputc('\n', stream);
        }
    }
}

static void write_slowness(const dcg_problem *problem, FILE *stream) {
    fputs("agent factor\n", stream);
    for (int i = 0; i < problem->system.graph.agents; i++) {
        if (problem->links.slowness[i] > 1) {
            write_id(problem, i, stream);
            fprintf(stream, " %d\n", problem->links.slowness[i]);
        }
    }
}

static void write_link(const dcg_problem *problem, int i, int j, double weight, FILE *stream) {
    write_id(problem, i, stream);
    fputc(' ', stream);
    write_id(problem, j, stream);
    if (problem->weighted) {
        fprintf(stream, " %.17g", weight);
    }
    fputc('\n', stream);
}

/* A reader sorts whole numbers, and takes any other ids as they come. */
static bool has_sorted_numbers(const dcg_problem *problem) {
    bool sorted = true;
    int64_t last = INT64_MIN;
    for (int i = 0; sorted && problem->ids && i < problem->system.graph.agents; i++) {
        int64_t number = 0;
        sorted = parse_integer(names_at(problem->ids, i), &number) && number > last;
        last = number;
    }
    return sorted;
}

static void write_network(const dcg_problem *problem, FILE *stream) {
    const network *graph = &problem->system.graph;
    fprintf(stream, "# %d agents, %d links. An agent with no links is listed beside itself.\n",
            graph->agents, network_arcs(graph) / 2);
    for (int i = has_sorted_numbers(problem) ? graph->agents : 0; i < graph->agents; i++) {
        fprintf(stream, AGENT_COMMENT "%s\n", names_at(problem->ids, i));
    }
    fputs(problem->weighted ? "source target weight\n" : "# source target\n", stream);
    for (int i = 0; i < graph->agents; i++) {
        if (network_degree(graph, i) == 0) {
            write_link(problem, i, i, 0, stream);
        }
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            if (problem->missing ? !problem->missing[arc] : graph->neighbour[arc] > i) {
                write_link(problem, i, graph->neighbour[arc],
                           problem->mixing ? problem->mixing[arc]
                                           : -equations_weight(&problem->system, arc),
                           stream);
            }
        }
    }
}

static void write_positions(const dcg_problem *problem, FILE *stream) {
    const int d = problem->dimension;
    fputs(d == 2 ? "id,x,y\n" : "id,x,y,z\n", stream);
    for (int i = 0; i < problem->system.graph.agents; i++) {
        if (!isnan(problem->positions[i * d])) {
            dcg_text_write_cell(stream, ID_OF(problem, i));
            for (int axis = 0; axis < d; axis++) {
                write_number_cell(stream, problem->positions[i * d + axis]);
            }
            fputc('\n', stream);
        }
    }
}

bool dcg_problem_write(const dcg_problem *problem, dcg_problem_part part, FILE *stream,
                       dcg_error *error) {
    problem = part == DCG_OWNERS_TXT || part == DCG_SLOW_TXT ? problem : problem_undivided(problem);
    const bool has_owners =
        problem->whole || (problem_is_shared(problem) && !problem->shared.average);
    const struct {
        void (*write)(const dcg_problem *problem, FILE *stream);
        bool exists;
    } parts[] = {[DCG_MATRIX_MTX] = {write_matrix, !problem->shared.average},
                 [DCG_RHS_MTX] = {write_rhs, true},
                 [DCG_NETWORK_EDGES] = {write_network, true},
                 [DCG_POSITIONS_CSV] = {write_positions, problem->positions != NULL},
                 [DCG_OWNERS_TXT] = {write_owners, has_owners},
                 [DCG_ANSWER_MTX] = {write_answer, problem->has_given_answer},
                 [DCG_SLOW_TXT] = {write_slowness, problem->links.slowness != NULL}};
    if ((unsigned)part >= COUNT_OF(parts) || !parts[part].exists) {
        return FAIL_AS(error, DCG_NOT_APPLICABLE, "the problem has no such part");
    }
    void *locale = c_locale_enter();
    parts[part].write(problem, stream);
    c_locale_leave(locale);
    return true;
}
