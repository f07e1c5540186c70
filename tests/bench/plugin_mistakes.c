/* What comes of a mistake in a plugin. */
#include "bench/support/faulty.h"

#include <string.h>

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
