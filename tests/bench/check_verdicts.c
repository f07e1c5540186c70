#include "analysis/multiples.h"
#include "bench/support/shell.h"

#include <math.h>

#include <stdlib.h>

/* Jacobi halves this residual each round, so it takes 27 iterations and 432 bytes. */
static void make_baseline(void) {
    shell(0, "echo 1 2 >g; dcgbench run --graph g --shift 1 --rhs ones --solver jacobi,dcg --json "
             "base.json");
}

static printed check_edited(int status, const char *edit, const char *flags) {
    return shell(
        status,
        format("sed '%s' base.json >edited.json; differs cmp -s base.json edited.json || exit 9\n"
               "dcgbench check edited.json %s",
               edit, flags));
}

Test(check, passes_in_one_line_from_any_folder) {
    make_baseline();
    cr_assert_str_eq(shell(0, "mkdir d; cd d; dcgbench check ../base.json --exact").out,
                     "passed: 2 runs, 2 unchanged\n");
    shell(0, "mkdir alone; cp base.json alone; dcgbench check alone/base.json");
    shell(0,
          "mkdir both; mv base.json g both; dcgbench check both/base.json --engine pool --exact");
}

Test(check, more_cost_fails_and_less_passes) {
    make_baseline();
    const char *fewer = "s/^   \"bytes\": 432/   \"bytes\": 400/";
    const char *more = "s/^   \"bytes\": 432/   \"bytes\": 500/";
    cr_assert_str_eq(check_edited(1, fewer, "--junit j.xml").out,
                     "REGRESSED  g shift=1 rhs=ones/jacobi\n    bytes  400  ->  432  +8%\nFAILED: "
                     "2 runs, 1 unchanged, 1 regressed\n");
    EXPECT_TEXT(text_of_file("j.xml"), "tests=\"2\" failures=\"1\"");
    check_edited(1, fewer, "--slack 7.9");
    EXPECT_TEXT(check_edited(0, fewer, "--slack 8").out, "within the slack");
    EXPECT_TEXT(check_edited(0, more, "").out, "improved");
    check_edited(1, more, "--exact");
    check_edited(0, fewer, "--update; dcgbench check edited.json --exact");
}

Test(check, digests_count_only_when_exact) {
    make_baseline();
    check_edited(0, "s/\"digest\": \"./\"digest\": \"x/", "");
    EXPECT_TEXT(check_edited(1, "s/\"digest\": \"./\"digest\": \"x/", "--exact").out, "digest");
}

Test(check, compares_stop_reasons_and_which_runs_there_are) {
    make_baseline();
    shell(1, "dcgbench run --graph g --shift 1 --rhs ones --solver jacobi,dcg --max-iterations 9 "
             "--json cut.json");
    const printed worse = shell(1, "dcgbench check base.json cut.json");
    EXPECT_TEXT(worse.out, "converged  ->  iteration-limit");
    EXPECT_TEXT(worse.out, "cause: --max-iterations");
    EXPECT_TEXT(shell(0, "dcgbench check cut.json base.json").out, "improved");
    shell(0, "dcgbench run --graph g --shift 1 --rhs ones --solver dcg --json one.json");
    EXPECT_TEXT(shell(1, "dcgbench check base.json one.json").out,
                "MISSING  g shift=1 rhs=ones/jacobi");
    EXPECT_TEXT(shell(0, "dcgbench check one.json base.json").out, "new  g");
}

Test(check, names_a_changed_input) {
    make_baseline();
    shell(0, "printf '1 2\\r\\n' >g; dcgbench check base.json --exact");
    const char *grown = shell(1, "echo 2 3 >>g; echo 3 1 >>g; dcgbench check base.json").out;
    EXPECT_TEXT(grown, "/g (--graph) has changed");
    EXPECT_TEXT(grown, "cause: the number of agents was 2 and is now 3");
    EXPECT_TEXT(grown, "cause: the number of links was 1 and is now 3");
    EXPECT_TEXT(shell(2, "rm g; dcgbench check base.json").err, "base.json: run 'g shift=1");
}

