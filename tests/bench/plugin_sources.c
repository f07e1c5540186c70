/* Plugins that dcgbench compiles. */
#include "bench/support/shell.h"

#include <string.h>

#define RUN "dcgbench run --graph grid:5x5 --shift 1 --engine pool --solver heavy-ball "

static const char *hash_in(const char *file) {
    return text_at(json_object_get(run_at(load_json(file), 0), "plugin"), "hash");
}

Test(source, gives_the_bits_of_its_shared_object_on_every_engine) {
    need_mpi();
    shell(0, "source=$SOURCE/docs/examples/heavy_ball.c\n" RUN
             "--plugin $BUILD/heavy_ball.so --json so.json\n"
             "dcgbench check --exact so.json --plugin $source\n"
             "dcgbench check --exact so.json --plugin $source --engine threads\n"
             "ranks 2 dcgbench check --exact so.json --plugin $source --engine mpi");
}

Test(source, is_compiled_again_only_after_a_change) {
    scratch_file("counting", "case \"$*\" in *-shared*) echo >>builds;; esac; exec cc \"$@\"\n");
    shell(0, "mkdir 'a $b #c'; cd 'a $b #c'; export CC=\"sh ../counting\"\n"
             "echo '#define STEP 0.1' >'my step.h'\n"
             "sed '1i #include \"my step.h\"\ns/0\\.2, 0/STEP, 0/' "
             "$SOURCE/docs/examples/heavy_ball.c >mine.c\n"
             "try() { " RUN "--plugin \"$PWD/mine.c\" --json ../$1; test $(wc -l <builds) = $2; }\n"
             "try first 1; touch mine.c; try same 1\n"
             "echo '#define STEP 0.15' >'my step.h'; try header 2\n"
             "echo '/* a remark */' >>mine.c; try remark 3\n"
             "CC=\"$CC -g\" try compiler 4\n"
             "test $(ls ../.cache/dcgbench | wc -l) = 4");
    cr_assert_str_eq(hash_in("first"), hash_in("same"));
    cr_assert_str_neq(hash_in("same"), hash_in("header"));
    cr_assert_str_neq(hash_in("header"), hash_in("remark"));
    cr_assert_str_eq(hash_in("remark"), hash_in("compiler"));
    EXPECT_SAME(number_at(json_object_get(run_at(load_json("header"), 0), "parameters"), "alpha"),
                0.15);
}

Test(source, that_cannot_be_built_is_refused_with_the_cause) {
    shell(0, "cp $SOURCE/docs/examples/heavy_ball.c good.c; sed s/dcg_rhs/dcg_rsh/ good.c >typo.c\n"
             "echo 'int x;' >empty.c");
    const char *said = shell(2, RUN "--plugin typo.c").err;
    EXPECT_TEXT(said, "typo.c:16:");
    EXPECT_TEXT(said, "const double r = dcg_rsh(me) - dcg_product(me);\n");
    EXPECT_TEXT(said, "the plugin typo.c does not compile");
    EXPECT_TEXT(shell(2, RUN "--plugin absent.c").err, "cannot read the plugin 'absent.c'");
    EXPECT_TEXT(shell(2, RUN "--plugin empty.c").err, "defines `const dcg_solver dcg_plugin`");
    EXPECT_TEXT(shell(2, "CC=no-such-cc " RUN "--plugin good.c").err, "needs a C compiler");
    EXPECT_TEXT(shell(2, "XDG_CACHE_HOME=$PWD/good.c " RUN "--plugin good.c").err,
                "set XDG_CACHE_HOME");
}

/* Its one step is compiled into the loop over agents. */
Test(source, a_crash_or_a_misuse_still_names_the_agent_and_the_round) {
    need_plain_build();
    static const char *const cases[][2] = {
        {"*(volatile int *)0 = 1;", "in round 3: agent 17 crashed"},
        {"dcg_total(me, 0);", "in round 3: agent 17 called dcg_total"},
        {"return (dcg_next){0};", "in round 3: agent 17 returned neither"}};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        const char *script =
            format("sed 's/^    dcg_record/if (dcg_round(me) == 3 \\&\\& dcg_index(me, DCG_SELF) "
                   "== 17) %s &/' $SOURCE/docs/examples/heavy_ball.c >m.c\n" RUN "--plugin m.c",
                   cases[k][0]);
        EXPECT_TEXT(shell(2, script).err, cases[k][1]);
    }
}
