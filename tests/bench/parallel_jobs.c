/* --jobs */
#include "bench/support/shell.h"
#include "system/cores.h"

#include <string.h>

static int cores_count(void) {
    json_auto_t *cpus = cores_allowed();
    return (int)json_array_size(cpus);
}

static void need_two_cores(void) {
    if (cores_count() < 2) {
        cr_skip_test("two jobs need two cores");
    }
}

static bool is_shared(const json_t *run) {
    return json_is_true(json_object_get(json_object_get(run, "seconds"), "shared"));
}

/* One problem with many runs, many with few, a note, and solvers that are skipped. */
static void write_mixed_suite(void) {
    scratch_file("a.mtx", "%%MatrixMarket matrix array real general\n2 2\n4\n1\n2\n4\n");
    scratch_file("g", "1 2 0.5\n2 3 0.7\n");
    scratch_file("s.ini", "[defaults]\nengine = pool\nshift = 0.5\nrepeat = 2\n"
                          "[omega]\ngraph = g\nsolver = sor:omega={0.5..1.9..0.1}\n"
                          "[skips]\nmatrix = a.mtx\nsolver = dcg, jacobi, chebyshev\nseed = 1..3\n"
                          "[seeds]\ngraph = geometric:20\nseed = 1..4\nengine = threads\n");
}

Test(jobs, give_the_same_results_in_the_same_order_on_cores_of_their_own) {
    static const char *const of_machine[] = {"seconds", "setup_seconds", "cpus", "workers",
                                             "warnings"};
    need_two_cores();
    write_mixed_suite();
    const printed alone = shell(
        0,
        "dcgbench suite s.ini --out one 2>&1 >/dev/null | grep -Ev 'runs done|other work' | sort");
    const printed together = shell(0, "dcgbench suite s.ini --out two --jobs 2 2>&1 >/dev/null | "
                                      "grep -Ev 'runs done|other work' | sort");
    EXPECT_TEXT(alone.out, "note: ");
    cr_assert_str_eq(alone.out, together.out);
    const json_t *one = load_json("one/results.json");
    const json_t *two = load_json("two/results.json");
    EXPECT_SAME((double)run_count(two), 15 + 3 + 16);
    json_t *cpu_sets = json_object();
    for (size_t k = 0; k < run_count(two); k++) {
        cr_assert(!is_shared(run_at(one, k)) && is_shared(run_at(two, k)));
        const json_t *cpus = json_object_get(run_at(two, k), "cpus");
        cr_assert((int)json_array_size(cpus) <= (cores_count() + 1) / 2);
        json_object_set_new(cpu_sets, format("%g", json_number_value(json_array_get(cpus, 0))),
                            json_true());
        for (size_t f = 0; f < sizeof of_machine / sizeof of_machine[0]; f++) {
            json_object_del(run_at(one, k), of_machine[f]);
            json_object_del(run_at(two, k), of_machine[f]);
        }
    }
    cr_assert(json_object_size(cpu_sets) >= 2 &&
              json_equal(json_object_get(one, "runs"), json_object_get(two, "runs")) &&
              json_equal(json_object_get(one, "skipped"), json_object_get(two, "skipped")));
    json_decref(cpu_sets);
}

Test(jobs, check_counts_but_not_shared_times) {
    need_two_cores();
    shell(0, "dcgbench run --graph ring:4 --solver dcg,jacobi --repeat 5 --json b.json\n"
             "sed -i 's/^   \"seconds\": .*/\"seconds\": {\"median\": 0.001, \"samples\": "
             "[0,0,0,0,0]},/' b.json");
    EXPECT_TEXT(shell(0, "dcgbench check b.json --exact --time --jobs 2").out,
                "the time is shared");
    EXPECT_TEXT(
        shell(1,
              "sed -i 's/^   \"bytes\": .*/\"bytes\": 1,/' b.json; dcgbench check b.json --jobs 2")
            .out,
        "2 regressed");
}

