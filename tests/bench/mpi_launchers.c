/* What mpirun and its like do to a process, whichever engine it uses. */
#include "bench/support/shell.h"

#include <string.h>

#define SMALL_RUN "dcgbench run --graph ring:8 --solver dcg"

Test(launcher, gives_ranks_the_tests_own_programs) {
    need_mpi();
    shell(0, "ranks 2 printenv PATH >seen\n"
             "printenv PATH PATH | cmp - seen");
}

Test(launcher, of_another_mpi_is_refused_by_the_mpi_engine_alone) {
    need_mpi();
    static const char *const launchers[] = {"PMI_SIZE=2 PMI_RANK=0", "SLURM_STEP_NUM_TASKS=2"};
    for (int k = 0; k < 2; k++) {
        const char *run = format("export ASAN_OPTIONS=detect_leaks=0 %s; " SMALL_RUN, launchers[k]);
        EXPECT_TEXT(shell(2, format("%s --engine mpi --json r.json", run)).err,
                    "the launcher started 2 processes");
        shell(0, format("test ! -e r.json; %s --engine pool", run));
    }
}

Test(launcher, of_another_mpi_still_gets_one_writer) {
    const printed text =
        shell(0, "export ASAN_OPTIONS=detect_leaks=0 PMI_SIZE=2 PMI_RANK=1\n" SMALL_RUN
                 " --engine mpi --json r.json\n" SMALL_RUN " --json r.json\n"
                 "dcgbench suite quick --out o; compare\n"
                 "test ! -e r.json; test ! -e o");
    cr_assert_str_empty(text.out);
}

Test(launcher, a_suite_cannot_start_python_and_says_how_to) {
    need_mpi();
    scratch_file("s.ini", "[s]\nplugin = mine.py\ngraph = ring:4\n");
    EXPECT_TEXT(shell(2, "ranks 2 dcgbench suite s.ini").err,
                "under a launcher, a suite file cannot start Python; add --plugin");
}

Test(launcher, a_task_that_does_nothing_says_why_and_how_to_run_it) {
    const printed idle =
        shell(0, "PMIX_RANK=1 " SMALL_RUN " --engine pool --json r.json; test ! -e r.json");
    EXPECT_TEXT(idle.err, "because PMIX_RANK=1");
    EXPECT_TEXT(idle.err, "`env -u PMIX_RANK dcgbench ...`");
    shell(0,
          "PMIX_RANK=1 env -u PMIX_RANK " SMALL_RUN " --engine pool --json r.json; test -s r.json");
}

/* The mock does as libfabric's EFA provider does. */
Test(launcher, nothing_forks_once_mpi_has_started) {
    need_mpi();
    build_mock("rdma", "#include <pthread.h>\n"
                       "#include <stdlib.h>\n"
                       "int PMPI_Init_thread(void *, void *, int, int *);\n"
                       "int MPI_Init_thread(void *count, void *words, int asked, int *given) {\n"
                       "    const int status = PMPI_Init_thread(count, words, asked, given);\n"
                       "    pthread_atfork(abort, NULL, NULL);\n"
                       "    return status;\n"
                       "}\n");
    scratch_file("s.ini", "[a]\ngraph = grid:20x20\nsolver = dcg-tree, momentum\nworkers = 2\n"
                          "engine = mpi, pool\nmax-iterations = 3\n");
    shell(0, "ranks 2 env LD_PRELOAD=$PWD/rdma.so dcgbench suite s.ini --out o --plugin "
             "$BUILD/momentum.so");
    EXPECT_SAME((double)run_count(load_json("o/results.json")), 4);
}

Test(launcher, an_mpi_without_threads_is_warned_of) {
    need_mpi();
    build_mock("single", "int MPI_Query_thread(int *level) { return *level = 0; }\n");
    const char *run = SMALL_RUN " --engine mpi";
    EXPECT_TEXT(shell(0, format("ranks 2 env LD_PRELOAD=$PWD/single.so %s", run)).err,
                "MPI_THREAD_SERIALIZED");
    cr_assert(!strstr(shell(0, format("ranks 2 %s", run)).err, "MPI_THREAD_SERIALIZED"));
}

