/* Networks that change, and broadcast, through the command. */
#include "bench/support/shell.h"

static void write_suite(void) {
    scratch_file("c.csv", "round,source,target,state\n3,4,,down\n11,4,,up\n14,0,,down\n"
                          "6,7,8,down\n");
    scratch_file("s.ini",
                 "[defaults]\nmax-iterations = 30\nradio = tsch:frame=24\nbroadcast = no, yes\n"
                 "[table]\ngraph = grid:4x3\nproblem = average\nchanges = c.csv\noutage = 0.2\n"
                 "solver = consensus, gossip, push-sum, admm, shared-cg\n"
                 "[one way]\ngraph = erdos-renyi:10:p=0.4\ndirected = yes\ncrash = 0.2\n"
                 "loss = 0.1\nmatrix = regression:rows=3:unknowns=2\non-loss = stale, resend\n"
                 "[rows]\ngraph = grid:4x3\noutage = 0.3\noutage-rounds = 2\nloss = 0.1\n"
                 "delay = 1\nsleep = 0.1\nsolver = jacobi, gauss-seidel, dcg-poly, gabp\n");
}

static void expect_same_as_threads(const char *folder) {
    static const char *const fields[] = {"phases", "history", "traffic", "advice", "crashed"};
    shell(0, format("dcgbench check --exact threads/results.json %s/results.json", folder));
    const json_t *reference = load_json("threads/results.json");
    const json_t *results = load_json(format("%s/results.json", folder));
    EXPECT_SAME((double)run_count(reference), 2 * (5 + 2 + 4));
    for (size_t at = 0; at < run_count(reference) * 5; at++) {
        cr_expect(json_equal(json_object_get(run_at(reference, at / 5), fields[at % 5]),
                             json_object_get(run_at(results, at / 5), fields[at % 5])),
                  "%s of %s", fields[at % 5], text_at(run_at(results, at / 5), "name"));
    }
}

Test(changing_networks, give_the_same_bits_on_threads_and_pool) {
    write_suite();
    shell(0, "dcgbench suite s.ini --out threads\n"
             "dcgbench suite s.ini --engine pool --workers 3 --out pool");
    expect_same_as_threads("pool");
}

Test(changing_networks, give_the_same_bits_on_ranks) {
    need_mpi();
    write_suite();
    shell(0, "dcgbench suite s.ini --out threads\n"
             "ranks 3 dcgbench suite s.ini --engine mpi --workers 1 --out mpi");
    expect_same_as_threads("mpi");
}

Test(changing_networks, export_keeps_each_links_direction) {
    shell(0, "problem='--problem average --directed'\n"
             "dcgbench export --graph erdos-renyi:9:p=0.3 $problem --out e\n"
             "dcgbench run --graph erdos-renyi:9:p=0.3 $problem --json a.json\n"
             "dcgbench run --graph e/network.edges --rhs e/rhs.mtx $problem --json b.json");
    const json_t *drawn = run_at(load_json("a.json"), 0);
    cr_expect_str_eq(text_at(run_at(load_json("b.json"), 0), "digest"), text_at(drawn, "digest"));
    EXPECT_TEXT(text_at(drawn, "name"), "directed=yes on-loss=stale/push-sum");
}

Test(changing_networks, a_report_marks_crashes_and_changes) {
    scratch_file("c.csv", "5 0 1 down\n15 0 1 up\n25 4 down\n9999 2 3 down\n10000 2 3 up\n");
    shell(0, "dcgbench run --graph ring:6 --problem average --solver push-sum --engine pool "
             "--changes c.csv --profile --json r.json --solution x.csv\n"
             "dcgbench report r.json --out r.html");
    const json_t *run = run_at(load_json("r.json"), 0);
    json_t *met = json_pack("[{sisi}{sisi}{sisi}]", "round", 5, "crashed", 0, "round", 15,
                            "crashed", 0, "round", 25, "crashed", 1);
    cr_expect(json_equal(json_object_get(run, "changes_met"), met));
    json_decref(met);
    cr_expect_str_eq(shell(0, "cut -d, -f1 x.csv | xargs").out, "id 0 1 2 3 5\n");
    /* Five curves have both legends, and the two networks have that of the crash. */
    cr_expect_str_eq(shell(0, "grep -c '>a link or agent goes' r.html").out, "5\n");
    cr_expect_str_eq(shell(0, "grep -c '>crash<' r.html").out, "7\n");
}
