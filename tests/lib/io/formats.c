/* Tables that are not edge lists, and edge lists that might be taken for them. */
#include "outcome.h"

#define KITE "1 2 3 4: 1-2 1-3 2-3 3-4"
#define NAMED "a b c: a-b b-c"

Test(formats, an_adjacency_matrix_is_read_however_it_is_written) {
    READS_SAYING(NETWORK("0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0\n"), KITE, "adjacency matrix");
    READS_SAYING(NETWORK("0 1 1 0\n0 0 1 0\n0 0 0 1\n0 0 0 0\n"), KITE, "directed");
    READS_SAYING(NETWORK("0;0,5;2;0\n0,5;0;1;0\n2;1;0;3\n0;0;3;0\n"), KITE, "--weighted");
    READS_SAYING(NETWORK(",1,1,\n1,,1,\n1,1,,1\n,,1,\n"), KITE, "adjacency matrix");
    READS_SAYING(NETWORK("4\n1 1 1 0\n1 1 1 0\n1 1 1 1\n0 0 1 1\n"), KITE, "4 self-loops");
    READS_SAYING(NETWORK("Hall, 2024\n\n0,1,1\n1,0,0\n1,0,0\n"), "1 2 3: 1-2 1-3", "skipped 1");
    READS_SAYING(NETWORK("%%MatrixMarket matrix coordinate pattern symmetric\n5 5 1\n2 1\n"),
                 "1 2 3 4 5: 1-2", "Matrix Market");
}

Test(formats, an_adjacency_matrix_names_agents_by_its_labels) {
    READS_SAYING(NETWORK(",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n"), NAMED, "adjacency matrix");
    READS_SAYING(NETWORK("a b c\n0 1 0\n1 0 1\n0 1 0\n"), NAMED, "adjacency matrix");
    READS_SAYING(NETWORK("a 0 1 0\nb 1 0 1\nc 0 1 0\n"), NAMED, "row labels");
    READS_SAYING(NETWORK("a b c\na - 1 0\nb 1 - 1\nc 0 1 -\n"), NAMED, "adjacency matrix");
    READS_SAYING(NETWORK(",b,a,c\na,1,0,0\nb,0,1,1\nc,1,0,0\n"), NAMED, "adjacency matrix");
    READS_SAYING(NETWORK(",u,v\nu,0,1\nv,1,0\n"), "u v: u-v", "adjacency matrix");
    READS_SAYING(NETWORK(",9,5\n9,0,1\n5,1,0\n"), "9 5: 9-5", "adjacency matrix");
    READS_SAYING(NETWORK("0,1,2\n0,1,0\n1,0,1\n0,1,0\n"), "0 1 2: 0-1 1-2", "column labels");
    READS_SAYING(NETWORK("\"V1\" \"V2\" \"V3\"\n\"1\" 0 1 0\n\"2\" 1 0 1\n\"3\" 0 1 0\n"),
                 "1 2 3: 1-2 2-3", "adjacency matrix");
}

Test(formats, an_adjacency_matrix_may_be_wider_than_a_row_of_a_table) {
    enum { AGENTS = 1100 };
    const char *text = format("0,%s1\n%s1,%s0\n", repeated("0,", AGENTS - 2),
                              repeated(format("%s0\n", repeated("0,", AGENTS - 1)), AGENTS - 2),
                              repeated("0,", AGENTS - 2));
    const outcome got = NETWORK(text);
    cr_assert_str_eq(strstr(got.value, "1099 "), "1099 1100: 1-1100");
}

Test(formats, a_faulty_matrix_is_not_read_as_two_agents) {
    REFUSES(NETWORK("0 1 1 0\n1 0 1 0\n1 1 0 1\n"), "3 by 4");
    REFUSES(NETWORK("0,1,1,0,ok\n1,0,1,0,ok\n1,1,0,1,ok\n0,0,1,0,ok\n"), "\"ok\" is not");
    REFUSES(NETWORK("0 1 1 0\n1 0 1\n1 1 0 1\n0 0 1 0\n"), "f:2: 3 numbers");
    REFUSES(NETWORK("0,1,1,0\n1,0,1,0\n1,1,0,1\n0,0,1,0,0,1\n"), "columns");
    REFUSES(NETWORK("0,1,1,0\n1,0,1\n1,1,0,1\n0,0,1,0\n"), "f:2: 3 numbers");
    REFUSES(NETWORK("0,1,1,0\n1,0,NaN,0\n1,1,0,1\n0,0,1,0\n"), "f:2: \"NaN\"");
    REFUSES(NETWORK(",b,a,x\na,1,0,0\nb,0,1,1\nc,1,0,0\n"), "f:1: the columns and the rows");
}

