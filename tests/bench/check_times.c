/* Times in results, and the two checks of them. No test depends on how fast this machine is. */
#include "bench/support/made_up.h"
#include "gate/times.h"

#include <math.h>
#include <string.h>

#define SMALL "dcgbench run --graph ring:4 --solver dcg --engine pool --workers 1 "

/* The ratios are first, first + step, and so on, out of order. */
static time_change of_ratios(int count, double first, double step, double limit) {
    json_t *old = json_array();
    json_t *now = json_array();
    for (int k = 0; k < count; k++) {
        json_array_append_new(old, json_real(k + 1));
        json_array_append_new(now, json_real((k + 1) * (first + step * (k * 7 % count))));
    }
    const time_change found = time_of_pairs(old, now, limit);
    json_decref(old);
    json_decref(now);
    return found;
}

/* The ranks are scipy.stats.binom.ppf(0.005, n, 0.5), but at least 1. */
Test(sign_test, has_the_ranks_of_the_binomial_distribution) {
    static const int cases[][2] = {{5, 1},   {8, 1},   {12, 2},     {24, 6},
                                   {48, 15}, {96, 35}, {3000, 1429}};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        const time_change found = of_ratios(cases[k][0], 1, 1, 1.05);
        EXPECT_NEAR(found.low, cases[k][1], 1e-9);
        EXPECT_NEAR(found.high, cases[k][0] + 1 - cases[k][1], 1e-9);
        EXPECT_NEAR(found.ratio, (cases[k][0] + 1) / 2.0, 1e-9);
    }
}

Test(sign_test, gives_each_of_the_four_verdicts) {
    cr_assert(of_ratios(12, 1.045, 0.01, 1.05).verdict == TIME_SLOWER);
    cr_assert(of_ratios(12, 1.035, 0.01, 1.05).verdict == TIME_UNSURE);
    cr_assert(of_ratios(12, 0.945, 0.01, 1.05).verdict == TIME_SAME);
    cr_assert(of_ratios(12, 0.855, 0.01, 1.05).verdict == TIME_SAME);
    cr_assert(of_ratios(12, 0.845, 0.01, 1.05).verdict == TIME_FASTER);
    cr_assert(of_ratios(4, 9, 0.01, 1.05).verdict == TIME_UNSURE);
}

static void save_timed(const char *name, const char *samples, const char *marks,
                       const char *fields) {
    add_run(format("{'engine':'pool','workers':2,'seconds':{'median':9,'samples':[%s]%s}%s}",
                   samples, marks, fields));
    save_runs(name);
}

static const json_t *first_time(const char *file) {
    return json_object_get(run_at(load_json(file), 0), "time");
}

Test(stored_times, fail_if_slower_and_tell_if_faster) {
    save_timed("old", "10,10,10,10,10", "", "");
    save_timed("slow", "20,24,22,21,23", "", "");
    save_timed("mixed", "9,10,22,23,24", "", "");
    save_timed("busy", "20,24,22,21,23", ",'disturbed':true", "");
    EXPECT_TEXT(shell(1, "dcgbench check old slow --time").out,
                "slower, ratio 2.20 (2.00 to 2.40)");
    EXPECT_TEXT(shell(0, "dcgbench check slow old --time --exact").out, "faster, ratio 0.45");
    EXPECT_TEXT(shell(0, "dcgbench check old slow --time-ratio 2.5").out, "time: 1 same");
    EXPECT_TEXT(shell(0, "dcgbench check old mixed --time").err, "vary too much");
    EXPECT_TEXT(shell(0, "dcgbench check busy old --time").err, "baseline's time is disturbed");
    shell(0, "dcgbench check old busy --time --junit j --json o; dcgbench check old slow --json n");
    EXPECT_TEXT(text_of_file("j"),
                "time=\"9.000000\"><skipped message=\"time is unsure: the time is disturbed");
    cr_assert(text_is(first_time("o"), "verdict", "unsure") && json_is_null(first_time("n")));
    EXPECT_SAME(number_at(first_time("o"), "ratio"), 2.2);
    shell(0, "dcgbench report old slow --out r.html");
    EXPECT_TEXT(text_of_file("r.html"), "<td>2.20 (2.00 to 2.40)</td>");
}

