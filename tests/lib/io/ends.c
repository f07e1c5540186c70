/* Which columns are a link's two ends. */
#include "outcome.h"

#define KITE "1 2 3 4: 1-2 1-3 2-3 3-4"

Test(ends, follow_a_keyword_a_name_a_number_or_a_time) {
    static const char *const texts[] = {"E 1 2 9\nE 1 3 9\nE 2 3 9\nE 3 4 9\n",
                                        "p1 1 2\np2 1 3\np3 2 3\np4 3 4\n",
                                        "\"1\" 1 2\n\"2\" 1 3\n\"3\" 2 3\n\"4\" 3 4\n",
                                        "12:00:01 1 2\n12:00:02 1 3\n12:00:03 2 3\n12:00:04 3 4\n"};
    for (size_t k = 0; k < sizeof texts / sizeof *texts; k++) {
        READS_SAYING(NETWORK(texts[k]), KITE, "took columns 2 and 3");
    }
    READS_SAYING(NETWORK(",0,1\n0,1,2\n1,1,3\n2,2,3\n3,3,4\n"), KITE, "header");
    READS_SAYING(WEIGHTED("1,a,b,5\n2,b,c,6\n3,a,c,7\n"), "a b c: a-b=5 a-c=7 b-c=6", "2 and 3");
    READS_SAYING(NETWORK("link g s\nlink g t\nlink h s\nlink h t\n"), "g s t h: g-s g-t s-h t-h",
                 "took columns 2 and 3");
    READS_SAYING(RANGES("RANGE a b 2.5\nRANGE b c 3.5\nRANGE a c 4.5\n"),
                 "a b c: a-b=2.5 a-c=4.5 b-c=3.5", "columns 2 and 3");
}

Test(ends, stand_on_both_sides_of_a_relation) {
    READS_SAYING(WEIGHTED("a -> b 5\nb -> c 6\n"), "a b c: a-b=5 b-c=6", "directed");
    READS_SAYING(NETWORK("a\tpp\tb\nb\tpd\tc\n"), "a b c: a-b b-c", "took columns 1 and 3");
    REFUSES(NETWORK("a pp b\nb pp c\nc pp a d\n"), "f:3:");
    REFUSES(NETWORK("0 1 1 2\n1 0 2 1\n"), "transpose it");
}

Test(ends, of_a_star_or_a_tree_come_first) {
    READS(WEIGHTED("hub a 1\nhub b 2\n"), "hub a b: hub-a=1 hub-b=2");
    READS(WEIGHTED("1 0 2\n2 0 1\n3 1 2\n4 1 3\n5 2 1\n6 2 4\n"),
          "0 1 2 3 4 5 6: 0-1=2 0-2=1 1-3=2 1-4=3 2-5=1 2-6=4");
    READS_SAYING(WEIGHTED("hub 1 2\nhub 2 3\nhub 3 1\n"), "hub 1 2 3: hub-1=2 hub-2=3 hub-3=1",
                 "--use-columns 1,2 or --use-columns 2,3");
    READS_SAYING(WEIGHTED("gw 1 3 7\ngw 2 3 7\ngw 3 1 8\n"), "gw 1 2 3: gw-1=3 gw-2=3 gw-3=1",
                 "or --use-columns 2,3");
    READS_SAYING(WEIGHTED("gw 1 .5 2\ngw 2 .5 3\n"), "gw 1 2: gw-1=0.5 gw-2=0.5",
                 "or --use-columns 2,4");
    READS_SAYING(WEIGHTED("E 1 2 7\nE 2 3 8\n"), "1 2 3: 1-2=7 2-3=8", "took columns 2 and 3");
    READS_SAYING(WEIGHTED("1 hub 2\n2 hub 1\n"), "1 hub 2: 1-hub=2 hub-2=1", "--use-columns 1,3");
}

Test(ends, follow_a_number_in_a_table_of_any_width) {
    READS_SAYING(NETWORK("1 1 2 .1 .2 .3\n2 2 3 .1 .2 .3\n3 3 4 .1 .2 .3\n4 1 3 .1 .2 .3\n"), KITE,
                 "took columns 2 and 3");
    READS_SAYING(
        NETWORK("1 1 9 .5 .5\n2 1 8 .5 .5\n3 1 8 .5 .5\n4 2 7 .5 .5\n5 2 9 .5 .5\n6 3 9 .5 .5\n"),
        "1 2 3 4 5 6: 1-2 1-3 2-4 2-5 3-6", "self-loop");
}

Test(ends, that_may_be_labels_get_a_note) {
    READS_SAYING(NETWORK("E 1 0\nE 2 0\n"), "E 1 2: E-1 E-2", "or --use-columns 2,3");
    READS_SAYING(NETWORK("p 0 1\nq 0 2\n"), "p 0 q: p-0 0-q", "or --use-columns 2,3");
    READS_SAYING(NETWORK("E p 1 2\nE q 2 3\nE r 1 3\n"), "E p q r: E-p E-q E-r",
                 "or --use-columns 3,4");
    READS_SAYING(NETWORK("R1 in out 9\nR2 out 0 8\nR3 in 0 7\n"),
                 "R1 in R2 out R3: R1-in in-R3 R2-out", "or --use-columns 2,3");
    READS_SAYING(NETWORK("node 1\nnode 2\nlink 1 2\nnode 3\n"),
                 "node 1 2 link 3: node-1 node-2 node-3 1-link", "may be a keyword");
    cr_expect(!strstr(NETWORK("a to b\nb to c\n").remarks, "as an agent"));
}

Test(ends, can_be_chosen_by_heading_or_number) {
    const char *text = "day a hour b\n1 7 2 8\n2 8 3 9\n";
    use_columns = "B,a,hour";
    READS(WEIGHTED(text), "7 8 9: 7-8=2 8-9=3");
    use_columns = "4,2,1";
    READS_SAYING(RANGES(text), "7 8 9: 7-8=1 8-9=2", "header");
    use_columns = "3,1";
    READS_SAYING(NETWORK("1 -> 2\n"), "1 2: 1-2", "directed");
    REFUSES(WEIGHTED("u,v,w,x\n1,2,3,4\n"), "no weight column");
    use_columns = "a,minute";
    REFUSES(NETWORK(text), "minute");
    use_columns = "2,5";
    REFUSES(NETWORK(text), "from 1 to 4");
    REFUSES(NETWORK("graph [ node [ id 1 ] ]"), "leave it out");
    use_columns = "2,2";
    REFUSES(NETWORK(text), "--use-columns");
}

Test(ends, can_be_named_by_read_as) {
    read_as = "numbered";
    READS_SAYING(NETWORK("1 2 3\n2 3 1\n"), "1 2 3: 1-3 2-3", "numbered");
    read_as = "relations";
    READS_SAYING(NETWORK("1 2 3\n2 3 1\n"), "1 2 3: 1-2 1-3", "relation");
}