Test(formats, a_table_with_two_meanings_is_refused_with_the_flag_for_each) {
    const char *square = "1 2 3\n2 3 1\n3 1 2\n";
    const char *tree = "7 6\n2 4\n3 2\n4 5\n4 6\n2 1\n3 7\n";
    REFUSES(WEIGHTED(square),
            "add --read-as edges. If it is an adjacency matrix, add --read-as matrix");
    REFUSES(
        NETWORK(tree),
        "add --read-as edges. If it is an edge list below a line of counts, add --read-as counted");
    read_as = "edges";
    READS(WEIGHTED(square), "1 2 3: 1-2=3 1-3=2 2-3=1");
    READS(NETWORK(tree), "1 2 3 4 5 6 7: 1-2 2-3 2-4 3-7 4-5 4-6 6-7");
    read_as = "matrix";
    READS_SAYING(WEIGHTED(square), "1 2 3: 1-2=2 1-3=3 2-3=1", "adjacency matrix");
    read_as = "counted";
    READS_SAYING(NETWORK(tree), "1 2 3 4 5 6 7: 1-2 2-3 2-4 3-7 4-5 4-6", "counts");
    read_as = "triplets";
    REFUSES(NETWORK(square), "choose from edges");
}

Test(formats, row_names_are_no_part_of_any_table) {
    READS_SAYING(NETWORK("\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n"), NAMED, "R's");
    READS_SAYING(NETWORK("\"V1\"\t\"V2\"\n\"7\"\t1\t2\n\"3\"\t1\t3\n\"4\"\t2\t3\n\"9\"\t3\t4\n"),
                 KITE, "R's");
    READS_SAYING(NETWORK("from to\n1 1 2\n2 1 3\n3 2 3\n4 3 4\n"), KITE, "R's");
    REFUSES(NETWORK("from to\n1 2 5\n2 3 7\n"), "the header is one cell short");
    READS_SAYING(NETWORK("from to\n1 2 0.5\n2 3 7\n"), "1 2 3: 1-2 2-3", "weights");
    READS_SAYING(POSITIONS("\"x\" \"y\"\n\"a\" 1 2\n"), "a(1 2)", "R's");
    READS_SAYING(POSITIONS("\"id\" \"x\" \"y\"\n\"1\" 7 1 2\n"), "7(1 2)", "R's");
    READS_SAYING(RANGES("\"from\" \"to\" \"d\"\n\"1\" 4 5 2.5\n"), "4 5: 4-5=2.5", "R's");
    READS_SAYING(COLUMNS(2, "\"x\"\n\"1\" 0.5\n\"2\" 7\n"), "0.5; 7", "R's");
}

Test(formats, a_line_of_counts_is_no_link) {
    READS_SAYING(NETWORK("4 4\n1 2\n1 3\n2 3\n3 4\n"), KITE, "line of counts");
    READS_SAYING(NETWORK("4 4 4\n1 2\n1 3\n2 3\n3 4\n"), KITE, "line of counts");
    READS_SAYING(NETWORK("4\n4\n1 2\n1 3\n2 3\n3 4\n"), KITE, "line of counts");

    READS_SAYING(NETWORK("3 2\na b\nb c\n"), NAMED, "line of counts");
    REFUSES(NETWORK("4 4 5\n1 2\n1 3\n2 3\n3 4\n"), "f:1: the line of counts promises 5");
    read_as = "counted";
    READS_SAYING(NETWORK("5 3\n0 1\n0 2\n1 2\n"), "0 1 2 3 4: 0-1 0-2 1-2", "line of counts");
}

Test(formats, metis_is_read_with_its_blank_lines_and_weights) {
    READS_SAYING(NETWORK("% kite\n4 4\n2 3\n1 3\n% hub\n1 2 4\n3\n"), KITE, "METIS");
    READS_SAYING(NETWORK("4 4\n2 4\n1 3\n2 4\n1 3\n"), "1 2 3 4: 1-2 1-4 2-3 3-4", "METIS");
    READS_SAYING(NETWORK("4 1\n3\n\n1\n\n"), "1 2 3 4: 1-3", "METIS");
    READS_SAYING(WEIGHTED("3 2 011 2\n9 9 2 5\n9 9 1 5 3 7\n9 9 2 7\n"), "1 2 3: 1-2=5 2-3=7",
                 "own sizes and weights");
    READS_SAYING(WEIGHTED("3 2 011 0\n9 2 5\n9 1 5 3 7\n9 2 7\n"), "1 2 3: 1-2=5 2-3=7", "METIS");
    REFUSES(NETWORK("4 5\n2 3\n1 3\n1 2 4\n3\n"), "METIS");
}