Test(stored_times, are_compared_only_with_their_like) {
    static const char *const cases[][2] = {
        {",'engine':'threads'", "the engine was pool and is now threads"},
        {",'workers':1", "the number of workers was 2 and is now 1"},
        {",'options':{'barrier':'pthread'}", "the barrier was auto and is now pthread"},
        {",'machine':{'cpu':'abacus','allowed_cpus':[0]}", "is now abacus with 1"},
        {",'seconds':{'median':9,'samples':[90]}", "--repeat 5"}};
    save_timed("old", "10,10,10,10,10", "", "");
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        save_timed("new", "90,90,90,90,90", "", cases[k][0]);
        EXPECT_TEXT(shell(2, "dcgbench check old new --time --json o").err, cases[k][1]);
        cr_assert(json_is_false(json_object_get(load_json("o"), "passed")) &&
                  isnan(number_at(first_time("o"), "ratio")));
    }
    shell(0, "dcgbench check old new --time --update");
}

Test(check_outputs, json_has_the_values_and_markdown_keeps_names_as_text) {
    shell(0, "printf 'a b\\nb c\\n' >'<b>|*_@x'; run='dcgbench run --solver jacobi --shift 1'\n"
             "$run --graph '<b>|*_@x' --json a; $run --graph '<b>|*_@x' --tol 1e-9 --json b");
    const char *page = shell(1, "dcgbench check a b --markdown - --json o").out;
    cr_assert(!strncmp(page, "**dcgbench check: FAILED.**", 27) && count_of(page, "|") == 18, "%s",
              page);
    EXPECT_TEXT(page, "<code>&#60;b&#62;&#124;&#42;&#95;&#64;x shift=1/jacobi</code>");
    const json_t *run = run_at(load_json("o"), 0);
    const json_t *rounds = json_object_get(json_object_get(run, "differences"), "rounds");
    cr_assert(text_is(run, "verdict", "regressed"));
    cr_assert(json_equal(json_array_get(rounds, 1),
                         json_object_get(run_at(load_json("b"), 0), "rounds")));
    EXPECT_TEXT(text_of_file("o"), "\"causes\": [\"--tol was unset and is now 1e-9\"]");
    EXPECT_TEXT(shell(2, "dcgbench check a b --markdown - --json -").err, "both name");
}

Test(check_outputs, markdown_stays_short_and_puts_failures_first) {
    for (int side = 0; side < 2; side++) {
        for (int k = 0; k < 50; k++) {
            add_run(format("{'rounds':%d}", side == 0 ? 5 : k < 49 ? 4 : 6));
        }
        save_runs(side ? "b" : "a");
    }
    const char *page = shell(1, "dcgbench check a b --markdown -").out;
    EXPECT_TEXT(page, "--- |\n| <code>49</code> | REGRESSED | rounds 5 → 6 (+20%) |");
    EXPECT_TEXT(page, "And 20 more");
}

/* An earlier dcgbench that claims the given seconds, and logs how it was called. */
static void write_other(const char *version, const char *seconds) {
    scratch_file("other",
                 format("#!/bin/bash\n"
                        "case \"$*\" in --version) echo dcgbench %s; exit;;\n"
                        "  *--help) echo '  --graph G  --solver S  --engine E'; exit;; esac\n"
                        "echo \"$* $(grep Cpus_allowed_list /proc/$$/status)\" >>calls\n"
                        "sed \"s/\\\"median\\\":[^,]*/\\\"median\\\":%s/\" b.json\n",
                        version, seconds));
    shell(0, "chmod +x other; rm -f calls");
}

