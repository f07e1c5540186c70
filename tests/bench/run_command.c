#include "bench/support/shell.h"

#include <stdlib.h>
#include <string.h>

Test(run, compares_the_four_solvers) {
    const printed text = shell(0, "dcgbench run --graph ring:6 --shift 1 --json r.json");
    EXPECT_TEXT(text.out, "6 agents, 6 links, 3 hops");
    EXPECT_TEXT(text.out, "  richardson ");
    cr_assert_str_empty(text.err);
    const json_t *results = load_json("r.json");
    cr_assert(number_at(results, "format") == 1 && run_count(results) == 4);
    EXPECT_TEXT(text_at(json_object_get(results, "machine"), "flags"), "-ffp-contract=off");
    cr_assert_str_eq(text_at(run_at(results, 2), "name"), "ring:6 shift=1/gauss-seidel");
}

Test(run, keeps_standard_output_for_data) {
    EXPECT_TEXT(shell(0, "dcgbench run --graph ring:4 --solver dcg --json - >r.json").err,
                "iterations");
    EXPECT_SAME((double)run_count(load_json("r.json")), 1);
}

Test(run, keeps_the_partitioners_complaints_out_of_the_data) {
    shell(1, "dcgbench run --graph tree:50000 --engine pool --workers 8 --solver dcg-tree "
             "--max-iterations 1 --json - >r.json");
    EXPECT_SAME((double)run_count(load_json("r.json")), 1);
}

Test(run, writes_the_solution_and_every_solvers_history) {
    shell(0, "printf '=cmd b\\n' >g; dcgbench run --graph g --shift 1 --rhs ones --solver "
             "dcg,jacobi --solution x.csv --history h.csv");
    cr_assert_str_eq(text_of_file("x.csv"), "id,x\n'=cmd,1\nb,1\n");
    EXPECT_TEXT(text_of_file("h.csv"), "solver,iteration,rounds,messages,bytes,residual,"
                                       "variant,error,disagreement,joules,modelled_seconds\n"
                                       "dcg,0,1,2,16,1,dcg,,,,\ndcg,1,8,16,208,0,dcg,,,,\n");
    EXPECT_TEXT(text_of_file("h.csv"), "\njacobi,3,3,6,48,0.125,jacobi,,,,\n");
}

Test(run, says_if_the_solution_is_from_before_a_crash) {
    const char *run = "dcgbench run --graph ring:6 --problem average --crash 0.2 --engine pool "
                      "--solution x.csv --solver";
    EXPECT_TEXT(shell(0, format("%s aggregate,push-sum", run)).err,
                "x.csv holds the solution of aggregate");
    cr_expect_str_empty(shell(0, format("%s push-sum,aggregate", run)).err);
}

Test(run, says_if_a_plugin_is_loaded_and_not_run) {
    const char *run =
        "dcgbench run --plugin $BUILD/diffusion.so --graph ring:4 --shift 1 --engine pool";
    EXPECT_TEXT(shell(0, run).err, "add --solver diffusion");
    cr_expect_str_empty(shell(0, format("%s --solver diffusion", run)).err);
}

Test(run, skips_a_solver_that_does_not_apply) {
    scratch_file("a.mtx", "%%MatrixMarket matrix array real general\n2 2\n4\n1\n2\n4\n");
    EXPECT_TEXT(shell(0, "dcgbench run --matrix a.mtx --json r.json").err,
                "skipping a.mtx/dcg: dcg needs a symmetric");
    EXPECT_SAME((double)run_count(load_json("r.json")), 3);
    EXPECT_TEXT(shell(2, "dcgbench run --matrix a.mtx --solver dcg").err, "--solver gmres");
}

Test(run, says_why_a_solver_did_not_converge) {
    const printed text = shell(1, "dcgbench run --graph ring:8 --solver jacobi --max-iterations 5");
    EXPECT_TEXT(text.out, ">5");
    EXPECT_TEXT(text.err, "Raise --max-iterations");
}

