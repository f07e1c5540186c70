/* Files of measurements, as they reach a problem. */
#include "support/expect.h"
#include "support/scratch.h"
#include "support/solve.h"

#include <criterion/criterion.h>
#include <math.h>

static double loss_between(const dcg_problem *problem, const char *from, const char *to) {
    return problem->links.loss_by_arc[network_arc(
        &problem->system.graph, problem_agent(problem, from), problem_agent(problem, to))];
}

Test(losses, go_from_sender_to_receiver_on_every_input) {
    const char *loss =
        scratch_file("d", "3 2 0.25\n2 3 1\n1 2 0.5\n0 1 1\n1 3 1\n4 1 1\n4 2 1\n4 3 1\n");
    const char *inputs[] = {
        "graph=path:4", format("graph=%s read-as=counted", scratch_file("g", "3 2\n3 2\n2 1\n")),
        format("matrix=%s", scratch_file("m", "2 -1 0\n-1 2 -1\n0 -1 2\n")),
        format("positions=%s radius=9 anchors=1,2,4",
               scratch_file("p", "4 0 0\n3 1 1\n2 4 0\n1 0 4\n"))};
    for (int k = 0; k < COUNT_OF(inputs); k++) {
        const dcg_problem *problem = make_problem(format("%s loss=%s", inputs[k], loss));
        EXPECT_SAME(loss_between(problem, "3", "2"), 0.75);
        EXPECT_SAME(loss_between(problem, "2", "3"), 0);
        EXPECT_SAME(loss_between(problem, "2", "1"), 0.5);
        cr_expect(dcg_problem_input_hash(problem, "loss") != NULL);
    }
}

Test(losses, links_that_cannot_deliver_are_refused_by_name) {
    static const char *const cases[][2] = {
        {"0 1 0.5\n", "from \"1\" to \"2\" has no delivery ratio"},
        {"0 1 0.5\n1 2 1\n2 1 0\n", "d:3: the link from \"2\" to \"1\" delivers 0 "},
        {"0 1 9e-7\n1 2 1\n", "d:1: the link from \"0\" to \"1\" delivers 9e-07"},
        {"1 n0 1\n1 2 1\n", "has \"n0\", where the network has ids such as \"0\""},
        {"0 1 1\n01 2 1\n", "are the same agent"},
        {"{\"channels\":[1]}\nsrc,dst,channel,pdr\n0,1,1,1\n", "from \"1\" to \"0\" has no"}};
    for (int k = 0; k < COUNT_OF(cases); k++) {
        EXPECT_TEXT(
            refusal(format("graph=path:3 loss=%s", scratch_file("d", cases[k][0])), DCG_BAD_INPUT),
            cases[k][1]);
    }
    make_problem(format("graph=path:2 loss=%s", scratch_file("d", "0 1 1e-6\n0 7 0\n")));
    EXPECT_TEXT(refusal("graph=path:3 loss=O.1", DCG_BAD_INPUT), "such as 0.1, or a file");
    EXPECT_TEXT(refusal(format("graph=path:2 burst=2 loss=%s", scratch_file("d", "0 1 0.2\n")),
                        DCG_BAD_INPUT),
                "--burst must be from 4");
}

Test(losses, a_public_trace_gives_both_the_network_and_its_losses) {
    const char *trace = public_file("links/grenoble.k7.gz");
    const dcg_problem *problem = make_problem(format("graph=%s loss=%s", trace, trace));
    const network *graph = &problem->system.graph;
    cr_assert(graph->agents == 50 && network_arcs(graph) == 2 * 162);
    double transmissions = 0;
    for (int arc = 0; arc < network_arcs(graph); arc++) {
        transmissions += 1 / (1 - problem->links.loss_by_arc[arc]);
    }
    EXPECT_NEAR(transmissions / network_arcs(graph), 1.1352820760, 1e-9);
}

static const char *files(const char *ranges, const char *anchors) {
    return format("ranges=%s positions=%s", scratch_file("r", ranges), scratch_file("p", anchors));
}

static void expect_at_3_4(const char *options, const char *id) {
    const dcg_run *run = solve(options);
    EXPECT_NEAR(dcg_run_value(run, problem_agent(run->problem, id), 0), 3, 1e-9);
    EXPECT_NEAR(dcg_run_value(run, problem_agent(run->problem, id), 1), 4, 1e-9);
}

#define CORNERS "a,0,0\nb,6,0\nc,3,7\n"

