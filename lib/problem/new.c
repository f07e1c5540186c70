#include "problem/new.h"
#include "base/clock.h"
#include "base/memory.h"
#include "problem/builders.h"
#include "problem/unplaced.h"

#include <math.h>

static bool check_shared_inputs(const dcg_options *options, dcg_error *error) {
    const bool matrix = option_is_set(options, OPTION_MATRIX);
    const bool graph_alone = option_is_set(options, OPTION_GRAPH) &&
                             !option_is_set(options, OPTION_POSITIONS) &&
                             !option_is_set(options, OPTION_RANGES);
    if (option_is(options, OPTION_PROBLEM, "average")) {
        return (graph_alone && !matrix) ||
               FAIL(error, "--problem average takes --graph and no other input. Give the values to "
                           "average with --rhs");
    }
    return (graph_alone && matrix) ||
           FAIL(error,
                "a shared problem takes --graph, --matrix and no other input. For example: --graph "
                "ring:20 --matrix regression:rows=10:unknowns=5");
}

static bool check_one_input(const dcg_options *options, dcg_error *error) {
    const bool positions = option_is_set(options, OPTION_POSITIONS);
    const bool ranges = option_is_set(options, OPTION_RANGES);
    const int inputs = option_is_set(options, OPTION_GRAPH) +
                       option_is_set(options, OPTION_MATRIX) + (positions || ranges);
    if (inputs > 1 && !positions && !ranges) {
        return FAIL(error,
                    "--problem %s takes only one of --graph and --matrix; leave out --problem to "
                    "share the matrix's rows among the network's agents",
                    option_text(options, OPTION_PROBLEM));
    }
    if (inputs != 1) {
        return FAIL(error, "give %s of --graph, --matrix and --positions, as in --graph grid:8x8",
                    inputs ? "only one" : "one");
    }
    if (option_is_set(options, OPTION_MATRIX) && !option_is_file(options, OPTION_MATRIX)) {
        return FAIL(error, "--matrix regression makes rows for each agent of a network. Add a "
                           "network, such as --graph ring:20");
    }
    if (ranges && !positions) {
        return FAIL(error, "--ranges needs --positions, a file of the anchors' positions");
    }
    if (positions && !ranges && !option_is_set(options, OPTION_RADIUS)) {
        return FAIL(error,
                    "--positions needs --radius or --ranges, to say which agents are linked");
    }
    const bool wants_matrix = option_is(options, OPTION_PROBLEM, "system") ||
                              option_is(options, OPTION_PROBLEM, "least-squares");
    if (option_is_set(options, OPTION_PROBLEM) &&
        wants_matrix != option_is_set(options, OPTION_MATRIX)) {
        return FAIL(error, "--problem %s %s --matrix", option_text(options, OPTION_PROBLEM),
                    wants_matrix ? "needs" : "takes a network, not");
    }
    return true;
}

static bool load_input(dcg_problem *problem, const dcg_options *options, dcg_error *error) {
    if (option_is_set(options, OPTION_GRAPH)) {
        return load_graph(problem, options, error);
    }
    if (option_is_set(options, OPTION_MATRIX)) {
        return load_matrix(problem, options, error);
    }
    return option_is_set(options, OPTION_RANGES) ? load_ranges(problem, options, error)
                                                 : load_positions(problem, options, error);
}

static bool check_divisible(const dcg_options *options, dcg_error *error) {
    const char *option = option_is_set(options, OPTION_BLOCKS) ? "blocks" : "owners";
    return !options_ask_blocks(options) ||
           !(options_ask_shared(options) || options_ask_localization(options)) ||
           FAIL(error,
                "--%s divides a Laplacian or a square system, and this problem %s; leave it out",
                option, options_ask_shared(options) ? "has shared unknowns" : "is a localization");
}

static bool survey_agents(dcg_problem *problem, dcg_error *error) {
    return survey_network(&problem->survey, &problem->system.graph, error);
}

static bool build(dcg_problem *problem, const dcg_options *options, bool for_fit,
                  dcg_error *error) {
    const bool shared = options_ask_shared(options);
    if (!shared && option_is(options, OPTION_DIRECTED, "yes")) {
        return FAIL(
            error,
            "--directed makes links one-way, but in this problem neighbours need each other's "
            "unknowns. Use it with shared unknowns (--graph with --matrix, or --problem average)");
    }
    const bool blocks = options_ask_blocks(options); /* whose links come later */
    if (!(shared ? check_shared_inputs : check_one_input)(options, error) ||
        !check_divisible(options, error) || !load_input(problem, options, error) ||
        !(blocks || build_links(problem, options, error)) || !survey_agents(problem, error)) {
        return false;
    }
    if (shared) {
        return build_shared(problem, options, error);
    }
    if (options_ask_localization(options)) {
        return build_localization(problem, options, error) &&
               settle_unplaced(problem, for_fit, error);
    }
    return (option_is_set(options, OPTION_MATRIX) || build_laplacian(problem, options, error)) &&
           build_rhs(problem, options, error) && build_truth(problem, options, error) &&
           (problem->noise == 0 || add_noise(problem, options_seed(options), error)) &&
           (!blocks || (build_blocks(problem, options, error) &&
                        build_links(problem, options, error) && survey_agents(problem, error)));
}

dcg_problem *problem_new(const dcg_options *options, bool for_fit, dcg_error *error) {
    const int64_t began = now_ns();
    dcg_problem *problem = NEW(dcg_problem, 1);
    if (!problem) {
        (void)OUT_OF_MEMORY(error);
        return NULL;
    }
    problem->noise = option_real(options, OPTION_NOISE, 0);
    problem->noise_norm = problem->lambda_min = NAN;
    if (!build(problem, options, for_fit, error) || !build_timeline(problem, options, error)) {
        dcg_problem_free(problem);
        return NULL;
    }
    problem->seconds = seconds_from_ns(now_ns() - began);
    return problem;
}
