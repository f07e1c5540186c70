/* Posing a problem with shared unknowns. */
#include "support/expect.h"
#include "support/scratch.h"
#include "support/solve.h"

#include <criterion/criterion.h>

#define ROWS "2 1\n0 3\n1 -1\n4 1\n-2 2\n1 1\n3 0\n"

static const char *fit(const char *graph, const char *rows, const char *rest) {
    return format("graph=%s matrix=%s rhs=%s solver=aggregate engine=pool %s", graph,
                  scratch_file("m", rows), scratch_file("b", "1\n2\n3\n4\n5\n6\n7\n"), rest);
}

static const char *owned_by(const char *owners) {
    return fit("path:3", ROWS, format("owners=%s", scratch_file("o", owners)));
}

/* Each agent's entries of b, as in "12|34". */
static const char *dealt(const char *settings) {
    const dcg_problem *problem = make_problem(settings);
    const struct shared *data = &problem->shared;
    const char *text = "";
    for (int i = 0; i < problem->system.graph.agents; i++) {
        for (int row = data->first_row[i]; row < data->first_row[i + 1]; row++) {
            text = format("%s%g", text, data->rhs[row]);
        }
        text = format("%s|", text);
    }
    EXPECT_NEAR(data->answer[0], 1.0118443316412862, 1e-14);
    return text;
}

Test(shared_problems, deal_rows_in_runs_or_by_their_owners) {
    cr_expect_str_eq(dealt(fit("path:3", ROWS, "")), "123|45|67|");
    cr_expect_str_eq(dealt(fit("path:9", ROWS, "")), "1|2|3|4|5|6|7|||");
    static const char *const owners[] = {
        "2\n0\n2\n0\n0\n2\n2\n",
        "hospital\n2\n0\n2\n0\n0\n2\n2\n",
        "2.0e+00\n0.0e+00\n2.0e+00\n0.0e+00\n0.0e+00\n2.0e+00\n2.0e+00\n",
        ",0\n0,2\n1,0\n2,2\n3,0\n4,0\n5,2\n6,2\n",
        "owner,\n2,\n0,\n2,\n0,\n0,\n2,\n2,\n",
        "Hall B\n\nage,site\n7,2\n7,0\n7,2\n7,0\n7,0\n7,2\n7,2\n",
        "Owner;age\n2;7\n0;7\n2;7\n0;7\n0;7\n2;7\n2;7\n"};
    for (int k = 0; k < COUNT_OF(owners); k++) {
        cr_expect_str_eq(dealt(owned_by(owners[k])), "245||1367|", "case %d", k);
    }
}

Test(shared_problems, say_how_to_deal_rows_by_labels_that_name_agents) {
    const char *rows = "owner,p,q\nc,2,1\na,0,3\nc,1,-1\na,4,1\na,-2,2\nc,1,1\nc,3,0\n";
    const char *settings = fit(scratch_file("g", "a b\nb c\n"), rows, "");
    const notes *remarks = &make_problem(settings)->remarks;
    EXPECT_TEXT(remarks->text[0], format("add --owners %s", scratch_path("m")));
    cr_expect_str_eq(dealt(format("%s owners=%s", settings, scratch_path("m"))), "245||1367|");
}

Test(shared_problems, are_refused_in_set_up_with_the_cause) {
    EXPECT_TEXT(refusal(owned_by("2\n0\n2\n3\n0\n2\n2\n"), DCG_BAD_INPUT),
                "o:4: the network has no agent \"3\"");
    EXPECT_TEXT(refusal(owned_by("2\n0\n"), DCG_BAD_INPUT),
                "2 rows of 1 cell, but the matrix has 7 rows");
    EXPECT_TEXT(refusal(owned_by("row,agent\n9,0\n1,1\n3,0\n4,0\n5,0\n6,0\n7,0\n"), DCG_BAD_INPUT),
                "\"9\" is not among the ids");
    EXPECT_TEXT(
        refusal(fit("path:3", "1 .5 2\n2 1 1\n3 1.5 7\n4 2 0\n5 2.5 1\n6 3 1\n7 3.5 9\n", ""),
                DCG_BAD_INPUT),
        "column 2 is zero or depends");
    EXPECT_TEXT(
        refusal(fit(scratch_file("g", "source target\na b\nc d\nd e\n"), ROWS, ""), DCG_BAD_INPUT),
        "has 2 components");
    static const char *const cases[][2] = {
        {"graph=path:2 matrix=regression:rows=1:unknowns=3", "2 rows cannot determine 3"},
        {"graph=path:2 matrix=regression:rows=9:unknowns=2001", "from 1 to 2000"},
        {"graph=path:2 matrix=regression:rows=9", "rows and unknowns must both be given"},
        {"matrix=regression:rows=9:unknowns=2", "--graph ring:20"},
        {"graph=path:2 problem=shared", "takes --graph, --matrix"},
        {"graph=erdos-renyi:50:p=0.001", "Raise its p"}};
    for (int k = 0; k < COUNT_OF(cases); k++) {
        EXPECT_TEXT(refusal(cases[k][0], DCG_BAD_INPUT), cases[k][1]);
    }
}