Test(formats, dimacs_is_read_or_refused_by_name) {
    READS_SAYING(NETWORK("c a \"kite\np edge 4 4\ne 1 2\ne 1 3\nc\ne 2 3\ne 3 4\n"), KITE,
                 "DIMACS");
    READS_SAYING(WEIGHTED("p sp 3 2\na 1 2 7\na 2 1 7\n"), "1 2 3: 1-2=7", "DIMACS");
    REFUSES(NETWORK("p edge 2 1\ne 1 3\n"), "f:2: a DIMACS link");
    REFUSES(NETWORK("p edge 9 3\ne 1 2\n"), "f:1: the DIMACS problem line promises 3");
    READS(NETWORK("c p\np e\n"), "c p e: c-p p-e");
}

Test(formats, an_adjacency_list_gives_every_neighbour) {
    READS_SAYING(NETWORK("1 2 3\n2 3\n3 4\n4\n"), KITE, "adjacency list");
    READS_SAYING(NETWORK("1: 2, 3\n2: 3\n3: 4\n"), KITE, "adjacency list");
    READS_SAYING(NETWORK("1 2 3 4\n2 1 3 4\n3 1 2 4\n4 1 2 3\n"),
                 "1 2 3 4: 1-2 1-3 1-4 2-3 2-4 3-4", "adjacency list");
    READS_SAYING(NETWORK("a b c d\nb\nc\nd\n"), "a b c d: a-b a-c a-d", "adjacency list");
    READS_SAYING(NETWORK("0 1 2 3 4\n1\n2\n3\n4\n"), "0 1 2 3 4: 0-1 0-2 0-3 0-4",
                 "adjacency list");
    REFUSES(NETWORK("1 2 3 4\n2 5\n3 6\n"), "--read-as adjacency-list");
    read_as = "adjacency-list";
    READS_SAYING(NETWORK("1 2 3 4\n2 5\n3 6\n"), "1 2 3 4 5 6: 1-2 1-3 1-4 2-5 3-6", "list");
}

Test(formats, a_dense_matrix_is_read_by_rows) {
    READS(MATRIX("1 2\n3 4\n5 6\n"), "3x2: 1 2; 3 4; 5 6");
    READS(MATRIX("2,1,1\n1,2,1\n1,1,2\n"), "3x3: 2 1 1; 1 2 1; 1 1 2");
    READS(MATRIX("1 1 1\n1 2 4\n1 3 9\n1 4 16\n"), "4x3: 1 1 1; 1 2 4; 1 3 9; 1 4 16");
    READS(MATRIX("one;t\n1;0,5\n1;2\n"), "2x2: 1 0.5; 1 2");
    READS_SAYING(MATRIX(",0,1\n0,4,5\n1,6,7\n2,8,9\n"), "3x2: 4 5; 6 7; 8 9", "row labels");
    REFUSES(MATRIX("id,u,v\na,1,2\nb,3,5\nTotal,4,7\n"), "f:4: the row \"Total\" may sum up");
    READS_SAYING(MATRIX("id,u,v\na,1,2\nb,3,5\n#Total,4,7\n"), "2x2: 1 2; 3 5", "row labels");
    READS_SAYING(MATRIX(",tag,anchor\ntag,2,1\nanchor,1,3\n"), "2x2: 2 1; 1 3", "row labels");
    REFUSES(MATRIX("1 2 3\n4 5\n6 7 8\n"), "f:2: 2 numbers");
    REFUSES(MATRIX("1,2\n,4\n"), "f:2: an empty cell");
    REFUSES(MATRIX("1 2\n3 4\n5O 6\n"), "f:3: \"5O\"");
    REFUSES(MATRIX("a b\nb c\n"), "--graph");
    REFUSES(MATRIX("1 2\n2 3\n3 1\n"), "--graph");
    REFUSES(MATRIX(",0,-1\n0,4,2\n-1,2,3\n"), "f:1: an empty cell");
    REFUSES(MATRIX("(1,1) 4\n(2,2) 5\n"), "printout");
}

