/* Failed seeds, best settings, and whatever a figure leaves out. */
#include "bench/support/made_up.h"

#include <string.h>

static printed plot(const char *arguments) {
    return shell(0, format("dcgbench plot r.json %s", arguments));
}

/* A run of `hb` for each cost, on seeds from 1. A negative cost is that of a run that diverged. */
static void add_seeds(const char *step, int agents, const int *costs, int count) {
    for (int k = 0; k < count; k++) {
        const int cost = abs(costs[k]);
        const char *end = costs[k] > 0 ? "1e-8" : format("%d", cost);
        add_run(format("{'solver':'hb','variant':'hb step=%s','agents':%d,'case':'ring:%d seed=%d',"
                       "'stop':'%s','rounds':%d,'bytes':%d,'residual':%s,'typed':{'step':true},"
                       "'options':{'graph':'ring:%d','step':'%s','seed':'%d'},"
                       "'history':{'rounds':[0,%d],'residual':[1,%s]}}",
                       step, agents, agents, k + 1, costs[k] > 0 ? "converged" : "diverged", cost,
                       8 * cost, end, agents, step, k + 1, cost, end));
    }
}

/* The longest step is the quickest where it works. */
static void add_study(void) {
    add_seeds("1", 8, (int[]){50, 60, 70, 80, 90}, 5);
    add_seeds("2", 8, (int[]){20, 30, 40, -5, -6}, 5);
    add_seeds("3", 8, (int[]){10, 12, -2, -3, -4}, 5);
}

Test(failed, seeds_cost_more_than_any_other_and_their_accuracy_counts) {
    add_study();
    save_runs("r.json");
    const char *points = plot("--x step --y rounds --out -").out;
    EXPECT_TEXT(points, "\nhb,2,30,25,35,5,3,40,30,,2\nhb,3,11,10.5,11.5,5,2,,12,,3\n");
    cr_assert_str_eq(plot("--x step --y rounds --failed drop --out -").out, points);
    EXPECT_TEXT(plot("--x step --y residual --out -").out, ",5,2,2,1e-08,3,3\n");
    EXPECT_TEXT(plot("--x bytes --y rounds --where step=2 --out -").out,
                "\nhb,240,30,25,35,5,3,40,30,,320\n");
    for (int dots = 0; dots < 2; dots++) {
        const char *axes = format("--x %s --y rounds", dots ? "variant" : "step");
        plot(format("%s --out last.svg", axes));
        plot(format("%s --failed drop --out drop.svg", axes));
        EXPECT_TEXT(text_of_file("last.svg"), ">median off the scale<");
        EXPECT_TEXT(text_of_file("last.svg"), ">2/5<");
        EXPECT_TEXT(text_of_file("drop.svg"), ">3/5<");
        cr_assert(!strstr(text_of_file("drop.svg"), "off the scale"));
    }
}

/* At 10 rounds the five are at 1e-8, 1e-8^(10/12), 2, 3 and 4. */
Test(failed, seeds_keep_their_last_value_in_a_convergence_curve) {
    add_study();
    save_runs("r.json");
    const char *points = plot("--x rounds --y residual --where step=3 --out -").out;
    EXPECT_SAME(number_in(points, 4, "x"), 10);
    EXPECT_SAME(number_in(points, 4, "y_all"), 2);
    EXPECT_NEAR(number_in(points, 4, "low_all"), 2.15443469003188e-7, 1e-18);
    cr_assert(number_in(points, 4, "y") < 2e-7);
    plot("--x rounds --y residual --out f.svg");
    EXPECT_TEXT(text_of_file("f.svg"), ">hb step=3 (3 of 5 failed)<");
}

