#include "outcome.h"

#define PATH "1 2 3: 1-2 2-3"
#define NAMED "a b c: a-b b-c"

Test(edge_list, reads_any_separator) {
    READS(NETWORK("1 2\n2 3"), PATH);
    READS(NETWORK("1,2\n2, 3,\n,,\n"), PATH);
    READS(NETWORK("\"1\";\"2\"\n\n2 ; 3\n"), PATH);
    READS(NETWORK("  1\t\t2\n2 \t 3\n"), PATH);
    READS(NETWORK("1\t2\n2 3\n"), PATH);
    READS(NETWORK("New York,San Jose\n"), "New York San Jose: New York-San Jose");
    READS(NETWORK("Kent, UK\tBonn\n"), "Kent, UK Bonn: Kent, UK-Bonn");
}

Test(edge_list, allows_a_late_row_with_spaces_among_tabs) {
    READS_SAYING(NETWORK(format("%s2 3\n", repeated("1\t2\n", 100))), PATH, "merged");
    REFUSES(NETWORK(format("%sSan Jose\n", repeated("New York\tBonn\n", 100))), "f:101:");
}

Test(edge_list, knows_a_comment_from_a_name) {
    READS(NETWORK("# from 1 to 3, \"fast\n% more\n1 2 # one\n  # two\n2 3\t%three\n"), PATH);
    READS(NETWORK("site#1 5%\n"), "site#1 5%: site#1-5%");
    READS(NETWORK("Room #1,Room #2 # next door\n"), "Room #1 Room #2: Room #1-Room #2");
}

Test(edge_list, orders_integers_by_value_and_names_by_appearance) {
    READS(NETWORK("10 9\n-2 -11\n"), "-11 -2 9 10: -11--2 9-10");
    READS(NETWORK("100000000000000000001 7\n"), "7 100000000000000000001: 7-100000000000000000001");
    READS(NETWORK("9007199254740993 9007199254740992\n"),
          "9007199254740992 9007199254740993: 9007199254740992-9007199254740993");
    READS(NETWORK("1.0e+01 9.0\n"), "9.0 1.0e+01: 9.0-1.0e+01");
    READS(NETWORK("10 9\n9 x\n"), "10 9 x: 10-9 9-x");
    READS_SAYING(NETWORK("1 01\n"), "1 01: 1-01", "two agents");
}

Test(edge_list, merges_repeats_and_keeps_an_agent_with_only_a_loop) {
    READS_SAYING(NETWORK("1 2\n2 1\n1 2\n"), "1 2: 1-2", "merged 2 repeated links");
    READS_SAYING(NETWORK("z z\n1 2\n"), "z 1 2: 1-2", "dropped 1 self-loop");
}

Test(edge_list, ignores_weights_and_says_so) {
    READS_SAYING(NETWORK("% sym posweighted\n1 2 .5 1099\n2 3 2 1100\n"), PATH, "weights");
    READS_SAYING(NETWORK("1 2\t0.5\n2 3\t1\n"), PATH, "weights");
    READS_SAYING(NETWORK("a b\nb c 2\n"), NAMED, "weights");
    READS_SAYING(NETWORK("a b 0,5\nb c 1,5\n"), NAMED, "weights");
    READS_SAYING(NETWORK("1 2 {}\n2 3 {'weight': 2, 'colour': ' #f00'}\n"), PATH, "weights");
    READS(NETWORK("(0, 0) (0, 1) {}\n"), "(0, 0) (0, 1): (0, 0)-(0, 1)");
}

Test(edge_list, follows_a_header) {
    READS(NETWORK("FROM\tTo\na\tb\nb\tc\n"), NAMED);
    READS(NETWORK("Target,Source\nb,a\nc,b\n"), NAMED);
    READS_SAYING(NETWORK("Id,Source,Target,Label\n0,a,b,\"two\nlines\"\n1,b,c,\n"), NAMED,
                 "ignored");
    READS_SAYING(NETWORK("Links from A to B\nsource,target\na,b\nb,c\n"), NAMED,
                 "f:1: skipped 1 title");
    READS_SAYING(NETWORK("Road network\nsource target\na b\nb c\n"), NAMED, "f:1: skipped 1 title");
}

Test(edge_list, takes_words_above_numbers_for_a_header) {
    READS_SAYING(NETWORK("left,right\n1,2\n2,3\n"), PATH, "f:1: took this line as a header");
    READS_SAYING(NETWORK("p q cost\na b 1\nb c 2\n"), NAMED, "\"p\" as source");
    READS_SAYING(NETWORK("Roads near b\n\na b\nb c\n"), NAMED, "title");
    READS_SAYING(NETWORK("Roads of Kent, 2024\n\n1 2\n2 3\n"), PATH, "title");
}

