/* check --update */
#include "bench/support/shell.h"

#include <string.h>

static void make_baseline(void) {
    shell(0, "echo 1 2 >g; dcgbench run --graph g --shift 1 --solver jacobi,dcg --json b.json");
}

static bool run_is_same(const char *one, const char *other, size_t index) {
    return json_equal(run_at(load_json(one), index), run_at(load_json(other), index));
}

Test(update, leaves_the_projects_own_baseline_byte_for_byte) {
    shell(0, "mkdir -p results/baseline; cp -r $SOURCE/topologies .\n"
             "b=results/baseline/regression.json; cp $SOURCE/$b $b\n"
             "dcgbench check $b --update; cmp $SOURCE/$b $b\n"
             "dcgbench suite regression\n"
             "dcgbench check $b results/regression/results.json --update; cmp $SOURCE/$b $b");
}

Test(update, changes_only_the_absolute_paths_of_unchanged_runs) {
    make_baseline();
    shell(
        0,
        "sed 's/,\"path\":\"[^\"]*\"//' b.json >wanted.json; cmp -s b.json wanted.json && exit 9\n"
        "dcgbench check b.json --update; cmp b.json wanted.json");
}

Test(update, replaces_a_run_that_differs_in_any_way_and_no_other) {
    static const char *const edits[] = {"0,/^   \"bytes\": /s//&1/", "0,/\"digest\": \"/s//&0/",
                                        "0,/\"error\":false/s//\"error\":true/"};
    make_baseline();
    shell(0, "dcgbench check b.json --update");
    for (size_t k = 0; k < sizeof edits / sizeof edits[0]; k++) {
        const printed text = shell(0, format("sed '%s' b.json | tee before.json >after.json\n"
                                             "dcgbench check after.json --update\n"
                                             "dcgbench check after.json b.json --exact",
                                             edits[k]));
        EXPECT_TEXT(text.out, "1 written, 1 kept");
        cr_assert(!run_is_same("before.json", "after.json", 0));
        cr_assert(run_is_same("before.json", "after.json", 1));
    }
    shell(0, "dcgbench check b.json --update --engine pool");
    cr_assert_str_eq(text_at(run_at(load_json("b.json"), 1), "engine"), "pool");
}

Test(update, follows_an_input_that_has_moved) {
    make_baseline();
    shell(0,
          "mkdir d; mv g d; dcgbench run --graph d/g --shift 1 --solver jacobi,dcg --json n.json\n"
          "dcgbench check b.json n.json --update; dcgbench check b.json --exact");
}

Test(update, refreshes_times_only_when_asked) {
    make_baseline();
    shell(0, "sed -i 's/\"median\":[^,]*/\"median\":77.0/' b.json; dcgbench check b.json --update");
    EXPECT_SAME(record_seconds(run_at(load_json("b.json"), 1)), 77);
    shell(0, "sed 's/\"median\":77.0/\"shared\":true,\"median\":1.0/' b.json >shared.json\n"
             "dcgbench check b.json shared.json --update --time");
    EXPECT_SAME(record_seconds(run_at(load_json("b.json"), 1)), 77);
    shell(0, "dcgbench check b.json --update --time");
    cr_assert(record_seconds(run_at(load_json("b.json"), 1)) != 77);
}

Test(update, never_credits_a_time_to_the_wrong_machine) {
    shell(0,
          "dcgbench run --graph ring:4 --solver jacobi,dcg --engine pool --repeat 5 --json b.json\n"
          "sed -i 's/\"cpu\":[^,]*/\"cpu\":\"abacus\"/; 0,/^   \"bytes\": /s//&1/' b.json\n"
          "dcgbench check b.json --update");
    const json_t *results = load_json("b.json");
    cr_assert_str_eq(text_at(json_object_get(results, "machine"), "cpu"), "abacus");
    cr_assert(json_object_get(run_at(results, 0), "machine") &&
              !json_object_get(run_at(results, 1), "machine"));
    EXPECT_TEXT(shell(0, "dcgbench check b.json --time-ratio 1e6").err, "it was abacus");
    shell(0, "dcgbench check b.json --update --time");
    cr_assert(!strstr(text_of_file("b.json"), "abacus"));
}
