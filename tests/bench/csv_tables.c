#include "bench/support/made_up.h"
#include "results/file.h"
#include "tables/tables.h"

#include <string.h>

static void make_tables(const char *name) {
    json_t *results = results_load(scratch_path(name));
    cr_assert(tables_save(results, scratch_path(".")));
    json_decref(results);
}

/* Sorted, the six are 7 9 12 18 30 41. Their sum is 117, and their squared deviations add up to
 * 897.5. The quartiles lie at ranks 1.25 and 3.75, counting from 0. */
Test(statistics, match_values_worked_by_hand_and_leave_out_what_failed) {
    static const int rounds[] = {12, 7, 30, 18, 9, 41};
    for (int k = 0; k < 6; k++) {
        add_run(format("{'rounds':%d,'error':0.1,'options':{'seed':'%d'}}", rounds[k], k + 1));
    }
    add_run("{'rounds':1000,'stop':'iteration-limit','options':{'seed':'7'}}");
    add_run("{'rounds':5,'solver':'jacobi'}");
    add_run("{'rounds':5,'solver':'sor','stop':'diverged'}");
    save_runs("r.json");
    make_tables("r.json");
    const char *summary = text_of_file("summary.csv");
    static const struct {
        const char *column;
        double value;
    } wanted[] = {{"runs", 7},           {"converged", 6},
                  {"rounds_mean", 19.5}, {"rounds_sd", 13.397761006974262},
                  {"rounds_median", 15}, {"rounds_min", 7},
                  {"rounds_max", 41},    {"error_sd", 0}};
    for (size_t k = 0; k < sizeof wanted / sizeof wanted[0]; k++) {
        EXPECT_NEAR(number_in(summary, 0, wanted[k].column), wanted[k].value, 1e-12);
    }
    cr_assert_str_eq(cell_at(summary, 1, "rounds_sd"), "");
    cr_assert_str_eq(cell_at(summary, 2, "converged"), "0");
    cr_assert_str_eq(cell_at(summary, 2, "rounds_mean"), "");
    cr_assert_str_eq(
        shell(0, "dcgbench plot r.json --x agents --y rounds --out - | cut -d, -f1-7").out,
        "series,x,y,low,high,runs,converged\n"
        "dcg,8,15,9.75,27,7,6\njacobi,8,5,5,5,1,1\nsor,8,,,,1,0\n");
}

Test(tables, have_a_column_for_everything_in_effect_and_group_by_what_was_asked) {
    scratch_file("s.ini", "[a]\ngraph = geometric:12:radius=0.5\nseed = 1..3\nengine = pool\n"
                          "solver = dcg, sor, sor:omega=1.5, richardson, dcg-tree\n");
    shell(0, "dcgbench suite s.ini --out o");
    make_tables("o/results.json");
    const char *runs = text_of_file("results.csv");
    static const char released[] =
        "name,section,case,variant,solver,engine,problem,seed,agents,links,components,hops,"
        "unknowns,"
        "stop,stopped_by,iterations,rounds,messages,bytes,residual,error,misfit,seconds,"
        "seconds_min,seconds_max,setup_seconds,modelled_seconds,digest,";
    cr_assert(strncmp(runs, released, strlen(released)) == 0);
    static const char *const of_sor[][2] = {{"generator", "geometric"}, {"size", "12"},
                                            {"graph_radius", "0.5"},    {"dim", "2"},
                                            {"shift", "0.01"},          {"omega", "1"},
                                            {"tol", "1e-08"},           {"option_hops", ""},
                                            {"hops_exact", "true"},     {"order", "natural"}};
    for (size_t k = 0; k < sizeof of_sor / sizeof of_sor[0]; k++) {
        cr_assert_str_eq(cell_at(runs, 1, of_sor[k][0]), of_sor[k][1]);
    }
    EXPECT_SAME(number_in(runs, 0, "option_hops"), number_in(runs, 0, "hops"));
    cr_assert(number_in(runs, 3, "omega") != number_in(runs, 8, "omega"));
    cr_assert(!strstr(runs, ",radius,") && number_in(runs, 4, "parameter_radius") > 0);

    const char *summary = text_of_file("summary.csv");
    EXPECT_SAME(count_of(summary, "\n"), 6);
    EXPECT_SAME(number_in(summary, 2, "omega"), 1.5);
    EXPECT_SAME(number_in(summary, 3, "runs"), 3);
    cr_assert_str_eq(cell_at(summary, 3, "omega"), "");
    cr_assert_str_eq(cell_at(summary, 2, "variant"), "sor omega=1.5");
}

Test(tables, take_options_and_fields_that_this_build_has_never_heard_of) {
    add_run("{'solver':'new','options':{'rho':'0.3','watts':'2','runs':'4'},'watts':7.5,"
            "'parameters':{'beta':0.5},'odds':{'long':true},'seconds':{'shared':true},"
            "'warnings':['=one','two']}");
    save_runs("r.json");
    make_tables("r.json");
    static const char *const wanted[][2] = {{"rho", "0.3"},        {"watts", "7.5"},
                                            {"option_watts", "2"}, {"beta", "0.5"},
                                            {"odds_long", "true"}, {"seconds_shared", "true"},
                                            {"option_runs", "4"},  {"warnings", "\"'=one; two\""}};
    for (size_t k = 0; k < sizeof wanted / sizeof wanted[0]; k++) {
        cr_assert_str_eq(cell_at(text_of_file("results.csv"), 0, wanted[k][0]), wanted[k][1]);
    }
    EXPECT_SAME(number_in(text_of_file("summary.csv"), 0, "watts_median"), 7.5);
}

Test(tables, name_a_file_by_its_base_unless_another_shares_it) {
    static const char *const paths[] = {"a/g", "b/g", "b/h"};
    for (int k = 0; k < 3; k++) {
        add_run(format("{'options':{'graph':'%s'},'inputs':{'graph':{}}}", paths[k]));
    }
    save_runs("r.json");
    make_tables("r.json");
    const char *summary = text_of_file("summary.csv");
    EXPECT_TEXT(cell_at(summary, 1, "graph"), "/b/g");
    cr_assert_str_eq(cell_at(summary, 2, "graph"), "h");
    cr_assert_str_eq(cell_at(summary, 2, "generator"), "");
}

Test(summary, is_what_the_terminal_shows_for_seeds) {
    scratch_file("s.ini", "[a]\ngraph = ring:5\nseed = 1..4\nsolver = dcg, jacobi\n"
                          "max-iterations = 9\nengine = pool\n");
    const char *out = shell(0, "dcgbench suite s.ini --out o").out;
    EXPECT_TEXT(out, "a/ring:5: laplacian, 5 agents, 4 seeds, pool engine");
    EXPECT_TEXT(out, "4 of 4");
    EXPECT_TEXT(out, "0 of 4 (4 iteration-limit)");
    cr_assert(!strstr(out, "seed="));
}
