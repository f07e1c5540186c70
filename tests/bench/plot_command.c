#include "bench/support/made_up.h"

#include <string.h>

/* The series and x of each point, on one line. */
static const char *places(const char *arguments) {
    return shell(0, format("dcgbench plot %s --y rounds --out p.csv\n"
                           "tail -n +2 p.csv | cut -d, -f1,2 | paste -sd'|' | tr -d '\\n'",
                           arguments))
        .out;
}

static void run_suite(const char *settings) {
    scratch_file("s.ini", format("[defaults]\nsolver = dcg\nengine = pool\n%s\n", settings));
    shell(0, "dcgbench suite s.ini --out . --force");
}

Test(series, are_made_by_what_x_does_not_stand_for) {
    static const char *const cases[][3] = {
        {"[a]\ngraph = ring:{8,4}, grid:{2,3}x3\nseed = 1..2", "agents",
         "dcg ring,4|dcg ring,8|dcg grid,6|dcg grid,9"},
        {"[a]\ngraph = grid:{2,4}x{2,4}", "agents",
         "dcg size_2=2,4|dcg size_2=2,8|dcg size_2=4,8|dcg size_2=4,16"},
        {"[a]\ngraph = ring:{4,6}, star:5, path:7, tree:9", "agents",
         "dcg ring,4|dcg ring,6|dcg star,5|dcg path,7|dcg tree,9"},
        {"[a]\ngraph = ring:16, star:16, grid:4x4, grid:1x16, regular:16:degree=15", "hops",
         "dcg,1|dcg,2|dcg,6|dcg,8|dcg,15"},
        {"[a]\ngraph = regular:{8,10}:degree={3,4}", "degree",
         "dcg size=8,3|dcg size=8,4|dcg size=10,3|dcg size=10,4"},
        {"[a]\ngraph = ring:4, path:4\nshift = 1, 2", "shift",
         "dcg ring:4,1|dcg ring:4,2|dcg path:4,1|dcg path:4,2"},
        {"[a]\ngraph = ring:{4,6}\nsolver = richardson, gauss-seidel, sor:omega=1.5", "agents",
         "richardson,4|richardson,6|gauss-seidel,4|gauss-seidel,6|sor omega=1.5,4|sor omega=1.5,6"},
        {"[a]\ngraph = ring:4\nsolver = sor:omega={1.5,0.5}, sor, dcg", "omega",
         "sor,0.5|sor,1|sor,1.5"},
        {"[a]\ngraph = ring:4\n[b]\ngraph = ring:6", "agents", "dcg,4|dcg,6"},
        {"[a]\ngraph = ring:4\n[b]\ngraph = ring:4", "agents", "dcg [a],4|dcg [b],4"},
        {"[a]\ngraph = ring:4\nsolver = dcg, sor", "solver", "all,dcg|all,sor"},
        {"[a]\ngraph = ring:4\nseed = 3..4", "seed", "dcg,3|dcg,4"},
    };
    for (size_t k = 0; k < sizeof cases / sizeof cases[0]; k++) {
        run_suite(cases[k][0]);
        cr_assert_str_eq(places(format("results.json --x %s", cases[k][1])), cases[k][2]);
    }
}

static void save_losses(const char *name) {
    static const char *const losses[] = {"0", "0.001", "0.01", "1e-1"};
    for (int k = 0; k < 8; k++) {
        add_run(format("{'rounds':%d,'joules':%d,'stop':'%s','case':'c%d',"
                       "'options':{'loss':'%s','seed':'%d'}}",
                       10 + k, k, k > 4 ? "diverged" : "converged", k, losses[k / 2], k % 2));
    }
    add_run("{'rounds':20,'options':{'loss':'t.k7'},'inputs':{'loss':{}}}");
    save_runs(name);
}