Test(shared_problems, have_a_flag_of_their_own_for_the_format_of_the_matrix) {
    const char *graph = scratch_file("g", "a b\nb c\n");
    const char *rows = "2 1\n0 3\n1 2\n4 1\n3 2\n1 5\n3 0\n";
    EXPECT_TEXT(refusal(fit(graph, rows, ""), DCG_BAD_INPUT), "--read-matrix-as matrix");
    EXPECT_SAME(make_problem(fit(graph, rows, "read-matrix-as=matrix"))->system.unknowns, 2);
}

Test(shared_problems, standardizing_drops_a_constant_column) {
    const dcg_problem *problem = make_problem(fit(
        "path:3", "2 .1 1\n0 .1 3\n1 .1 -1\n4 .1 1\n-2 .1 2\n1 .1 1\n3 .1 0\n", "standardize=yes"));
    EXPECT_SAME(problem->system.unknowns, 2);
    EXPECT_NEAR(problem->shared.answer[0], -0.07898996746254855, 1e-14);
    EXPECT_NEAR(problem->shared.answer[1], -0.5142155466527312, 1e-14);
    EXPECT_TEXT(problem->remarks.text[problem->remarks.count - 1], "from column 2");
}

/* Normal equations would lose all the digits of this fit. */
Test(shared_problems, the_answer_comes_from_an_orthogonal_factorization) {
    const char *rows = "";
    for (int k = 1; k <= 7; k++) {
        rows = format("%s1.0 %d\n", rows, 100000000 + k);
    }
    const double *x = make_problem(fit("path:2", rows, ""))->shared.answer;
    EXPECT_NEAR(x[0], -1e8, 10);
    EXPECT_NEAR(x[1], 1, 1e-7);
}

Test(shared_problems, generated_rows_have_the_variance_and_scatter_asked_for) {
    const dcg_problem *problem = make_problem(
        "graph=path:2 matrix=regression:rows=10000:unknowns=3:condition=100:scatter=2");
    const struct shared *data = &problem->shared;
    double squares[4] = {0};
    for (int row = 0; row < 20000; row++) {
        double misfit = data->rhs[row];
        for (int j = 0; j < 3; j++) {
            const double value = data->rows.value[3 * row + j];
            squares[j] += value * value / 20000;
            misfit -= value * data->answer[j];
        }
        squares[3] += misfit * misfit / 20000;
    }
    static const double wanted[] = {1, 0.1, 0.01, 4};
    for (int j = 0; j < 4; j++) {
        EXPECT_NEAR(squares[j] / wanted[j], 1, 0.04);
    }
}

Test(shared_problems, erdos_renyi_links_every_pair_alike) {
    enum { AGENTS = 12, DRAWS = 400 };
    int linked[AGENTS][AGENTS] = {{0}};
    for (int seed = 0; seed < DRAWS; seed++) {
        const network *graph =
            &make_problem(format("graph=erdos-renyi:12:p=0.6 seed=%d", seed))->system.graph;
        for (int k = 0; k < AGENTS * AGENTS; k++) {
            linked[k / AGENTS][k % AGENTS] += network_arc(graph, k / AGENTS, k % AGENTS) >= 0;
        }
    }
    for (int k = 0; k < AGENTS * AGENTS; k++) {
        const int i = k / AGENTS;
        EXPECT_NEAR(linked[i][k % AGENTS], i == k % AGENTS ? 0 : 0.6 * DRAWS, 40);
    }
    EXPECT_SAME(network_arcs(&make_problem("graph=erdos-renyi:9:p=1")->system.graph), 9 * 8);
}
