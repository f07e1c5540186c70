/* docs/add-a-solver.md and docs/solver-api.md, held to the examples, the header and the program. */
#include "bench/support/shell.h"

Test(add_a_solver, shows_its_examples_as_they_are) {
    cr_assert_str_eq(page_blocks("add-a-solver", "c"),
                     file_text(SOURCE_DIR "/docs/examples/heavy_ball.c"));
    shell(0, "grep '^    [a-z]' $SOURCE/docs/add-a-solver.md >shown; grep -q dcg_deliver shown\n"
             "cat $SOURCE/docs/examples/{heavy_ball,diffusion}.c >whole\n"
             "test -z \"$(grep -vxFf whole shown)\"");
}

Test(add_a_solver, names_only_what_exists_and_models_that_are_built_as_plugins) {
    shell(0, "cat $SOURCE/docs/{add-a-solver,solver-api}.md >pages\n"
             "for name in $(grep -oP '\\b(dcg|DCG)_\\w+' pages | sort -u); do\n"
             "  grep -qw $name $SOURCE/include/dcg/*.h || { echo $name >&2; exit 1; }\n"
             "done\n"
             "diff <(grep -oP 'lib/solver/\\K\\w+' pages | sort -u) "
             "<(basename -s .so $BUILD/tests/models/*.so | sort)");
}

Test(add_a_solver, its_commands_and_its_suite_work_as_written) {
    scratch_file("steps.ini", page_blocks("add-a-solver", "ini"));
    shell(
        0,
        format("mkdir bench; ln -s $BUILD/dcgbench bench/run; ln -s $SOURCE/{docs,include,lib} .\n"
               "%s",
               page_blocks("add-a-solver", "sh")));
    const json_t *runs = json_object_get(load_json("results/steps/results.json"), "runs");
    EXPECT_SAME((double)records_converged(runs), 3 * 2 + 1);
}

/* On a ring every Metropolis weight is a third, so the mixture is the plain mean. Without its share
 * of the last move, the heavy ball is Richardson's iteration. */
Test(add_a_solver, its_examples_match_the_methods_that_they_reduce_to) {
    shell(0,
          "dcgbench run --plugin $BUILD/diffusion.so --plugin $BUILD/heavy_ball.so --graph ring:6 "
          "--shift 1 --engine pool --json r.json "
          "--solver diffusion,projection,heavy-ball:alpha=0.1:beta=0,richardson:omega=0.1");
    const json_t *results = load_json("r.json");
    for (size_t k = 0; k < 4; k += 2) {
        EXPECT_SAME(number_at(run_at(results, k), "rounds"),
                    number_at(run_at(results, k + 1), "rounds"));
    }
    EXPECT_SAME(number_at(run_at(results, 0), "bytes"),
                8 * (1 + 6) * number_at(run_at(results, 0), "messages"));
}
