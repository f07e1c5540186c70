#include "bench/support/shell.h"
#include "cli/command.h"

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
