/* Shared unknowns through the command. */
#include "bench/support/shell.h"

#define DATA "regression:rows=4:unknowns=3"

static const char *solvers_in(const char *file) {
    const json_t *results = load_json(file);
    const char *names = "";
    for (size_t k = 0; k < run_count(results); k++) {
        cr_expect(record_converged(run_at(results, k)));
        names = format("%s %s", names, text_at(run_at(results, k), "solver"));
    }
    return names;
}

Test(shared, each_problem_has_its_usual_solvers) {
    shell(0, "dcgbench run --engine pool --graph ring:5 --matrix " DATA " --json s.json\n"
             "dcgbench run --engine pool --graph ring:5 --problem average --json a.json");
    cr_expect_str_eq(solvers_in("s.json"), " shared-cg aggregate extra gradient-tracking admm");
    cr_expect_str_eq(solvers_in("a.json"), " consensus gossip push-sum aggregate");
}

Test(shared, the_commands_and_the_suite_of_its_page_work_as_written) {
    scratch_file("s.ini", page_blocks("shared", "ini"));
    shell(0, format("mkdir bench; ln -s $BUILD/dcgbench bench/run\n%sdcgbench suite s.ini --out o",
                    page_blocks("shared", "sh")));
    EXPECT_SAME((double)records_converged(json_object_get(load_json("o/results.json"), "runs")),
                3 * 4);
}

Test(shared, an_export_reads_back_as_the_same_problem) {
    scratch_file("g", "hub \"b 1\"\nc d\nd hub\n");
    scratch_file("o", "owner\nd\nhub\nd\nc\nhub\nd\nd\nc\nc\nc\nd\nd\nhub\nhub\nc\nc\n");
    shell(0,
          "run='dcgbench run --engine pool --solver extra'\n"
          "same() { $run $1 --solution 1.csv; dcgbench export $1 --out e\n"
          "  $run --graph e/network.edges --rhs e/rhs.mtx $2 --solution 2.csv; cmp 1.csv 2.csv; }\n"
          "same '--graph g --problem average' '--problem average'\n"
          "same '--graph g --matrix " DATA " --owners o --standardize' "
          "'--matrix e/matrix.mtx --owners e/owners.txt'");
    EXPECT_TEXT(text_of_file("1.csv"), "id,x1,x2,x3\nhub,");
}

Test(shared, a_section_keeps_half_of_a_default_pair_only_if_the_problem_is_shared) {
    scratch_file("s.ini", "[defaults]\nengine = pool\nsolver = admm\ngraph = ring:4\nmatrix = " DATA
                          "\n[kept]\nproblem = shared\nmatrix = regression:rows={2,3}:unknowns=2\n"
                          "[dropped]\ngraph = path:3\nshift = 1\n");
    EXPECT_TEXT(shell(0, "dcgbench suite s.ini --out o").err,
                "s.ini:9: this section's graph replaces");
    const json_t *results = load_json("o/results.json");
    EXPECT_SAME(number_at(run_at(results, 1), "agents"), 4);
    cr_expect_str_eq(text_at(run_at(results, 2), "problem"), "laplacian");
    EXPECT_TEXT(text_of_file("o/results.csv"),
                "matrix_condition,matrix_scatter,matrix_rows,matrix_unknowns");
    shell(
        0,
        "dcgbench plot o/results.json --where section=kept --x matrix_rows --y rounds --out f.svg");
}

Test(shared, check_ranks_a_stall_with_the_limits) {
    shell(1,
          "dcgbench run --engine pool --graph ring:5 --matrix " DATA " --solver dgd --json r.json");
    cr_expect_str_eq(text_at(run_at(load_json("r.json"), 0), "stop"), "stalled");
    shell(0,
          "dcgbench check --exact r.json; dcgbench report r.json --out r.html\n"
          "sed 's/\"stalled\"/\"iteration-limit\"/' r.json >limit.json; dcgbench check limit.json");
    shell(1, "sed 's/\"stalled\"/\"converged\"/' r.json >good.json; dcgbench check good.json");
}

static void write_suite_of_every_solver(void) {
    scratch_file("s.ini", "[defaults]\nmax-iterations = 12\ngraph = geometric:11:radius=0.45\n"
                          "solver = consensus, gossip, push-sum, dgd, extra, nids, "
                          "gradient-tracking, shared-cg, aggregate, admm, projection\n"
                          "[average]\nproblem = average\n"
                          "[square]\ngraph = tree:6\nmatrix = regression:rows=2:unknowns=12\n"
                          "[links]\ngraph = tree:10\nmatrix = " DATA "\nloss = 0.2\ndelay = 1\n"
                          "sleep = 0.1\nbits = 40\non-loss = stale\nradio = tsch\n");
    shell(0, "dcgbench suite s.ini --engine threads --out threads");
    EXPECT_SAME((double)run_count(load_json("threads/results.json")), 10 + 9 + 8);
}

Test(shared, threads_and_pool_agree_bit_for_bit) {
    write_suite_of_every_solver();
    shell(0,
          "for workers in 1 3; do\n"
          "  dcgbench check --exact threads/results.json --engine pool --workers $workers\ndone");
}

Test(shared, threads_and_mpi_agree_bit_for_bit) {
    need_mpi();
    write_suite_of_every_solver();
    shell(0, "ranks 3 dcgbench suite s.ini --engine mpi --workers 2 --out mpi\n"
             "dcgbench check --exact threads/results.json mpi/results.json");
}
