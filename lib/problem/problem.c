#include "problem/problem.h"

#include "base/ascii.h"
#include "base/number.h"

#include <sys/stat.h>

void dcg_problem_free(dcg_problem *problem) {
    if (problem) {
        owned_free(&problem->memory);
        free(problem);
    }
}

const char *dcg_problem_note(const dcg_problem *problem, int index) {
    return index >= 0 && index < problem->remarks.count ? problem->remarks.text[index] : NULL;
}

const char *dcg_problem_input_hash(const dcg_problem *problem, const char *option) {
    const option_id id = option_named(option);
    return id < OPTION_COUNT && problem->input_hash[id].digits[0] ? problem->input_hash[id].digits
                                                                  : NULL;
}

int problem_agent(const dcg_problem *problem, const char *id) {
    if (problem->ids) {
        return names_find(problem->ids, id);
    }
    int64_t number = 0;
    const bool found = parse_integer(id, &number) && number >= problem->first_id &&
                       number - problem->first_id < problem->system.graph.agents;
    return found ? (int)number - problem->first_id : -1;
}

void mark_listed_agents(const dcg_problem *problem, const dcg_options *options, option_id option,
                        bool *listed) {
    char *rest = task_hold(strdup(option_text(options, option)), free);
    while (rest) {
        const char *id = trimmed(strsep(&rest, ","));
        const int agent = problem_agent(problem, id);
        ENSURE(agent >= 0,
               "--%s names '%s', but no agent has that id. Separate ids by commas; the first "
               "agent's is '%s'",
               option_table[option].shown.name, id, ID_OF(problem, 0));
        listed[agent] = true;
    }
}

agent_ids problem_unknowns(const dcg_problem *problem) {
    const int count = problem->system.unknowns;
    const bool by_rows = !problem_is_shared(problem) && count == problem->system.graph.agents;
    if (by_rows && (problem->row_labels || !problem->headings)) {
        return problem_rows(problem, problem_ids(problem));
    }
    const bool headed = problem->headings && names_count(problem->headings) == count;
    return (agent_ids){headed ? problem->headings : NULL, 1, count, .are_labels = headed};
}

static option_id network_option(const dcg_options *options) {
    return option_is_set(options, OPTION_GRAPH)    ? OPTION_GRAPH
           : option_is_set(options, OPTION_MATRIX) ? OPTION_MATRIX
           : option_is_set(options, OPTION_RANGES) ? OPTION_RANGES
                                                   : OPTION_POSITIONS;
}

/* --read-as is for the network's file, unless it names a format that only another input has. */
static option_id read_as_option(const dcg_options *options) {
    const char *format = option_text(options, OPTION_READ_AS);
    const bool of_ids = format && is_in_list(format, "with-ids|without-ids", '|');
    return option_is(options, OPTION_READ_AS, "deliveries")      ? OPTION_LOSS
           : of_ids && !option_is_set(options, OPTION_POSITIONS) ? OPTION_RHS
           : of_ids                                              ? OPTION_POSITIONS
                                                                 : network_option(options);
}

/* --use-columns is for the network's list of links, or else for that of the losses. It goes with
 * --read-as deliveries too. */
static option_id columns_option(const dcg_options *options) {
    const option_id own = network_option(options);
    const bool has_links =
        (own == OPTION_GRAPH || own == OPTION_RANGES) && option_is_file(options, own);
    return (has_links && read_as_option(options) != OPTION_LOSS) ||
                   !option_is_file(options, OPTION_LOSS)
               ? own
               : OPTION_LOSS;
}

static bool is_same_file(const char *one, const char *other) {
    struct stat a;
    struct stat b;
    return one && other && stat(one, &a) == 0 && stat(other, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

source problem_open(dcg_problem *problem, const dcg_options *options, option_id option) {
    const bool has_both =
        (option == OPTION_MATRIX || option == OPTION_OWNERS) &&
        is_same_file(option_text(options, OPTION_MATRIX), option_text(options, OPTION_OWNERS));
    const bool is_second = option == OPTION_MATRIX && option != network_option(options);
    const bool takes_columns = option == columns_option(options);
    const input_array *array = option_array(options, option);
    if (array) {
        problem->input_hash[option] = array->hash;
    }
    return (source){.path = array ? option_table[option].shown.name : option_text(options, option),
                    .array = array ? &array->matrix : NULL,
                    .remarks = &problem->remarks,
                    .hash = &problem->input_hash[option],
                    .encoding = option_text(options, OPTION_ENCODING),
                    .takes_encoding = true,
                    .read_as = is_second ? option_text(options, OPTION_READ_MATRIX_AS)
                               : option == read_as_option(options)
                                   ? option_text(options, OPTION_READ_AS)
                                   : NULL,
                    .format_flag = is_second                 ? "--read-matrix-as"
                                   : option == OPTION_ANSWER ? NULL
                                                             : "--read-as",
                    .use_columns = takes_columns ? option_text(options, OPTION_USE_COLUMNS) : NULL,
                    .columns_flag = takes_columns           ? "--use-columns"
                                    : option == OPTION_LOSS ? "--read-as deliveries --use-columns"
                                                            : NULL,
                    .has_matrix_and_owners = has_both,
                    .most_columns = option_is(options, OPTION_PROBLEM, "average") ? MAX_VECTOR : 0,
                    .min_delivery = option_real(options, OPTION_MIN_DELIVERY, 0),
                    .min_delivery_is_set = option_is_set(options, OPTION_MIN_DELIVERY)};
}
