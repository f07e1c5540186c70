/* A plugin's settings over time: a default that changes, and a name that a later release takes. */
#include "shell.h"

#include <string.h>

static void build_plugin(const char *file, const char *flags) {
    shell(0, format("cc -shared -fPIC -I$SOURCE/include %s $SOURCE/tests/bench/plugins/faulty.c "
                    "-o %s",
                    flags, file));
}

/* The first run leaves its damping of 1 to the default, and the others type theirs. */
static void make_baseline(void) {
    build_plugin("old.so", "");
    build_plugin("new.so", "-DDEFAULT=0.5");
    scratch_file("s.ini", "[defaults]\ngraph = ring:6\nshift = 1\nsolver = faulty\n"
                          "[left]\nseed = 1\n[typed]\ndamping = 1, 0.75\n");
    shell(0, "dcgbench suite s.ini --plugin old.so --out .");
}

Test(defaults, check_fails_when_a_new_one_is_slower) {
    make_baseline();
    const char *check = "dcgbench check results.json --plugin new.so";
    const char *slower = shell(1, check).out;
    EXPECT_TEXT(slower, "REGRESSED  left/ring:6 shift=1/faulty\n");
    EXPECT_TEXT(slower, "--damping was 1 and is now 0.5; the solver's default has changed");
    EXPECT_TEXT(slower, "3 runs, 2 unchanged, 1 regressed");
    cr_assert(!strstr(text_of_file("results.csv"), "typed_damping"));

    EXPECT_TEXT(shell(0, format("%s --update; %s --exact", check, check)).out, "1 written");
    EXPECT_TEXT(shell(0, "dcgbench check results.json --plugin old.so").out,
                "2 unchanged, 1 improved");
}

Test(defaults, older_results_keep_their_values_with_a_note) {
    make_baseline();
    shell(0, "sed -i '/^   \"typed\":/d' results.json");
    cr_assert_str_empty(shell(0, "dcgbench check results.json --exact --plugin old.so").err);
    const char *said = shell(0, "dcgbench check results.json --exact --plugin new.so").err;
    EXPECT_TEXT(said, "note: the default damping of faulty was 1 and is now 0.5.");
    cr_assert(strchr(said, '\n') == strrchr(said, '\n'), "%s", said);
    shell(1, "dcgbench suite s.ini --plugin new.so --out new\n"
             "dcgbench check results.json new/results.json");
}

Test(defaults, an_update_records_that_a_setting_is_now_typed) {
    build_plugin("old.so", "");
    build_plugin("new.so", "-DDEFAULT=0.5");
    shell(0, "run='dcgbench run --plugin old.so --graph ring:6 --shift 1 --solver faulty'\n"
             "$run --json b.json; $run --damping 1 --json typed.json\n"
             "dcgbench check b.json typed.json --exact; dcgbench check b.json typed.json --update\n"
             "dcgbench check b.json --exact --plugin new.so");
}

Test(outranking, a_setting_hides_a_newer_option_in_flags_suites_and_baselines) {
    build_plugin("p.so", "-DSETTING='\"use-columns\"'");
    scratch_file("g", "1 2\n2 3\n");
    const char *run = "dcgbench run --plugin p.so --graph g --shift 1 --json r.json --solver";
    EXPECT_TEXT(shell(0, format("%s faulty,jacobi --use-columns 0.5 --omega 0.5", run)).err,
                "note: a setting of p.so hides the built-in option --use-columns");
    const json_t *results = load_json("r.json");
    cr_assert_str_eq(text_at(run_at(results, 0), "name"), "g shift=1/faulty use-columns=0.5");
    cr_assert_str_eq(text_at(run_at(results, 1), "name"), "g shift=1/jacobi omega=0.5");
    EXPECT_SAME(number_at(run_at(results, 0), "rounds"), number_at(run_at(results, 1), "rounds"));
    shell(0, "dcgbench check r.json --exact --plugin p.so\n"
             "sed '/^   \"typed\":/d' r.json >old.json\n"
             "dcgbench check old.json --exact --plugin p.so\n"
             "dcgbench run --help | grep -e --use-columns\n"
             "! dcgbench run --help --plugin p.so | grep -e --use-columns");

    scratch_file("s.ini", "[s]\nplugin = p.so\ngraph = g\nshift = 1\nuse-columns = 0.5, 1\n"
                          "solver = faulty, faulty:use-columns=0.75, jacobi\n");
    shell(0, "dcgbench suite s.ini --out .\n"
             "dcgbench plot results.json --x use-columns --y rounds --out p.csv");
    results = load_json("results.json");
    static const char *const variants[] = {"faulty use-columns=0.5", "faulty",
                                           "faulty use-columns=0.75", "jacobi"};
    cr_assert(run_count(results) == 4);
    for (size_t k = 0; k < 4; k++) {
        cr_assert_str_eq(text_at(run_at(results, k), "name"),
                         format("s/g shift=1/%s", variants[k]));
    }
    EXPECT_TEXT(text_of_file("p.csv"), ",0.75,");
}

Test(outranking, a_baseline_that_needs_the_hidden_option_is_refused) {
    build_plugin("p.so", "-DSETTING='\"use-columns\"'");
    scratch_file("g", "1 2\n2 3\n");
    scratch_file("s.ini", "[s]\ngraph = g\nuse-columns = 1,2\nsolver = dcg\n");
    EXPECT_TEXT(shell(0, "dcgbench suite s.ini --out .; dcgbench check results.json").out,
                "passed: 1 run,");
    EXPECT_TEXT(shell(2, "dcgbench check results.json --plugin p.so").err,
                "needs the option --use-columns, which a plugin's setting hides");
}

/* The edit gives the baseline that a plugin would have made before its name was built in. */
Test(outranking, a_new_built_in_solver_does_not_stand_in_for_a_baselines_plugin) {
    make_baseline();
    EXPECT_TEXT(shell(2, "sed -i s/faulty/jacobi/g results.json; dcgbench check results.json").err,
                "add --plugin with the path of old.so");
}

Test(outranking, a_setting_that_a_built_in_solver_has_too_keeps_its_own_default_and_range) {
    build_plugin("p.so", "-DSETTING='\"alpha\"'");
    const char *run = "dcgbench run --plugin p.so --graph ring:6 --shift 1 --json r.json --solver";
    shell(0, format("%s faulty,admm --alpha 0.5", run));
    cr_assert_str_eq(text_at(run_at(load_json("r.json"), 0), "variant"), "faulty alpha=0.5");
    cr_assert_str_eq(text_at(run_at(load_json("r.json"), 1), "variant"), "admm");
    shell(0, format("%s faulty --alpha 1.1", run));
}
