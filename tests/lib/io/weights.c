#include "outcome.h"

#define PATH "a b c: a-b=0.5 b-c=2"
#define NODES "<node id='a'/><node id='b'/><node id='c'/>"
#define GML(edges) "graph [ node [ id a ] node [ id b ] node [ id c ]\n" edges "]"

Test(weights, are_read_from_tables) {
    READS(WEIGHTED("a b 0.5\nb c 2\n"), PATH);
    READS(WEIGHTED("Weight;From;To\n0,5;a;b\n2;b;c\n"), PATH);
    READS(WEIGHTED("a b {'weight': 0.5}\nb c {'w': 1, 'weight': np.int64(2)}\n"), PATH);
    READS(WEIGHTED("a b 0.5 1099\nb c 2 1100\n"), PATH);
    READS(WEIGHTED("a b 5D-1\nb c 2\n"), PATH);
    REFUSES(WEIGHTED("a b 1d3\n"), "f:1: \"1d3\" is not a finite number");
    READS_SAYING(WEIGHTED("source,target,cost\na,b,0.5\nb,c,2\n"), PATH, "took \"cost\"");
    READS_SAYING(WEIGHTED("a b 0.5\nb c 2\nb a 0.50\n"), PATH, "merged 1");
    READS_SAYING(WEIGHTED("a b 1\nc c\n"), "a b c: a-b=1", "self-loop");
}

Test(weights, are_read_from_matrices_where_zero_is_no_link) {
    READS_SAYING(WEIGHTED(",a,b,c\na,0,0.5,0\nb,0.5,0,2\nc,0,2,0\n"), PATH, "adjacency matrix");
    READS_SAYING(
        WEIGHTED("%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 0.5\n3 1 0\n"),
        "1 2 3: 1-2=0.5", "Matrix Market");
    REFUSES(WEIGHTED(",a,b\na,0,1\nb,2,0\n"), "f:3: the link between \"b\" and \"a\" has weight 2");
    REFUSES(WEIGHTED(",a,b\na,1,-1\nb,-1,1\n"),
            "f:2: the link between \"a\" and \"b\" has a negative");
    REFUSES(WEIGHTED("%%MatrixMarket matrix coordinate pattern general\n2 2 1\n2 1\n"), "f:3:");
}

Test(weights, are_read_from_graphml_and_gml) {
    READS(WEIGHTED("<graphml><key id='n' for='node' attr.name='weight'><default>9</default></key>"
                   "<key id='f' for='edge' attr.name='weight'><default>2</default></key>"
                   "<key id='i' for='edge' attr.name='weight'/><graph>" NODES
                   "<edge source='a' target='b'><data key='n'>7</data><data key='i'>\n 0.5 </data>"
                   "</edge><edge source='b' target='c'/></graph></graphml>"),
          PATH);
    READS(WEIGHTED(GML(
              "edge [ source a target b value 9 weight 0.5 ] edge [ source b target c value 2 ]")),
          PATH);
    REFUSES(WEIGHTED("<graphml><graph>" NODES
                     "\n<edge source='a' target='b'>\n</edge></graph></graphml>"),
            "f:2: the link between \"a\" and \"b\" has no weight");
    REFUSES(WEIGHTED(GML("edge [ source a target b ]")), "f:2: the link");
}

Test(weights, must_be_there_positive_and_agreed) {
    REFUSES(WEIGHTED("a b 1\nb c\n"), "f:2: the link between \"b\" and \"c\" has no weight");
    REFUSES(WEIGHTED("a b 1\nb c 0\n"), "f:2: the link between \"b\" and \"c\" has zero weight");
    REFUSES(WEIGHTED("a b -1\n"), "f:1: the link between \"a\" and \"b\" has a negative weight");
    REFUSES(WEIGHTED("a b 1\nb c 1\nb a 2\n"),
            "f:3: the link between \"b\" and \"a\" has weight 2 here, and 1 on line 1");
    REFUSES(WEIGHTED("a b 1\nb c inf\n"), "f:2: \"inf\" is not a finite number");
    REFUSES(WEIGHTED("source,target,day,hour\na,b,1,2\n"), "f:1: the header has no weight column");
}

Test(weights, that_are_ignored_name_the_option) {
    READS_SAYING(NETWORK("a b -1\n"), "a b: a-b", "--weighted");
    READS_SAYING(NETWORK(GML("edge [ source a target b weight 0 ]")), "a b c: a-b", "--weighted");
}
