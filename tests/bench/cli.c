#include "cli/command.h"
#include "shell.h"

#include <dcg/solver.h>

#include <criterion/redirect.h>
#include <limits.h>
#include <string.h>

Test(cli, keeps_every_operand_and_every_value_of_a_flag) {
    const command which = {.name = "test",
                           .most_operands = INT_MAX,
                           .flags = (const flag[]){{"where", "X", ""}, {"out", "X", ""}, {0}}};
    char text[][12] = {"a", "--where", "x=1", "b", "--where=y=2", "c"};
    char *words[] = {text[0], text[1], text[2], text[3], text[4], text[5]};
    invocation line;
    cr_assert(invocation_parse(&line, &which, 6, words));
    cr_assert(line.operand_count == 3 && !line.operands[3]);
    cr_assert_str_eq(line.operands[2], "c");
    cr_assert(json_array_size(flag_values(&line, "where")) == 2);
    cr_assert_str_eq(json_string_value(json_array_get(flag_values(&line, "where"), 0)), "x=1");
    cr_assert_str_eq(flag_value(&line, "where"), "y=2");
    cr_assert(!flag_value(&line, "out") && json_array_size(flag_values(&line, "out")) == 0);
    invocation_free(&line);
}

Test(cli, an_option_given_twice_keeps_the_last_with_a_note) {
    const printed text = shell(0, "dcgbench run --graph ring:4 --solver jacobi --solver dcg "
                                  "--shift 2 --shift 1 --json r.json");
    EXPECT_TEXT(text.err, "--solver is given twice");
    EXPECT_TEXT(text.err, "write --solver jacobi,dcg");
    EXPECT_TEXT(text.err, "--shift is given twice");
    const json_t *results = load_json("r.json");
    cr_assert(run_count(results) == 1);
    cr_assert_str_eq(text_at(run_at(results, 0), "name"), "ring:4 shift=1/dcg");
}

static dcg_next finish(dcg_agent *me) {
    return dcg_break_down(me, "it is never run");
}

Test(cli, a_solvers_setting_outranks_a_new_flag_of_a_command_that_takes_settings,
     .init = cr_redirect_stderr) {
    static const dcg_extension extension = {
        sizeof extension, .settings = {{"curves", 1, 0, 9, "-"}, {"json", 1, 0, 9, "-"}}};
    static const dcg_solver solver = {"mine", "-", .phases = {"-"}, .start = finish,
                                      .reserved = {&extension}};
    cr_assert(dcg_solver_register(&solver, &(dcg_error){0}));
    command which = {.name = "test",
                     .most_operands = 1,
                     .flags = (const flag[]){{"curves", NULL, ""}, {"json", "X", ""}, {0}}};
    char text[][12] = {"--curves", "3", "--json", "4"};
    char *words[] = {text[0], text[1], text[2], text[3]};
    invocation line;
    cr_assert(invocation_parse(&line, &which, 4, words));
    cr_assert(flag_value(&line, "curves") && line.operand_count == 1);
    invocation_free(&line);

    which.scopes = SOLVER_OPTIONS;
    cr_assert(invocation_parse(&line, &which, 4, words));
    cr_assert(!flag_value(&line, "curves") && text_is(line.options, "curves", "3"));
    cr_assert_str_eq(flag_value(&line, "json"), "4");
    invocation_free(&line);
    fflush(stderr);
    cr_assert_stderr_eq_str("dcgbench: note: a plugin's setting hides --curves of `dcgbench test`; "
                            "rename the setting to use both\n");
}

Test(cli, run_sends_a_sweep_to_a_suite) {
    EXPECT_TEXT(shell(2, "dcgbench run --graph ring:4 --seed 1..3").err, "write a suite file");
    EXPECT_TEXT(shell(2, "dcgbench run --graph ring:4 --blocks 2,4").err, "write a suite file");
}

Test(cli, a_suite_notes_a_file_once_and_plot_asks_for_its_json) {
    const printed text =
        shell(0, "printf 'a b 2\\nb c 3\\n' >net\n"
                 "printf '[s]\\ngraph = net\\nshift = 1, 2\\nengine = pool' >s.ini\n"
                 "dcgbench suite s.ini --out o 2>&1 | grep note:");
    EXPECT_TEXT(text.out, "dcgbench: note: /");
    cr_assert_str_eq(strchr(text.out, '\n'), "\n");
    EXPECT_TEXT(shell(2, "dcgbench plot o/results.csv --x shift --y rounds --out -").err,
                "give the results.json");
}
