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