Test(launcher, one_rank_runs_any_number_of_commands) {
    need_mpi();
    shell(0, "ranks 1 sh -ec 'dcgbench --version; dcgbench list; compare mpi\n" SMALL_RUN
             " --engine mpi --json r.json; dcgbench check r.json'");
}

/* MPI can start once in a task, so the one run on two ranks shows that nothing else started it. */
Test(launcher, several_ranks_start_mpi_only_where_it_may_be_used) {
    need_mpi();
    scratch_file("s.ini", "[a]\ngraph = ring:4\nsolver = dcg\nengine = mpi\n");
    scratch_file("job", "dcgbench --version; dcgbench list; dcgbench suite --help\n" SMALL_RUN
                        " --json a.json\n"
                        "dcgbench suite s.ini --engine=pool --out o\n" SMALL_RUN
                        " --engine MPI --json b.json\n"
                        "dcgbench check --exact a.json --junit j.xml b.json\n"
                        "dcgbench report b.json --out b.html\n");
    cr_assert_str_eq(shell(0, "ranks 2 sh -e job >said; grep -c '^dcgbench [0-9]' said").out,
                     "1\n");
    EXPECT_SAME(number_at(run_at(load_json("b.json"), 0), "ranks"), 2);
    shell(0, "ranks 2 dcgbench suite s.ini --out named");
    EXPECT_SAME(number_at(run_at(load_json("named/results.json"), 0), "ranks"), 2);
}

/* Core c of the mock machine has CPUs 2c and 2c + 1. All are allowed, and each binding is noted. */
Test(launcher, ranks_on_the_same_cpus_take_different_cores) {
    need_mpi();
    build_mock("smt", "#include <stdio.h>\n"
                      "int hwloc_bitmap_first(const void *);\n"
                      "int hwloc_get_proc_cpubind(void) { return -1; }\n"
                      "int hwloc_set_thread_cpubind(void *machine, long thread, void *cpus) {\n"
                      "    FILE *log = fopen(\"cores\", \"a\");\n"
                      "    fprintf(log, \"%d\\n\", hwloc_bitmap_first(cpus) / 2);\n"
                      "    return fclose(log) - 1;\n"
                      "}\n");
    const printed text = shell(0, "bind_to=none ranks 2 env HWLOC_THISSYSTEM=1 "
                                  "LD_PRELOAD=$PWD/smt.so HWLOC_SYNTHETIC='core:4 pu:2' " SMALL_RUN
                                  " --engine mpi --workers 2 >/dev/null; sort cores");
    cr_assert_str_eq(text.out, "0\n1\n2\n3\n");
}

Test(launcher, binding_that_leaves_workers_one_cpu_is_warned_of) {
    need_mpi();
    need_two_cpus();
    const char *run = "ranks 1 " SMALL_RUN " --engine mpi --workers 2";
    const printed bound = shell(0, format("bind_to=hwthread %s --json r.json", run));
    EXPECT_TEXT(bound.err, "workers outnumber CPUs, 2 to 1;");
    EXPECT_TEXT(bound.err, "--bind-to none");
    cr_assert(!strstr(shell(0, format("bind_to=none %s", run)).err, "outnumber"));
}

Test(launcher, more_ranks_than_cpus_are_warned_of_and_pass_the_gate) {
    need_mpi();
    const printed text =
        shell(0, SMALL_RUN " --json r.json\n"
                           "ranks 2 taskset -c $(taskset -cp $$ | grep -o '[0-9]*$') dcgbench "
                           "check --exact r.json --engine mpi");
    EXPECT_TEXT(text.err, "1 to 0.5 for each rank");
    EXPECT_TEXT(text.err, "Start fewer ranks");
}
