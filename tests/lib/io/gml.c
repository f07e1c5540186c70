#include "outcome.h"

Test(gml, knows_nodes_by_id_in_declared_order) {
    READS(NETWORK("# made by hand\nCreator \"a [ b\"\ngraph\n[ edge [ source 1 target \"x y\" ]\n"
                  "node [ id \"x y\" label \"same\" graphics [ id 9 ] ]\n"
                  "node[label \"same\" id 5] node [ id 1 ] ]"),
          "x y 5 1: x y-1");
}

Test(gml, remarks_on_directions_and_weights) {
    const outcome got = NETWORK("graph [ directed 1 node [ id 1 ] node [ id 2 ]\n"
                                "edge [ source 1 target 2 weight 3 ] ]");
    READS_SAYING(got, "1 2: 1-2", "directed");
    READS_SAYING(got, "1 2: 1-2", "weights");
}

Test(gml, refuses_bad_nodes_and_edges) {
    REFUSES(NETWORK("graph [\nnode [ label \"a\" ] ]"), "f:2: a node has no id");
    REFUSES(NETWORK("graph [ node [ id 1 ]\nnode [ id 1 ] ]"),
            "f:2: node \"1\" is already declared on line 1");
    REFUSES(NETWORK("graph [ node [ id 1 id 2 ] ]"), "a second \"id\"");
    REFUSES(NETWORK("graph [ node [ id 1 ]\nedge [ source 1 ] ]"), "f:2: an edge lacks");
    REFUSES(NETWORK("graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]"),
            "f:2: an edge ends at \"2\"");
    REFUSES(NETWORK("graph [ ]"), "no nodes");
}

Test(gml, refuses_bad_syntax) {
    REFUSES(NETWORK("graph [\nnode [ id 1 "), "f:2: this list has no closing ]");
    REFUSES(NETWORK("graph [ label \"a\nb\"\nlabel \"c ]"), "f:3: a quote is never closed");
    REFUSES(NETWORK("graph [ node [ id ] ]"), "\"id\" has no value");
    REFUSES(NETWORK("graph [ node [ id 1 ] ] ]"), "where a key should");
    REFUSES(NETWORK("graph [ node [ id 1 ] ]\nnode [ id 2 ]"), "f:2: this node is not directly in");
    REFUSES(NETWORK("graph [ node [ id 1 ] ]\ngraph [ ]"), "f:2: a second graph");
    REFUSES(NETWORK(format("graph [ %s", repeated("a [ ", 100000))), "nest more than 100");
}

Test(gml, links_go_one_way_only_in_a_directed_graph) {
    READS(DIRECTED("graph [ node [ id 1 ] node [ id 2 ] edge [ source 2 target 1 ] ]"), "1>2 2>1");
    READS(DIRECTED("graph [ node [ id 1 ] node [ id 2 ] edge [ source 2 target 1 ] directed 1 ]"),
          "2>1");
}
