#include "outcome.h"

#include "base/memory.h"
#include "support/task.h"

#include <glob.h>

TEST_IN_TASK(public_files, networks_have_their_known_sizes) {
    static const struct {
        const char *name;
        int agents, links;
    } known[] = {
        {"Abilene.gml", 11, 14},
        {"Abilene.graphml", 11, 14},
        {"Airtel.gml", 16, 26},
        {"Bandcon.graphml", 22, 28},
        {"Cogentco.gml", 197, 243},
        {"Geant2012.graphml", 40, 61},
        {"karate.gml", 34, 78},
        {"CA-GrQc.txt", 5242, 14484},
        {"out.opsahl-powergrid", 4941, 6594},
    };
    for (int k = 0; k < COUNT_OF(known); k++) {
        notes remarks = {0};
        source file = {public_file(format("graphs/%s", known[k].name)), .remarks = &remarks};
        const network graph = read_network(&file, false, false).graph;
        cr_expect(graph.agents == known[k].agents && network_arcs(&graph) == 2 * known[k].links,
                  "%s", file.path);
    }
}

static void load_matrix(void *file) {
    read_matrix(file, NULL);
}

static void expect_matrices(const char *pattern, bool load) {
    glob_t found = {0};
    cr_assert(glob(public_file(pattern), 0, NULL, &found) == 0);
    for (size_t k = 0; k < found.gl_pathc; k++) {
        notes remarks = {0};
        source file = {found.gl_pathv[k], .remarks = &remarks};
        const bool loaded = task_attempt(load_matrix, &file);
        cr_expect(loaded == load, "%s %s", file.path, loaded ? "" : task_error()->message);
        scratch_release(NULL);
    }
    globfree(&found);
}

TEST_IN_TASK(public_files, matrices_load_unless_invalid) {
    expect_matrices("matrices/*", true);
    expect_matrices("lsq/*", true);
    expect_matrices("mm-format/valid/*", true);
    expect_matrices("mm-format/permissive/*", true);
    expect_matrices("mm-format/unusual/vector*", true);
    expect_matrices("mm-format/invalid/*", false);
}

Test(public_files, positions_load_without_remark) {
    const outcome flat = positions_at(public_file("positions/mote_locs.txt"));
    const outcome solid = positions_at(public_file("positions/iotlab_strasbourg.csv"));
    cr_expect(strstr(flat.value, " 54(26.5 2)") && !*flat.remarks);
    cr_expect(strstr(solid.value, "-c0-d8(0.93 0.98 0.5)") && !*solid.remarks);
}