Test(jobs, are_fewer_where_cores_or_the_engine_require) {
    static const char *const cases[][2] = {
        {"taskset -c $(taskset -cp $$ | grep -o '[0-9]*$') dcgbench suite s.ini",
         "running 1 at a time"},
        {"dcgbench suite s.ini --workers $(nproc)", "running 1 at a time"},
        {"ranks 2 dcgbench suite s.ini --engine mpi", "takes every rank"}};
    scratch_file("s.ini", "[a]\ngraph = ring:4\nsolver = dcg\nengine = pool\nseed = 1..4\n");
    EXPECT_TEXT(shell(2, "dcgbench suite s.ini --jobs 1.5").err, "--jobs must be a whole number");
    for (size_t k = 0; k < sizeof cases / sizeof cases[0]; k++) {
        if (strstr(cases[k][0], "mpi")) {
            need_mpi();
        }
        EXPECT_TEXT(shell(0, format("%s --out o --force --jobs 2", cases[k][0])).err, cases[k][1]);
        cr_assert(!is_shared(run_at(load_json("o/results.json"), 3)));
    }
}

/* dcg keeps 40 n^2 bytes, which is 360 MB of the 1 GB here. */
Test(jobs, wait_their_turn_where_memory_would_not_hold_both) {
    need_two_cores();
    need_plain_build();
    scratch_file("s.ini", "[a]\ngraph = star:3000\nsolver = dcg\nengine = pool\nseed = 1, 2\n"
                          "max-iterations = 0\n");
    EXPECT_TEXT(shell(0, "ulimit -v 1000000; dcgbench suite s.ini --out o --jobs 2").err,
                "wait their turn");
    EXPECT_SAME((double)run_count(load_json("o/results.json")), 2);
    cr_assert(!strstr(
        shell(0,
              "sed -i s/3000/300/ s.ini; ulimit -v 1000000; dcgbench suite s.ini --out p --jobs 2")
            .err,
        "wait their turn"));
}

/* Both jobs come to be held by runs that end only at their time limit. `stop` may use $job and its
 * $children, none of which may outlive it. */
static printed stop_and_resume(int status, const char *stop) {
    need_two_cores();
    scratch_file("s.ini", "[defaults]\nsolver = jacobi\nengine = pool\ngraph = ring:4\n"
                          "[first]\nseed = 1..3\n"
                          "[slow]\nshift = 1e-12\nrhs = ones\nmax-iterations = 1e14\n"
                          "time-limit = 3\nseed = 1, 2\n[last]\n");
    const printed text = shell(
        status,
        format("set -m; dcgbench suite s.ini --out o --jobs 2 & job=$!\n"
               "for _ in $(seq 3000); do test \"$(grep -sc '\"name\"' o/results.json)\" = "
               "3 && break; sleep 0.02; done\n"
               "children=$(grep -ls \"^PPid:.$job$\" /proc/[0-9]*/status | cut -d/ -f3 || true)\n"
               "test $(wc -w <<<$children) = 2 || exit 9\n"
               "%s; wait $job || status=$?\n"
               "for child in $children; do\n"
               "  timeout 2 bash -c \"while grep -qs '^State:.[^Z]' /proc/$child/status; "
               "do sleep 0.02; done\"\n"
               "done; exit $status",
               stop));
    const json_t *before = load_json("o/results.json");
    cr_assert(run_count(before) >= 3 && json_is_false(json_object_get(before, "complete")));
    EXPECT_TEXT(shell(0, "dcgbench suite s.ini --out o --jobs 2").err, "resumed after");
    const json_t *after = load_json("o/results.json");
    cr_assert(run_count(after) == 6 && json_equal(run_at(after, 2), run_at(before, 2)));
    return text;
}

Test(jobs, stop_at_ctrl_c) {
    const printed text = stop_and_resume(130, "kill -INT -- -$job");
    EXPECT_TEXT(text.err, "interrupted with 3 of 6 runs saved");
    cr_assert(!strstr(text.err, "died"));
}

Test(jobs, stop_when_only_their_parent_is_told_to) {
    EXPECT_TEXT(stop_and_resume(130, "kill -TERM $job").err, "interrupted with 3 of 6");
}

Test(jobs, die_with_their_parent) {
    stop_and_resume(137, "kill -KILL $job");
}

Test(jobs, one_that_dies_is_named_with_its_run) {
    const printed text = stop_and_resume(2, "kill -KILL $(head -n 1 <<<$children)");
    EXPECT_TEXT(text.err, "dcgbench: slow/ring:4 shift=1e-12 rhs=ones");
    EXPECT_TEXT(text.err, "/jacobi: its job died (signal 9");
}
