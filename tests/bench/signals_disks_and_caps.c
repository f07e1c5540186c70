/* What a shared machine does to a run. Each must end promptly, say why, and spoil nothing. */
#include "bench/support/shell.h"

/* dcg ends at once on this problem, and the next solver never does. */
#define ENDLESS                                                                               \
    "dcgbench run --graph ring:40 --shift 1e-12 --rhs ones --max-iterations 1e14 --tol 1e-2 " \
    "--solver "

/* Half a second of CPU time, which only the endless solver uses. */
static const char SOLVING[] = "(($(cut -d' ' -f14,15 /proc/$job/stat | tr ' ' +) > 50))";

static void expect_saved_and_interrupted(void) {
    const json_t *results = load_json("r.json");
    cr_assert_str_eq(text_at(run_at(results, 0), "stop"), "converged");
    cr_assert_str_eq(text_at(run_at(results, 1), "stop"), "interrupted");
}

Test(signals, stop_a_run_in_mid_round_and_keep_what_had_finished) {
    static const char *const cases[][3] = {{"threads", "jacobi", "INT"},
                                           {"threads", "ssor", "TERM"},
                                           {"pool --workers 2", "ssor", "INT"},
                                           {"pool", "jacobi", "TERM"}};
    for (size_t k = 0; k < 4; k++) {
        const char *command = format("rm -f r.json; " ENDLESS "dcg,%s --engine %s --json r.json",
                                     cases[k][1], cases[k][0]);
        EXPECT_TEXT(shell_signalled(130, command, SOLVING, cases[k][2]).err, "interrupted");
        expect_saved_and_interrupted();
    }
}

Test(signals, stop_a_flood_that_would_take_hours) {
    shell_signalled(130, "dcgbench run --graph ring:400 --hops 16000000 --solver dcg", SOLVING,
                    "INT");
}

Test(signals, stop_a_read_that_never_ends) {
    EXPECT_TEXT(
        shell_signalled(130, "mkfifo pipe; dcgbench run --graph pipe", "exec 3>pipe", "TERM").err,
        "interrupted");
}

/* Rank 0 solves in a child process, so it is rank 1 whose CPU time shows that they have begun. */
Test(signals, on_any_one_rank_stop_them_all) {
    need_mpi();
    for (int rank = 0; rank < 2; rank++) {
        shell(130, format("rm -f r.json pid*\n"
                          "ranks 2 bash -c 'echo $$ >pid$OMPI_COMM_WORLD_RANK; exec " ENDLESS
                          "dcg,ssor --engine mpi --json r.json' & launcher=$!\n"
                          "for try in $(seq 3000); do test -s pid1 && job=$(cat pid1) && %s && "
                          "break; sleep 0.02; done\n"
                          "sleep 1; kill -%s $(cat pid%d); test $try != 3000 || exit 9\n"
                          "wait $launcher",
                          SOLVING, rank ? "TERM" : "INT", rank));
        expect_saved_and_interrupted();
    }
}

Test(output, an_unwritable_path_is_found_before_the_run) {
    EXPECT_TEXT(shell(2, "timeout 60 " ENDLESS "jacobi --json absent/r.json").err,
                "cannot write absent/r.json");
    EXPECT_TEXT(shell(2, "timeout 60 " ENDLESS "jacobi --solution .").err, "Is a directory");
    EXPECT_TEXT(shell(2, "trap 'test ! -e o/results.json || exit 9' EXIT; mkdir -p o/summary.csv; "
                         "dcgbench suite quick --out o")
                    .err,
                "summary.csv");
    EXPECT_TEXT(shell(2, "touch file; dcgbench suite quick --out file/o").err, "file/o");
}

