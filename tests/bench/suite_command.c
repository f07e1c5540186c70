#include "bench/support/shell.h"

#include <string.h>

static const char TWO_BY_THREE[] =
    "[defaults]\nsolver = dcg, jacobi\nshift = 1\n[rings]\ngraph = ring:5\nseed = 1..3\n";

Test(suite, sweeps_and_writes_its_files) {
    scratch_file("s.ini", TWO_BY_THREE);
    const printed text = shell(0, "dcgbench suite s.ini --out a/b");
    EXPECT_TEXT(text.out, "rings: cost as a multiple of dcg's");
    EXPECT_TEXT(text.out, "a/b/report.html");
    EXPECT_TEXT(text.out, "a/b/summary.csv");
    EXPECT_TEXT(text_of_file("a/b/summary.csv"), "rounds_median");
    const json_t *results = load_json("a/b/results.json");
    cr_assert(run_count(results) == 6 && json_is_true(json_object_get(results, "complete")));
    cr_assert_str_eq(text_at(run_at(results, 5), "name"), "rings/ring:5 shift=1 seed=3/jacobi");
    EXPECT_TEXT(text_of_file("a/b/results.csv"),
                ",jacobi,threads,laplacian,3,5,5,1,2,5,converged,observer,");
    EXPECT_TEXT(text_of_file("a/b/report.html"), "<svg");
}

Test(suite, reads_an_untidy_file_and_runs_nothing_twice) {
    scratch_file(
        "s.ini",
        "\xef\xbb\xbf[only defaults] ; nothing else\r\n[DEFAULTS]\r\n  Graph = ring:4, # first\r\n"
        "    \"path:3\"\r\n  solver: 'DCG,sor'\r\n\tomega = 1.1, 1.2 ; not for dcg\r\nshift=1");
    shell(0, "dcgbench suite s.ini --out o");
    const json_t *results = load_json("o/results.json");
    EXPECT_SAME((double)run_count(results), 6);
    cr_assert_str_eq(text_at(run_at(results, 5), "name"),
                     "only defaults/path:3 shift=1/sor omega=1.2");
}

Test(suite, a_fault_anywhere_is_found_before_anything_runs) {
    static const char *const cases[][2] = {
        {"[b]\ngrpah = ring:4", "s.ini:4: unknown key 'grpah'; did you mean graph?"},
        {"tol = 1e-3, tight", "s.ini:3: --tol must be a number"},
        {"shift = 0,5", "s.ini:3: shift = 0,5 is ambiguous"},
        {"graph = ring:5", "s.ini:3: graph is set twice"},
        {"[a]", "s.ini:3: [a] is also at line 1"},
        {"\nnonsense\n", "s.ini:4: expected"},
        {"[b", "s.ini:3: a section"},
        {"seed = 5..1", "s.ini:3: the range"},
        {"seed = 1..999999999", "limit"},
        {"[b]\nmatrix = absent.mtx", "s.ini:4: in [b]: "},
        {"[b]\ngraph = path:9\nhops = 2", "s.ini:5: in [b]: --hops 2 is too few"},
        {"solver = dgc", "s.ini:3: there is no solver"},
    };
    for (size_t k = 0; k < sizeof cases / sizeof cases[0]; k++) {
        scratch_file("s.ini", format("[a]\ngraph = ring:4\n%s", cases[k][0]));
        EXPECT_TEXT(shell(2, "trap 'test ! -e o || exit 9' EXIT; dcgbench suite s.ini --out o").err,
                    cases[k][1]);
    }
}

Test(suite, takes_chosen_columns_as_one_value_and_not_for_a_matrix) {
    scratch_file("g", "name,p,q\nx,1,2\ny,2,3\n");
    scratch_file("m", "2 -1\n-1 2\n");
    scratch_file("s.ini", "[defaults]\ngraph = g\nuse-columns = p,q\nsolver = dcg\n"
                          "[a]\nseed = 1\n[b]\nmatrix = m\n");
    const char *out = shell(0, "dcgbench suite s.ini --out o").out;
    EXPECT_TEXT(out, "a/g use-columns=p,q: laplacian, 3 agents, 2 links");
    EXPECT_TEXT(out, "b/m: ");
}