Test(formats, triplets_are_read_from_0_or_1) {
    const char *full = "1 1 4\n2 1 -1\n1 2 -2\n2.0e+00 2 5\n";
    const char *triangle = "2 2 3\n1 1 4\n2 1 -1\n2 2 5\n";
    REFUSES(MATRIX(full), "add --read-as triplets");
    READS_SAYING(MATRIX("0,0,4\n1,0,-1\n0,1,-2\n1,1,5\n2,2,1\n"), "3x3: 4 -2 0; -1 5 0; 0 0 1",
                 "counted from 0");
    READS_SAYING(MATRIX("1 1 4\n2 2 5\n3 3 0\n"), "3x3: 4 0 0; 0 5 0; 0 0 0", "triplets");
    READS_SAYING(MATRIX("col,row,value\n1,2,7\n"), "2x1: 0; 7", "triplets");
    REFUSES(MATRIX(triangle), "If it is the whole matrix, add --read-as counted");
    REFUSES(MATRIX("3 3 6\n1 1 4\n2 2 5\n3 3 1\n2 1 1\n"), "--read-as counted");
    REFUSES(MATRIX("1 1 4 0\n2 2 5 1\n3 3 1 0\n2 1 1 1\n1 2 1 1\n"), "complex");
    REFUSES(MATRIX("i j v\n9000000 9000000 1\n"), "far more");
    read_as = "triplets";
    READS_SAYING(MATRIX(full), "2x2: 4 -2; -1 5", "triplets");
    read_as = "counted";
    READS_SAYING(MATRIX(triangle), "2x2: 4 0; -1 5", "size line");
}

Test(formats, harwell_boeing_is_refused_by_name) {
    const char *text =
        "A pair                  KEY\n 3 1 1 1 0\nRSA   2 2 2 0\n(3I5)  (2I5)  (2E12.4)\n"
        " 1 2 3\n 1 2\n 1.0 2.0\n";
    REFUSES(MATRIX(text), "Harwell-Boeing");
    REFUSES(NETWORK(text), "Harwell-Boeing");
}

Test(formats, a_missing_heading_is_blamed_on_the_header) {
    REFUSES(RANGES("source,target\na,b\nb,c\n"), "f:1: the header has no distance column");
    REFUSES(RANGES("Log\n\nfrom,to,kind\na,b,c\nb,c,d\n"), "f:4: \"c\" is not a finite number");
    REFUSES(POSITIONS("id,x,room\na,1,hall\n"), "f:2: \"hall\" is not a finite number");
    REFUSES(POSITIONS("id,x,y\n1,1,2,3\n2,4,5,6\n"),
            "f:2: 4 cells where the header has 3; give each");
    REFUSES(NETWORK("source\na\nb\n"), "f:1: the table has no target column");
    REFUSES(NETWORK("source,weight\na,0.5\nb,2\n"), "f:1: the header has no target column");
}

Test(formats, ids_that_differ_only_in_case_get_a_note) {
    READS_SAYING(NETWORK("hub a\na Hub\n"), "hub a Hub: hub-a a-Hub",
                 "\"hub\" and \"Hub\" are two");
    READS_SAYING(POSITIONS("KÖLN 1 2\nKöln 3 4\n"), "KÖLN(1 2) Köln(3 4)", "case-sensitive");
    READS(NETWORK("Hub A\nA B\n"), "Hub A B: Hub-A A-B");
}

Test(formats, a_matrix_may_hold_truth_values_or_have_numbers_for_labels) {
    READS_SAYING(NETWORK("FALSE,TRUE,TRUE,FALSE\nTRUE,FALSE,TRUE,FALSE\nTRUE,TRUE,FALSE,TRUE\n"
                         "FALSE,FALSE,TRUE,FALSE\n"),
                 KITE, "adjacency matrix");
    READS_SAYING(NETWORK(",4,3,2,1\n1,0,1,1,0\n2,0,1,0,1\n3,1,0,1,1\n4,0,1,0,0\n"), KITE, "labels");
    READS_SAYING(NETWORK("0 1 2 3 4\n1 0 1 1 0\n2 1 0 1 0\n3 1 1 0 1\n4 0 0 1 0\n"), KITE,
                 "labels");
    READS_SAYING(NETWORK(",1,1,,\n1,,1,,\n,,,1,\n,,,,\n,,,,\n"), "1 2 3 4 5: 1-2 1-3 2-3 3-4",
                 "matrix");
}

Test(formats, lists_of_neighbours_may_lack_ids_or_give_degrees) {
    READS_SAYING(NETWORK("2 3\n1 3\n1 2 4\n3\n"), KITE, "METIS");
    READS_SAYING(NETWORK("4 4\n1 2\n0 2\n0 1 3\n2\n"), "0 1 2 3: 0-1 0-2 1-2 2-3", "METIS");
    READS_SAYING(NETWORK("1 2 2 3\n2 2 1 3\n3 3 1 2 4\n4 1 3\n"), KITE, "number of neighbours");
    REFUSES(NETWORK("id,neighbors\n1,\"2,3\"\n2,\"1,3\"\n3,\"1,2\"\n"), "a cell of its own");
}

