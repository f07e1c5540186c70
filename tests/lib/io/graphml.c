#include "outcome.h"

#include <criterion/redirect.h>
#include <stdio.h>

#define GRAPH(body) "<graphml><graph>" body "</graph></graphml>"

Test(graphml, knows_nodes_by_id_in_declared_order) {
    READS(NETWORK(GRAPH("<edge source='1' target='a&amp;b'/><node id='a&amp;b'>"
                        "<data key='label'>1<node id='drawn'/></data></node>"
                        "<node id='g'><graph><node id='1'/></graph></node>")),
          "a&b g 1: a&b-1");
}

Test(graphml, is_decoded_once) {
    READS(NETWORK("\n<?xml version='1.0' encoding='UTF-16'?>" GRAPH("<node id='é'/>")), "é:");
    READS(NETWORK("<?xml version='1.0' encoding='ISO-8859-1'?>" GRAPH("<node id='\xe9'/>")), "é:");
}

Test(graphml, remarks_on_directions_and_weights) {
    const outcome got = NETWORK("<graphml><key for='edge' attr.name='weight'/>"
                                "<graph edgedefault='directed'><node id='a'/></graph></graphml>");
    READS_SAYING(got, "a:", "directed");
    READS_SAYING(got, "a:", "weights");
}

Test(graphml, an_edge_goes_one_way_as_it_says_or_else_as_its_graph_says) {
    const char *shape =
        "<graphml><graph edgedefault='%s'><node id='a'/><node id='b'/><node id='c'/>"
        "<edge source='a' target='b'/><edge source='b' target='c' directed='%s'/>"
        "</graph></graphml>";
    READS(DIRECTED(format(shape, "undirected", "true")), "a>b b>a b>c");
    READS(DIRECTED(format(shape, "directed", "false")), "a>b b>c c>b");
    READS_SAYING(NETWORK(format(shape, "undirected", "true")), "a b c: a-b b-c", "directed");
}

Test(graphml, expands_no_entity_and_loads_no_dtd) {
    const char *dtd = scratch_file("own.dtd", "<!ENTITY e 'a'>");
    REFUSES(NETWORK("<!DOCTYPE graphml [<!ENTITY e 'a'>]>" GRAPH("<node id='&e;'/>")),
            "entity \"e\"");
    REFUSES(NETWORK(format("<!DOCTYPE graphml [<!ENTITY %% e SYSTEM '%s'>%%e;]>" GRAPH(""), dtd)),
            "entity \"e\"");
    REFUSES(NETWORK(format("<!DOCTYPE graphml SYSTEM '%s'>" GRAPH("<node id='b&e;'/>"), dtd)),
            "malformed");
    READS(NETWORK(format("<!DOCTYPE graphml SYSTEM '%s'>" GRAPH("<node id='a'/>"), dtd)), "a:");
}

Test(graphml, refuses_without_printing, .init = cr_redirect_stderr) {
    REFUSES(NETWORK("\n<graphml>\n<graph><node id='a'></graph>"), "f:3: malformed XML");
    REFUSES(NETWORK("<graphml><graph><node id='a'/>"), "malformed XML");
    REFUSES(NETWORK(GRAPH("\n<node/>")), "f:2: a node has no id");
    REFUSES(NETWORK(GRAPH("<node id='a'/>\n<edge source='a' target='b'/>")),
            "f:2: an edge ends at");
    REFUSES(NETWORK(GRAPH("<hyperedge/>")), "hyperedge");
    REFUSES(NETWORK(GRAPH("</graph><graph>")), "a second graph");
    REFUSES(NETWORK("<gexf></gexf>"), "<gexf>");
    REFUSES(NETWORK(format("<graphml>%s", repeated("<a>", 1000))), "nest more than 100");
    fflush(stderr);
    cr_assert_stderr_eq_str("");
}

Test(graphml, passes_over_a_text_of_any_size) {
    const char *image = repeated("0123456789abcde\n", 700000);
    READS(NETWORK(format(GRAPH("<node id='a'><data>%s</data></node>"), image)), "a:");
    READS(NETWORK(format(GRAPH("<node id='a'><data><![CDATA[%s]]></data></node>"), image)), "a:");
    REFUSES(NETWORK(format(GRAPH("<node id='%s'/>"), image)), "too long");
}
