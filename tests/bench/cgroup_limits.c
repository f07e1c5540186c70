/* Limits on an ancestor of the process's cgroup, in a mock tree. */
#include "bench/support/shell.h"

#include <stdlib.h>
#include <string.h>

#define LIMITED "LD_PRELOAD=$PWD/cgroup.so dcgbench run --json r.json "
#define LARGE_RUN "--graph grid:100x100 --shift 1 --solver jacobi --engine pool"

static void limit_job(const char *file, const char *value) {
    build_mock(
        "cgroup",
        "#include <dlfcn.h>\n#include <stdio.h>\n#include <string.h>\n"
        "__attribute__((destructor)) static void print_peak(void) {\n"
        "    char line[256];\n"
        "    FILE *status = fopen(\"/proc/self/status\", \"r\"), *peak = fopen(\"peak\", \"w\");\n"
        "    while (fgets(line, sizeof line, status))\n"
        "        if (!strncmp(line, \"VmHWM:\", 6)) fputs(line + 6, peak);\n"
        "    fclose(peak);\n"
        "}\n"
        "FILE *fopen(const char *path, const char *mode) {\n"
        "    FILE *(*real)(const char *, const char *) = dlsym(RTLD_NEXT, \"fopen\");\n"
        "    if (!strcmp(path, \"/proc/self/cgroup\") || !strcmp(path, \"/proc/self/mountinfo\"))\n"
        "        path = strrchr(path, '/') + 1;\n"
        "    return real(path, mode);\n"
        "}\n");
    shell(0, format("mkdir -p tree/job/task; echo 0::/job/task >cgroup; echo %s >tree/job/%s\n"
                    "echo \"1 0 0:1 / $PWD/tree rw - cgroup2 cgroup2 rw\" >mountinfo",
                    value, file));
}

static double workers_of(const char *options) {
    shell(0, format(LIMITED "%s", options));
    return number_at(run_at(load_json("r.json"), 0), "workers");
}

Test(container, a_memory_limit_refuses_a_run_that_would_be_killed) {
    limit_job("memory.max", "20000000");
    EXPECT_TEXT(shell(2, LIMITED "--graph ring:1000 --solver dcg --engine pool").err,
                "0.02 GB is available");
}

static printed run_within(double bytes, int status, const char *options) {
    return shell(status, format("echo %.0f >tree/job/memory.max\n" LIMITED "--max-iterations 2 %s",
                                bytes, options));
}

/* Returns the bytes at the peak. */
static double run_without_limit(const char *options) {
    run_within(1e15, 1, options);
    return 1024 * strtod(text_of_file("peak"), NULL);
}

#define POOL "--engine pool --workers 1 "
#define GRID POOL "--graph grid:400x400 --shift 1 "

/* A tenth of the limit is kept in hand, so the estimate is from 0.9 to 1.35 times the peak. */
Test(container, the_estimate_is_near_the_peak_for_every_family_of_solver) {
    limit_job("memory.max", "max");
    shell(0,
          "awk 'BEGIN { print \"%%MatrixMarket matrix coordinate real general\"\n"
          "  print 80000, 40000, 160000\n"
          "  for (k = 0; k < 160000; k++) print int(k / 2) + 1, (int(k / 4) + k % 2) % 40000 + 1, "
          "k % 7 + 1 }' >tall.mtx");
    const char *const runs[] = {
        GRID "--solver jacobi",
        GRID "--solver jacobi --profile",
        GRID "--solver jacobi --loss 0.1",
        GRID "--solver jacobi --delay 3 --on-loss stale",
        POOL "--graph hypercube:17 --shift 1 --solver chebyshev",
        GRID "--solver dcg-tree",
        POOL "--graph hypercube:17 --shift 1 --solver dcg-poly",
        GRID "--solver gabp",
        POOL "--graph path:300000 --shift 1 --solver ssor",
        POOL "--graph grid:24x24 --solver dcg",
        POOL "--graph grid:24x24 --solver projection",
        POOL "--graph grid:24x24 --solver admm",
        POOL "--graph geometric:20000 --matrix regression:rows=10:unknowns=10 --solver extra",
        POOL "--graph grid:50x50 --matrix regression:rows=2:unknowns=30 --solver push-sum",
        POOL "--graph grid:50x50 --matrix regression:rows=2:unknowns=60 --solver aggregate --tol 0",
        POOL "--matrix tall.mtx --solver dcg-tree",
        POOL "--graph geometric:8000 --problem localization --solver dcg-tree",
        POOL "--graph geometric:3000 --problem localization --solver range-fit",
    };
    for (size_t k = 0; k < sizeof runs / sizeof *runs; k++) {
        const double peak = run_without_limit(runs[k]);
        EXPECT_TEXT(run_within(peak, 2, runs[k]).err, "GB is available");
        run_within(1.5 * peak, 1, runs[k]);
    }
}

