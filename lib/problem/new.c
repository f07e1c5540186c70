/* From options to a problem: which input, which kind, and in what order the parts are built. */
#include "base/clock.h"
#include "problem/builders.h"

#include <math.h>

static void check_shared_inputs(const dcg_options *options) {
    const bool matrix = option_is_set(options, OPTION_MATRIX);
    const bool graph_alone = option_is_set(options, OPTION_GRAPH) &&
                             !option_is_set(options, OPTION_POSITIONS) &&
                             !option_is_set(options, OPTION_RANGES);
    if (option_is(options, OPTION_PROBLEM, "average")) {
        ENSURE(graph_alone && !matrix, "--problem average takes --graph and no other input. Give "
                                       "the values to average with --rhs");
    } else {
        ENSURE(graph_alone && matrix,
               "a shared problem takes --graph, --matrix and no other input. For example: --graph "
               "ring:20 --matrix regression:rows=10:unknowns=5");
    }
}

static void check_one_input(const dcg_options *options) {
    const char *kind = option_text(options, OPTION_PROBLEM);
    const bool matrix = option_is_set(options, OPTION_MATRIX);
    const bool positions = option_is_set(options, OPTION_POSITIONS);
    const bool ranges = option_is_set(options, OPTION_RANGES);
    const int inputs = option_is_set(options, OPTION_GRAPH) + matrix + (positions || ranges);
    ENSURE(!option_is(options, OPTION_DIRECTED, "yes"),
           "--directed makes links one-way, but in this problem neighbours need each other's "
           "unknowns. Use it with shared unknowns (--graph with --matrix, or --problem average)");
    ENSURE(inputs < 2 || positions || ranges,
           "--problem %s takes only one of --graph and --matrix; leave out --problem to "
           "share the matrix's rows among the network's agents",
           kind);
    ENSURE(inputs == 1, "give %s of --graph, --matrix and --positions, as in --graph grid:8x8",
           inputs ? "only one" : "one");
    ENSURE(!matrix || option_is_file(options, OPTION_MATRIX),
           "--matrix regression makes rows for each agent of a network. Add a network, such as "
           "--graph ring:20");
    ENSURE(positions || !ranges, "--ranges needs --positions, a file of the anchors' positions");
    ENSURE(!positions || ranges || option_is_set(options, OPTION_RADIUS),
           "--positions needs --radius or --ranges, to say which agents are linked");
    const bool wants_matrix = option_is(options, OPTION_PROBLEM, "system") ||
                              option_is(options, OPTION_PROBLEM, "least-squares");
    ENSURE(!option_is_set(options, OPTION_PROBLEM) || wants_matrix == matrix,
           "--problem %s %s --matrix", kind, wants_matrix ? "needs" : "takes a network, not");
}

static void load_input(dcg_problem *problem, const dcg_options *options) {
    if (option_is_set(options, OPTION_GRAPH)) {
        load_graph(problem, options);
    } else if (option_is_set(options, OPTION_MATRIX)) {
        load_matrix(problem, options);
    } else if (option_is_set(options, OPTION_RANGES)) {
        load_ranges(problem, options);
    } else {
        load_positions(problem, options);
    }
}

static void build_linear(dcg_problem *problem, const dcg_options *options) {
    if (!option_is_set(options, OPTION_MATRIX)) {
        build_laplacian(problem, options);
    }
    build_rhs(problem, options);
    if (problem->has_given_answer) {
        problem->truth = load_answer(problem, options, problem->system.graph.agents);
    }
    if (problem->noise != 0) {
        add_noise(problem, options);
    }
    if (options_ask_blocks(options)) {
        build_blocks(problem, options);
        scratch_release(NULL);
        build_links(problem, options);
        problem->survey = survey_network(&problem->system.graph);
    }
}

typedef struct {
    dcg_problem *problem;
    const dcg_options *options;
    bool for_fit;
} request;

static void build(void *context) {
    const request *asked = context;
    dcg_problem *problem = asked->problem;
    const dcg_options *options = asked->options;
    const bool shared = options_ask_shared(options);
    const bool localization = !shared && options_ask_localization(options);
    const bool blocks = options_ask_blocks(options);
    (shared ? check_shared_inputs : check_one_input)(options);
    ENSURE(!blocks || !(shared || localization),
           "--%s divides a Laplacian or a square system, and this problem %s; leave it out",
           option_is_set(options, OPTION_BLOCKS) ? "blocks" : "owners",
           shared ? "has shared unknowns" : "is a localization");
    problem->has_given_answer = !localization && option_is_set(options, OPTION_ANSWER);
    problem->noise = shared ? 0 : option_real(options, OPTION_NOISE, 0);
    problem->noise_norm = problem->lambda_min = NAN;
    load_input(problem, options);
    scratch_release(NULL);
    if (!blocks) { /* whose links come later */
        build_links(problem, options);
    }
    problem->survey = survey_network(&problem->system.graph);
    if (shared) {
        build_shared(problem, options);
    } else if (localization) {
        build_localization(problem, options);
        settle_unplaced(problem, asked->for_fit);
    } else {
        build_linear(problem, options);
    }
    build_timeline(problem, options);
}

dcg_problem *problem_new(const dcg_options *options, bool for_fit, dcg_error *error) {
    const int64_t began = now_ns();
    dcg_problem *problem = NEW(dcg_problem, 1);
    if (!(problem || OUT_OF_MEMORY(error)) ||
        !run_task(build, &(request){problem, options, for_fit}, &problem->memory, error)) {
        dcg_problem_free(problem);
        return NULL;
    }
    problem->seconds = seconds_from_ns(now_ns() - began);
    return problem;
}
