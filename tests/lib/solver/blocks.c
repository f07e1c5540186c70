/* Blocks and their solvers. Expected values are from NumPy, with dense matrices. */
#include "support/expect.h"
#include "support/scratch.h"
#include "support/solve.h"

#include <criterion/criterion.h>
#include <math.h>

#define GRID "engine=pool graph=grid:7x6 shift=0.1"

static const char SYMMETRIC[] = "4 -1 0 0 -1 0\n-1 5 -2 0 0 0\n0 -2 6 -1 0 -1\n"
                                "0 0 -1 3 -1 0\n-1 0 0 -1 7 -3\n0 0 -1 0 -3 5\n";

/* Its first block needs a pivot, and each of three blocks hears only from the one before. */
static const char ONE_WAY[] = "0 2 0 0 .5 0\n3 1 0 0 0 0\n0 1 6 -1 0 0\n"
                              "0 0 2 3 0 0\n0 0 0 -1 7 -3\n0 0 1 0 1 5\n";

static const char *six_rows(const char *matrix, const char *rest) {
    return format("engine=pool matrix=%s rhs=%s %s", scratch_file("a", matrix),
                  scratch_file("b", "1\n2\n3\n4\n5\n6\n"), rest);
}

static void expect_x(const dcg_run *run, const double x[6], double within) {
    for (int row = 0; row < 6; row++) {
        EXPECT_NEAR(dcg_run_value(run, row, 0), x[row], within);
    }
}

static void expect_same_x(const dcg_run *one, const dcg_run *other) {
    cr_expect_str_eq(dcg_run_string(one, "digest"), dcg_run_string(other, "digest"));
}

Test(blocks, relaxations_follow_their_equations_and_send_each_used_value_once) {
    static const struct {
        const char *matrix, *solver;
        int rounds, messages, values;
        double x[6];
    } cases[] = {{SYMMETRIC,
                  "jacobi",
                  1,
                  6,
                  8,
                  {1.0084263609129993, 1.088535284090197, 1.5777390975442334, 2.506636419035345,
                   2.338512502976899, 2.8455325077399376}},
                 {SYMMETRIC,
                  "gauss-seidel",
                  3,
                  6,
                  8,
                  {1.1339237992527822, 1.2038941184096117, 1.8136349195174604, 2.714145332706326,
                   2.5831466924349606, 3.1040177689020716}},
                 {ONE_WAY,
                  "jacobi",
                  1,
                  3,
                  4,
                  {0.5952345394736842, 0.21229638157894737, 0.6073845394736842, 0.9270769736842106,
                   1.2047861842105263, 0.8424177631578947}},
                 {ONE_WAY,
                  "gauss-seidel",
                  3,
                  3,
                  4,
                  {0.5970446437009662, 0.20686606889710113, 0.6174193179768519, 0.9203871213487654,
                   1.2027856338170413, 0.8353014232907255}}};
    for (int k = 0; k < COUNT_OF(cases); k++) {
        const dcg_run *run = solve(
            six_rows(cases[k].matrix, format("blocks=3 omega=0.9 max-iterations=3 solver=block-%s",
                                             cases[k].solver)));
        expect_x(run, cases[k].x, 1e-14);
        EXPECT_SAME(field(run, "rounds"), 3 * cases[k].rounds);
        EXPECT_SAME(field(run, "messages"), 3 * cases[k].messages);
        EXPECT_SAME(field(run, "bytes"), 3 * 8 * cases[k].values);
    }
}

Test(blocks, cg_is_preconditioned_by_the_blocks_that_the_owners_give) {
    const char *settings = six_rows(
        SYMMETRIC, format("solver=block-cg owners=%s", scratch_file("o", "b\na\nb\nc\na\nb\n")));
    const dcg_run *early = solve(format("%s max-iterations=2", settings));
    expect_x(early,
             (double[]){0.9400708662694817, 1.2956847831370055, 2.0052905445867255,
                        3.0362372528095167, 2.698939802885622, 3.1278631291659984},
             1e-14);
    cr_expect(field(early, "block_rows") == 3 && field(early, "block_boundary") == 3);
    expect_x(solve(settings),
             (double[]){1.2875, 1.4597222222222224, 2.005555555555556, 2.8986111111111117,
                        2.6902777777777778, 3.2152777777777786},
             1e-8);
}