/* As when a later release reads the same file in another way. */
Test(check, names_other_links_from_the_same_input) {
    make_baseline();
    const char *edit = "s/^   \"links\": 1/&0/";
    EXPECT_TEXT(check_edited(0, edit, "").out, "cause: the number of links was 10 and is now 1");
    check_edited(1, edit, "--exact");
}

Test(check, a_bad_results_file_gets_its_place_and_cause) {
    make_baseline();
    static const char *const cases[][2] = {
        {"head -n 9 base.json", "bad:10:0: damaged JSON"},
        {"true", "bad:1: the file is empty"},
        {"echo []", "not a results file"},
        {"sed 's/\"format\": 1/\"format\": 2/' base.json", "upgrade"},
        {"echo '{\"format\":1,\"runs\":[]}'", "\"runs\" is empty"},
        {"sed 's/^   \"rounds\": 27/\"rounds\": \"27\"/' base.json", "runs[0].rounds"},
        {"sed 's,/dcg\",/jacobi\",' base.json", "used twice"},
    };
    for (size_t k = 0; k < sizeof cases / sizeof cases[0]; k++) {
        EXPECT_TEXT(shell(2, format("%s >bad; dcgbench check bad", cases[k][0])).err, cases[k][1]);
        EXPECT_TEXT(shell(2, "dcgbench report bad --out page").err, cases[k][1]);
    }
}

Test(multiple, a_limit_gives_a_lower_bound_and_a_failure_ranks_last) {
    static const struct {
        int cost;
        const char *stop;
    } slow[] = {{20, "converged"}, {80, "converged"}, {40, "converged"}, {5, "diverged"}};
    json_t *runs = json_array();
    for (int k = 0; k < 8; k++) {
        const int cost = k % 2 ? slow[k / 2].cost : 10;
        json_array_append_new(runs, json_pack("{ss ss ss si si si}", "case", format("%d", k / 2),
                                              "family", k % 2 ? "slow" : "fast", "stop",
                                              k % 2 ? slow[k / 2].stop : "converged", "iterations",
                                              cost, "rounds", cost, "bytes", cost));
    }
    /* The ratios are 2, 8, 4 and a failure. Then the first is a bound. Then the last is 0.5. */
    for (int pass = 0; pass < 3; pass++) {
        size_t count = 0;
        multiple *multiples = multiples_in_section(runs, &count);
        const spread *ratio = &multiples->ratio[MULTIPLE_ROUNDS];
        cr_assert(count == 1 && multiples->problems == 4 && multiples->failed == (pass ? 2 : 1));
        cr_assert(ratio->median.value == (pass < 2 ? 6 : 3) &&
                  ratio->median.at_least == (pass > 0));
        cr_assert(pass < 2 ? isinf(ratio->geometric_mean.value)
                           : fabs(pow(ratio->geometric_mean.value, 4) - 32) < 1e-12);
        json_object_set_new(json_array_get(runs, pass ? 7 : 1), "stop", json_string("time-limit"));
    }
    json_decref(runs);
}

Test(multiple, the_reference_converges_most_in_any_order_of_problems) {
    for (int failing = 0; failing < 3; failing++) {
        json_t *runs = json_array();
        for (int k = 0; k < 9; k++) {
            const int cost = 10 * (k % 3 + 1);
            json_array_append_new(runs,
                                  json_pack("{ss ss ss si si si}", "case", format("%d", k / 3),
                                            "family", format("%c", 'z' - k % 3), "stop",
                                            k == 3 * failing ? "diverged" : "converged",
                                            "iterations", cost, "rounds", cost, "bytes", cost));
        }
        size_t count = 0;
        multiple *multiples = multiples_in_section(runs, &count);
        cr_assert(count == 2 && multiples[0].failed == 1);
        cr_assert_str_eq(multiples[0].reference, "y");
        EXPECT_SAME(multiples[0].ratio[MULTIPLE_ROUNDS].median.value, 0.5);
        EXPECT_SAME(multiples[1].ratio[MULTIPLE_ROUNDS].median.value, 1.5);
        json_decref(runs);
    }
}

