#include "outcome.h"

Test(ranges, stay_with_their_links_when_agents_are_sorted) {
    READS(RANGES("3 1 2.5\n2 1 4\n"), "1 2 3: 1-2=4 1-3=2.5");
    READS(RANGES("Distance;To;From\n2,5;b;a\n"), "a b: a-b=2.5");
    READS_SAYING(RANGES("range,id,id\n2.5,a,b\n"), "a b: a-b=2.5", "header");
}

Test(ranges, are_averaged_in_both_directions) {
    READS_SAYING(RANGES("a b 1\nb a 2\na b 6\nc c 0\n"), "a b c: a-b=3", "averaged");
    READS_SAYING(RANGES("a b 1e308\na b 1e308\n"), "a b: a-b=1e+308", "averaged");
}

Test(ranges, refuse_what_is_no_distance) {
    REFUSES(RANGES("a b 1\nb c -1\n"), "f:2: the distance -1 is negative");
    REFUSES(RANGES("a b 1\nb c inf\n"), "f:2: \"inf\"");
    REFUSES(RANGES("1 2\n"), "f:1: this row has no distance");
    REFUSES(RANGES("1,2,0,5\n"), "add a header");
}
