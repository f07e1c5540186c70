/* --loss FILE: from a file's delivery ratios to a chance of loss on each arc of the network. */
#include "base/memory.h"
#include "io/text/source.h"
#include "problem/builders.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct {
    dcg_problem *problem;
    const source *file;
    delivery_set measured;
    id_match ids;
} matching;

static excerpt id_of(const dcg_problem *problem, int agent) {
    char buffer[ID_SIZE];
    return excerpt_of(problem_id(problem, agent, buffer));
}

static bool refuse_missing(const matching *match, int from, int to, dcg_error *error) {
    const dcg_problem *problem = match->problem;
    const excerpt a = id_of(problem, from);
    const excerpt b = id_of(problem, to);
    if (match->ids.stranger && (match->ids.listed_as[from] < 0 || match->ids.listed_as[to] < 0)) {
        return FAIL_AT(match->file, 0, error,
                       "the link from \"%s\" to \"%s\" has no delivery ratio, and the ids differ: "
                       "this file has \"%s\", where the network has ids such as \"%s\"; use the "
                       "network's",
                       a.text, b.text, SHOWN(match->ids.stranger),
                       id_of(problem, match->ids.like).text);
    }
    return FAIL_AT(match->file, 0, error,
                   "the link from \"%s\" to \"%s\" has no delivery ratio; %s", a.text, b.text,
                   match->measured.is_trace ? "add rows for it, or give this trace as --graph too"
                                            : "add a row for it");
}

static bool set_loss(const matching *match, int from, int arc, dcg_error *error) {
    const delivery_set *measured = &match->measured;
    const dcg_problem *problem = match->problem;
    const int to = problem->system.graph.neighbour[arc];
    const int a = match->ids.listed_as[from];
    const int b = match->ids.listed_as[to];
    const int listed = a < 0 || b < 0 ? -1 : network_arc(&measured->graph, a, b);
    if (listed < 0 || measured->line[listed] == 0) {
        return refuse_missing(match, from, to, error);
    }
    const double loss = 1 - measured->ratio[listed];
    problem->links.loss_by_arc[arc] = loss;
    return loss <= MOST_LIKELY ||
           FAIL_AT(match->file, measured->line[listed], error,
                   "the link from \"%s\" to \"%s\" delivers %g of its frames, so the run would "
                   "never end; give it at least %g, or take the link out of the network",
                   id_of(problem, from).text, id_of(problem, to).text, measured->ratio[listed],
                   1 - MOST_LIKELY);
}

bool load_losses(dcg_problem *problem, const dcg_options *options, dcg_error *error) {
    const network *graph = &problem->system.graph;
    const source file = problem_open(problem, options, OPTION_LOSS);
    if (access(file.path, F_OK) != 0 && errno == ENOENT) {
        return FAIL(error,
                    "--loss must be a probability, such as 0.1, or a file of delivery ratios. "
                    "There is no file '%s'",
                    file.path);
    }
    matching match = {problem, &file, .ids = {0}};
    problem->links.loss_by_arc = NEW(double, network_arcs(graph));
    bool ok = (problem->links.loss_by_arc || OUT_OF_MEMORY(error)) &&
              read_deliveries(&file, &match.measured, error) &&
              ids_match(match.measured.ids, problem_ids(problem), &file, &match.ids, error);
    for (int i = 0; ok && i < graph->agents; i++) {
        for (int arc = graph->start[i]; ok && arc < graph->start[i + 1]; arc++) {
            ok = (problem->missing && problem->missing[arc]) || set_loss(&match, i, arc, error);
        }
    }
    if (ok && match.ids.stranger) {
        remark_at(&file, 0, "left out %d id%s, such as \"%s\", that the network does not have",
                  match.ids.strangers, plural((size_t)match.ids.strangers),
                  SHOWN(match.ids.stranger));
    }
    delivery_set_free(&match.measured);
    free(match.ids.listed_as);
    return ok;
}
