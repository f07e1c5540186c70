/* --loss FILE: from a file's delivery ratios to a chance of loss on each arc of the network. */
#include "problem/builders.h"

#include <errno.h>
#include <unistd.h>

typedef struct {
    const dcg_problem *problem;
    const source *file;
    const delivery_set *measured;
    id_match ids;
} matching;

static _Noreturn void refuse_missing(const matching *match, int from, int to) {
    const dcg_problem *problem = match->problem;
    const excerpt a = excerpt_of(ID_OF(problem, from));
    const excerpt b = excerpt_of(ID_OF(problem, to));
    if (match->ids.stranger && (match->ids.listed_as[from] < 0 || match->ids.listed_as[to] < 0)) {
        REFUSE_AT(match->file, 0,
                  "the link from \"%s\" to \"%s\" has no delivery ratio, and the ids differ: "
                  "this file has \"%s\", where the network has ids such as \"%s\"; use the "
                  "network's",
                  a.text, b.text, SHOWN(match->ids.stranger),
                  SHOWN(ID_OF(problem, match->ids.like)));
    }
    REFUSE_AT(match->file, 0, "the link from \"%s\" to \"%s\" has no delivery ratio; %s", a.text,
              b.text,
              match->measured->is_trace ? "add rows for it, or give this trace as --graph too"
                                        : "add a row for it");
}

static double loss_between(const matching *match, int from, int to) {
    const delivery_set *measured = match->measured;
    const int a = match->ids.listed_as[from];
    const int b = match->ids.listed_as[to];
    const int listed = a < 0 || b < 0 ? -1 : network_arc(&measured->graph, a, b);
    if (listed < 0 || measured->line[listed] == 0) {
        refuse_missing(match, from, to);
    }
    const double loss = 1 - measured->ratio[listed];
    ENSURE_AT(loss <= MOST_LIKELY, match->file, measured->line[listed],
              "the link from \"%s\" to \"%s\" delivers %g of its frames, so the run would "
              "never end; give it at least %g, or take the link out of the network",
              SHOWN(ID_OF(match->problem, from)), SHOWN(ID_OF(match->problem, to)),
              measured->ratio[listed], 1 - MOST_LIKELY);
    return loss;
}

void load_losses(dcg_problem *problem, const dcg_options *options) {
    const network *graph = &problem->system.graph;
    source file = problem_open(problem, options, OPTION_LOSS);
    ENSURE(access(file.path, F_OK) == 0 || errno != ENOENT,
           "--loss must be a probability, such as 0.1, or a file of delivery ratios. "
           "There is no file '%s'",
           file.path);
    const owned *mark = scratch_mark();
    const delivery_set measured = read_deliveries(&file);
    const matching match = {problem, &file, &measured,
                            match_ids(&file, measured.ids, problem_ids(problem))};
    problem->links.loss_by_arc = KEPT(double, network_arcs(graph));
    for (int i = 0; i < graph->agents; i++) {
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            if (!problem->missing || !problem->missing[arc]) {
                problem->links.loss_by_arc[arc] = loss_between(&match, i, graph->neighbour[arc]);
            }
        }
    }
    if (match.ids.stranger) {
        remark_at(&file, 0, "left out %d id%s, such as \"%s\", that the network does not have",
                  match.ids.strangers, plural((size_t)match.ids.strangers),
                  SHOWN(match.ids.stranger));
    }
    scratch_release(mark);
}
