/* Specs, braces and ranges: which runs they make, and what those are called. */
#include "bench/support/shell.h"
#include "plan/range.h"
#include "plan/suite_file.h"

#include <string.h>

/* One field of each run that a section plans, with " | " after each. */
static const char *planned(const char *section, const char *field) {
    json_t *plan = suite_file_plan(scratch_file("s.ini", format("[a]\n%s\n", section)), NULL);
    const char *all = "";
    for (size_t k = 0; k < json_array_size(plan); k++) {
        all = format("%s%s | ", all, text_at(json_array_get(plan, k), field));
    }
    json_decref(plan);
    return all;
}

Test(range, has_the_decimals_that_a_person_would_write) {
    static const char *const cases[][2] = {
        {"1.0..1.3..0.1", "1 1.1 1.2 1.3 "},
        {"0..0.3..0.1", "0 0.1 0.2 0.3 "}, /* 3 * 0.1 exceeds 0.3 in binary */
        {"0 .. 1 .. .3", "0 0.3 0.6 0.9 "},
        {"-0.5..0.5..0.25", "-0.5 -0.25 0 0.25 0.5 "},
        {"4..16..4", "4 8 12 16 "},
        {"1e3..2e3..500", "1000 1500 2000 "},
        {"5e-5..1.5e-4..2.5e-5", "5e-5 7.5e-5 0.0001 0.000125 0.00015 "},
        {"08..10", "8 9 10 "},
        {"0..0", "0 "},
        {"9223372036854775806..9223372036854775807", "9223372036854775806 9223372036854775807 "},
        {"../1..2", "../1..2 "},
        {"1..2.csv", "1..2.csv "},
    };
    for (size_t k = 0; k < sizeof cases / sizeof cases[0]; k++) {
        json_t *values = json_array();
        range_append(values, cases[k][0], 100, (origin){0});
        const char *all = "";
        for (size_t at = 0; at < json_array_size(values); at++) {
            all = format("%s%s ", all, json_string_value(json_array_get(values, at)));
        }
        cr_assert_str_eq(all, cases[k][1]);
        json_decref(values);
    }
}

Test(braces, sweep_inside_specs_and_never_in_paths) {
    cr_assert_str_eq(
        planned("solver = dcg\ngraph = geometric:{25,\n  50}, {grid,torus}:{4..8..4}x3", "case"),
        "geometric:25 | geometric:50 | grid:4x3 | grid:8x3 | torus:4x3 | torus:8x3 | ");
    cr_assert_str_eq(planned("solver = dcg\ngraph = g{1..2}.csv, a{.csv, g{1,2}.csv", "case"),
                     "g{1..2}.csv | a{.csv | g{1,2}.csv | ");
    cr_assert_str_eq(planned("solver = sor:omega={1.1..1.2..0.1, 1.9}, dcg-poly", "variant"),
                     "sor omega=1.1 | sor omega=1.2 | sor omega=1.9 | dcg-poly | ");
}

Test(specs, bind_to_one_solver_and_outrank_the_settings) {
    cr_assert_str_eq(
        planned("solver = SOR: Order=color :omega=1.5, ssor, dcg\nomega = 1.1, 1.2", "variant"),
        "sor omega=1.5 order=colour | ssor omega=1.1 | ssor omega=1.2 | dcg | ");
}

Test(specs, name_a_limit_only_where_it_sets_runs_apart) {
    cr_assert_str_eq(planned("solver = jacobi:tol=1e-3", "variant"), "jacobi | ");
    cr_assert_str_eq(planned("solver = jacobi, jacobi:tol={1e-3,1e-4}\ntol = 1e-4", "variant"),
                     "jacobi | jacobi tol=1e-3 | ");
    cr_assert_str_eq(planned("solver = jacobi:tol={1e-3,1e-4}", "variant"),
                     "jacobi tol=1e-3 | jacobi tol=1e-4 | ");
}

