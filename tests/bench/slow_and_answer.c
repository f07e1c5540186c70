/* --slow and --answer. */
#include "bench/support/shell.h"

#include <string.h>

#define GRID "dcgbench run --graph grid:5x5 --shift 0.5 --engine pool "
#define FIT "dcgbench run --graph ring:4 --engine pool --matrix m.txt --rhs b.txt "

static const json_t *only_run(int status, const char *command) {
    shell(status, format("%s --json r.json", command));
    return run_at(load_json("r.json"), 0);
}

Test(slow, all_wait_for_the_slowest_or_none_does) {
    scratch_file("s.csv", "agent,factor\n12,5\n0,2\n3,1\n");
    const json_t *plain = only_run(0, GRID "--solver jacobi");
    const json_t *waits = only_run(0, GRID "--solver jacobi --slow s.csv");
    EXPECT_SAME(number_at(waits, "rounds"), 5 * number_at(plain, "rounds"));
    EXPECT_SAME(number_at(waits, "slow_agents"), 2);
    cr_assert(text_is(waits, "digest", text_at(plain, "digest")));
    /* Agent 12 has four links, and sends in rounds 0, 5, 10 and so on. Agent 0 has two. */
    const json_t *stale = only_run(0, GRID "--solver jacobi --slow s.csv --on-loss stale");
    const int rounds = (int)number_at(stale, "rounds");
    const int sent = 74 * rounds + 4 * ((rounds + 4) / 5) + 2 * ((rounds + 1) / 2);
    EXPECT_SAME(number_at(stale, "messages"), sent);
    EXPECT_SAME(
        number_at(only_run(0, GRID "--solver jacobi --slow 3 --slow-share 0.3"), "slow_agents"), 8);
    EXPECT_SAME(
        number_at(only_run(0, GRID "--solver jacobi --slow 3 --slow-share 0.001"), "slow_agents"),
        1);
}

Test(slow, every_engine_gives_the_same_bits_with_other_links) {
    need_mpi();
    scratch_file("s.ini",
                 "[defaults]\ngraph = geometric:14\nslow = 4\nslow-share = 0.3\nloss = 0.1\n"
                 "sleep = 0, 0.1\ndelay = 1\non-loss = resend, stale\nmax-iterations = 60\n"
                 "[rows]\nshift = 1\nsolver = jacobi, dcg-tree, sor\nbroadcast = no, yes\n"
                 "[average]\nproblem = average\nsolver = push-sum\noutage = 0.1\n");
    shell(0,
          "dcgbench suite s.ini --engine pool --out o\n"
          "dcgbench check --exact o/results.json --engine threads\n"
          "ranks 2 dcgbench check --exact o/results.json --engine mpi\n"
          "head -n 1 o/results.csv | grep -q 'slow_agents$'; grep -q 'slow agent' o/report.html");
}

Test(slow, the_profile_names_them_and_an_export_lists_them) {
    shell(0, "dcgbench export --graph grid:5x5 --slow 6 --slow-share 0.1 --out e");
    const json_t *drawn =
        only_run(0, GRID "--solver jacobi --slow 6 --slow-share 0.1 --on-loss stale");
    const json_t *listed = only_run(0, GRID "--solver jacobi --slow e/slow.txt --on-loss stale");
    cr_assert(text_is(drawn, "digest", text_at(listed, "digest")));
    scratch_file("s", "17 9\n");
    EXPECT_TEXT(
        shell(0, GRID "--solver jacobi --slow s --profile | grep -A1 'holds back' | tr -s ' '").out,
        "times slower\n 17 ");
}

Test(slow, bad_input_is_refused_with_its_cause) {
    static const char *const cases[][3] = {
        {"--slow 0", "", "a whole number from 1"},
        {"--slow 2.5", "", "a whole number from 1"},
        {"--slow ten", "", "or a file of `agent factor`. There is no file"},
        {"--slow 2 --slow-share 25", "", "at most 1"},
        {"--slow s", "1 2\n25 2\n", "s:2: "},
        {"--slow s", "1 0.5\n", "s:1: a factor is a whole number from 1"},
        {"--slow s", "1 2\n1 3\n", "s:2: line 1 gives this agent another factor"}};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        scratch_file("s", cases[k][1]);
        EXPECT_TEXT(shell(2, format(GRID "%s", cases[k][0])).err, cases[k][2]);
    }
}

Test(answer, a_solution_file_is_an_answer_for_rows_blocks_and_least_squares) {
    scratch_file("m.txt", "1 0\n0 2\n1 1\n3 1\n");
    scratch_file("b.txt", "1\n2\n3\n5\n");
    static const char *const problems[] = {
        GRID "--rhs ones --solver dcg-tree", GRID "--rhs ones --blocks 3 --solver block-cg",
        "dcgbench run --matrix m.txt --rhs b.txt --solver dcg-tree"};
    for (size_t k = 0; k < sizeof problems / sizeof *problems; k++) {
        shell(0, format("%s --solution x.csv", problems[k]));
        EXPECT_SAME(number_at(only_run(0, format("%s --answer x.csv", problems[k])), "error"), 0);
    }
    shell(0, "yes 2.25 | head -n 25 >x || true"); /* 0.5 x = 1 */
    EXPECT_NEAR(number_at(only_run(0, GRID "--rhs ones --solver dcg --answer x"), "error"), 0.25,
                1e-7);
    shell(0, "dcgbench export --graph grid:5x5 --answer x --out e; test $(grep -c 2.25 "
             "e/answer.mtx) = 25\n"
             "echo 2.5 >>x");
    EXPECT_TEXT(shell(2, "dcgbench check r.json").err, "x: 26 rows, but the problem has 25");
}

/* Both columns are the same, so a gradient method from 0 finds the x of least norm. */
Test(answer, allows_dependent_columns_except_to_solvers_that_factor_them) {
    scratch_file("m.txt", "1 1\n2 2\n3 3\n1 1\n5 5\n");
    scratch_file("b.txt", "2\n4\n6\n2\n10\n");
    scratch_file("x", "1\n1\n");
    EXPECT_TEXT(shell(2, FIT "--solver extra").err, "depends on the columns before it");
    shell(0, FIT "--answer x --solver extra,admm,shared-cg");
    EXPECT_TEXT(shell(2, FIT "--answer x --solver push-sum").err, "needs independent columns");
    EXPECT_TEXT(shell(2, FIT "--answer x --solver admm --crash 0.25").err, "crashed for good");
    scratch_file("x", "2\n0\n");
    for (int k = 0; k < 2; k++) {
        EXPECT_TEXT(shell(1, format(FIT "--answer x --solver %s", k ? "extra" : "shared-cg")).err,
                    "the given answer may belong to another cost");
    }
    const char *wide =
        "dcgbench run --graph ring:4 --matrix regression:rows=2:unknowns=2500 --max-iterations 3";
    shell(0, "seq 2500 >x");
    EXPECT_TEXT(shell(2, wide).err, "with --answer");
    EXPECT_TEXT(shell(2, format("%s --answer x --solver admm", wide)).err,
                "at most 2,000 unknowns");
    shell(1, format("%s --answer x --solver gradient-tracking", wide));
}