Test(check, shows_an_answer_that_got_worse_and_updates_from_no_unfinished_suite) {
    shell(0, "run='dcgbench run --graph geometric:30 --problem localization --solver dcg-tree'; "
             "$run --json old.json; $run --tol 9e-4 --json new.json");
    const char *out = shell(1, "dcgbench check old.json new.json").out;
    EXPECT_TEXT(out, "the answer now gets a warning");
    EXPECT_TEXT(out, "the tolerance is looser");
    EXPECT_TEXT(shell(2, "sed -i 's/\"format\"/\"complete\": false, &/' new.json; dcgbench check "
                         "old.json new.json --update")
                    .err,
                "not finished");
}

/* Gives the run of `from` other values for some fields, where null removes one. */
static void write_with(const char *from, const char *name, const char *fields) {
    json_t *results = load_json(from);
    json_t *changes = json_loads(fields, 0, NULL);
    cr_assert(changes != NULL, "%s", fields);
    const char *field = NULL;
    json_t *value = NULL;
    json_object_foreach(changes, field, value) {
        json_object_set(run_at(results, 0), field, value);
        if (json_is_null(value)) {
            json_object_del(run_at(results, 0), field);
        }
    }
    json_decref(changes);
    cr_assert(json_dump_file(results, scratch_path(name), 0) == 0);
}

Test(check, only_a_doubt_that_the_baseline_knew_and_lacked_is_a_change) {
    static const char released[] = "{\"doubts\":null}";
    static const char released_unpinned[] =
        "{\"doubts\":null,\"warnings\":[\"w\"],\"pinned\":false}";
    static const char released_warned[] = "{\"doubts\":null,\"warnings\":[\"w\"],\"pinned\":true}";
    static const char error[] = "{\"doubts\":{\"error\":true},\"warnings\":[\"w\"]}";
    static const char estimate[] = "{\"doubts\":{\"error\":false,\"error_estimate\":true}}";
    static const char later[] = "{\"doubts\":{\"later\":true},\"warnings\":[\"w\"]}";
    static const char machine[] = "{\"warnings\":[\"more workers than CPUs\"]}";
    static const struct {
        const char *old, *now;
        int status;
    } cases[] = {{"{}", error, 1},
                 {"{}", estimate, 1},
                 {"{}", later, 0},
                 {"{}", machine, 0},
                 {"{}", released_warned, 1},
                 {"{\"doubts\":{\"later\":false}}", later, 1},
                 {error, "{}", 0},
                 {estimate, error, 1},
                 {released, error, 1},
                 {released, estimate, 0},
                 {released, machine, 0},
                 {released, released_unpinned, 0},
                 {released_unpinned, error, 1},
                 {released_warned, error, 0}};
    make_baseline();
    for (size_t k = 0; k < sizeof cases / sizeof cases[0]; k++) {
        write_with("base.json", "old.json", cases[k].old);
        write_with("base.json", "now.json", cases[k].now);
        shell(cases[k].status, format("dcgbench check --exact old.json now.json # case %zu", k));
    }
}

Test(check, finds_an_input_whatever_bytes_its_name_has) {
    static const char *const names[] = {"a\\302\\240b", "caf\\351 %%41", "\\357\\273\\277g", "%%E9",
                                        "\\377/g"};
    for (size_t k = 0; k < sizeof names / sizeof names[0]; k++) {
        shell(0,
              format("g=$(printf '%s'); rm -rf in moved; mkdir -p in/\"$(dirname \"$g\")\" away\n"
                     "echo 1 2 >\"in/$g\"\n"
                     "dcgbench run --graph \"in/$g\" --solver dcg --json in/b.json\n"
                     "cp in/b.json away; dcgbench check --exact away/b.json\n"
                     "dcgbench check in/b.json --update; mv in moved\n"
                     "dcgbench check --exact moved/b.json",
                     names[k]));
        load_json("moved/b.json");
    }
}
