/* A plugin's settings over time: a default that changes, and the names that they may have. */
#include "bench/support/faulty.h"

#include <dcg/solver.h>

#include <string.h>

/* The first run leaves its damping of 1 to the default, and the others type theirs. */
static void make_baseline(void) {
    build_faulty("old.so", "");
    build_faulty("new.so", "-DDEFAULT=0.5");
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
    build_faulty("old.so", "");
    build_faulty("new.so", "-DDEFAULT=0.5");
    shell(0, "run='dcgbench run --plugin old.so --graph ring:6 --shift 1 --solver faulty'\n"
             "$run --json b.json; $run --damping 1 --json typed.json\n"
             "dcgbench check b.json typed.json --exact; dcgbench check b.json typed.json --update\n"
             "dcgbench check b.json --exact --plugin new.so");
}

static dcg_next never_run(dcg_agent *me) {
    return dcg_break_down(me, "it is never run");
}

Test(plugin_names, a_setting_may_not_have_the_name_of_any_option_of_run) {
    char *names =
        (char *)format("%s", shell(0, "dcgbench run --help | grep -oP '^  --\\K[a-z-]+'").out);
    EXPECT_TEXT(names, "split\n");
    EXPECT_TEXT(names, "history\n");
    for (const char *name = NULL; *(name = strsep(&names, "\n"));) {
        const dcg_solver solver = {"mine", "-", .phases = {"-"}, .start = never_run,
                                   .settings = {{name, 1, 0, 9, "-"}}};
        dcg_error error;
        cr_assert(!dcg_solver_register(&solver, &error), "%s", name);
        EXPECT_TEXT(error.message,
                    format("--%s is an option of dcgbench, so rename the setting", name));
    }
}

/* Version 1.2 let a plugin call its setting `split`. */
Test(plugin_names, a_stored_setting_with_the_name_of_an_option_is_not_taken_for_it) {
    make_baseline();
    shell(0, "sed -i s/damping/split/g results.json\n"
             "dcgbench report results.json --out r.html\n"
             "dcgbench plot results.json --x split --y rounds --out p.csv; grep ,0.75, p.csv");
    EXPECT_TEXT(shell(0, "dcgbench check results.json --plugin old.so").out,
                "--split was 0.75 and is now unset");
}

/* The edit gives the baseline that a plugin would have made before its name was built in. */
Test(plugin_names, a_new_built_in_solver_does_not_stand_in_for_a_baselines_plugin) {
    make_baseline();
    EXPECT_TEXT(shell(2, "sed -i s/faulty/gabp/g results.json; dcgbench check results.json").err,
                "add --plugin with the path of old.so");
}

Test(plugin_names, a_setting_that_a_built_in_solver_has_too_keeps_its_own_default_and_range) {
    build_faulty("p.so", "-DSETTING='\"alpha\"'");
    const char *run = "dcgbench run --plugin p.so --graph ring:6 --shift 1 --json r.json --solver";
    shell(0, format("%s faulty,admm --alpha 0.5", run));
    cr_assert_str_eq(text_at(run_at(load_json("r.json"), 0), "variant"), "faulty alpha=0.5");
    cr_assert_str_eq(text_at(run_at(load_json("r.json"), 1), "variant"), "admm");
    shell(0, format("%s faulty --alpha 1.1", run));
}