Test(blocks, of_one_row_give_the_solvers_for_rows) {
    static const char *const twins[][2] = {
        {"block-jacobi", "jacobi"},
        {"block-jacobi loss=0.3 delay=2 sleep=0.2 on-loss=stale",
         "jacobi loss=0.3 delay=2 sleep=0.2 on-loss=stale"},
        {"block-gauss-seidel", "gauss-seidel"},
        {"block-gauss-seidel order=colour", "gauss-seidel order=colour"},
        {"block-cg", "dcg-tree precondition=diagonal"}};
    static const char *const counts[] = {"iterations", "rounds", "messages", "bytes", "lost"};
    for (int k = 0; k < COUNT_OF(twins); k++) {
        const dcg_run *blocks = solve(format(GRID " blocks=42 solver=%s", twins[k][0]));
        const dcg_run *rows = solve(format(GRID " solver=%s", twins[k][1]));
        for (int c = 0; c < COUNT_OF(counts); c++) {
            EXPECT_SAME(field(blocks, counts[c]), field(rows, counts[c]));
        }
        EXPECT_NEAR(dcg_run_value(blocks, 41, 0), dcg_run_value(rows, 41, 0), 1e-12);
    }
}

Test(blocks, give_the_same_bits_on_any_engine_and_with_resending) {
    const char *solver = NULL;
    int k = 0;
    for (; (solver = solver_for(GRID " blocks=5", k)); k++) {
        const char *settings = format(GRID " blocks=5 split=metis solver=%s", solver);
        const dcg_run *plain = solve(settings);
        cr_expect(stopped(plain, "converged"));
        expect_same_x(plain, solve(format("%s engine=threads", settings)));
        expect_same_x(plain, solve(format("%s workers=2 repeat=2", settings)));
        expect_same_x(plain, solve(format("%s loss=0.3 delay=1 frame=16", settings)));
    }
    EXPECT_SAME(k, 4);
}

Test(blocks, solve_each_column_as_if_it_were_alone) {
    const char *both = scratch_file("two", "0.5 1\n0 2\n0 3\n0 4\n0 5\n0 6\n");
    const char *solver = NULL;
    for (int k = 0; (solver = solver_for(GRID " blocks=5", k)); k++) {
        const char *settings = six_rows(SYMMETRIC, format("blocks=3 solver=%s", solver));
        const dcg_run *alone = solve(settings);
        const dcg_run *together = solve(format("%s rhs=%s", settings, both));
        cr_expect(stopped(together, "converged"));
        for (int row = 0; row < 6; row++) {
            EXPECT_SAME(dcg_run_value(together, row, 1), dcg_run_value(alone, row, 0));
        }
    }
}

/* Two paths, of which the second is slower and has a tiny b. Each block has a part of both. */
Test(blocks, meet_the_test_in_each_component_that_they_join) {
    const char *settings =
        format("engine=pool shift=0.5 weighted=yes graph=%s rhs=%s owners=%s",
               scratch_file("g", "source target weight\n0 1 1\n1 2 1\n3 4 9\n4 5 7\n5 6 8\n"),
               scratch_file("b", "1\n2\n3\n1e-5\n1e-5\n1e-5\n1e-5\n"),
               scratch_file("o", "0\n0\n1\n0\n1\n0\n1\n"));
    const char *solver = NULL;
    for (int k = 0; (solver = solver_for(settings, k)); k++) {
        const dcg_run *run = solve(format("%s solver=%s", settings, solver));
        cr_expect(stopped(run, "converged") && field(run, "components") == 1, "%s", solver);
        EXPECT_NEAR(dcg_run_value(run, 6, 0), 2e-5, 1e-12);
    }
}

static dcg_next record_total(dcg_agent *me) {
    dcg_record_x(me, dcg_summed(me));
    return dcg_finish(me, DCG_ITERATION_LIMIT);
}

static dcg_next sum_rhs(dcg_agent *me) {
    return dcg_sum(me, DCG_UP_AND_DOWN, dcg_own_block(me).rhs, 2, 0, record_total);
}

static size_t three(const dcg_shape *shape) {
    return (size_t)shape->rows + 1;
}

Test(blocks, a_sum_over_the_tree_keeps_the_columns_apart) {
    static const dcg_solver summing = {.name = "summing",
                                       .summary = "",
                                       .phases = {"sum"},
                                       .traits = DCG_FOR_BLOCKS | DCG_STOPS_ITSELF,
                                       .start = sum_rhs,
                                       .sum_length = three};
    cr_assert(dcg_solver_register(&summing, &(dcg_error){0}));
    const char *both = scratch_file("two", "0.5 1\n0 2\n0 3\n7 4\n0 5\n0 6\n");
    const dcg_run *run = solve(six_rows(SYMMETRIC, format("blocks=3 solver=summing rhs=%s", both)));
    cr_expect(dcg_run_value(run, 4, 0) == 0.5 && dcg_run_value(run, 5, 0) == 7);
    cr_expect(dcg_run_value(run, 4, 1) == 1 + 3 + 5 && dcg_run_value(run, 5, 1) == 2 + 4 + 6);
    EXPECT_SAME(field(run, "bytes"), 4 * 2 * 2 * 8);
}

/* Large enough for nested dissection, and for wide panels. */
Test(blocks, one_alone_is_solved_in_one_iteration) {
    const dcg_run *run = solve("engine=pool graph=grid:17x16x15 blocks=1 solver=block-jacobi");
    cr_expect(field(run, "iterations") == 1 && field(run, "error") < 1e-12);
}