Test(edge_list, refuses_a_first_line_that_may_be_a_link_or_not) {
    const char *text = "left,right\na,b\nb,c\n";
    REFUSES(NETWORK(text), "f:1: \"left\" and \"right\" appear nowhere else");
    REFUSES(NETWORK("Roads 2024\n1 2\n2 3\n"), "start it with #");
    REFUSES(NETWORK("3 3\n10 20\n20 30\n10 30\n"), "a header, a title or counts");
    READS(NETWORK(format("#%s", text)), NAMED);
    READS(NETWORK("a b\nc d\n"), "a b c d: a-b c-d");
    read_as = "edges";
    READS(NETWORK(text), "left right a b c: left-right a-b b-c");
}

Test(edge_list, does_not_take_a_link_for_a_header) {
    READS(NETWORK("u v\nv w\n"), "u v w: u-v v-w");
    READS(NETWORK("source a\na target\nsource target\n"),
          "source a target: source-a source-target a-target");
    READS(NETWORK("hub 1\n1 2\n"), "hub 1 2: hub-1 1-2");
    READS(NETWORK("# source target\na b\n1 2\n"), "a b 1 2: a-b 1-2");
    READS(NETWORK("# source target\nu v\n"), "u v: u-v");
    READS(NETWORK("# source target\nsource target\n1 2\n"), "1 2: 1-2");
}

Test(edge_list, reads_back_what_export_writes) {
    READS(NETWORK("# 2 agents\nc \"a,b\"\n"), "c a,b: c-a,b");
    READS(NETWORK("# 3 agents\n\"#a\" \"b \"\"c\"\"\"\n\"%d\" \"#a\"\n"),
          "#a b \"c\" %d: #a-b \"c\" #a-%d");
    READS(NETWORK("# source target\na;1 b;2\n"), "a;1 b;2: a;1-b;2");
}

Test(edge_list, refuses_rows_that_it_would_misread) {
    REFUSES(NETWORK("1 2\n3\n4 5\n"), "f:2: this row has no target");
    REFUSES(NETWORK("a\tb\t1\nc\t\t5\n"), "f:2:");
    REFUSES(NETWORK("New York Boston\nBoston Salem\nSalem Lynn\n"), "f:1: 3 cells");
    REFUSES(NETWORK("New York Boston {}\n"), "f:1: more than two ids");
    REFUSES(NETWORK("a b\nb \"c\n"), "f:2: a quote is never closed");
    REFUSES(NETWORK("a,b\nb,c\n\"c\nd\",a\n"), "f:3: the id \"c...\" spans lines");
    REFUSES(NETWORK("source,target\na,b\nsource,target\n"), "f:3: the header comes again");
    REFUSES(NETWORK("1,2\n#N/A,3\n"), "f:2: the source is #N/A");
    REFUSES(NETWORK("% bip unweighted\n1 1\n"), "bipartite");
}

Test(edge_list, remarks_on_what_no_one_can_see) {
    READS_SAYING(NETWORK("K\xc3\xb6ln b\nb Ko\xcc\x88ln\n"),
                 "K\xc3\xb6ln b Ko\xcc\x88ln: K\xc3\xb6ln-b b-Ko\xcc\x88ln", "accent");
    READS_SAYING(WEIGHTED("a b 2\na b 2\n"), "a b: a-b=2", "not added");
}

Test(edge_list, refuses_past_the_limits) {
    REFUSES(NETWORK(format("a %s\n", repeated("é", 513))), "too long");
}

Test(edge_list, refuses_other_formats_and_empty_files) {
    REFUSES(NETWORK("*Vertices 2\n*Edges\n1 2\n"), "Pajek");
    REFUSES(NETWORK("graph G {\na -- b\n}\n"), "DOT");
    REFUSES(NETWORK("{\"nodes\": []}"), "JSON");
    REFUSES(NETWORK("# by hand\nLEDA.GRAPH\nstring\n"), "LEDA");
    REFUSES(NETWORK("0 1\n1 {}\n1 0\n"), "f:2: link data where the target belongs");
    REFUSES(NETWORK(""), "no data");
    REFUSES(NETWORK("\t\t\t\n\t\t\t\n\t\t\t\n\t\t\t\n"), "no data");
    REFUSES(NETWORK("# nothing\nsource,target\n"), "no data");
}