Test(failed, an_accuracy_that_overflowed_ranks_last) {
    add_run("{'error':1,'history':{'rounds':[0,9],'error':[2,1]}}");
    for (int seed = 2; seed <= 3; seed++) {
        add_run(format("{'error':null,'stop':'diverged','options':{'seed':'%d'},"
                       "'history':{'rounds':[0,4],'error':[2,null]}}",
                       seed));
    }
    save_runs("r.json");
    cr_assert_str_eq(cell_at(plot("--x agents --y error --out -").out, 0, "y_all"), "");
    const char *curve = plot("--curves --x rounds --y error --out -").out;
    EXPECT_SAME(number_in(curve, 0, "y_all"), 2);
    cr_assert_str_eq(cell_at(curve, 1, "y_all"), "");
    plot("--curves --x rounds --y error --out f.svg");
    EXPECT_TEXT(text_of_file("f.svg"), ">median off the scale<");
}

Test(best, is_chosen_at_each_point_and_the_winners_make_one_series) {
    add_study();
    add_seeds("1", 16, (int[]){200, 210, 220}, 3);
    add_seeds("2", 16, (int[]){100, -1, -1}, 3);
    add_seeds("1", 32, (int[]){-9, -9, -9}, 3);
    add_seeds("2", 32, (int[]){-7, -7, 1}, 3);
    save_runs("r.json");
    const printed fair = plot("--x agents --y rounds --best bytes --out - | cut -d, -f3,9");
    cr_assert_str_eq(fair.out, "y,low_all\n8,40\n16,210\n32,\n");
    EXPECT_TEXT(fair.err, "hb ring:8: step=2 is the best of 3 settings by bytes; 3 of 5 seeds");
    EXPECT_TEXT(fair.err, "hb ring:32: step=2 is the best of 2 settings by residual");
    plot("--x agents --y rounds --best bytes --failed drop --out f.svg");
    EXPECT_TEXT(text_of_file("f.svg"), ">hb step=3, step=2<");
    EXPECT_TEXT(plot("--x step --y rounds --best bytes --out -").err, "nothing to choose from");
}

Test(best, is_what_a_report_shows_of_a_grid_with_every_setting_folded_beneath) {
    add_study();
    add_run("{'case':'ring:8 seed=1'}");
    save_runs("r.json");
    shell(0, "dcgbench report r.json --out r.html");
    const char *page = text_of_file("r.html");
    EXPECT_TEXT(page, ">best hb step=2</td><td class=\"text\">3 of 5 (2 diverged)</td><td>1</td>"
                      "<td>40</td><td>-</td><td>320 B<");
    EXPECT_TEXT(strstr(page, "Every setting"),
                ">hb step=3</td><td class=\"text\">2 of 5 (3 diverged)</td><td>-</td><td>-<");
    EXPECT_SAME(count_of(page, "<title>Rounds against step"), 1);
    cr_assert(!strstr(page, "<title>Bytes against step"));
}

Test(best, of_a_real_suite_are_printed_and_drawn_as_curves) {
    scratch_file("s.ini", "[a]\ngraph = ring:6\nproblem = shared\nengine = pool\nworkers = 1\n"
                          "matrix = regression:rows=6:unknowns=2\nseed = 1..3\ntol = 1e-3\n"
                          "solver = extra:step={0.01,0.5,9}, nids:step={0.02,1,9}, aggregate\n");
    const char *out = shell(0, "dcgbench suite s.ini --out .; mv results.json r.json").out;
    EXPECT_TEXT(out, "best extra step=0.5 ");
    EXPECT_TEXT(out, "multiple of best extra's");
    EXPECT_TEXT(out, "15 of 21 runs converged");
    cr_assert(!strstr(out, "step=9"));
    const char *points = plot("--curves --best bytes --out -").out;
    cr_assert_str_eq(plot("--curves --best bytes --x bytes --y error --out -").out, points);
    cr_assert_str_eq(plot("--curves --best bytes --out - | cut -d, -f1 | uniq").out,
                     "series\nextra step=0.5\nnids step=1\naggregate\n");
    EXPECT_TEXT(plot("--x bytes --y error --out -").err, "add --curves");

    /* 0.5 is extra's default, so its variant does not have it. */
    const printed chosen = plot("--curves --where 'variant=extra step=0.5,nids,extra step=7' "
                                "--out - | cut -d, -f1 | uniq");
    cr_assert_str_eq(chosen.out, "series\nextra step=0.5\nnids step=1\n");
    EXPECT_TEXT(chosen.err,
                "warning: no run has variant=extra step=7; the values are extra step=0.01,");
}