Test(plot, keeps_zero_failures_and_files_of_an_option_that_it_does_not_know) {
    save_losses("r.json");
    const printed points = shell(0, "dcgbench plot r.json --x loss --y joules --out -");
    cr_assert_str_eq(points.out, "series,x,y,low,high,runs,converged,y_all,low_all,high_all,x_all\n"
                                 "dcg,0,0.5,0.25,0.75,2,2,0.5,0.25,0.75,0\n"
                                 "dcg,0.001,2.5,2.25,2.75,2,2,2.5,2.25,2.75,0.001\n"
                                 "dcg,0.01,4,4,4,2,1,,,,0.01\ndcg,0.1,,,,2,0,,,,0.1\n");
    EXPECT_TEXT(points.err, "horizontal line");
    shell(0, "dcgbench plot r.json --x loss --y rounds --x-scale log --failed drop --out f.svg");
    const char *svg = text_of_file("f.svg");
    static const char *const parts[] = {"middle\">0</text>", ">dcg loss=t.k7<", "fill-opacity",
                                        ">some seeds did not converge<", ">no run converged<"};
    for (size_t k = 0; k < sizeof parts / sizeof parts[0]; k++) {
        EXPECT_TEXT(svg, parts[k]);
    }
    shell(0, "dcgbench report r.json --out r.html");
    EXPECT_TEXT(text_of_file("r.html"), "<title>Energy against loss");
}

Test(plot, chooses_runs_by_value_and_sets_files_side_by_side) {
    shell(0, "mkdir old new");
    save_losses("old/results.json");
    save_losses("new/results.json");
    cr_assert_str_eq(places("*/results.json --x loss --where loss=0.1,0"),
                     "dcg (new),0|dcg (new),0.1|dcg (old),0|dcg (old),0.1");
    cr_assert_str_eq(places("*/results.json --x loss --where loss=0 --where file=old --where "
                            "loss=1e-2"),
                     "dcg,0|dcg,0.01");
    shell(0, "dcgbench report old/results.json new/results.json --out r.html");
    EXPECT_TEXT(text_of_file("r.html"), "<td class=\"text\">dcg (old)</td>");
    EXPECT_TEXT(text_of_file("r.html"), ">dcg (new)</text>");
}

/* At 2 rounds the runs are at 1e-2, 1e-1 (halfway, geometrically) and 1e-4. */
Test(plot, convergence_can_be_the_median_of_the_seeds_that_converged) {
    add_run("{'history':{'rounds':[0,2,4],'residual':[1,1e-2,1e-8]}}");
    add_run("{'history':{'rounds':[0,4,9],'residual':[1,1e-2,1e-8]},'options':{'seed':'2'}}");
    add_run("{'history':{'rounds':[0,2],'residual':[1,1e-4]},'options':{'seed':'3'}}");
    add_run("{'history':{'rounds':[0,1],'residual':[1,9]},'options':{'seed':'4'},"
            "'stop':'diverged'}");
    save_runs("r.json");
    cr_assert_str_eq(
        shell(0,
              "dcgbench plot r.json --x rounds --y residual --failed drop --out - | cut -d, -f1-7")
            .out,
        "series,x,y,low,high,runs,converged\ndcg,0,1,1,1,4,3\n"
        "dcg,2,0.01,0.00505,0.055,4,3\ndcg,4,0.0001,5.0005e-05,0.00505,4,3\n");
}

Test(plot, convergence_has_a_linear_x_axis_where_every_solver_can_be_seen_on_it) {
    add_run("{'history':{'rounds':[1,100],'residual':[1,1e-8]}}");
    add_run("{'history':{'rounds':[1,1000],'residual':[1,1e-8]},'solver':'jacobi'}");
    add_run("{'history':{'rounds':[1,90000],'residual':[1,1e-8]},'solver':'sor'}");
    save_runs("r.json");
    shell(0, "plot='dcgbench plot r.json --x rounds --y residual'; $plot --out all.svg\n"
             "$plot --where solver=dcg,jacobi --out near.svg");
    EXPECT_TEXT(text_of_file("near.svg"), ">400</text>");
    EXPECT_TEXT(text_of_file("all.svg"), "middle\">10<tspan");
}