/* Queues with room for whole subtrees would take 400 MB on this path. */
Test(container, gather_holds_only_what_waits_and_stops_before_memory_runs_out) {
    limit_job("memory.max", "max");
    run_within(1e15, 0, POOL "--graph path:4000 --shift 1 --solver gather");
    cr_assert(1024 * strtod(text_of_file("peak"), NULL) < 40e6);
    const char *run = POOL "--graph tree:40000 --shift 1 --solver gather";
    run_within(1e15, 0, run);
    EXPECT_TEXT(run_within(0.7 * 1024 * strtod(text_of_file("peak"), NULL), 2, run).err,
                "ran out of memory in dcg_allocate");
}

/* The peak leaves out the kernel's part of each thread, which a cgroup counts. */
Test(container, threads_count_towards_the_memory_limit) {
    limit_job("memory.max", "max");
    const char *run = "--graph grid:32x32 --solver jacobi --engine threads";
    const double peak = run_without_limit(run) + 1024 * 22e3;
    EXPECT_TEXT(run_within(peak, 2, run).err, "so use --engine pool");
    run_within(peak, 1, "--graph grid:32x32 --solver jacobi --engine pool");
    run_within(1.5 * peak, 1, run);
}

/* The first solve's traffic is kept while the second counts its own. Loss makes a solve use all
 * the memory that its estimate counts for that. */
Test(container, memory_is_checked_again_before_each_solve) {
    limit_job("memory.max", "max");
    const char *once = GRID "--solver jacobi --radio tsch --loss 0.1";
    const char *again = format("%s --repeat 2", once);
    const double peak = run_without_limit(again);
    run_within(peak, 1, once);
    EXPECT_TEXT(run_within(peak, 2, again).err, "GB is available");
}

Test(container, a_cpu_quota_sizes_the_default_workers) {
    need_two_cpus();
    limit_job("cpu.max", "max 100000");
    cr_assert(workers_of(LARGE_RUN) > 1);
    limit_job("cpu.max", "150000 100000");
    EXPECT_SAME(workers_of(LARGE_RUN), 1);
    EXPECT_SAME(workers_of("--graph ring:8 --solver dcg"), 1);
    EXPECT_SAME(workers_of("--graph ring:8 --solver dcg --workers 2"), 2);
}

Test(container, workers_beyond_the_quota_are_warned_of) {
    need_two_cpus();
    limit_job("cpu.max", "150000 100000");
    EXPECT_TEXT(shell(0, LIMITED LARGE_RUN " --workers 2").err, "CPU quota, 2 to 1.5;");
    cr_assert_str_empty(shell(0, LIMITED LARGE_RUN " --workers 1").err);
}

Test(container, a_cpu_quota_limits_the_jobs) {
    need_two_cpus();
    limit_job("cpu.max", "150000 100000");
    EXPECT_TEXT(shell(0, "printf '[a]\\ngraph = ring:5\\nshift = 1\\n' >s.ini\n"
                         "LD_PRELOAD=$PWD/cgroup.so dcgbench suite s.ini --out out --jobs 2")
                    .err,
                "running 1 at a time rather than 2");
}