Test(pairs, stop_at_twelve_if_sure_and_go_on_until_the_budget_if_not) {
    shell(0, SMALL "--json b.json");
    write_other("1.0.0", "1e-9");
    shell(1, "dcgbench check b.json --against other --json o");
    cr_assert(text_is(first_time("o"), "verdict", "slower") &&
              number_at(first_time("o"), "pairs") == 12);
    const char *calls = text_of_file("calls");
    cr_assert(count_of(calls, "--workers=1") == 12 && !strstr(calls, "--barrier"), "%s", calls);
    shell(0,
          "test $(grep -cP 'list:\\s*\\d+$' calls) = 12; tail -n 1 calls | grep -e '--repeat=400'");
    write_other("1.0.0", "1e3");
    EXPECT_TEXT(shell(0, "dcgbench check b.json --against other --exact").out, "1 faster");
    write_other("1.0.0", "1e$(($(wc -l <calls) % 2 * 12 - 9))");
    EXPECT_TEXT(shell(0, "dcgbench check b.json --against other --time-budget 0").err,
                "raise --time-budget");
    write_other("1.0.0", "1e$((n = $(wc -l <calls), n < 3 ? 3 : -9))");
    shell(1, "dcgbench check b.json --against other --time-budget 999 --json o");
    EXPECT_SAME(number_at(first_time("o"), "pairs"), 24);
}

Test(pairs, say_why_the_other_side_cannot_repeat_a_run) {
    shell(0, "cp $(find $BUILD/ -name heavy_ball.so | head -n 1) p.so; echo >bad.so\n"
             "dcgbench run --plugin p.so --graph ring:4 --solver heavy-ball --json b.json");
    write_other("1.2.0", "1");
    EXPECT_TEXT(
        shell(0, "dcgbench check b.json --plugin p.so --against other; test ! -e calls").out,
        "before 2.0");
    EXPECT_TEXT(shell(0, "dcgbench check b.json --plugin p.so --against bad.so").out,
                "the other side cannot repeat the run: ");
    EXPECT_TEXT(shell(2, "dcgbench check b.json --against p.so").err, "add --plugin");
    EXPECT_TEXT(shell(2, "dcgbench check b.json --against none").err, "No such file");
    EXPECT_TEXT(shell(2, "dcgbench check b.json --against true").err, "not dcgbench");
    EXPECT_TEXT(shell(2, "dcgbench check b.json b.json --against other").err, "two files");
}

#define COMMIT "git -c user.name=a -c user.email=a@example.org commit -q --allow-empty -m a"

/* The main branch has the example, with its momentum in a header of its own. */
static void commit_the_manuals_recipe(void) {
    scratch_file("gate", page_blocks("ci", "sh"));
    scratch_file("gate.ini", page_blocks("ci", "ini"));
    scratch_file("tuning.h", "#define MOMENTUM 0.5\n");
    shell(0,
          "sed '1i #include \"tuning.h\"\n"
          "s/\"beta\", 0.5/\"beta\", MOMENTUM/' $SOURCE/docs/examples/heavy_ball.c >heavy_ball.c\n"
          "git init -q; git add gate.ini heavy_ball.c tuning.h; " COMMIT "\n"
          "git update-ref refs/remotes/origin/main HEAD");
}

/* The branch sleeps in every step, which no machine can hide. */
Test(pairs, the_recipe_in_the_manual_catches_a_slower_plugin) {
    need_plain_build();
    commit_the_manuals_recipe();
    shell(0, "sed -i '1i #include <unistd.h>\n"
             "s/^    dcg_record/static _Thread_local int n; if (++n % 8192 == 0) usleep(1000);&/' "
             "heavy_ball.c");
    EXPECT_TEXT(shell(1, "TMPDIR=$PWD . ./gate").out, "time: 1 slower");
    EXPECT_TEXT(text_of_file("check.md"), "the plugin heavy_ball.c has changed");
    EXPECT_TEXT(text_of_file("junit.xml"), "failures=\"1\"");
}

Test(pairs, the_recipe_in_the_manual_catches_more_rounds_from_a_header) {
    need_plain_build();
    commit_the_manuals_recipe();
    scratch_file("tuning.h", "#define MOMENTUM 0\n");
    EXPECT_TEXT(shell(1, "TMPDIR=$PWD . ./gate").out, "--beta was 0.5 and is now 0");
}