Test(ranged_networks, ranges_take_the_anchors_unit) {
    expect_at_3_4(
        files("tag,anchor,range_mm\nt,a,5000\nt,b,5000\nt,c,3000\n", "id,x_m,y_m\n" CORNERS), "t");
    expect_at_3_4(
        files("tag,anchor,d (m)\nt,a,1.524\nt,b,1.524\nt,c,0.9144\n", "id,x [ft],y [ft]\n" CORNERS),
        "t");
    const char *unnamed = files("tag,anchor,range_cm\nt,a,5\nt,b,5\nt,c,3\n", CORNERS);
    expect_at_3_4(unnamed, "t");
    EXPECT_TEXT(dcg_problem_note(make_problem(unnamed), 0), "took the other file's, cm");
}

Test(ranged_networks, the_scatter_is_pooled_without_spikes) {
    const char *log =
        "tag,anchor,range_cm\nt,a,499\nt,a,501\nt,a,900\nt,b,498\nt,b,500\nt,b,502\nt,c,300\n";
    EXPECT_NEAR(make_problem(files(log, "id,x_m,y_m\n" CORNERS))->range_scatter,
                sqrt((2 + 8) / 3.0) / 100, 1e-15);
    EXPECT_SAME(make_problem(files("t a 5\nt b 5\nt c 3\n", CORNERS))->range_scatter, 0);
}

Test(ranged_networks, a_bare_matrix_is_numbered_as_the_anchors_are) {
    const char *matrix = "0,,,5\n,0,,5\n,,0,3\n5,5,3,0\n";
    expect_at_3_4(files(matrix, "1 0 0\n2 6 0\n3 3 7\n"), "4");
    expect_at_3_4(files(matrix, "0 0 0\n1 6 0\n2 3 7\n"), "3");
}

Test(ranged_networks, ids_match_by_their_whole_number_or_are_shown_from_both_files) {
    expect_at_3_4(files("4.0e+00 2.0e+00 5\n4.0e+00 3.0e+00 3\n4.0e+00 1.0e+00 5\n",
                        "1 0 0\n2.0 6 0\n3 3 7\n"),
                  "4.0e+00");
    const char *said = refusal(files("t A 5\nt B 5\nt C 3\n", CORNERS), DCG_BAD_INPUT);
    EXPECT_TEXT(said, "this one has \"a\"");
    EXPECT_TEXT(said, "has \"A\"");
}

static const char *warnings_of_walk(double stride) {
    const char *log = "tag,anchor,range\n";
    for (int k = 0; k < 12; k++) {
        const double x = 3 + stride * k + (k % 3 - 1) * 0.02;
        log = format("%st,a,%.3f\nt,b,%.3f\nt,c,%.3f\n", log, hypot(x, 4), hypot(x - 6, 4),
                     hypot(x - 3, 3));
    }
    const dcg_run *run = solve(format("%s solver=range-fit engine=pool", files(log, CORNERS)));
    const char *said = json_string_value(json_array_get(json_object_get(run->json, "warnings"), 0));
    return said ? said : "";
}

Test(ranged_networks, warn_when_something_moved) {
    EXPECT_TEXT(warnings_of_walk(0.2), "something moved");
    cr_expect_str_empty(warnings_of_walk(0));
}

Test(ranged_networks, degrees_are_refused_without_a_heading_too) {
    EXPECT_TEXT(refusal(files("t a 5\nt b 5\nt c 3\n",
                              "a 48.1 11.5\nb 48.1 11.50008\nc 48.10006 11.50004\n"),
                        DCG_BAD_INPUT),
                "degrees");
}

Test(radio, refuses_a_bad_spec_with_its_rule) {
    static const char *const cases[][2] = {{"tschx", "no such radio"},
                                           {"tsch:speed=1", "no such setting"},
                                           {"tsch:frame=1.5", "frame must be a whole number"},
                                           {"tsch:slot=0", "above 0"},
                                           {"tsch:slot", "above 0"},
                                           {"tsch:send=-1", "joules, from 0 up"}};
    for (int k = 0; k < COUNT_OF(cases); k++) {
        EXPECT_TEXT(refusal(format("graph=ring:4 radio=%s", cases[k][0]), DCG_BAD_INPUT),
                    cases[k][1]);
    }
    const struct link_model *model = &make_problem("graph=ring:4 radio=TSCH:send=0:frame=9")->links;
    cr_assert(model->frame == 9 && model->radio.send == 0 && model->radio.slot == 0.01);
}
