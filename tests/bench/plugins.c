/* Plugins in suites, results and checks, and what comes of their mistakes. */
#include "shell.h"

#include <string.h>

static void build_faulty(const char *file, const char *flags) {
    shell(0, format("cc -shared -fPIC -I$SOURCE/include %s $SOURCE/tests/bench/plugins/faulty.c "
                    "-o '%s'",
                    flags, file));
}

/* Six runs, of which the plugin's two each have another solver after them. */
static void write_suite(void) {
    build_faulty("faulty.so", "");
    scratch_file("s.ini", "[defaults]\nplugin = faulty.so\nshift = 1\n"
                          "[s]\ngraph = ring:{6,7}\nsolver = jacobi, faulty, dcg\n");
}

static void expect_solvers(const char *file, const char *wanted) {
    const json_t *results = load_json(file);
    const char *found = "";
    for (size_t k = 0; k < run_count(results); k++) {
        cr_assert(record_converged(run_at(results, k)));
        found = format("%s%s ", found, text_at(run_at(results, k), "solver"));
    }
    cr_assert(strcmp(found, wanted) == 0, "%s has %s", file, found);
}

static const char *hash_in(const char *file, size_t run) {
    return text_at(json_object_get(run_at(load_json(file), run), "plugin"), "hash");
}

/* ---- Loading, and the hash ---- */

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
    EXPECT_TEXT(shell(1, "dcgbench check --exact mpi/results.json").out,
                "cause: gabp was the plugin g.so and is now built in");
}