Test(labels, rename_by_solver_or_by_legend_and_warn_of_neither) {
    add_study();
    add_run("{'history':{'rounds':[0,1],'residual':[1,0.1]}}");
    save_runs("r.json");
    const printed named =
        plot("--x rounds --y residual --label 'hb step=2 (2 of 5 failed)=Two' "
             "--label 'hb step=1=One' --label hb=HB --label dcg=DCG --label sor=S "
             "--out - | cut -d, -f1 | uniq");
    cr_assert_str_eq(named.out, "series\nOne\nTwo\nHB step=3\nDCG\n");
    EXPECT_TEXT(named.err, "no series is called 'sor'; they are 'hb step=1', ");
    EXPECT_SAME(count_of(named.err, "warning"), 1);
}

Test(labels, of_winners_name_their_solver_and_work_as_variants) {
    add_study();
    add_run("{'solver':'richardson','rounds':5}");
    add_run("{'solver':'richardson','variant':'richardson "
            "omega=1','rounds':9,'options':{'omega':'1'}}");
    save_runs("r.json");
    EXPECT_TEXT(plot("--x solver --y rounds --best rounds --out -").out,
                "\n\"hb step=2, richardson default\",hb,");
    cr_assert_str_eq(
        plot("--x agents --y rounds --where 'variant=richardson default' --out - | cut -d, -f3")
            .out,
        "y\n5\n");
}

Test(omissions, of_a_value_that_another_condition_removes_are_told) {
    add_study();
    add_run("{}");
    save_runs("r.json");
    EXPECT_TEXT(plot("--x agents --y rounds --where solver=hb,dcg --where step=1 --out -").err,
                "warning: no run that meets the other --where has solver=dcg; the values are hb\n");
    cr_assert_str_eq(
        plot("--x agents --y rounds --where solver=hb,dcg --where step=1, --out -").err, "");
}

Test(omissions, of_an_older_file_and_an_unfinished_suite_are_told) {
    shell(0, "sed 's/\"complete\": *true/\"complete\":false/' "
             "$SOURCE/tests/bench/released/1.0/results.json >r.json");
    EXPECT_TEXT(plot("--curves --out f.svg").err, "unfinished suite");
    EXPECT_TEXT(text_of_file("f.svg"), ">relative residual<");
    EXPECT_TEXT(shell(2, "dcgbench plot r.json --curves --x messages --out -").err,
                "the file does not record it; run the suite again");
    EXPECT_TEXT(shell(0, "dcgbench report r.json --out r.html").err, "unfinished suite");
    EXPECT_TEXT(text_of_file("r.html"), "Some curves are missing");
    const printed both =
        shell(0, "dcgbench run --graph ring:4 --solver dcg --engine pool --json new.json\n"
                 "dcgbench plot r.json new.json --curves --y error --out f.svg");
    EXPECT_TEXT(both.err, "3 of 4 runs have no history of error against iterations");
}

/* U+10FFFD is for private use, so no font has it. */
Test(omissions, of_a_glyph_are_told) {
    if (!*shell(0, "command -v rsvg-convert >/dev/null && fc-list :charset=e9 || true").out) {
        cr_skip_test("rsvg-convert, fc-list or a font is not installed");
    }
    add_run("{}");
    save_runs("r.json");
    cr_assert_str_eq(plot("--x agents --y rounds --title é --out f.pdf").err, "");
    EXPECT_TEXT(plot("--x agents --y rounds --title é\xf4\x8f\xbf\xbd --out f.pdf").err,
                "(U+10FFFD)");
}

Test(omissions, do_not_include_the_names_of_agents) {
    shell(0, "printf 'library kitchen\\nkitchen garden\\n' >g\n"
             "dcgbench run --graph g --solver dcg --engine pool --profile --json r.json\n"
             "dcgbench report r.json --out r.html");
    EXPECT_TEXT(text_of_file("r.html"), ">kitchen</text>");
}
