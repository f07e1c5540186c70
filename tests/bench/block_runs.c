/* Blocks through the command. */
#include "bench/support/shell.h"

Test(blocks, the_commands_and_the_suite_of_their_page_work_as_written) {
    scratch_file("s.ini", page_blocks("blocks", "ini"));
    shell(0, format("mkdir bench; ln -s $BUILD/dcgbench bench/run\n%s"
                    "dcgbench suite s.ini --out o; dcgbench check --exact o/results.json\n"
                    "dcgbench plot o/results.json --x blocks --y bytes --out f.svg",
                    page_blocks("blocks", "sh")));
    EXPECT_SAME((double)records_converged(json_object_get(load_json("o/results.json"), "runs")),
                3 * 4);
    EXPECT_TEXT(text_of_file("o/results.csv"), "block_rows,block_boundary");
}

Test(blocks, the_solver_of_their_page_is_block_jacobi) {
    scratch_file("mine.c", page_blocks("blocks", "c"));
    shell(0, "cc -shared -fPIC -I$SOURCE/include mine.c -o mine.so\n"
             "dcgbench run --graph grid:9x8 --blocks 5 --engine pool --plugin ./mine.so "
             "--solver my-block-jacobi,block-jacobi --loss 0.2 --on-loss stale --json r.json");
    const json_t *results = load_json("r.json");
    cr_expect_str_eq(text_at(run_at(results, 0), "digest"), text_at(run_at(results, 1), "digest"));
}

/* It rebuilds A's rows from the agent's numbering, and the grid's coordinates must agree. */
Test(blocks, an_agent_knows_which_unknowns_its_rows_use) {
    scratch_file(
        "probe.c",
        "#include <dcg/solver.h>\n#include <stdlib.h>\n"
        "static dcg_next start(dcg_agent *me) {\n"
        "  const dcg_block own = dcg_own_block(me);\n"
        "  for (int i = 0; i < own.rows; i++)\n"
        "    for (int k = own.start[i] + 1; k < own.start[i + 1]; k++) {\n"
        "      const int a = dcg_block_unknown(me, i), b = dcg_block_unknown(me, own.column[k]);\n"
        "      if (abs(a / 6 - b / 6) + abs(a % 6 - b % 6) != 1) abort();\n"
        "    }\n"
        "  dcg_block_unknown(me, own.rows + own.boundary);\n"
        "  abort();\n}\n"
        "const dcg_solver dcg_plugin = {.name = \"probe\", .summary = \"\", .phases = {\"p\"},\n"
        "  .traits = DCG_FOR_BLOCKS, .start = start};\n");
    EXPECT_TEXT(shell(2, "cc -shared -fPIC -I$SOURCE/include probe.c -o probe.so\n"
                         "dcgbench run --graph grid:6x6 --blocks 4 --split metis --plugin "
                         "./probe.so --solver probe")
                    .err,
                "agent 0 called dcg_block_unknown for unknown");
}

Test(blocks, an_export_reads_back_as_the_same_problem) {
    shell(0, "run='dcgbench run --engine pool --solver block-cg'\n"
             "problem='--graph geometric:200 --blocks 5 --split metis'\n"
             "$run $problem --solution 1.csv; dcgbench export $problem --out e\n"
             "$run --graph e/network.edges --rhs e/rhs.mtx --owners e/owners.txt --solution 2.csv\n"
             "cmp 1.csv 2.csv; test $(wc -l <1.csv) = 201");
}

Test(blocks, a_singular_one_costs_a_suite_only_its_own_runs) {
    scratch_file("s.ini", "[s]\ngraph = ring:9\nshift = 0\nblocks = 1, 3\nsolver = block-cg\n");
    EXPECT_TEXT(shell(0, "dcgbench suite s.ini --out o").err, "singular");
    EXPECT_SAME((double)run_count(load_json("o/results.json")), 1);
}

/* The mock's factorization of a large block never ends. */
Test(blocks, an_interrupt_while_they_are_factored_saves_the_finished_runs) {
    build_mock("endless", "#include <fcntl.h>\n#include <unistd.h>\n"
                          "int ldl_numeric(int n) {\n"
                          "  if (n > 9) for (creat(\"busy\", 0600);;) pause();\n"
                          "  return 0;\n}\n");
    scratch_file("s.ini", "[s]\ngraph = ring:8, ring:80\nblocks = 2\nsolver = block-cg\n");
    shell_signalled(130, "env LD_PRELOAD=./endless.so dcgbench suite s.ini --out o", "test -e busy",
                    "INT");
    EXPECT_SAME((double)run_count(load_json("o/results.json")), 1);
}

/* The mock outlasts the grace that a plugin has after its limit. It fails, and LU takes over. */
Test(blocks, factoring_does_not_count_against_a_plugins_time_limit) {
    build_mock("slow", "#include <unistd.h>\nint ldl_numeric(void) { sleep(7); return 0; }\n");
    scratch_file("mine.c", page_blocks("blocks", "c"));
    shell(0, "cc -shared -fPIC -I$SOURCE/include mine.c -o mine.so\n"
             "LD_PRELOAD=./slow.so dcgbench run --graph ring:9 --blocks 1 --plugin ./mine.so "
             "--solver my-block-jacobi --time-limit 1");
}

Test(blocks, ranks_give_the_same_bits_and_the_same_refusal) {
    need_mpi();
    scratch_file("s.ini", "[s]\ngraph = geometric:300\nshift = 1\nblocks = 1, 7\nsplit = metis\n"
                          "engine = pool\nloss = 0, 0.2\non-loss = stale\n");
    shell(0, "dcgbench suite s.ini --out o\n"
             "ranks 3 dcgbench check --exact --engine mpi o/results.json");
    scratch_file("a", "2 0 1 0\n0 2 0 1\n1 0 1 1\n0 1 1 1\n");
    EXPECT_TEXT(shell(2, "ranks 2 dcgbench run --matrix a --blocks 2 --engine mpi").err,
                "block of agent 1");
}

/* Each run stops at its limit. A cost would then be infinite, and a size is not. */
Test(blocks, their_rows_are_a_size_whether_or_not_a_run_converged) {
    scratch_file(
        "s.ini",
        "[s]\ngraph = grid:4x4\nblocks = 2, 4\nsolver = block-jacobi\nmax-iterations = 3\n");
    const char *points =
        shell(0, "dcgbench suite s.ini --out . >&2\n"
                 "dcgbench plot results.json --x blocks --y block_rows --out - | cut -d, -f2,8")
            .out;
    cr_assert_str_eq(points, "x,y_all\n2,8\n4,4\n");
}