/* On two linked agents with b = 1, each step of Richardson scales the residual by 1 - omega. */
Test(specs, give_the_runs_that_the_options_give) {
    const printed text =
        shell(0, "run='dcgbench run --graph path:2 --shift 1 --rhs ones'\n"
                 "$run --solver richardson --omega 0.5 --json option.json\n"
                 "$run --solver richardson:omega=0.5 --omega 0.1 --json spec.json\n"
                 "dcgbench check --exact option.json spec.json\n"
                 "$run --solver 'richardson:omega={0.5,0.75}' --history h.csv");
    EXPECT_TEXT(text.err, "--omega has no effect");
    EXPECT_TEXT(text_of_file("h.csv"), "solver,iteration,rounds,messages,bytes,residual,variant,");
    EXPECT_TEXT(text_of_file("h.csv"), "\nrichardson,2,2,4,32,0.25,richardson omega=0.5,,,,\n");
    EXPECT_TEXT(text_of_file("h.csv"), "\nrichardson,2,2,4,32,0.0625,richardson omega=0.75,,,,\n");
}

Test(sweeps, a_wrong_value_is_reported_at_its_own_line) {
    static const char *const cases[][2] = {
        {"solver = sor:omgea=1", "s.ini:3: sor has no setting 'omgea'; it takes omega, order, "},
        {"solver = dcg:omega=1", "s.ini:3: dcg has no setting 'omega'"},
        {"solver = sor:engine=pool", "s.ini:3: sor has no setting 'engine'"},
        {"solver = sor:1.5", "NAME=VALUE"},
        {"solver = sor:omega=1:omega=2", "sets omega twice"},
        {"solver = sor:omega=1,5", "go in braces"},
        {"solver = sor:omega=1..2..0.5", "a range goes in braces"},
        {"solver = dcg,\n\n # why not\n  sor:omega={1,0}",
         "s.ini:6: solver 'sor:omega=0': omega must be"},
        {"solver = sor:omega={1,}", "s.ini:3: a value is missing"},
        {"solver = sor:omega={1,{2}}", "s.ini:3: the braces"},
        {"shift = 0.1..0.5", "s.ini:3: the range 0.1..0.5 needs a step"},
        {"max-iterations = 1e3..1e5", "needs a step"},
        {"shift = 1..2..0", "a step above 0"},
        {"shift = 1..0.1..2", "the step last"},
        {"seed = 4..4..16", "FIRST..LAST..STEP"},
        {"seed = 1..2..0.5", "not '1.5'"},
        {"shift = 1e-30..1..0.5", "18 digits"},
        {"[b]\ngraph = grid:{1..400}x{1..400}", "s.ini:4: graph has more than 100000"},
        {"[b]\ngraph = ring:4,\n  grid:{2,0}x2", "s.ini:5: in [b]: graph 'grid:0x2'"},
        {"[b]\nseed = 2\n[defaults]\ngraph = gird:2x2", "s.ini:6: in [b]: 'gird:2x2'"},
        {"solver = jacobi,\n  dcg:hops=1", "s.ini:4: in [a]: --hops 1 is too few"},
    };
    for (size_t k = 0; k < sizeof cases / sizeof cases[0]; k++) {
        scratch_file("s.ini", format("[a]\ngraph = ring:4\n%s", cases[k][0]));
        EXPECT_TEXT(shell(2, "dcgbench suite s.ini --out o").err, cases[k][1]);
    }
}

Test(sweeps, a_comment_never_starts_inside_quotes) {
    cr_assert_str_eq(planned("solver = dcg ; it's \"one\"\n"
                             "graph = \"a ;b.csv\", 'c #d ;e.csv', ; the rest:\n"
                             "  \"f ; g,h.csv\", bob's.csv ; isn't quoted",
                             "case"),
                     "a ;b.csv | c #d ;e.csv | f ; g,h.csv | bob's.csv | ");
}