Test(run, bad_usage_names_the_way_out) {
    static const char *const cases[][2] = {
        {"", "Usage"},
        {"rnu", "did you mean run?"},
        {"run --grph ring:4", "did you mean --graph?"},
        {"run --graph", "needs a value"},
        {"run --graph ring:4 --solver jacobbi", "did you mean jacobi?"},
        {"run --graph ring:4 --engine gpu", "threads|pool|mpi"},
        {"run --matrix absent.mtx", "absent.mtx"},
        {"run --graph ring:4 --json a --history ./a", "its own file"},
        {"export --graph ring:4", "--out"},
        {"run --graph script --json script", "overwrite an input"},
        {"list --plugin absent.so", "absent.so"},
    };
    for (size_t k = 0; k < sizeof cases / sizeof cases[0]; k++) {
        EXPECT_TEXT(shell(2, format("dcgbench %s", cases[k][0])).err, cases[k][1]);
    }
}

Test(export, notes_an_option_that_has_no_effect) {
    const printed text =
        shell(0, "dcgbench export --graph ring:4 --shift 1 --use-columns 1,2 --out o");
    cr_expect_str_eq(text.err, "dcgbench: note: --use-columns has no effect on this problem\n");
}

Test(run, obeys_taskset) {
    const printed text = shell(
        0, "cpu=$(taskset -cp $$ | grep -o '[0-9]*$')\n"
           "taskset -c $cpu dcgbench run --graph ring:9 --solver dcg --json r.json >/dev/null\n"
           "printf '\"pinned\": true,\\n   \"cpus\": [%s]' $cpu");
    EXPECT_TEXT(text_of_file("r.json"), text.out);
}

Test(run, warns_and_carries_on_if_pinning_fails) {
    EXPECT_TEXT(
        shell(0, "HWLOC_THISSYSTEM=0 dcgbench run --graph ring:5 --solver dcg --json r.json").err,
        "could not be pinned");
    cr_assert(json_is_false(json_object_get(run_at(load_json("r.json"), 0), "pinned")));
}

/* Each of a star's 5 links carries the same, so the hub has 5 shares and the mean agent 10 / 6. */
Test(run, profiles_phases_and_the_busiest_agents) {
    const printed text =
        shell(0, "dcgbench run --graph star:6 --solver dcg --profile --json r.json");
    EXPECT_TEXT(text.out, "synchronize previous r");

    EXPECT_TEXT(text.out, "busiest agents (max over mean 3)");
}

Test(export, gives_files_that_read_back_as_the_same_problem) {
    scratch_file("g.csv", "source,target\n\"a b\",c;d\nc;d,#e\nlone,lone\n");
    shell(0, "dcgbench export --graph g.csv --out p\n"
             "dcgbench run --graph g.csv --solver dcg --json 0.json\n"
             "dcgbench run --graph p/network.edges --solver dcg --json 1.json\n"
             "dcgbench run --matrix p/matrix.mtx --rhs p/rhs.mtx --solver dcg --json 2.json\n"
             "test ! -e p/positions.csv");
    for (int k = 1; k <= 2; k++) {
        cr_assert_str_eq(text_at(run_at(load_json(format("%d.json", k)), 0), "digest"),
                         text_at(run_at(load_json("0.json"), 0), "digest"));
    }
}

Test(localize, a_ranges_file_becomes_positions) {
    shell(0, "dcgbench run --ranges $SOURCE/topologies/hall-ranges.csv --positions "
             "$SOURCE/topologies/hall-anchors.csv --solver dcg --solution x.csv");
    const char *row = strstr(text_of_file("x.csv"), "\ns5,");
    EXPECT_TEXT(row, "s5");
    char *end = NULL;
    EXPECT_NEAR(strtod(row ? row + 4 : "", &end), 11.5, 2e-3);
    EXPECT_NEAR(strtod(end + 1, NULL), 5.5, 2e-3);
}

Test(manual, names_every_command_and_option) {
    shell(0, "for command in run suite check report plot export list; do\n"
             "  dcgbench $command --help | grep Example\n"
             "  for word in $command $(dcgbench $command --help | grep -o '^  --[a-z-]*'); do\n"
             "    sed 's/\\\\-/-/g' $SOURCE/docs/dcgbench.1 | grep -e $word || { echo $word; exit "
             "1; }\n"
             "  done\n"
             "done");
}

Test(run, judges_symmetry_against_the_size_of_the_rows) {
    scratch_file("rounded", "4 1e-17 1\n0 3 1\n1 1 5\n");
    scratch_file("small", "4e-17 1e-17 0\n0 3e-17 1e-17\n0 1e-17 5e-17\n");
    shell(0, "dcgbench run --matrix rounded --solver dcg-tree --engine pool");
    EXPECT_TEXT(shell(2, "dcgbench run --matrix small --solver dcg-tree --engine pool").err,
                "symmetric");
}
