/* Results and suites as each release wrote them. The files under released/ never change. */
#include "bench/support/shell.h"

static void expect_to_open_whole(const char *version) {
    shell(0, format("cp -r $SOURCE/tests/bench/released/%s old\n"
                    "dcgbench check --exact old/results.json\n"
                    "dcgbench suite old/suite.ini --out new\n"
                    "dcgbench check --exact old/results.json new/results.json\n"
                    "dcgbench report old/results.json --out old.html",
                    version));
    EXPECT_TEXT(text_of_file("old.html"), "Trails of dcg");
    shell(0, "cp old/results.json before.json; dcgbench check old/results.json --update\n"
             "differs grep -e 'added on' old/results.json\n"
             "diff <(grep -c 'typed\\|doubts' before.json) <(grep -c 'typed\\|doubts' "
             "old/results.json)");
}

Test(released, files_of_version_1_0_open_whole) {
    expect_to_open_whole("1.0");
}

Test(released, files_of_version_1_1_open_whole) {
    expect_to_open_whole("1.1");
}

Test(released, files_of_version_1_2_open_whole) {
    expect_to_open_whole("1.2");
}

Test(programs, their_results_open_in_check_and_report) {
    EXPECT_TEXT(shell(0, "for name in old new; do $BUILD/own_data $name.json; done").out,
                "jacobi: x = 1.500 2.000 2.500");
    shell(0, "dcgbench check --exact old.json new.json\n"
             "dcgbench report old.json --out old.html; grep -q jacobi old.html\n"
             "cat old.json new.json >both.json; dcgbench check old.json both.json --update");
    const json_t *results = load_json("old.json");
    cr_assert(run_count(results) == 4 && json_object_get(results, "machine"));
    cr_assert_str_eq(text_at(run_at(results, 3), "name"), "(in memory) rhs=(in memory) #2/jacobi");
    shell(0, "sed 's/\"hash\":\"./\"hash\":\"-/' new.json | cat new.json - >two.json\n"
             "dcgbench plot two.json --x solver --y rounds --out - | grep -c ,dcg, | grep -x 2");
    EXPECT_TEXT(shell(2, "dcgbench check new.json").err, "its matrix was in a program's memory");
    shell(1, "sed 's/\"rounds\":/&1/' new.json >worse.json; dcgbench check new.json worse.json");
}