Test(output, a_full_disk_leaves_the_earlier_file_whole) {
    EXPECT_TEXT(shell(2, "dcgbench run --graph ring:4 --solver dcg --json /dev/full").err,
                "No space left");
    EXPECT_TEXT(shell(2, "dcgbench list >/dev/full").err, "No space left");
    EXPECT_TEXT(shell(2, "echo earlier >r.json; ulimit -f 1; dcgbench run --graph ring:4 --shift 1 "
                         "--json r.json >/dev/null")
                    .err,
                "free some space");
    cr_assert_str_eq(shell(0, "cat r.json*").out, "earlier\n");
}

Test(output, a_suite_that_fills_the_disk_keeps_its_runs_and_carries_on) {
    scratch_file("s.ini", "[a]\ngraph = ring:4\nsolver = dcg\nseed = 1..20\n");
    EXPECT_TEXT(shell(2, "ulimit -f 8; dcgbench suite s.ini --out o").err, "to resume");
    cr_assert(run_count(load_json("o/results.json")) > 0);
    shell(0, "dcgbench suite s.ini --out o");
    EXPECT_SAME((double)run_count(load_json("o/results.json")), 20);
}

Test(output, a_closed_pipe_loses_no_file) {
    const printed text = shell(2, "mkfifo pipe; exec 3<>pipe 4>pipe 3<&-\n"
                                  "dcgbench run --graph ring:4 --solver dcg --json r.json >&4");
    EXPECT_TEXT(text.err, "Broken pipe");
    EXPECT_SAME((double)run_count(load_json("r.json")), 1);
}

/* Root is exempt from `ulimit -u`, but stacks that do not fit fail a thread's start just the same.
 */
Test(caps, a_thread_that_cannot_start_ends_the_others) {
    need_plain_build();
    const printed text = shell(2, "echo earlier >r.json; ulimit -v 500000; dcgbench run --graph "
                                  "ring:4000 --solver jacobi --json r.json");
    EXPECT_TEXT(text.err, "could not start thread");
    EXPECT_TEXT(text.err, "--engine pool");
    cr_assert_str_eq(text_of_file("r.json"), "earlier\n");
}

Test(caps, any_cap_on_memory_gives_a_message_or_a_result) {
    need_plain_build();
    EXPECT_TEXT(
        shell(2, "ulimit -v 500000; dcgbench run --graph ring:5000 --solver dcg --engine pool").err,
        "1 GB of memory");
    shell(0,
          "for cap in $(seq 70000 15000 280000); do\n"
          "  (ulimit -v $cap; dcgbench run --graph grid:700x700 --solver sor --engine pool "
          "--max-iterations 1) >/dev/null 2>said && exit 1\n"
          "  echo $? $(head -c 200 said)\n"
          "done >outcomes\n"
          "grep -q '^2 .*memory' outcomes; differs grep -v '^1 .*converge\\|^2 .*memory' outcomes");
}

Test(signals, leave_earlier_files_alone_if_nothing_has_finished) {
    shell_signalled(
        130, "echo earlier | tee r.json >x.csv; " ENDLESS "jacobi --json r.json --solution x.csv",
        SOLVING, "INT");
    cr_assert_str_eq(shell(0, "cat r.json x.csv").out, "earlier\nearlier\n");
}

/* The pipe is read once when the suite is checked, and again after the first section's runs. Those
 * are many and large, so that the last of them are not yet saved when the signal comes. */
Test(signals, during_set_up_lose_no_finished_run) {
    scratch_file("s.ini", "[defaults]\nsolver = jacobi\nengine = pool\nmax-iterations = "
                          "1\n[many]\ngraph = complete:60\nseed = 1..120\n[late]\ngraph = pipe\n");
    shell(130, "mkfifo pipe; dcgbench suite s.ini --out o & job=$!\n"
               "echo 1 2 >pipe; until test -e o/results.json; do sleep 0.02; done\n"
               "exec 3>pipe; kill -INT $job; (echo 1 2 >&3) || true; exec 3>&-; wait $job");
    cr_assert(run_count(load_json("o/results.json")) >= 120);
}
