/* Tables of features and a target, as statistical programs write them. */
#include "bench/support/shell.h"

#include <math.h>

#define FIT "dcgbench run --engine pool --graph ring:3 --solver aggregate --json r.json --matrix t "

/* In these rows, y = 2 a - 3 b exactly, and z = y + 10. */
static const char *table_of(const char *header, const char *row) {
    static const double a[] = {1, 2, 4, 7, 3, 9};
    static const double b[] = {0.5, -1, 2, 0, 5, 1};
    const char *text = format("%s\n", header);
    for (int k = 0; k < 6; k++) {
        for (const char *at = row; *at; at++) {
            const double y = 2 * a[k] - 3 * b[k];
            const double values[] = {a[k], b[k], y, y + 10, k, k % 3};
            const char *letters = "abyzno";
            text = strchr(letters, *at)
                       ? format("%s%g", text, values[strchr(letters, *at) - letters])
                   : *at == 's' ? format("%s%c", text, "MF"[k % 2])
                                : format("%s%c", text, *at);
        }
        text = format("%s\n", text);
    }
    return scratch_file("t", text);
}

static const json_t *expect_fit(const char *flags, const char *first) {
    shell(0, format(FIT "%s", flags));
    const json_t *run = run_at(load_json("r.json"), 0);
    const json_t *found = json_object_get(run, "coefficients");
    cr_expect(json_object_size(found) == 2, "%s", flags);
    cr_expect(fabs(json_number_value(json_object_get(found, first)) - 2) < 1e-9, "%s", flags);
    cr_expect(fabs(json_number_value(json_object_get(found, "b")) + 3) < 1e-9, "%s", flags);
    return run;
}

Test(regression_tables, give_coefficients_by_name_in_their_own_units) {
    table_of("a,Label,b", "a,y,b");
    expect_fit("--target label", "a");
    expect_fit("--target 2", "a");
    EXPECT_TEXT(shell(2, FIT "--target price").err, "or a heading: a, Label, b");
    EXPECT_TEXT(shell(2, FIT "--target 2 --rhs ones").err, "both give b");
    table_of("a,b,z", "a,b,z");
    const json_t *run = expect_fit("--target z --standardize", "a");
    cr_expect(fabs(json_number_value(json_object_get(run, "intercept")) - 10) < 1e-9);
}

Test(regression_tables, do_not_fit_an_index_or_the_owners) {
    table_of(",Unnamed: 0,a,b,y", "n,n,a,b,y");
    expect_fit("--target y", "a");
    table_of("a,agent,b,y", "a,o,b,y");
    expect_fit("--target y --owners t", "a");
    table_of(",id,Unnamed: 0,a,b,y", "n,n,o,a,b,y");
    expect_fit("--target y", "a");
    table_of("index,a,b,y", "n,a,b,y");
    expect_fit("--target y", "a");
}

Test(regression_tables, may_have_any_headings) {
    table_of("label,1stFloor,b", "y,a,b");
    expect_fit("--target label", "1stFloor");
    table_of("# a,b,y", "a,b,y");
    expect_fit("--target y", "a");
    table_of("0,b,y", "a,b,y");
    expect_fit("--target y", "0");
    table_of("0,1,2", "a,b,y");
    EXPECT_TEXT(shell(2, FIT "--target 3").err, "t:1: this line may be pandas' header");
}

Test(regression_tables, that_name_their_owners_keep_each_row_with_its_own) {
    static const char *const tables[] = {"site,id,x,y\n0,2,20,1\n1,3,30,2\n2,1,10,3\n",
                                         "site x y\n1 0 20 1\n2 1 30 2\n3 2 10 3\n"};
    for (size_t k = 0; k < 2; k++) {
        scratch_file("t", tables[k]);
        cr_expect_str_eq(
            shell(0,
                  "dcgbench export --graph ring:3 --matrix t --owners t --target y --out o >log\n"
                  "tail -n 3 o/owners.txt; tail -n 3 o/matrix.mtx")
                .out,
            "0\n1\n2\n1 1 20\n2 1 30\n3 1 10\n");
    }
}

Test(regression_tables, never_drop_a_measured_column) {
    table_of("sensor,b,y", "a,b,y");
    EXPECT_TEXT(shell(2, FIT "--target y").err, "add --read-matrix-as matrix to keep it");
    expect_fit("--target y --read-matrix-as matrix", "sensor");
    table_of("sex,a,b,y", "s,a,b,y");
    EXPECT_TEXT(shell(2, FIT "--target y").err, "code them as numbers");
    expect_fit("--target y --read-matrix-as row-names", "a");
}

Test(regression_tables, a_design_with_headings_is_not_triplets) {
    scratch_file("t", "day,group,dose\n1,1,5\n1,2,7\n2,1,4\n2,2,9\n3,1,2\n3,2,8\n");
    shell(0, FIT "--rhs ones");
    cr_expect(json_object_size(json_object_get(run_at(load_json("r.json"), 0), "coefficients")) ==
              3);
}

Test(regression_tables, are_paired_with_their_targets_by_label) {
    scratch_file("t", ",a,b\n7,1,0\n3,0,1\n5,1,1\n");
    scratch_file("y", ",y\n3,-3\n5,-1\n7,2\n");
    expect_fit("--rhs y", "a");
    scratch_file("t", "day,a,b\n2020-07,1,0\n2020-03,0,1\n2020-05,1,1\n");
    scratch_file("y", "day,y\n2020-03,-3\n2020-05,-1\n2020-07,2\n");
    expect_fit("--rhs y", "a");
    scratch_file("y", ",y\n3,-3\n5,-1\n8,2\n");
    EXPECT_TEXT(shell(2, FIT "--rhs y").err, "\"3\" is not among the ids");
}

Test(regression_tables, rounding_is_not_standardized_into_a_feature) {
    scratch_file("t", "a,c,y\n1,0.3,2\n2,0.30000000000000004,4.5\n3,0.3,6\n4,0.3,8\n");
    EXPECT_TEXT(shell(0, FIT "--target y --standardize").err, "dropped each constant column");
    const json_t *found = json_object_get(run_at(load_json("r.json"), 0), "coefficients");
    cr_expect(fabs(json_number_value(json_object_get(found, "a")) - 1.95) < 1e-9);
}

Test(regression_tables, the_command_for_libsvm_converts_it) {
    scratch_file("s", "2 1:1 # first\n-3 2:1\n-1 1:1 2:1\n");
    const char *said = shell(2, "dcgbench run --graph ring:3 --matrix s").err;
    const char *command = strstr(said, "awk");
    scratch_file("convert",
                 format("%.*s", (int)(strstr(said, ", and add --target 1") - command), command));
    shell(0, "cp s FILE; sh convert");
    cr_expect_str_eq(text_of_file("table.txt"), "2 1 0\n-3 0 1\n-1 1 1\n");
}