Test(suite, never_overwrites_finished_results_unless_forced) {
    scratch_file("s.ini", TWO_BY_THREE);
    shell(0, "dcgbench suite s.ini --out o; cp o/results.json first.json");
    EXPECT_TEXT(shell(0, "dcgbench suite s.ini --out o; cmp first.json o/results.json").err,
                "nothing was run");
    EXPECT_TEXT(shell(2, "echo 'tol = 1e-3' >>s.ini; dcgbench suite s.ini --out o").err,
                "a different --tol");
    shell(0, "cmp first.json o/results.json; dcgbench suite s.ini --out o --force; differs cmp "
             "first.json o/results.json");
}

Test(suite, does_not_carry_on_from_another_input) {
    shell(0, "mkdir in; printf '[a]\\ngraph = g\\nsolver = dcg\\n' >in/s.ini; echo 1 2 >in/g; "
             "dcgbench suite in/s.ini --out o");
    EXPECT_TEXT(shell(2, "echo 2 3 >>in/g; dcgbench suite in/s.ini --out o").err,
                "in/g has changed");
}

/* The second section can only end by its time limit, so the signal finds the suite midway. */
static void stop_and_resume(const char *signal, int status) {
    scratch_file(
        "s.ini",
        "[defaults]\nsolver = jacobi\ngraph = ring:4\n[first]\n"
        "[second]\nshift = 1e-12\nrhs = ones\nmax-iterations = 1e14\ntime-limit = 2\n[third]\n");
    shell_signalled(status, "dcgbench suite s.ini --out o", "test -e o/results.json", signal);
    const json_t *before = load_json("o/results.json");
    cr_assert(run_count(before) == 1 && json_is_false(json_object_get(before, "complete")));
    EXPECT_TEXT(shell(0, "dcgbench suite s.ini --out o").err, "resumed after 1");
    const json_t *after = load_json("o/results.json");
    cr_assert(run_count(after) == 3 && json_equal(run_at(after, 0), run_at(before, 0)));
}

Test(suite, carries_on_after_sigint) {
    stop_and_resume("INT", 130);
}

Test(suite, carries_on_after_sigkill) {
    stop_and_resume("KILL", 137);
}

/* The quick runs are too many to be saved one by one, and the last run never ends. */
Test(suite, saves_finished_runs_while_a_long_one_goes_on) {
    scratch_file("s.ini", "[defaults]\nsolver = jacobi\nengine = pool\ngraph = ring:4\n"
                          "[quick]\nshift = 1\nseed = 1..100\n"
                          "[endless]\nshift = 1e-12\nrhs = ones\nmax-iterations = 1e14\n");
    shell_signalled(137, "dcgbench suite s.ini --out o", "grep -qs seed=100/ o/results.json",
                    "KILL");
    EXPECT_SAME((double)run_count(load_json("o/results.json")), 100);
}

Test(suite, the_shipped_ones_are_found_by_name_from_anywhere) {
    EXPECT_TEXT(shell(0, "dcgbench list").out, "\n  communication ");
    shell(0, "dcgbench suite regression; dcgbench check --exact "
             "$SOURCE/results/baseline/regression.json results/regression/results.json");
}

Test(names, stay_text_in_every_output) {
    scratch_file("g.csv", "source,target\n</svg><script>,b\nb,c&d\n");
    scratch_file("s.ini", "[=1+1<script>\"&]\ngraph = g.csv\nsolver = dcg\n");
    shell(0, "dcgbench suite s.ini --out o; dcgbench check o/results.json --junit j.xml");
    cr_assert(!strstr(text_of_file("o/report.html"), "<script"));
    EXPECT_TEXT(text_of_file("o/report.html"), "=1+1&#60;script&#62;&#34;&#38;");
    EXPECT_TEXT(text_of_file("j.xml"), "name=\"=1+1&#60;script&#62;&#34;&#38;/g.csv/dcg\"");
    EXPECT_TEXT(text_of_file("o/results.csv"), "\n\"'=1+1<script>\"\"&/g.csv/dcg\",\"'=1+1");
    cr_assert_str_eq(text_at(run_at(load_json("o/results.json"), 0), "section"), "=1+1<script>\"&");
}

Test(report, is_small_and_self_contained_after_a_million_iterations) {
    shell(0, "dcgbench run --graph path:3 --shift 1e-9 --solver jacobi --engine pool --json r.json "
             "|| test $? = 1\n"
             "dcgbench report r.json --out r.html");
    const char *page = text_of_file("r.html");
    EXPECT_TEXT(page, "1,000,000");
    cr_assert(strlen(page) < 60000 && !strstr(page, "src=") && !strstr(page, "<link"));
}
