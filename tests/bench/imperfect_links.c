/* Imperfect links as a user meets them: tables, profiles, sweeps, reports and the gate. */
#include "bench/support/shell.h"
#include "support/workloads.h"

#include <string.h>

#define RUN "dcgbench run --engine pool --workers 1 --graph star:5 --shift 1 "

Test(links, the_table_says_how_each_solver_met_loss_and_at_what_cost) {
    const printed text = shell(0, RUN "--solver dcg-tree,jacobi --loss 0.3 --on-loss stale "
                                      "--radio tsch:slot=1:send=0.5:receive=0.5 --json r.json "
                                      "| tr -s ' '");
    const json_t *results = load_json("r.json");
    EXPECT_TEXT(text.out, "on loss lost modelled energy busiest time");
    for (size_t k = 0; k < 2; k++) {
        const json_t *run = run_at(results, k);
        EXPECT_TEXT(text.out,
                    format("%s %.0f %.0f s %.0f", k ? "stale" : "resend", number_at(run, "lost"),
                           10 * number_at(run, "rounds"), number_at(run, "messages")));
    }
}

Test(links, perfect_ones_add_nothing_to_the_table_or_the_profile) {
    const printed text = shell(0, RUN "--solver jacobi --loss 0 --on-loss stale --profile");
    cr_assert(!strstr(text.out, "lost") && !strstr(text.out, "on loss") &&
                  !strstr(text.out, "late") && !strstr(text.out, "energy"),
              "%s", text.out);
}

Test(links, the_profile_and_the_report_show_losses_lateness_and_batteries) {
    const printed text = shell(0, RUN "--solver jacobi --loss 0.2 --radio tsch --profile "
                                      "--json r.json | tr -s ' '\n"
                                      "dcgbench report r.json --out r.html");
    EXPECT_TEXT(text.out, "waiting for links");
    EXPECT_TEXT(text.out, "links with most losses messages bytes lost rounds late\n 0 - ");
    EXPECT_TEXT(text.out, "agents with most lateness messages bytes lost rounds late energy\n 0 ");
    EXPECT_TEXT(text.out, "batteries go first messages bytes lost rounds late energy\n 0 ");
    const char *page = text_of_file("r.html");
    EXPECT_TEXT(page, "Losses on each link");
    EXPECT_TEXT(page, "Lateness on each link");
    EXPECT_TEXT(page, ", at agent 0");
}

Test(links, a_suite_sweeps_loss_and_plots_joules) {
    scratch_file("s.ini", "[s]\nengine = pool\ngraph = ring:6\nshift = 1\nradio = tsch\n"
                          "solver = jacobi, dcg-tree\non-loss = resend, stale\n"
                          "loss = 0..0.4..0.2\n");
    const printed text = shell(0, "dcgbench suite s.ini --out s >log\n"
                                  "dcgbench plot s/results.json --x loss --y joules --out -");
    const json_t *results = load_json("s/results.json");
    EXPECT_SAME((double)run_count(results), 12);
    EXPECT_TEXT(text.out, "\njacobi on-loss=stale,0.4,");
    EXPECT_TEXT(text.out, "\ndcg-tree on-loss=stale (resends),0.2,");
    EXPECT_TEXT(text_of_file("s/summary.csv"), "busiest_joules_median");
    EXPECT_TEXT(text_of_file("s/report.html"), "energy (joules)");
    EXPECT_TEXT(text_of_file("s/report.html"), "least energy");
}

Test(links, a_file_of_deliveries_is_plotted_beside_no_loss) {
    scratch_file("d.csv", "source,target,delivery\n0,1,0.5\n1,2,1\n");
    scratch_file("s.ini", "[s]\nengine = pool\ngraph = path:3\nshift = 1\nsolver = jacobi\n"
                          "loss = 0, d.csv\n");
    const printed text = shell(0, "dcgbench suite s.ini --out s >log\n"
                                  "dcgbench check --exact s/results.json >log\n"
                                  "dcgbench plot s/results.json --x loss --y lost --out -");
    const double lost = number_at(run_at(load_json("s/results.json"), 1), "lost");
    cr_assert(lost > 0);
    EXPECT_TEXT(text.out, "\njacobi,0,0,");
    EXPECT_TEXT(text.out, format("\njacobi,d.csv,%.0f,", lost));
}

