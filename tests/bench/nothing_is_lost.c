/* No output destroys an input, or a better output. */
#include "bench/support/shell.h"

#define RUN "dcgbench run --engine pool "

Test(inputs, no_output_replaces_one) {
    static const char *const commands[] = {RUN "--graph ring:4 --plugin p.so --json p.so",
                                           "dcgbench check b.json --junit g.txt",
                                           "dcgbench check b.json --update --junit b.json",
                                           "dcgbench report b.json --out link",
                                           "dcgbench suite s.ini --out .",
                                           "dcgbench suite report.html --out .",
                                           RUN "--graph g.txt --history link"};
    shell(0, "printf 'a b\\nb c\\n' >g.txt; cp g.txt summary.csv; ln -s g.txt link; cp $(find "
             "$BUILD/ -name heavy_ball.so | head -n 1) p.so\n"
             "printf '[a]\\ngraph = summary.csv\\n' >s.ini; printf '[a]\\ngraph = ring:3\\n' "
             ">report.html\n" RUN "--graph g.txt --solver dcg --json b.json; cksum *.* >.sums");
    for (size_t k = 0; k < sizeof commands / sizeof *commands; k++) {
        EXPECT_TEXT(shell(2, commands[k]).err, "would overwrite an input");
        shell(0, "cksum $(cut -d' ' -f3 .sums) | cmp - .sums");
    }
}

Test(solutions, the_soundest_is_written_and_a_diverged_one_replaces_no_file) {
    shell(0, "site='--graph geometric:30 --problem localization'\n" RUN
             "$site --solver dcg-tree:tol=9e-4,dcg --solution first.csv\n" RUN
             "$site --solver dcg --solution x.csv; cmp first.csv x.csv");
    shell(1, RUN "--graph ring:4 --solver jacobi:omega=3 --solution x.csv");
    shell(1, RUN "--graph ring:4 --solver jacobi:omega=3,sor --max-iterations 9 --solution y.csv");
    shell(1, RUN "--graph ring:4 --solver sor --max-iterations 9 --solution z.csv");
    shell(1, RUN "--graph ring:30 --solver jacobi,dcg-tree --max-iterations 14 --solution v.csv");
    shell(1, RUN "--graph ring:30 --solver dcg-tree --max-iterations 14 --solution w.csv");
    shell(0, "cmp first.csv x.csv; cmp y.csv z.csv; cmp v.csv w.csv");
}

Test(solutions, a_suite_keeps_each_runs_own_also_when_it_resumes) {
    shell(0, "printf 'a b\\nb c\\n' >one; printf 'p q\\nq r\\n' >two\n"
             "printf '[a]\\ngraph = one, two\\nsolver = dcg\\nengine = pool, threads\\n' >s.ini\n"
             "dcgbench suite s.ini --out o; dcgbench suite s.ini --out o --solutions\n"
             "test $(ls o/solutions | wc -l) = 2");
    const json_t *results = load_json("o/results.json");
    for (size_t k = 0; k < 4; k++) {
        const char *file = text_at(json_object_get(run_at(results, k), "outputs"), "solution");
        EXPECT_TEXT(text_of_file(format("o/%s", file)), k < 2 ? "\nb," : "\nq,");
    }
}

Test(solutions, an_id_that_looks_like_a_formula_is_read_back) {
    shell(0, "printf 'source,target\\na,-b\\n-b,=c\\n' >g.csv\n" RUN
             "--graph g.csv --solver dcg --solution x.csv\n"
             "grep \"^'-b,\" x.csv; " RUN "--graph g.csv --solver dcg --rhs x.csv");
}

Test(folders, keep_nothing_of_an_earlier_problem) {
    shell(
        0,
        "dcgbench export --graph grid:4x4 --blocks 2 --out e; test -e e/owners.txt\n"
        "dcgbench export --graph ring:4 --out e; test ! -e e/owners.txt\n"
        "echo mine >e/owners.txt; dcgbench export --graph ring:4 --out e; grep mine e/owners.txt\n"
        "echo mine >owners.txt; dcgbench export --graph ring:4 --out .; grep mine owners.txt\n"
        "printf '[a]\\ngraph = ring:4\\nsolver = dcg\\n' >s.ini; dcgbench suite s.ini --out o\n"
        "printf '[b]\\ngraph = ring:5\\nsolver = dcg\\n[c]\\ngraph = path:99\\nshift = "
        "1e-12\\nrhs = ones\\nsolver = jacobi\\nmax-iterations = 1e14\\n' >s.ini");
    shell_signalled(137, "dcgbench suite s.ini --out o --force", "grep -q ring:5 o/results.json",
                    "KILL");
    shell(0, "test ! -e o/results.csv && test ! -e o/summary.csv && test ! -e o/report.html");
}

Test(gate, fails_a_worse_answer_and_updates_only_from_runs_that_repeat) {
    shell(0, "run() { " RUN "--graph ring:8 --solver jacobi \"$@\" || true; }\n"
             "run --max-iterations 50 --json b.json; run --json done.json; run --abs-tol 1e-3 "
             "--json loose.json\n"
             "sed 's/\"residual\": [^,]*,/\"residual\": 0.9,/' b.json >worse.json\n"
             "sed 's/iteration-limit/time-limit/' worse.json >timed.json; run --shift 2 --json "
             "other.json; cp b.json was.json");
    EXPECT_TEXT(shell(1, "dcgbench check b.json worse.json").out, "over twice as large");
    EXPECT_TEXT(shell(1, "dcgbench check done.json loose.json").out, "the tolerance is looser");
    EXPECT_TEXT(shell(2, "dcgbench check b.json other.json --update").err,
                "none of the baseline's runs");
    EXPECT_TEXT(
        shell(0, "dcgbench check b.json timed.json --update; grep iteration-limit b.json").err,
        "not taken");
    shell(0, "dcgbench check b.json worse.json --update >out; differs grep FAILED out; tail -n 1 "
             "out | grep '^updated b.json: 1 written'");
}
