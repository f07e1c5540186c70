/* Flags that say how to read a file, given to `suite` and `check` for runs that have none. */
#include "bench/support/shell.h"

Test(reading_flags, settle_only_the_runs_that_need_them_and_keep_their_names) {
    scratch_file("tree", "7 6\n2 4\n3 2\n4 5\n4 6\n2 1\n3 7\n");
    scratch_file("square", "0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n");
    scratch_file("latin", "K\xf6ln Bonn\nBonn Mainz\n");
    scratch_file("s.ini", "[all]\ngraph = tree, square, latin\nsolver = jacobi\nengine = pool\n");
    EXPECT_TEXT(shell(2, "dcgbench suite s.ini --out o").err, "--read-as edges");
    shell(0, "dcgbench suite s.ini --out o --read-as edges --encoding CP1252");
    const json_t *results = load_json("o/results.json");
    for (size_t k = 0; k < 3; k++) {
        const json_t *run = run_at(results, k);
        cr_expect(json_integer_value(json_object_get(run, "links")) == ((int[]){7, 4, 2})[k]);
        cr_expect(!strstr(text_at(run, "name"), "read-as") &&
                  !strstr(text_at(run, "name"), "1252"));
    }
    shell(0, "dcgbench check o/results.json --exact");
}

/* Release 1.2 guessed the encoding, so its baselines have no such option. The hash is its own. */
Test(reading_flags, let_a_stored_baseline_pass) {
    scratch_file("latin", "K\xf6ln Bonn\nBonn Mainz\n");
    shell(0, "dcgbench run --graph latin --solver jacobi --engine pool --encoding CP1252 --json n\n"
             "grep c88c88488a155212 n; sed -E 's/\"encoding\":\"CP1252\",?//' n >b.json");
    EXPECT_TEXT(shell(2, "dcgbench check b.json --exact").err, "--encoding");
    shell(0, "dcgbench check b.json --exact --encoding CP1252");
}

Test(reading_flags, reach_a_log_of_deliveries_beside_a_networks_file) {
    scratch_file("g", "0 1\n1 2\n");
    scratch_file("log", "1700000000 0 1 .9\n1700000001 1 2 .8\n");
    scratch_file("s.ini", "[all]\ngraph = g\nloss = log\nsolver = jacobi\nengine = pool\n");
    EXPECT_TEXT(shell(2, "dcgbench suite s.ini --out o").err, "--read-as deliveries --use-columns");
    shell(0, "dcgbench suite s.ini --out o --read-as deliveries --use-columns 2,3,4");
    shell(0, "dcgbench suite s.ini --out p --use-columns 2,3,4 --read-as deliveries");
}
