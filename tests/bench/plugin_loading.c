/* Plugins in suites, results and checks. */
#include "bench/support/faulty.h"

#include <string.h>

static const char *hash_in(const char *file, size_t run) {
    return text_at(json_object_get(run_at(load_json(file), run), "plugin"), "hash");
}

Test(plugin, is_found_from_its_suite_and_is_recorded_but_not_named) {
    shell(0, "mkdir in; cp $BUILD/diffusion.so in");
    build_faulty("in/a, b.so", "");
    scratch_file("in/s.ini", "[s]\ngraph = ring:6\nshift = 1\ndamping = 0.5, 1\n"
                             "solver = jacobi, faulty, diffusion\n"
                             "[t]\ngraph = path:2\nsolver = faulty:damping={0.5..0.7..0.1}\n"
                             "max-iterations = 1\nplugin = 'a, b.so', diffusion.so\n");
    shell(0, "dcgbench suite in/s.ini --out o --jobs 2 --plugin in/diffusion.so\n"
             "dcgbench plot o/results.json --where section=t --x damping --y rounds --out p.csv");
    const json_t *results = load_json("o/results.json");
    EXPECT_SAME((double)run_count(results), 4 + 3);
    const json_t *run = run_at(results, 1);
    cr_assert(text_is(run, "name", "s/ring:6 shift=1/faulty damping=0.5"));
    cr_assert(text_is(json_object_get(run, "plugin"), "file", "a, b.so"));
    EXPECT_SAME(number_at(json_object_get(run, "parameters"), "damping"), 0.5);
    cr_assert(strlen(hash_in("o/results.json", 1)) == 16 && !*hash_in("o/results.json", 0));
    EXPECT_SAME(number_at(run_at(results, 2), "rounds"), number_at(run_at(results, 0), "rounds"));
    EXPECT_TEXT(text_of_file("o/results.csv"), "plugin_hash");
    EXPECT_TEXT(text_of_file("p.csv"), ",0.6,");
}

Test(plugin, of_a_suite_reaches_every_rank_even_in_place_of_a_built_in) {
    need_mpi();
    build_faulty("g.so", "-DNAME='\"gabp\"'");
    scratch_file("s.ini", "[s]\nplugin = g.so\ngraph = ring:9\nshift = 1\nsolver = gabp\n");
    const char *said = shell(0, "ranks 3 dcgbench suite s.ini --engine mpi --out mpi").err;
    const char *note = strstr(said, "takes the place of the built-in solver gabp");
    cr_assert(note && !strstr(note + 1, "takes the place"), "%s", said);
    shell(0, "dcgbench suite s.ini --out one\n"
             "dcgbench check --exact one/results.json mpi/results.json");
    shell(0, "sed /^plugin/d s.ini >own.ini; dcgbench suite own.ini --out own");
    EXPECT_TEXT(shell(1, "dcgbench check --exact mpi/results.json own/results.json").out,
                "cause: gabp was the plugin g.so and is now built in");
}

Test(plugin, that_cannot_be_loaded_is_refused_at_its_line) {
    static const char *const cases[][2] = {
        {"plugin = absent.so", "s.ini:2: cannot read the plugin"},
        {"plugin =", "s.ini:2: plugin needs a file"},
        {"plugin = s.ini", "s.ini:2: a plugin is a shared object"},
        {"plugins = a.so", "plugin?"},
        {"plugin = a.so, b.so", "there is already a solver named faulty, from /"},
        {"plugin = tol.so", "--tol is an option of dcgbench, so rename the setting"},
        {"solver = faulty", "--plugin FILE adds one"}};
    build_faulty("a.so", "");
    build_faulty("b.so", "-DDEFAULT=0.5");
    build_faulty("tol.so", "-DSETTING='\"tol\"'");
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        scratch_file("s.ini", format("[s]\n%s\ngraph = ring:6\n", cases[k][0]));
        EXPECT_TEXT(shell(2, "dcgbench suite s.ini --out o").err, cases[k][1]);
    }
}

Test(plugin, a_suite_is_not_resumed_after_a_rebuild) {
    write_suite();
    shell(0, "dcgbench suite s.ini --out o; cp o/results.json before");
    EXPECT_TEXT(shell(0, "touch faulty.so; dcgbench suite s.ini --out o").err, "already finished");
    build_faulty("faulty.so", "-O1");
    EXPECT_TEXT(shell(2, "dcgbench suite s.ini --out o").err, "the plugin faulty.so has changed");
    shell(0, "cmp before o/results.json; dcgbench suite s.ini --out o --force");
    cr_assert(strcmp(hash_in("before", 1), hash_in("o/results.json", 1)) != 0);
}

Test(plugin, its_hash_explains_a_difference_and_is_never_one) {
    write_suite();
    shell(0, "dcgbench suite s.ini --out o; cp o/results.json before");
    build_faulty("same.so", "-O1");
    const char *same =
        shell(0, "dcgbench check --exact --update --plugin same.so o/results.json").out;
    EXPECT_TEXT(same, "passed: 6 runs, 6 unchanged");
    EXPECT_TEXT(same, "0 written");

    build_faulty("faulty.so", "-DDEFAULT=0.5");
    shell(0, "dcgbench suite s.ini --out new");
    const char *slower = shell(1, "dcgbench check before new/results.json").out;
    EXPECT_TEXT(slower, "REGRESSED  s/ring:6 shift=1/faulty\n");
    EXPECT_TEXT(slower, "cause: --damping was 1 and is now 0.5");
    EXPECT_TEXT(slower, format("cause: the plugin faulty.so has changed (its hash was %s",
                               hash_in("before", 1)));

    build_faulty("renamed.so", "-DSETTING='\"share\"'");
    EXPECT_TEXT(shell(0, "dcgbench check --plugin renamed.so before").out,
                "cause: --damping was 1 and is now unset");
}