Test(links, every_option_can_be_swept_and_check_gates_the_runs_exactly) {
    scratch_file("s.ini", "[defaults]\nengine = pool\ngraph = path:3\nshift = 1\ntol = 1e-3\n"
                          "solver = jacobi\nloss = 0.2\n"
                          "[burst]\nburst = 2, 4\n[frame]\nframe = 2..4..2\n[delay]\ndelay = 1..2\n"
                          "[sleep]\nsleep = 0.1, 0.5\n[bits]\nbits = 32..40..8\n"
                          "[radio]\nradio = tsch, tsch:frame=4:slot=0.015\n");
    shell(0, "dcgbench suite s.ini --out s\ndcgbench check --exact s/results.json");
    json_t *results = load_json("s/results.json");
    EXPECT_SAME((double)run_count(results), 12);
    for (size_t k = 0; k < 12; k += 2) {
        cr_assert(number_at(run_at(results, k), "bytes") !=
                          number_at(run_at(results, k + 1), "bytes") ||
                      number_at(run_at(results, k), "rounds") !=
                          number_at(run_at(results, k + 1), "rounds"),
                  "%s", text_at(run_at(results, k), "name"));
    }
    json_t *run = run_at(results, 0);
    const json_int_t fewer = (json_int_t)number_at(run, "rounds") - 1;
    json_object_set_new(run, "rounds", json_integer(fewer));
    cr_assert(json_dump_file(results, scratch_file("s/results.json", ""), 0) == 0);
    EXPECT_TEXT(shell(1, "dcgbench check --exact s/results.json").out, "REGRESSED");
}

Test(links, a_signal_ends_long_resending_and_long_sleep) {
    static const char *const causes[] = {"loss", "sleep"};
    for (int k = 0; k < 2; k++) {
        shell_signalled(
            130,
            format("dcgbench run --engine pool --workers 1 --graph grid:30x30 "
                   "--solver jacobi --%s 0.999999 --json r.json",
                   causes[k]),
            "(($(cut -d' ' -f14 /proc/$job/stat) > 20 && $(ls /proc/$job/task | wc -l) > 1))",
            "INT");
        cr_assert(text_is(run_at(load_json("r.json"), 0), "stop", "interrupted"));
    }
}

Test(links, mpi_agrees_with_the_pool_bit_for_bit) {
    static const char *const fields[] = {"phases", "history",          "traffic",
                                         "advice", "modelled_seconds", "busiest_joules"};
    static const char *const conditions[] = {
        "loss = 0.3\nbandwidth = 100", "loss = 0.2\nburst = 3\nradio = tsch:frame=20",
        "delay = 3\nbits = 32", "sleep = 0.3\nloss = 0.1\ndelay = 1"};
    need_mpi();
    const char *suite = "[defaults]\nengine = pool\nworkers = 1\non-loss = resend, stale\n"
                        "solver = dcg, jacobi, ssor, dcg-tree, dcg-poly, gabp, projection, admm, "
                        "gather, range-fit\n";
    for (int k = 0; k < 8; k++) {
        suite = format("%s[case %d]\n%s\n%s\n", suite, k, random_workload(k, "\n"),
                       conditions[(k + k / 4 * 2) % 4]);
    }
    scratch_file("s.ini", suite);
    shell(0, "dcgbench suite s.ini --out pool\n"
             "ranks 3 dcgbench suite s.ini --engine mpi --out mpi\n"
             "dcgbench check --exact pool/results.json mpi/results.json");
    const json_t *reference = load_json("pool/results.json");
    const json_t *results = load_json("mpi/results.json");
    cr_assert(run_count(reference) > 100);
    for (size_t at = 0; at < run_count(reference) * 6; at++) {
        const json_t *wanted = json_object_get(run_at(reference, at / 6), fields[at % 6]);
        const json_t *found = json_object_get(run_at(results, at / 6), fields[at % 6]);
        cr_assert(json_equal(wanted, found) || (!wanted && !found), "%s of %s", fields[at % 6],
                  text_at(run_at(results, at / 6), "name"));
    }
}

/* A ring's slotframe has six slots, and Jacobi's one number fits a frame. */
Test(links, a_radios_figures_are_columns_to_plot_against) {
    scratch_file("s.ini", "[s]\nengine = pool\ngraph = ring:6\nshift = 1\nsolver = jacobi\n"
                          "radio = tsch:slot={1,2}\n");
    const printed text =
        shell(0, "dcgbench suite s.ini --out s >log\n"
                 "dcgbench plot s/results.json --x radio_slot --y modelled_seconds --out -");
    const double rounds = number_at(run_at(load_json("s/results.json"), 0), "rounds");
    EXPECT_TEXT(text.out, format("jacobi,1,%.0f,", 6 * rounds));
    EXPECT_TEXT(text.out, format("jacobi,2,%.0f,", 12 * rounds));
}
