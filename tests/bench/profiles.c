/* Profiles find work that was planted. The limits leave room for a busy machine. */
#include "bench/support/made_up.h"
#include "tables/comparison.h"

#include <string.h>

#define PLANTED                                                               \
    "dcgbench run --plugin $BUILD/slow_agent.so --solver slow-agent --graph " \
    "grid:4x4 "                                                               \
    "--max-iterations 19 --profile --json r.json "

static json_t *profile_in(const char *file, size_t run) {
    return json_object_get(run_at(load_json(file), run), "profile");
}

static json_t *core_at(const json_t *profile, size_t k) {
    return json_array_get(json_object_get(profile, "cores"), k);
}

static double on_all_cores(const json_t *profile, const char *what) {
    double sum = 0;
    for (size_t k = 0; core_at(profile, k); k++) {
        sum += number_at(core_at(profile, k), what);
    }
    return sum;
}

static void expect_whole(const json_t *run) {
    const json_t *profile = json_object_get(run, "profile");
    const double total = number_at(profile, "total");
    EXPECT_SAME(on_all_cores(profile, "agents"), number_at(run, "agents"));
    for (size_t k = 0; core_at(profile, k); k++) {
        double sum = 0;
        for (int what = 0; what < CORE_TIMES; what++) {
            cr_assert(number_at(core_at(profile, k), core_times[what]) >= 0);
            sum += number_at(core_at(profile, k), core_times[what]);
        }
        EXPECT_NEAR(sum, total, 0.05 * total);
    }
    const json_t *mean = json_object_get(profile, "seconds");
    const double cores = (double)json_array_size(json_object_get(profile, "cores"));
    EXPECT_NEAR(cores * number_at(mean, "computing"),
                on_all_cores(profile, "steps") + on_all_cores(profile, "products"), 1e-6 * total);
    EXPECT_NEAR(cores * number_at(mean, "moving"), on_all_cores(profile, "messages"), 1e-6 * total);
    EXPECT_NEAR(cores * number_at(mean, "waiting"), on_all_cores(profile, "idle"), 1e-6 * total);
    const char *name = NULL;
    const json_t *part = NULL;
    double seconds = 0;
    json_object_foreach(json_object_get(run, "phases"), name, part) {
        seconds += number_at(part, "seconds");
    }
    EXPECT_NEAR(seconds, total, 0.05 * total);
    double bytes = 0;
    json_object_foreach(json_object_get(profile, "distances"), name, part) {
        bytes += json_number_value(part);
    }
    EXPECT_SAME(bytes, number_at(run, "bytes"));
}

Test(profile, the_parts_add_up_on_every_engine) {
    static const char *const ways[] = {"",
                                       "--barrier pthread",
                                       "--engine pool",
                                       "--engine pool --workers 2",
                                       "--engine pool --workers 5 --barrier pthread",
                                       "--loss 0.1 --workers 1"};
    for (size_t k = 0; k < sizeof ways / sizeof *ways; k++) {
        shell(
            0,
            format("dcgbench run --graph grid:5x4 --shift 1 --solver jacobi,dcg,dcg-tree,sor,gabp "
                   "--profile --json r.json %s",
                   ways[k]));
        const json_t *results = load_json("r.json");
        for (size_t r = 0; r < 5; r++) {
            const json_t *profile = json_object_get(run_at(results, r), "profile");
            const bool pool = strstr(ways[k], "pool");
            expect_whole(run_at(results, r));
            cr_assert((on_all_cores(profile, "switching") == 0) == pool, "%s", ways[k]);
            cr_assert(!json_object_get(profile, "slowest") == pool);
            cr_assert((on_all_cores(profile, "products") > 0) == (r < 4), "gabp has no product");
        }
    }
}