Test(plugin, is_never_loaded_because_results_name_it) {
    write_suite();
    shell(0, "dcgbench suite s.ini --out .");
    const char *trap = "export WHEN=load MISTAKE=pointer";
    EXPECT_TEXT(shell(2, format("%s; dcgbench check results.json", trap)).err,
                "add --plugin with the path of faulty.so");
    shell(0, format("%s; dcgbench check --exact results.json results.json\n"
                    "dcgbench report results.json --out r.html",
                    trap));
    shell(0, "dcgbench check --exact results.json --plugin faulty.so");
}

Test(plugin, its_settings_are_listed_and_held_to_their_range) {
    build_faulty("faulty.so", "");
    shell(0, "dcgbench list --plugin faulty.so >list\n"
             "grep -A1 '^  faulty ' list | grep -E "
             "':damping=1 +the share of each step that is taken .from 0.25 to 1.5.$'\n"
             "grep -A2 '^  admm ' list | grep ':alpha=0.5 '");
    const char *run = "dcgbench run --plugin faulty.so --graph ring:6 --solver";
    EXPECT_TEXT(shell(2, format("%s faulty:damping=2", run)).err, "from 0.25 to 1.5, not '2'");
    EXPECT_TEXT(shell(2, format("%s faulty:rho=2", run)).err, "damping");
}

Test(plugin, built_with_another_layout_is_refused_before_any_of_it_runs) {
    scratch_file("old.c",
                 "#include <stdio.h>\n"
                 "const struct { const char *name; } SYMBOL = {\"old\"};\n"
                 "__attribute__((constructor)) static void run(void) { fopen(\"ran\", \"w\"); }\n");
    static const char *const symbols[] = {"dcg_plugin", "dcg_plugin_layout_20"};
    for (size_t k = 0; k < sizeof symbols / sizeof *symbols; k++) {
        shell(0, format("cc -shared -fPIC -DSYMBOL=%s old.c -o old.so", symbols[k]));
        EXPECT_TEXT(shell(2, "dcgbench run --plugin old.so --graph ring:4 --solver old").err,
                    "old.so was built for another version of dcgbench. Compile it again");
        shell(0, "test ! -e ran");
    }
}

/* The digest is the one that version 1.0 gave. */
Test(plugin, compiled_again_gives_the_same_bits) {
    shell(0, "cc -O2 -ffp-contract=off -fvisibility=hidden -shared -fPIC -I$SOURCE/include "
             "$SOURCE/docs/examples/momentum.c -lm -o m.so\n"
             "dcgbench run --graph grid:6x6 --solver momentum --plugin m.so --json r.json");
    const json_t *run = run_at(load_json("r.json"), 0);
    EXPECT_SAME(number_at(run, "rounds"), 315);
    EXPECT_TEXT(text_at(run, "digest"), "3ad369f6943908c2");
}

Test(plugin, each_model_is_the_same_as_a_plugin) {
    scratch_file("s.ini", "[defaults]\nengine = pool\nmax-iterations = 150\n"
                          "solver = gabp, projection, admm:rho=0.5, gather, range-fit\n"
                          "[square]\ngraph = grid:5x4\nshift = 1\nbits = 64, 48\n"
                          "[sensors]\ngraph = geometric:20:radius=0.6\nproblem = localization\n"
                          "[blocks]\ngraph = grid:5x4\nblocks = 3\nsolver = gmres\n"
                          "[mean]\ngraph = ring:9\nproblem = average\nsolver = echo\n");
    shell(
        0,
        "dcgbench suite s.ini --out own\n"
        "dcgbench suite s.ini --out plugins $(printf -- '--plugin %s ' $BUILD/tests/models/*.so)\n"
        "dcgbench check --exact own/results.json plugins/results.json");
    EXPECT_SAME((double)run_count(load_json("plugins/results.json")), 2 * 4 + 3 + 2);
    for (size_t k = 0; k < 2 * 4 + 3 + 2; k++) {
        cr_assert(*hash_in("plugins/results.json", k) && !*hash_in("own/results.json", k));
    }
}

/* Far from e1, x passes through the subnormal numbers. Newer compilers no longer link the start-up
 * code of -Ofast into a shared object, so it is named. */
Test(plugin, built_with_fast_math_leaves_other_solvers_alone) {
    shell(0, "cc -shared -fPIC -Ofast -I$SOURCE/include $SOURCE/tests/bench/plugins/faulty.c "
             "$(cc -print-file-name=crtfastmath.o) -o fast.so\n"
             "(echo 1; printf '0\\n%.0s' {1..1199}) >b.txt\n"
             "dcgbench run --graph path:1200 --shift 1 --rhs b.txt --solver gauss-seidel --engine "
             "pool --json r.json\n"
             "dcgbench check --exact r.json --plugin fast.so");
}