Test(formats, twice_the_counted_rows_must_list_each_link_both_ways) {
    READS(NETWORK("7 3\n6 2\n2 1\n5 1\n7 4\n4 1\n3 1\n"),
          "1 2 3 4 5 6 7: 1-2 1-3 1-4 1-5 2-6 3-7 4-7");
    READS_SAYING(NETWORK("3 3\n1 2\n2 1\n2 3\n3 2\n1 3\n3 1\n"), "1 2 3: 1-2 1-3 2-3", "counts");
}

Test(formats, those_of_other_programs_are_refused_by_name) {
    static const char *const cases[][2] = {
        {"VERTEX_SE2 0 0 0 0\nVERTEX_SE2 1 1 0 0\nEDGE_SE2 0 1 1 0 0\n", "g2o pose graph; take"},
        {"1 door\n2 desk\n3 lamp\n#\n1 2\n2 3 cable\n", "(TGF); take its links with awk"},
        {"# hall\n1 door\n2 desk\n#edges\n1 2\n", "(TGF)"},
        {"[(0, 1), (1, 2)]\n", "brackets"},
        {"EdgeView([('a', 'b'), ('b', 'c')])\n", "brackets"},
        {"OutEdgeView([(0, 1), (1, 2)])\n", "brackets"},
        {"edges = [\n (0, 1),\n (1, 2),\n]\n", "brackets"},
        {"{(0, 1), (1, 2), (2, 3)}\n", "brackets"},
        {"(0, 1) (1, 2) (2, 3)\n", "brackets"},
        {"[((0, 0), (0, 1))]\n", "between tuples"},
        {"{0, 1}\n{1, 2}\n", "set"},
        {"1 door\n2 desk\n# \n1 2\n", "(TGF)"},
        {"graph G\n// hall\n{\n a -- b\n}\n", "DOT"},
        {"[0, 1]\n[1, 2]\n", "brackets"},
        {"/* hall B */\n// floor 2\ndigraph G {\n a -> b;\n}\n", "DOT; convert it with Graphviz"},
        {"% three buses\nfunction mpc = three\nmpc.baseMVA = 100;\n", "MATPOWER case; take"},
        {"+1 1:0.5 3:2\n-1 2:1\n", "LIBSVM or SVMlight; convert it with awk"},
        {"\x93NUMPY\1", "NumPy binary; convert it with python3"},
        {"MATLAB 5.0 MAT-file\n", "scipy.io.loadmat"},
        {"version https://git-lfs.github.com/spec/v1\nsize 9\n", "git lfs pull"}};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        REFUSES(NETWORK(cases[k][0]), cases[k][1]);
    }
    REFUSES(matrix_at(scratch_bytes("f", "\0\x12\x7b\x50\0\0\0\2", 8)), "PETSc binary");
    REFUSES(MATRIX("# FromNodeId\tToNodeId\n3466\t937\n3466\t5233\n7\t7\n"), "--graph");
    READS(NETWORK("1 2\n2 3\n#\n1 3\n"), "1 2 3: 1-2 1-3 2-3");
    READS_SAYING(NETWORK("vertex_seq,next\n1,2\n"), "1 2: 1-2", "header");
    READS_SAYING(
        NETWORK("(0, 0) (1, 0) (0, 1)\n(0, 1) (1, 1)\n(1, 0) (1, 1)\n(1, 1)\n"),
        "(0, 0) (1, 0) (0, 1) (1, 1): (0, 0)-(1, 0) (0, 0)-(0, 1) (1, 0)-(1, 1) (0, 1)-(1, 1)",
        "adjacency list");
}

Test(formats, an_export_may_have_any_ids) {
    READS(NETWORK(AGENT_COMMENT "[\n" AGENT_COMMENT "graph\ngraph [\n"), "[ graph: [-graph");
    READS(NETWORK(AGENT_COMMENT "dl\n" AGENT_COMMENT "n=\ndl n=\n"), "dl n=: dl-n=");
    READS(WEIGHTED("source target weight\nsource a 2\na target 3\n"),
          "source a target: source-a=2 a-target=3");
}

Test(formats, a_row_that_breaks_the_syntax_is_no_header_for_row_names) {
    read_as = "row-names";
    REFUSES(NETWORK("\"f,cr\na"), "f:1: a quote is never closed");
}
