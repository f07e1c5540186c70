#include "bench/support/shell.h"

Test(layers, the_check_finds_a_cycle_and_a_folder_out_of_order) {
    shell(0, "mkdir docs; cp -r $SOURCE/lib $SOURCE/bench .; cp $SOURCE/docs/architecture.md docs\n"
             "$SOURCE/.ci/check-layers .");
    EXPECT_TEXT(shell(1, "echo '#include \"job/job.h\"' >lib/base/upward.c\n"
                         "$SOURCE/.ci/check-layers .")
                    .out,
                "lib/base/upward includes job/job");
    EXPECT_TEXT(shell(1, "rm lib/base/upward.c; echo '#include \"job/outcome.h\"' >>lib/job/job.h\n"
                         "$SOURCE/.ci/check-layers .")
                    .err,
                "loop");
}
