/* Which columns are a link's two ends. */
#include "outcome.h"

#define KITE "1 2 3 4: 1-2 1-3 2-3 3-4"

Test(ends, follow_a_label_if_the_plain_links_would_repeat) {
    READS_SAYING(NETWORK("E 1 2 9\nE 1 3 9\nE 2 3 9\nE 3 4 9\n"), KITE, "took columns 2 and 3");
    READS_SAYING(NETWORK("E 1 3\nE 2 3\nE 2 1\nE 3 4\n"), KITE, "took columns 2 and 3");
    READS_SAYING(NETWORK("1 pp 2\n1 pp 3\n2 pp 3\n3 pp 4\n"), KITE, "took columns 1 and 3");
    READS_SAYING(NETWORK(",0,1\n0,1,2\n1,1,3\n2,2,3\n3,3,4\n"), KITE, "header");
}

Test(ends, must_be_chosen_if_both_readings_make_sense) {
    static const char *const texts[] = {
        "p1 1 2\np2 1 3\np3 2 3\np4 3 4\n", "\"1\" 1 2\n\"2\" 1 3\n\"3\" 2 3\n\"4\" 3 4\n",
        "12:00:01 1 2\n12:00:02 1 3\n12:00:03 2 3\n12:00:04 3 4\n",
        "1 1 2 .1 .2 .3\n2 2 3 .1 .2 .3\n3 3 4 .1 .2 .3\n4 1 3 .1 .2 .3\n"};
    for (size_t k = 0; k < sizeof texts / sizeof *texts; k++) {
        use_columns = NULL;
        REFUSES(NETWORK(texts[k]), "add --use-columns 1,2 or --use-columns 2,3");
        use_columns = "2,3";
        cr_expect_str_eq(NETWORK(texts[k]).value, KITE);
    }
    use_columns = NULL;
    REFUSES(NETWORK("hub 1 2\nhub 2 3\nhub 3 1\n"), "--use-columns 2,3");
    REFUSES(NETWORK("a\tpp\tb\nb\tpd\tc\n"), "--use-columns 1,3");
    REFUSES(NETWORK("E 7 1\nE 7 2\nE 7 3\n"), "--use-columns 2,3");
    REFUSES(NETWORK("1 pp 4\n1 pp 3\n2 pp 4\n2 pp 3\n"), "--use-columns 1,3");
    REFUSES(NETWORK("E p 1 2\nE q 2 3\nE r 1 3\n"), "--use-columns 3,4");
    REFUSES(NETWORK("node 1\nnode 2\nlink 1 2\nnode 3\n"), "--use-columns");
    REFUSES(NETWORK("0 1 1 2\n1 0 2 1\n"), "transpose it");
}

Test(ends, may_be_named_by_a_word_of_their_headings) {
    cr_expect_str_eq(DIRECTED("line,to_bus,from_bus\n1,2,5\n2,3,2\n").value, "2>3 5>2");
}

Test(ends, stand_on_both_sides_of_an_arrow) {
    READS_SAYING(WEIGHTED("a -> b 5\nb -> c 6\n"), "a b c: a-b=5 b-c=6", "directed");
    READS(DIRECTED("a -> b\nb <- c\nc <-> d\n"), "a>b c>b c>d d>c");
}

Test(ends, of_a_star_or_a_tree_come_first) {
    READS(WEIGHTED("hub a 1\nhub b 2\n"), "hub a b: hub-a=1 hub-b=2");
    READS(WEIGHTED("1 0 2\n2 0 1\n3 1 2\n4 1 3\n5 2 1\n6 2 4\n"),
          "0 1 2 3 4 5 6: 0-1=2 0-2=1 1-3=2 1-4=3 2-5=1 2-6=4");
    READS(WEIGHTED("gw 1 .5 2\ngw 2 .5 3\n"), "gw 1 2: gw-1=0.5 gw-2=0.5");
}

Test(ends, can_be_chosen_by_heading_or_number) {
    const char *text = "day a hour b\n1 7 2 8\n2 8 3 9\n";
    use_columns = "B,a,hour";
    READS(WEIGHTED(text), "7 8 9: 7-8=2 8-9=3");
    use_columns = "4,2,1";
    READS(RANGES(text), "7 8 9: 7-8=1 8-9=2");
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
    READS(NETWORK("1 2 3\n2 3 1\n"), "1 2 3: 1-3 2-3");
    read_as = "relations";
    READS(NETWORK("1 2 3\n2 3 1\n"), "1 2 3: 1-2 1-3");
}