Test(plugin, that_cannot_be_loaded_is_refused_at_its_line) {
    static const char *const cases[][2] = {
        {"plugin = absent.so", "s.ini:2: cannot read the plugin"},
        {"plugin =", "s.ini:2: plugin needs a file"},
        {"plugin = s.ini", "s.ini:2: a plugin is a shared object"},
        {"plugins = a.so", "plugin?"},
        {"plugin = a.so, b.so", "there is already a solver named faulty, from /"},
        {"plugin = jacobi.so", "jacobi.so: there is already a solver named jacobi"},
        {"plugin = tol.so", "--tol is already an option"},
        {"solver = faulty", "--plugin FILE adds one"}};
    build_faulty("a.so", "");
    build_faulty("b.so", "-DDEFAULT=0.5");
    build_faulty("jacobi.so", "-DNAME='\"jacobi\"'");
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

/* The digest is the one that the release itself gave. */
Test(plugin, compiled_against_the_first_header_still_runs) {
    shell(0, "cc -O2 -ffp-contract=off -shared -fPIC -I$SOURCE/tests/bench/released/1 "
             "$SOURCE/docs/examples/momentum.c -lm -o old.so\n"
             "run='dcgbench run --graph grid:6x6 --solver momentum'\n"
             "$run --plugin old.so --json old.json\n"
             "dcgbench check --exact old.json --engine pool --plugin $BUILD/momentum.so");
    const json_t *run = run_at(load_json("old.json"), 0);
    EXPECT_SAME(number_at(run, "rounds"), 315);
    EXPECT_TEXT(text_at(run, "digest"), "3ad369f6943908c2");
}

Test(plugin, each_model_is_the_same_as_a_plugin) {
    scratch_file("s.ini", "[defaults]\nengine = pool\nmax-iterations = 150\n"
                          "solver = gabp, projection, admm:rho=0.5, gather, range-fit\n"
                          "[square]\ngraph = grid:5x4\nshift = 1\nbits = 64, 48\n"
                          "[sensors]\ngraph = geometric:20:radius=0.6\nproblem = localization\n");
    shell(
        0,
        "dcgbench suite s.ini --out own\n"
        "dcgbench suite s.ini --out plugins $(printf -- '--plugin %s ' $BUILD/tests/models/*.so)\n"
        "dcgbench check --exact own/results.json plugins/results.json");
    EXPECT_SAME((double)run_count(load_json("plugins/results.json")), 2 * 4 + 3);
    for (size_t k = 0; k < 2 * 4 + 3; k++) {
        cr_assert(*hash_in("plugins/results.json", k) && !*hash_in("own/results.json", k));
    }
}

/* Far from e1, x passes through the subnormal numbers. Newer compilers no longer link the start-up
 * code of -Ofast into a shared object, so it is named. */
Test(plugin, built_with_fast_math_leaves_other_solvers_alone) {
    shell(0, "cc -shared -fPIC -Ofast -I$SOURCE/include $SOURCE/tests/bench/plugins/faulty.c "
             "$(cc -print-file-name=crtfastmath.o) -o fast.so\n"
             "(echo 1; yes 0 | head -1199) >b.txt\n"
             "dcgbench run --graph path:1200 --shift 1 --rhs b.txt --solver gauss-seidel --engine "
             "pool --json r.json\n"
             "dcgbench check --exact r.json --plugin fast.so");
}

/* ---- Mistakes ---- */

typedef struct {
    const char *mistake, *message;
} named_mistake;

static const named_mistake misuses[] = {
    {"inbox", "solver faulty, in round 3: agent 2 called dcg_inbox for neighbour 2, but it has 2"},
    {"mismatch", "in round 3: agent 2 called dcg_exchange in phase 'exchange x', but agent 0 "
                 "called dcg_multiply"},
    {"'no record'", "no agent called dcg_record"},
    {0}};

static const named_mistake crashes[] = {
    {"pointer", "solver faulty, in round 3: agent 2 crashed (SIGSEGV)"},
    {"stack", "agent 2 crashed (SIGSEGV)"},
    {"fwrite", "agent 2 crashed (SIGSEGV)"},
    {"assert", "agent 2 crashed (SIGABRT)"},
    {"exit", "a call of abort or exit"},
    {"errx", "in round 3: agent 2 crashed (SIGABRT)"},
    {"stack WHEN=declines", "solver faulty: its .declines crashed (SIGSEGV)"},
    {"exit WHEN=message_length", "its .message_length crashed (SIGABRT)"},
    {0}};

/* Only the end of the solver's process ends these. */
static const named_mistake beyond_the_guard[] = {
    {"free", "solver faulty, in round 3: agent 2 crashed (SIGABRT)"},
    {"overrun", "solver faulty, in round 3: agent 2 crashed"},
    {"free WHEN=declines", "solver faulty: its .declines crashed (SIGABRT)"},
    {"_Exit", "solver faulty ended its process, with exit code 0"},
    {0}};

/* `launch` is what comes before the command's name, and `options` is what follows. */
static void expect_run_to_survive(const named_mistake *cases, const char *launch,
                                  const char *options) {
    for (; cases->mistake; cases++) {
        const printed text =
            shell(2, format("rm -f r.json; export MISTAKE=%s\n%s dcgbench run --plugin faulty.so "
                            "--graph ring:6 --shift 1 --solver jacobi,faulty,dcg --json r.json %s",
                            cases->mistake, launch, options));
        EXPECT_TEXT(text.err, cases->message);
        expect_solvers("r.json", "jacobi dcg ");
    }
}

static const char PATIENCE[] = "timeout -s KILL 100";

Test(mistake, a_misuse_is_named_and_the_other_solvers_go_on) {
    build_faulty("faulty.so", "");
    expect_run_to_survive(misuses, PATIENCE, "--engine threads");
    expect_run_to_survive(misuses, PATIENCE, "--engine pool --repeat 3");
}

Test(mistake, a_crash_is_named_and_the_other_solvers_go_on) {
    need_plain_build();
    build_faulty("faulty.so", "");
    expect_run_to_survive(crashes, PATIENCE, "--engine threads");
    expect_run_to_survive(crashes, PATIENCE, "--engine pool");
}

Test(mistake, a_damaged_heap_or_an_exit_costs_only_its_own_run) {
    need_plain_build();
    build_faulty("faulty.so", "");
    expect_run_to_survive(beyond_the_guard, PATIENCE, "--engine threads");
    expect_run_to_survive(beyond_the_guard, PATIENCE, "--engine pool --repeat 3");
}

Test(mistake, a_step_that_ignores_signals_is_killed_after_the_time_limit) {
    need_plain_build();
    build_faulty("faulty.so", "");
    static const named_mistake cases[] = {{"deaf", "solver faulty did not stop"}, {0}};
    expect_run_to_survive(cases, PATIENCE, "--engine pool --time-limit 0.5");
}

/* Agent 2 is on rank 1 of the smaller ring, and on rank 0 of the larger. */
Test(mistake, that_ends_a_rank_leaves_the_finished_runs_saved) {
    need_mpi();
    need_plain_build();
    build_faulty("faulty.so", "");
    for (int agents = 6; agents <= 12; agents += 6) {
        for (int k = 0; k < 2; k++) {
            const printed text =
                shell(0, format("rm -f r.json; if MISTAKE=%s ranks 2 dcgbench run --plugin "
                                "faulty.so --graph ring:%d --shift 1 --engine mpi --solver "
                                "jacobi,faulty --json r.json; then exit 1; else test $? != 124; fi",
                                k ? "free" : "_Exit", agents));
            EXPECT_TEXT(text.err, "solver faulty");
            expect_solvers("r.json", "jacobi ");
        }
    }
}

Test(mistake, a_program_that_links_the_library_survives_a_crash_and_can_print) {
    need_plain_build();
    build_faulty("faulty.so", "");
    scratch_file("own.c",
                 "#include <dcg/dcg.h>\n"
                 "int main(void) {\n"
                 "    dcg_error e;\n"
                 "    dcg_solver_load(\"faulty.so\", NULL, &e);\n"
                 "    dcg_options *o = dcg_options_new(NULL);\n"
                 "    dcg_options_set(o, \"graph\", \"ring:6\", &e);\n"
                 "    dcg_problem *p = dcg_problem_new(o, &e);\n"
                 "    for (int k = 0; k < 2; k++) {\n"
                 "        dcg_options_set(o, \"solver\", k ? \"dcg\" : \"faulty\", &e);\n"
                 "        dcg_run *r = dcg_run_new(p, o, 0, &e);\n"
                 "        puts(dcg_run_solve(r, NULL, NULL, &e) ? dcg_run_string(r, \"stop\")\n"
                 "             : e.kind == DCG_SOLVER_FAULT ? \"fault\" : e.message);\n"
                 "    }\n"
                 "}\n");
    shell(0, "cc -I$SOURCE/include own.c -L$BUILD -Wl,-rpath,$BUILD -ldcg -o own");
    for (const named_mistake *made = crashes; made < crashes + 4; made++) {
        EXPECT_TEXT(shell(0, format("MISTAKE=%s %s ./own", made->mistake, PATIENCE)).out,
                    "fault\nconverged\n");
    }
}

Test(mistake, on_another_rank_is_named_too) {
    need_mpi();
    need_plain_build();
    build_faulty("faulty.so", "");
    const named_mistake cases[] = {misuses[1],
                                   crashes[1],
                                   crashes[2],
                                   crashes[4],
                                   {"endless", "agent 2 was in a step that never returned"},
                                   {0}};
    expect_run_to_survive(cases, "ranks 3", "--engine mpi --time-limit 2");
}

Test(mistake, a_crash_on_loading_is_named) {
    need_plain_build();
    write_suite();
    EXPECT_TEXT(shell(2, "WHEN=load MISTAKE=pointer dcgbench list --plugin faulty.so").err,
                "the plugin faulty.so crashed as it was loaded (Segmentation fault)");
    EXPECT_TEXT(shell(2, "WHEN=load MISTAKE=exit dcgbench suite s.ini --out o").err,
                "s.ini:2: the plugin");
    shell_signalled(130, "WHEN=load MISTAKE=endless dcgbench suite s.ini --out o", "test -e stuck",
                    "TERM");
}

Test(mistake, an_endless_step_is_ended_by_the_time_limit) {
    need_plain_build();
    build_faulty("faulty.so", "");
    static const named_mistake cases[] = {
        {"chatter", "in round 3: agent 2 was in a step that never returned"}, {0}};
    expect_run_to_survive(cases, PATIENCE, "--time-limit 1");
}

static void interrupt_endless_step(const char *options) {
    need_plain_build();
    write_suite();
    const char *command = format("MISTAKE=endless dcgbench suite s.ini --out o %s", options);
    EXPECT_TEXT(shell_signalled(2, command, "test -e stuck -a -e o/results.json", "TERM").err,
                "in round 3: agent 2 was in a step that never returned");
    cr_assert(text_is(run_at(load_json("o/results.json"), 0), "solver", "jacobi"));
}

Test(mistake, an_endless_step_is_ended_by_sigterm) {
    interrupt_endless_step("--engine pool");
}

Test(mistake, an_endless_step_in_a_job_is_ended_by_sigterm) {
    need_two_cpus();
    interrupt_endless_step("--jobs 2");
}

Test(mistake, an_endless_step_on_any_rank_is_ended_by_sigterm_to_all) {
    need_mpi();
    need_plain_build();
    build_faulty("faulty.so", "");
    scratch_file("rank",
                 "echo $$ >>pids\n"
                 "exec dcgbench run --plugin faulty.so --graph ring:6 --shift 1 --engine mpi "
                 "--solver jacobi,faulty --json r.json\n");
    const printed text =
        shell(2, "MISTAKE=endless ranks 2 sh rank & launcher=$!\n"
                 "for _ in $(seq 3000); do test -e stuck && break; sleep 0.02; done\n"
                 "kill -TERM $(cat pids); wait $launcher");
    EXPECT_TEXT(text.err, "agent 2 was in a step that never returned");
    expect_solvers("r.json", "jacobi ");
}

static void expect_suite_and_check_to_survive(const named_mistake *made) {
    write_suite();
    for (int jobs = 1; jobs <= 2; jobs++) {
        const char *suite = format("dcgbench suite s.ini --out o --jobs %d", jobs);
        const printed text = shell(2, format("rm -rf o; MISTAKE=%s %s", made->mistake, suite));
        EXPECT_TEXT(text.err, made->message);
        EXPECT_TEXT(text.err, "stopped with 4 of 6 runs saved");
        expect_solvers("o/results.json", "jacobi dcg jacobi dcg ");
        shell(0, format("test -s o/report.html; %s; cp o/results.json before", suite));
        expect_solvers("o/results.json", "jacobi faulty dcg jacobi faulty dcg ");

        const printed checked =
            shell(2, format("MISTAKE=%s dcgbench check o/results.json --plugin faulty.so --update "
                            "--junit j.xml --jobs %d",
                            made->mistake, jobs));
        EXPECT_TEXT(checked.out, made->message);
        EXPECT_TEXT(checked.out, "4 unchanged, 2 missing");
        shell(0, "cmp before o/results.json; grep -q 'failures=\"2\"' j.xml");
    }
}

Test(mistake, a_misuse_costs_a_suite_or_a_check_only_its_own_runs) {
    expect_suite_and_check_to_survive(&misuses[0]);
}

Test(mistake, a_crash_costs_a_suite_or_a_check_only_its_own_runs) {
    need_plain_build();
    expect_suite_and_check_to_survive(&crashes[0]);
    expect_suite_and_check_to_survive(&crashes[6]);
    expect_suite_and_check_to_survive(&beyond_the_guard[0]);
}