Test(stamp, names_the_commit_and_changes_only_with_new_times) {
    shell(0,
          "export GIT_CEILING_DIRECTORIES=$(dirname $PWD); " SMALL "--json a\n"
          "git init -q; " COMMIT "; " SMALL "--json b; grep \"commit.: .$(git rev-parse HEAD)\" b\n"
          "test $(($(date +%s) - $(date -d $(grep -oP 'date.: .\\K.*Z' b) +%s))) -lt 600\n"
          "sed -i 's/\"date\": \"[^\"]*/\"date\": \"2001-01-01T00:00:00Z/' a; cp a c; cp a d\n"
          "dcgbench check c b --update; dcgbench check d --update --time");
    cr_assert(json_is_null(json_object_get(load_json("c"), "commit")) &&
              strstr(text_of_file("c"), "2001-"));
    cr_assert(text_is(load_json("d"), "commit", text_at(load_json("b"), "commit")) &&
              !strstr(text_of_file("d"), "2001-"));
}

Test(stamp, puts_files_on_one_line_in_order_of_time) {
    for (int k = 0; k < 4; k++) {
        add_run(format("{'rounds':%d,'options':{'tol':'0.%d1'}}", 10 + k, k));
        add_run(format("{'solver':'jacobi','rounds':99,'options':{'tol':'0.%d1'}}", k));
        save_runs(format("f%d", k));
    }
    shell(0, "for k in 0 1 2; do\n"
             "  sed -i \"s/^{/{\\\"date\\\":\\\"2020-01-0$((3 - "
             "k))T00:00:00Z\\\",\\\"commit\\\":\\\"<${k}abcdefgh\\\",/\" f$k\n"
             "done");
    const printed said = shell(0, "dcgbench plot f? --x commit --y rounds --out p.csv; cat p.csv\n"
                                  "dcgbench plot f? --x date --y rounds --out d.svg\n"
                                  "dcgbench plot f? --x commit --y rounds --out c.svg");
    EXPECT_TEXT(said.err, "2 of 8 runs have no commit");
    for (int k = 0; k < 3; k++) {
        cr_assert_str_eq(cell_at(said.out, k, "series"), "dcg");
        cr_assert_str_eq(cell_at(said.out, k, "x"), format("<%dabcdefgh", 2 - k));
    }
    EXPECT_TEXT(text_of_file("d.svg"), ">2020-01-02<");
    EXPECT_TEXT(text_of_file("c.svg"), ">&#60;1abcde<");
    EXPECT_TEXT(shell(2, "dcgbench plot f3 --x date --y rounds --out d.svg").err, "has a date");
}

static const json_t *seconds_in(const char *file) {
    return json_object_get(run_at(load_json(file), 0), "seconds");
}

Test(seconds, are_marked_if_an_instrument_was_on) {
    EXPECT_TEXT(shell(0, SMALL "--profile --json a").out, "^ timed with --profile");
    EXPECT_TEXT(shell(0, SMALL "--trace t --json b; " SMALL "--profile --repeat 2 --json c").out,
                "spread");
    cr_assert(json_is_true(json_object_get(seconds_in("a"), "instrumented")) &&
              json_is_true(json_object_get(seconds_in("b"), "instrumented")) &&
              !json_object_get(seconds_in("c"), "instrumented"));
    cr_assert(json_is_null(json_object_get(seconds_in("a"), "disturbed")) &&
              number_at(seconds_in("a"), "cpu") > 0);
}

/* Three busy loops on the one CPU leave the solve a quarter of it. */
Test(seconds, are_disturbed_beside_busy_loops) {
    const printed said = shell(
        1, "cpu=$(grep -oP 'Cpus_allowed_list:\\s*\\K\\d+' /proc/self/status)\n"
           "for k in 1 2 3; do taskset -c $cpu timeout 30 sh -c 'while :; do :; done' & done\n"
           "trap 'kill $(jobs -p)' EXIT\n"
           "taskset -c $cpu dcgbench run --graph grid:30x30 --shift 1e-9 --solver jacobi --engine "
           "pool "
           "--time-limit 0.5 --max-iterations 1000000000 --json a");
    EXPECT_TEXT(text_of_file("stderr"), "other work took over a fifth");
    EXPECT_TEXT(said.out, "! other work");
    cr_assert(json_is_true(json_object_get(seconds_in("a"), "disturbed")));
    cr_assert(number_at(seconds_in("a"), "cpu") < 0.8 * number_at(seconds_in("a"), "median"));
}