Test(plot, ten_series_differ_in_grey_and_one_beneath_another_still_shows) {
    for (int k = 0; k < 20; k++) {
        const int series = k / 2;
        add_run(format("{'solver':'s%d','rounds':%d,'options':{'shift':'%d'}}", series,
                       series == 9 ? 90 : 10 + 10 * series, 1 + k % 2));
    }
    save_runs("r.json");
    shell(
        0,
        "dcgbench plot r.json --x shift --y rounds --out f.svg\n"
        "test $(grep -o 'dasharray=\"[^\"]*' f.svg | sort -u | wc -l) = 9\n"
        "test $(grep -oP 'd=\"M[\\d. ]+\\Km[^\"]*\" fill=\"(#fff)?' f.svg | sort -u | wc -l) = 10");
    EXPECT_SAME(count_of(text_of_file("f.svg"), "stroke-width=\"3\""), 2); /* and in the legend */
}

Test(plot, a_curve_that_only_starts_along_another_is_not_broadened) {
    add_run("{'history':{'rounds':[0,90,100],'residual':[1,1,1e-16]}}");
    add_run("{'history':{'rounds':[0,300],'residual':[1,1]},'solver':'sor'}");
    save_runs("r.json");
    shell(0, "dcgbench plot r.json --x rounds --y residual --out f.svg");
    cr_assert(!strstr(text_of_file("f.svg"), "stroke-opacity"));
}

Test(plot, has_the_size_and_words_asked_for_and_they_stay_text) {
    add_run("{'solver':'=<b>&'}");
    save_runs("r.json");
    shell(0, "plot='dcgbench plot r.json --x agents --y rounds'; $plot --out f.svg\n"
             "$plot --title '</svg>' --x-label 'n<' --y-label 'µ&' --width 12 --height 7cm --out "
             "g.SVG");
    EXPECT_TEXT(text_of_file("f.svg"), "width=\"8.5cm\"");
    const char *svg = text_of_file("g.SVG");
    static const char *const parts[] = {"width=\"12cm\" height=\"7cm\"", ">&#60;/svg&#62;</text>",
                                        ">n&#60;<", ">µ&#38;<", ">=&#60;b&#62;&#38;<"};
    for (size_t k = 0; k < sizeof parts / sizeof parts[0]; k++) {
        EXPECT_TEXT(svg, parts[k]);
    }
    EXPECT_TEXT(shell(0, "dcgbench plot r.json --x agents --y rounds --out -").out, "\n'=<b>&,8,");
}

Test(plot, draws_any_values_with_finite_coordinates) {
    static const char *const pairs[][2] = {
        {"0", "0"},          {"1e-320", "1e308"},         {"-5", "1e-200"},
        {"1e-280", "1e279"}, {"1", "1.0000000000000002"}, {"1e-285", "2e-285"}};
    for (size_t k = 0; k < sizeof pairs / sizeof pairs[0]; k++) {
        for (int end = 0; end < 2; end++) {
            add_run(format("{'error':%s,'options':{'shift':'%s'}}", pairs[k][end], pairs[k][end]));
        }
        save_runs("r.json");
        shell(0, "for x in shift solver; do for scale in '' '--y-scale linear'; do\n"
                 "dcgbench plot r.json --x $x --y error $scale --out f.svg\n"
                 "test $(grep -c 'nan\\|inf' f.svg) = 0; done; done");
    }
}