Test(blocks, that_are_indefinite_or_badly_scaled_are_factored) {
    const char *const matrices[] = {"1 2.5\n2.5 1\n", "1e20 1e20\n1.5 2\n", "1e20 1.5\n1e20 2\n",
                                    "1e-30 0\n0 1e30\n"};
    for (int k = 0; k < COUNT_OF(matrices); k++) {
        const dcg_run *run = solve(format("engine=pool blocks=1 solver=block-jacobi matrix=%s",
                                          scratch_file("a", matrices[k])));
        cr_expect(stopped(run, "converged") && field(run, "iterations") == 1, "%s", matrices[k]);
    }
}

Test(blocks, that_are_singular_are_refused_by_agent) {
    const char *matrix = scratch_file("a", "2 0 1 0\n0 2 0 1\n1 0 .1 .3\n0 1 .7 2.1\n");
    EXPECT_TEXT(
        refusal(format("blocks=2 solver=block-jacobi matrix=%s", matrix), DCG_NOT_APPLICABLE),
        "agent 1, which starts at row 3: it is singular");
    EXPECT_TEXT(refusal("graph=grid:40x30 shift=0 blocks=1 solver=block-cg", DCG_NOT_APPLICABLE),
                "singular to working precision; use a larger --shift");
    cr_expect(stopped(solve("graph=grid:40x30 shift=0 blocks=2 solver=block-cg"), "converged"));
}

Test(blocks, metis_leaves_none_empty) {
    for (int blocks = 1; blocks <= 20; blocks++) {
        const dcg_run *run = solve(
            format("engine=pool graph=star:20 split=metis solver=block-cg blocks=%d", blocks));
        for (int i = 0; i < blocks; i++) {
            cr_expect(blocks_size(&run->job.blocks, i) > 0);
        }
    }
}

Test(blocks, owners_may_list_the_rows_by_id) {
    const char *graph = scratch_file("g", "a b\nb c\nc d\n");
    static const char *const files[] = {"1\n1\n7\n7\n", "node,block\nd,7\na,1\nc,7\nb,1\n",
                                        "c 7\nb 1\na 1\nd 7\n",
                                        ",agent,node\n0,7,c\n1,1,a\n2,7,d\n3,1,b\n"};
    for (int k = 0; k < COUNT_OF(files); k++) {
        const dcg_problem *problem =
            make_problem(format("graph=%s owners=%s", graph, scratch_file("o", files[k])));
        cr_expect_arr_eq(problem->owner, ((int[]){0, 0, 1, 1}), 4 * sizeof(int), "%s", files[k]);
        cr_expect_str_eq(names_at(problem->ids, 1), "7");
    }
    const char *slip = scratch_file("o", "1\n1\nx7\n7\n");
    EXPECT_TEXT(dcg_problem_note(make_problem(format("graph=%s owners=%s", graph, slip)), 0),
                "took \"x7\" as an agent's id");
}

Test(blocks, refusals_name_their_cause) {
    const char *path = "graph=path:3 solver=block-cg owners";
    const char *const cases[][2] = {
        {GRID " blocks=43", "only 42"},
        {"graph=geometric:20 problem=localization blocks=2", "is a localization"},
        {"graph=ring:4 problem=average blocks=2", "has shared unknowns"},
        {six_rows(SYMMETRIC, "problem=least-squares blocks=2"), "this is least squares"},
        {format("%s=%s blocks=3", path, scratch_file("two", "0\n1\n1\n")), "names 2 owners"},
        {format("%s=%s", path, scratch_file("gap", "0\nNA\n1\n")), "2: this row has no owner"}};
    for (int k = 0; k < COUNT_OF(cases); k++) {
        EXPECT_TEXT(refusal(cases[k][0], DCG_BAD_INPUT), cases[k][1]);
    }
    EXPECT_TEXT(refusal(GRID " solver=block-cg", DCG_NOT_APPLICABLE), "Add --blocks");
    EXPECT_TEXT(refusal(six_rows(ONE_WAY, "blocks=2 solver=block-cg"), DCG_NOT_APPLICABLE),
                "A(1,2) differs from A(2,1). Try --solver gmres");
}

Test(blocks, advice_names_solvers_for_blocks) {
    const dcg_run *run = solve(GRID " blocks=4 solver=block-jacobi omega=3");
    EXPECT_TEXT(dcg_run_string(run, "advice"), "or use --solver block-cg");
}

/* The five-point Laplacian's factor has at least n log2(n) entries, in any order. */
Test(blocks, the_memory_check_counts_the_factors) {
    const dcg_run *run = solve("engine=pool graph=grid:128x128 blocks=1 solver=block-jacobi");
    cr_expect(run->memory_needed > 12.0 * 16384 * 14 + 12.0 * 16384 * 5);
}