Test(profile, names_one_slow_agent) {
    const printed text = shell(1, PLANTED "--who 11 --extra 0.05");
    const json_t *profile = profile_in("r.json", 0);
    const json_t *slowest = json_array_get(json_object_get(profile, "slowest"), 0);
    EXPECT_TEXT(text.out, "One slow agent limits this run: the steps of agent 11 take");
    cr_assert_str_eq(text_at(slowest, "id"), "11");
    cr_assert(number_at(slowest, "seconds") > 0.8 * 20 * 0.05);
    cr_assert(json_array_size(json_object_get(profile, "slowest")) == 5);
    shell(0, "dcgbench report r.json --out r.html");
    EXPECT_TEXT(text_of_file("r.html"), ": One slow agent limits this run");
    EXPECT_TEXT(text_of_file("r.html"), "Time on each core");
    EXPECT_TEXT(text_of_file("r.html"), "Core of each agent");
}

Test(profile, tells_an_uneven_split_from_arithmetic) {
    need_two_cpus();
    shell(1, PLANTED "--who 11 --extra 0.02 --engine pool --workers 2 --place runs");
    const json_t *profile = profile_in("r.json", 0);
    cr_assert_str_eq(text_at(profile, "limit"), "uneven-split");
    cr_assert(number_at(core_at(profile, 1), "steps") > 0.39);
    cr_assert(number_at(core_at(profile, 0), "idle") > 0.3);
    shell(1, PLANTED "--who -1 --extra 0.001 --engine pool --workers 1");
    cr_assert_str_eq(text_at(profile_in("r.json", 0), "limit"), "arithmetic");
    EXPECT_SAME(on_all_cores(profile_in("r.json", 0), "idle"), 0);
}

Test(profile, bills_context_switches_as_switching) {
    need_plain_build();
    shell(1, "dcgbench run --graph ring:200 --solver jacobi --workers 1 --max-iterations 300 "
             "--profile --json r.json");
    cr_assert_str_eq(text_at(profile_in("r.json", 0), "limit"), "switching");
}

/* Its factors are far larger than the two single rows'. */
Test(profile, names_the_slowest_block_on_any_engine) {
    shell(0, "(echo c; seq 9998 | sed 's,.*,b,'; echo a) >owners\n"
             "dcgbench run --graph grid:100x100 --owners owners --solver block-jacobi --tol 1e-13 "
             "--engine pool --profile --json r.json");
    const json_t *slowest = json_object_get(profile_in("r.json", 0), "slowest");
    cr_assert(json_array_size(slowest) == 3);
    cr_assert_str_eq(text_at(json_array_get(slowest, 0), "id"), "b");
}

Test(profile, does_not_time_a_trace_that_reaches_the_time_limit) {
    shell(1, "dcgbench run --graph grid:60x60 --engine pool --workers 1 --solver jacobi --tol 0 "
             "--time-limit 0.3 --profile --trace t.json --json r.json");
    const json_t *profile = profile_in("r.json", 0);
    cr_assert(on_all_cores(profile, "messages") <
              on_all_cores(profile, "steps") + on_all_cores(profile, "products"));
}

Test(profile, covers_every_rank) {
    need_mpi();
    shell(1, "ranks 2 " PLANTED "--who 11 --extra 0.02 --engine mpi --workers 1 --place runs");
    const json_t *profile = profile_in("r.json", 0);
    expect_whole(run_at(load_json("r.json"), 0));
    EXPECT_SAME(number_at(core_at(profile, 1), "rank"), 1);
    cr_assert(number_at(core_at(profile, 1), "steps") > 0.35);
    EXPECT_SAME(number_at(json_object_get(profile, "distances"), "MPI"), 4 * 19 * 16);
}

/* One round of Jacobi puts 16 bytes on each link. */
static json_t *placed(const char *machine, const char *options) {
    shell(1,
          format("HWLOC_SYNTHETIC='%s' dcgbench run --solver jacobi --max-iterations 1 --profile "
                 "--json r.json %s",
                 machine, options));
    return profile_in("r.json", 0);
}

static double links_at(const json_t *profile, const char *object) {
    return number_at(json_object_get(profile, "distances"), object) / 16;
}