Test(plot, names_what_is_wrong_and_leaves_the_old_file) {
    add_run("{'error':-1}");
    save_runs("r.json");
    static const char *const cases[][2] = {
        {"--x agnets", "did you mean agents?"},
        {"--y energy", "did you mean joules?"},
        {"--y time", "did you mean seconds?"},
        {"--y disagreement", "the columns are name, section"},
        {"--x date", "has a date; make them again"},
        {"--y stop", "stop is text"},
        {"--y misfit", "misfit is empty"},
        {"--x rounds --y mse", "localization"},
        {"--where solver", "NAME=VALUE"},
        {"--where solver=sor", "no run has solver=sor; the values are dcg"},
        {"--y error --y-scale log", "cannot show -1; use --y-scale linear"},
        {"--failed first", "last or drop"},
        {"--best stop", "stop is text"},
        {"--best seed", "seed is an option"},
        {"--label dcg", "SERIES=TEXT"},
        {"--curves", "--x is one of: iterations"},
        {"--curves --x joules --y residual", "only with --radio"},
        {"--x-scale cubic", "log or linear"},
        {"--width 800", "centimetres"},
        {"--title $'\\xff'", "UTF-8"},
        {"--height 4 --title \"$(seq -s ' ' 99)\"", "--height of at least"},
        {"./r.json", "the same file"},
        {"--out f.jpg", ".svg, .pdf, .png or .csv"},
    };
    for (size_t k = 0; k < sizeof cases / sizeof cases[0]; k++) {
        EXPECT_TEXT(shell(2, format("echo old >f.svg; dcgbench plot r.json --x agents --y rounds "
                                    "--out f.svg %s",
                                    cases[k][0]))
                        .err,
                    cases[k][1]);
        cr_assert_str_eq(text_of_file("f.svg"), "old\n");
    }
}

#define PLOT_RELEASED                                                                           \
    "$BUILD/dcgbench plot $SOURCE/tests/bench/released/1.0/results.json --x agents --y rounds " \
    "--out "

static void need_converter(void) {
    if (!*shell(0, "command -v rsvg-convert || true").out) {
        cr_skip_test("rsvg-convert is not installed");
    }
}

/* gzip's trailer holds the same checksum as a PNG's chunk does, with its bytes reversed. */
Test(plot, a_png_records_its_resolution) {
    need_converter();
    shell(0, PLOT_RELEASED "f.png\n"
                           "head -c 50 f.png | tail -c 13 | gzip | tail -c 8 >sum");
    const unsigned char *chunk = (const unsigned char *)text_of_file("f.png") + 33;
    cr_assert(memcmp(chunk, "\0\0\0\x09pHYs", 8) == 0 && chunk[16] == 1);
    EXPECT_NEAR((chunk[10] * 256 + chunk[11]) * 0.0254, 600, 0.01);
    cr_assert(memcmp(chunk + 8, chunk + 12, 4) == 0);
    for (int k = 0; k < 4; k++) {
        cr_assert(chunk[20 - k] == (unsigned char)text_of_file("sum")[k]);
    }
}

/* A PDF's date counts whole seconds. */
Test(plot, a_pdf_is_the_same_whenever_and_wherever_it_is_made) {
    need_converter();
    shell(0, "unset SOURCE_DATE_EPOCH\n" PLOT_RELEASED "a.pdf; sleep 1\n"
             "TZ=JST-9 " PLOT_RELEASED "b.pdf; cmp a.pdf b.pdf");
}

Test(plot, makes_pdf_and_png_whatever_their_names) {
    need_converter();
    shell(0, PLOT_RELEASED "'-a; $(b).pdf'\n" PLOT_RELEASED "f.png");
    cr_assert(strncmp(text_of_file("-a; $(b).pdf"), "%PDF-", 5) == 0);
    const unsigned char *png = (const unsigned char *)text_of_file("f.png");
    cr_assert(memcmp(png, "\x89PNG", 4) == 0);
    EXPECT_NEAR(png[18] * 256 + png[19], 8.5 / 2.54 * 600, 1);
}

Test(plot, waits_for_the_converter_even_if_sigchld_is_inherited_as_ignored) {
    need_converter();
    shell(0, "env --ignore-signal=CHLD " PLOT_RELEASED "f.pdf");
    cr_assert(strncmp(text_of_file("f.pdf"), "%PDF-", 5) == 0);
}

