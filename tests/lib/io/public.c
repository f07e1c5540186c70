#include "outcome.h"

#include "base/memory.h"

#include <glob.h>

Test(public_files, networks_have_their_known_sizes) {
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
        source file = {public_file(format("graphs/%s", known[k].name)), &remarks, 0};
        network graph;
        names *ids = NULL;
        dcg_error error;
        cr_assert(read_network(&file, &graph, &ids, NULL, NULL, &error), "%s", error.message);
        cr_expect(graph.agents == known[k].agents && network_arcs(&graph) == 2 * known[k].links,
                  "%s", file.path);
        network_free(&graph);
        names_free(ids);
    }
}

static void expect_matrices(const char *pattern, bool load) {
    glob_t found = {0};
    cr_assert(glob(public_file(pattern), 0, NULL, &found) == 0);
    for (size_t k = 0; k < found.gl_pathc; k++) {
        notes remarks = {0};
        source file = {found.gl_pathv[k], &remarks, 0};
        labelled_matrix table = {0};
        dcg_error error = {0};
        cr_expect(read_matrix(&file, &table, &error) == load, "%s %s", file.path, error.message);
        sparse_free(&table.matrix);
        names_free(table.row_labels);
        names_free(table.headings);
    }
    globfree(&found);
}

Test(public_files, matrices_load_unless_invalid) {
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