Test(place, cuts_the_fewest_links_between_packages) {
    const json_t *two =
        placed("pack:2 core:6 pu:1", "--graph grid:36x36 --engine pool --workers 12");
    cr_assert(links_at(two, "Machine") >= 36 && links_at(two, "Machine") <= 48);
    for (size_t k = 0; k < 12; k++) {
        EXPECT_NEAR(number_at(core_at(two, k), "agents"), 108, 5);
    }
    /* The best cut of a ring has a link for each part, at every level. */
    const json_t *deep =
        placed("pack:3 l3:2 core:3 pu:2", "--graph ring:720 --engine pool --workers 36");
    EXPECT_SAME(links_at(deep, "Machine"), 3);
    EXPECT_SAME(links_at(deep, "Package"), 3);
    EXPECT_SAME(links_at(deep, "L3"), 12);
    EXPECT_SAME(links_at(deep, "Core"), 18);
}

/* Squares of 128 agents would keep 91% of the links, and slices of the grid keep 4%. */
Test(place, keeps_neighbours_together_on_a_thousand_cores) {
    need_plain_build();
    const json_t *profile =
        placed("pack:8 l3:4 core:16 pu:2", "--graph grid:360x360 --engine pool --workers 1024");
    cr_assert(links_at(profile, "PU") > 0.8 * 2 * 360 * 359);
}

Test(place, runs_and_cyclic_follow_the_logical_order) {
    const char *machine = "pack:2 core:2 pu:2(indexes=0,4,1,5,2,6,3,7)";
    const json_t *runs = placed(machine, "--graph path:20 --workers 8 --place runs");
    EXPECT_SAME(number_at(core_at(runs, 1), "cpu"), 4);
    EXPECT_SAME(links_at(runs, "PU"), 12);
    EXPECT_SAME(links_at(runs, "Core"), 4);
    EXPECT_SAME(links_at(runs, "Package"), 2);
    EXPECT_SAME(links_at(runs, "Machine"), 1);
    const json_t *cyclic = placed(machine, "--graph path:16 --workers 8 --place cyclic");
    EXPECT_SAME(links_at(cyclic, "PU"), 0);
    EXPECT_SAME(links_at(cyclic, "Core"), 8);
    EXPECT_SAME(links_at(cyclic, "Machine"), 3);
    EXPECT_TEXT(text_at(cyclic, "summary"), "--place cyclic sends 100% of the bytes between cores");
}

Test(place, changes_no_count) {
    shell(0, "dcgbench run --graph small-world:90:degree=4:rewire=0.2 --shift 1 --engine pool "
             "--workers 3 "
             "--solver jacobi,dcg-tree,dcg-poly,ssor,gabp --json r.json\n"
             "for place in runs cyclic; do\n"
             "  dcgbench check --exact r.json --place $place\n"
             "  dcgbench check --exact r.json --place $place --engine threads\n"
             "done");
}

Test(traffic, has_a_row_for_each_link_and_solver) {
    scratch_file("g.csv", "source,target\n=a,\"b,c\"\n\"b,c\",d\n");
    const printed text = shell(1, "dcgbench run --graph g.csv --solver jacobi,richardson:omega=0.1 "
                                  "--max-iterations 3 --traffic -");
    cr_assert_str_eq(
        text.out,
        "solver,variant,source,target,messages,bytes,lost,late,source_messages,source_bytes\n"
        "jacobi,jacobi,'=a,\"b,c\",6,48,0,0,3,24\n"
        "jacobi,jacobi,\"b,c\",d,6,48,0,0,3,24\n"
        "richardson,richardson omega=0.1,'=a,\"b,c\",6,48,0,0,3,24\n"
        "richardson,richardson omega=0.1,\"b,c\",d,6,48,0,0,3,24\n");
    shell(1, "dcgbench run --graph ring:50000 --engine pool --solver jacobi --max-iterations 2 "
             "--traffic t.csv");
    cr_assert(count_of(text_of_file("t.csv"), ",4,32,0,0,2,16\n") == 50000);
}

Test(report, begins_with_the_cheapest_solver) {
    shell(0, "dcgbench suite quick --engine pool --out q");
    const char *page = text_of_file("q/report.html");
    const char *answer = strstr(page, "<td class=\"text\">dcg-poly (2 of 2)");
    cr_assert(answer && answer < strstr(page, "Cheapest of the solvers"));
    cr_assert(strstr(page, "Cheapest of the solvers") < strstr(page, "<figure"));
    cr_assert(strstr(page, "<figure") < strstr(page, "Processor"));
}
