#include "bench/support/shell.h"
#include "support/workloads.h"

#include <string.h>

static void write_random_suite(void) {
    const char *suite = "[defaults]\nbandwidth = 1000\nsolver = dcg, jacobi, gauss-seidel, "
                        "richardson, sor, ssor, aor, saor, dcg-tree, dcg-poly, chebyshev, "
                        "gabp, projection, admm:rho=0.5, gather, range-fit\n"
                        "[two agents]\ngraph = path:2\nshift = 1\n"
                        "[stale]\ngraph = grid:4x3\nshift = 1\nmax-iterations = 25\nloss = "
                        "0.2\ndelay = 1\nsleep = 0.1\nbits = 40\non-loss = stale\n";
    for (int seed = 20; seed < 28; seed++) {
        suite = format("%s[seed %d]\n%s\n", suite, seed, random_workload(seed, "\n"));
    }
    scratch_file("s.ini", suite);
}

Test(mpi, agrees_with_threads_bit_for_bit_on_any_number_of_ranks) {
    static const char *const fields[] = {"phases", "history", "traffic", "trails",
                                         "modelled_seconds"};
    static const char *const launches[][2] = {{"1", "2"}, {"2", "2"}, {"3", "1"}, {"5", "1"}};
    need_mpi();
    write_random_suite();
    shell(0, "dcgbench suite s.ini --out threads");
    const json_t *reference = load_json("threads/results.json");
    /* Six systems are square, and two of the four others are localizations. */
    EXPECT_SAME((double)run_count(reference), 10 * 13 + 6 * 2 + 2);
    for (int k = 0; k < 4; k++) {
        shell(0,
              format("ranks %s dcgbench suite s.ini --engine mpi --workers %s --out mpi --force\n"
                     "dcgbench check --exact threads/results.json mpi/results.json",
                     launches[k][0], launches[k][1]));
        const json_t *results = load_json("mpi/results.json");
        for (size_t at = 0; at < run_count(reference) * 5; at++) {
            const json_t *wanted = json_object_get(run_at(reference, at / 5), fields[at % 5]);
            cr_assert(!wanted || json_equal(wanted, json_object_get(run_at(results, at / 5),
                                                                    fields[at % 5])),
                      "%s of %s on %s ranks", fields[at % 5],
                      text_at(run_at(results, at / 5), "name"), launches[k][0]);
        }
    }
}

Test(mpi, one_rank_writes_and_the_cut_is_counted) {
    need_mpi();
    const printed text =
        shell(1, "ranks 2 dcgbench run --engine mpi --graph path:8 --solver jacobi "
                 "--max-iterations 10 --profile --trace t.json --json r.json");
    cr_assert(!strstr(strstr(text.out, "8 agents") + 1, "8 agents"));
    const json_t *run = run_at(load_json("r.json"), 0);
    EXPECT_SAME(number_at(run, "ranks"), 2);
    EXPECT_SAME(number_at(run, "cross_rank_bytes"), 10 * 2 * 8);
    EXPECT_SAME(number_at(json_object_get(json_object_get(run, "profile"), "distances"), "MPI"),
                10 * 2 * 8);
    shell(0, "ranks 3 dcgbench check --exact r.json");
}

/* The mock reports success and leaves every agent in part 0. Two slices of a path cut one link. */
Test(mpi, an_unbalanced_partition_is_not_used) {
    need_mpi();
    build_mock("metis", "int METIS_PartGraphRecursive(void) { return 1; }\n");
    shell(1, "ranks 2 env LD_PRELOAD=$PWD/metis.so dcgbench run --engine mpi --graph path:100 "
             "--workers 1 --solver jacobi --max-iterations 10 --json r.json");
    EXPECT_SAME(number_at(run_at(load_json("r.json"), 0), "cross_rank_bytes"), 10 * 2 * 8);
}

static void expect_one_message(const char *said, const char *cause) {
    EXPECT_TEXT(said, cause);
    cr_assert(!strstr(strstr(said, "dcgbench:") + 1, "dcgbench:"), "%s", said);
}

Test(mpi, an_error_on_any_rank_ends_them_all_with_one_message) {
    need_mpi();
    expect_one_message(shell(2, "ranks 3 dcgbench run --engine mpi --matrix absent.mtx").err,
                       "absent.mtx");
    scratch_file("job", "test $OMPI_COMM_WORLD_RANK = 0 || exec dcgbench --plugin other.so\n"
                        "exec dcgbench run --plugin $BUILD/momentum.so --engine mpi --graph ring:9 "
                        "--solver momentum\n");
    const char *said = shell(2, "(cat $BUILD/momentum.so; echo) >other.so; ranks 3 sh job").err;
    expect_one_message(said, "on rank 1: solver momentum, from");
    EXPECT_TEXT(said, "other.so, is not the build that rank 0 has");
}

/* The heavy ball's error falls by (sqrt(k) - 1) / (sqrt(k) + 1) = 1/2 each round here, with k = 9.
 */
Test(example, runs_as_a_plugin_and_as_a_program_on_every_engine) {
    need_mpi();
    shell(0, "run='dcgbench run --plugin $BUILD/momentum.so --graph ring:12 --shift 0.5 --solver "
             "momentum'\n"
             "eval $run --json threads.json; eval $run --engine pool --json pool.json; eval ranks "
             "3 $run --engine mpi --json mpi.json\n"
             "dcgbench check --exact threads.json pool.json; dcgbench check --exact threads.json "
             "mpi.json\n"
             "compare >a; compare pool >b; ranks 2 compare mpi >c; cmp a b; cmp a c; grep "
             "'momentum: converged' a");
    EXPECT_NEAR(number_at(run_at(load_json("mpi.json"), 0), "iterations"), 31, 3);
}