Test(plot, says_when_the_converter_is_missing_or_broken) {
    shell(0, "mkdir bin; echo old >f.pdf");
    EXPECT_TEXT(shell(2, "PATH=$PWD/bin " PLOT_RELEASED "f.pdf").err, "librsvg2-bin");
    shell(0, "printf '#!/bin/sh\\necho no' >bin/rsvg-convert; chmod +x bin/*");
    EXPECT_TEXT(shell(2, "PATH=$PWD/bin " PLOT_RELEASED "f.pdf").err, "failed to make the .pdf");
    cr_assert_str_eq(text_of_file("f.pdf"), "old\n");
}

Test(report, draws_every_swept_number_with_its_band) {
    run_suite("[a]\ngraph = geometric:{12,24}\nnoise = 0, 1e-4\nseed = 1..4\nlatency = 0.1\n"
              "[b]\ngraph = ring:5\nshift = 1..4\ntol = 1e-2, 1e-3, 1e-4, 1e-5\n"
              "solver = dcg, jacobi, chebyshev");
    const char *page = text_of_file("report.html");
    static const char *const titles[] = {"Rounds against agents: a<", "Error against noise: a<",
                                         "Modelled time against agents: a<",
                                         "Bytes against tol: b/shift=4<"};
    for (size_t k = 0; k < sizeof titles / sizeof titles[0]; k++) {
        EXPECT_TEXT(page, format("<title>%s", titles[k]));
    }
    const char *first = strstr(page, "<svg");
    first = format("%.*s", (int)(strstr(first, "<a download") - first), first);
    EXPECT_TEXT(first, "fill-opacity");
    EXPECT_SAME(count_of(page, "<a download="), count_of(page, "<svg"));
    cr_assert_str_eq(shell(0, "grep -om1 'base64,[^\"]*' report.html | cut -c8- | base64 -d").out,
                     first);
}

Test(report, names_measures_in_words) {
    for (int k = 1; k < 3; k++) {
        add_run(format("{'case':'c%d','options':{'shift':'%d'},'profile':{'total':%d},'misfit':%d,"
                       "'error_estimate':%d,'cross_rank_bytes':%d,"
                       "'history':{'modelled_seconds':[0,1],'residual':[1,1e-8]}}",
                       k, k, k, k, k, k));
    }
    save_runs("r.json");
    shell(0, "dcgbench report r.json --out r.html\n"
             "test $(grep -cE '<(title|text)[^<]*_' r.html) = 0");
    EXPECT_TEXT(text_of_file("r.html"), "<title>Profiled time against shift");
    EXPECT_TEXT(text_of_file("r.html"), "<title>Residual against modelled time");
}

Test(report, is_never_written_under_another_formats_name) {
    add_run("{}");
    save_runs("r.json");
    EXPECT_TEXT(shell(2, "dcgbench report r.json --out fig.pdf").err, "dcgbench plot");
    shell(0, "test ! -e fig.pdf; dcgbench report r.json --out page");
}

/* b is twice or three times the one feature, so that is its coefficient. */
Test(plot, a_warning_lists_every_value_of_a_column_whose_name_has_a_space) {
    scratch_file("two.csv", "petal length,b\n1,2\n1,2\n1,2\n1,2\n");
    scratch_file("three.csv", "petal length,b\n1,3\n1,3\n1,3\n1,3\n");
    scratch_file("s.ini", "[s]\ngraph = path:2\nmatrix = two.csv, three.csv\ntarget = b\n"
                          "solver = aggregate\nengine = pool\n");
    EXPECT_TEXT(shell(0, "dcgbench suite s.ini --out o; dcgbench plot o/results.json --x solver "
                         "--y rounds --where 'coefficients_petal length=2,7' --out -")
                    .err,
                "the values are 2, 3");
}
