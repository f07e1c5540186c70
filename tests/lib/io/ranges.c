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

Test(ranges, that_repeat_get_one_note) {
    cr_expect_str_eq(RANGES("a b 1\na b 1\nb a 1\n").remarks,
                     "f: repeated measurements of a pair are averaged\n");
}

Test(ranges, skip_a_failed_reading) {
    READS_SAYING(RANGES("a,b,1\na,b,NaN\nb,c,\nb,c,2\nb,c,-Infinity\n"), "a b c: a-b=1 b-c=2",
                 "f:2: skipped 3 failed readings");
}

Test(ranges, refuse_what_is_no_distance) {
    REFUSES(RANGES("a b -71\nb c -80\n"), "f:1: every distance is negative");
    REFUSES(RANGES("a b 1\nb c far\n"), "f:2: \"far\"");
    REFUSES(RANGES("1 2\n"), "f:1: the table has no distance column");
    REFUSES(RANGES("1,2,0,5\n"), "add a header");
    use_columns = "1,2,3";
    const char *wide = format("a,b,1%s\n", repeated(",9", 40));
    REFUSES(RANGES(format("%sa,b,1%s\n%s", wide, repeated(",9", 32), wide)), "f:2: 35 cells");
}

#define STAR "t a b c: t-a=3.5 t-b=4.5 t-c=5.5"

/* Nine readings of STAR. In `row`, @ stands for the pair, = for the distance and N for a count. */
static const char *log_of(const char *header, const char *row) {
    const char *text = header;
    for (int k = 0; k < 9; k++) {
        for (const char *at = row; *at; at++) {
            text = *at == '@'   ? format("%st,%c", text, 'a' + k % 3)
                   : *at == '=' ? format("%s%g", text, 3.5 + k % 3)
                   : *at == 'N' ? format("%s%d", text, k)
                                : format("%s%c", text, *at);
        }
    }
    return text;
}

Test(range_logs, headings_find_the_columns) {
    READS_SAYING(RANGES(log_of("timestamp,tag,anchor,distance\n", "170000000N,@,=\n")), STAR,
                 "ignored");
    READS_SAYING(RANGES(log_of("RSSI,Range_M,Seq,Initiator,Responder\n", "-80,=,N,@\n")), STAR " m",
                 "ignored");
    READS_SAYING(RANGES(log_of("# seq,tag,anchor,rangeCm\n", "7,@,=\n")), STAR " cm", "ignored");
    READS_SAYING(RANGES(log_of("rx_time,p,q,rx_power,r\n", "5,@,80,=\n")), STAR,
                 "\"r\" as distance");
    /* Agents are numbered as they appear, whichever end is the tag. */
    READS_SAYING(RANGES("node,anchor,dist\nt,a,1\n"), "t a: t-a=1", "header");

    READS(RANGES("anchor,tag,dist\na,t,1\n"), "a t: a-t=1");
}

Test(range_logs, spare_columns_need_known_headings_or_the_option) {
    static const char *const logs[][2] = {{"170000000N,@,=\n", "2,3,4"},
                                          {"@,2024-05-01 12:00:0N,=\n\n", "1,2,4"},
                                          {"@,=,-80.5\n", "1,2,3"},
                                          {"=,@,170000000N.5\n", "2,3,1"}};
    for (size_t k = 0; k < 2 * sizeof logs / sizeof *logs; k++) {
        const char *text = log_of(k % 2 ? "p,q,r,s\n" : "", logs[k / 2][0]);
        use_columns = NULL;
        REFUSES(RANGES(text), "choose them with --use-columns");
        use_columns = logs[k / 2][1];
        READS_SAYING(RANGES(text), STAR, "averaged");
    }
}

Test(range_logs, values_never_choose_the_columns) {
    READS_SAYING(RANGES("t,p,q,r\n5,1,2,3.5\n5,1,3,4.5\n6,1,4,5.5\n"),
                 "1 2 3 4: 1-2=3.5 1-3=4.5 1-4=5.5", "\"r\" as distance");
    REFUSES(RANGES("p,q,r,s\n1.1,1.2,5,-70\n"), "--use-columns");
    READS(RANGES("1500000001 7 1\n1500000002 7 2\n1500000003 7 3\n"),
          "7 1500000001 1500000002 1500000003: 7-1500000001=1 7-1500000002=2 7-1500000003=3");
    READS(RANGES("12:34:56:78 12:34:56:79 2\n"),
          "12:34:56:78 12:34:56:79: 12:34:56:78-12:34:56:79=2");
}

Test(range_logs, no_other_column_stands_in_for_a_missing_one) {
    REFUSES(RANGES(log_of("tag,anchor,timestamp\n", "@,N\n")), "f:1: the header has no distance");
    REFUSES(RANGES(log_of("# tag,anchor,rssi\n", "@,80\n")), "f:1: the header has no distance");
    REFUSES(RANGES(log_of("tag,anchor,temp,raw\n", "@,=,\n")), "f:2: every distance is missing");
    REFUSES(RANGES(log_of("tag,anchor,temp,raw\n-,-,C,m\n", "@,20,=\n")), "f:2: \"m\" is not");
    REFUSES(RANGES("time,anchor,range\n1,a,2.5\n2,b,3.5\n"), "f:1: the header has no target");
    REFUSES(RANGES(log_of("", "7,N,2,12:00:0N,=,0.2\n")), "add a header");
    REFUSES(RANGES(log_of("", "170000000N,@,=,0.2\n")), "add a header");
}

Test(range_logs, negative_readings_are_skipped_by_name) {
    READS_SAYING(RANGES("a b 1\nb a -1\nc b -2\na b -1\n"), "a b: a-b=1",
                 "f:2: skipped 3 negative readings, between \"a\" and \"b\", \"b\" and \"c\"\n");
}

Test(range_logs, spikes_are_left_out_by_name) {
    READS_SAYING(RANGES("a b 3.61\nb a 33.7\na b 3.59\n"), "a b: a-b=3.6",
                 "left 1 spike out of the mean, between \"a\" and \"b\"");
    READS_SAYING(RANGES("a b 8.01\na b 0\na b 7.99\na b 8.9\na b 8\n"), "a b: a-b=8", "2 spikes");
    READS_SAYING(RANGES("a b 3.6\na b 33.6\nb c 2.01\nb c 2.03\n"), "a b c: a-b=18.6 b-c=2.02",
                 "between \"a\" and \"b\" are far apart");
}

Test(range_logs, noise_and_rounding_are_no_spikes) {
    READS_SAYING(RANGES("a b 3\na b 3\na b 3\na b 4\n"), "a b: a-b=3.25", "averaged");
    READS_SAYING(RANGES("a b 5.001\na b 5.001\na b 5.091\n"), "a b: a-b=5.031", "averaged");
    /* The first pair's two close readings are chance, as the other pairs show. */
    READS_SAYING(RANGES("a b 5.01\na b 5.02\na b 5.6\nb c 4.7\nb c 5\nb c 5.3\nc d 4.8\nc d 5.2\n"),
                 "a b c d: a-b=5.21 b-c=5 c-d=5", "averaged");
}

Test(range_logs, headings_give_the_unit) {
    READS(RANGES("tag anchor range (mm)\nt a 2\n"), "t a: t-a=2 mm");
    READS(RANGES("# tag anchor range [cm]\nt a 2\n"), "t a: t-a=2 cm");
    static const char *const cases[][2] = {
        {"Distance (mm)", "mm"}, {"距离（mm）", "mm"}, {"range[ft]", "ft"},    {"DIST_CM", "cm"},
        {"distance in m", "m"},  {"range/km", "km"},   {"rangemm", "mm"},      {"range_in", "in"},
        {"Abstand (cm)", "cm"},  {"raw_mm_avg", "mm"}, {"range in air", NULL}, {"m", NULL}};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        READS_SAYING(RANGES(format("p,q,%s\na,b,2\n", cases[k][0])),
                     cases[k][1] ? format("a b: a-b=2 %s", cases[k][1]) : "a b: a-b=2", "header");
    }
}

#define LETTERS "a b c t: a-t=5 b-t=4 c-t=3"

Test(distance_matrices, have_labels_on_either_side_or_none) {
    static const char *const lettered[] = {
        ",a,b,c,t\na,0,,,5\nb,,0,,4\nc,,,0,3\nt,5,4,3,0\n",
        "id,a,b,c,t\na,,,,\nb,,,,\nc,,,,\nt,5,4,3,\n",
        "id;a;b;c;t\na;-;-;-;5\nb;-;-;-;4\nc;-;-;-;3\nt;5;4;3;-\n",
        "a b c t\na 0 NA NA 5\nb NA 0 NA 4\nc NA NA 0 3\nt 5 4 3 0\n",
        "a,b,c,t\n0,,,5\n,0,,4\n,,0,3\n5,4,3,0\n",
        "a 0 0 0 5\nb 0 0 0 4\nc 0 0 0 3\nt 5 4 3 0\n",
        ",t,c,b,a\na,5,,,0\nb,4,,0,\nc,3,0,,\nt,0,3,4,5\n",
        ",a,b,c,t\na,0,-1,-1,4.5\nb,-1,0,-1,4\nc,-1,-1,0,3\nt,5.5,4,3,0\n"};
    for (size_t k = 0; k < sizeof lettered / sizeof *lettered; k++) {
        READS_SAYING(RANGES(lettered[k]), LETTERS, "a matrix of distances");
    }
    READS_SAYING(RANGES("0 nan nan 5\nnan 0 nan 4\nnan nan 0 3\n5 4 3 0\n"),
                 "1 2 3 4: 1-4=5 2-4=4 3-4=3", "a matrix of distances");
    READS_SAYING(RANGES("cm,a,b,c,t\na,0,,,5\nb,,0,,4\nc,,,0,3\nt,5,4,3,0\n"), LETTERS " cm",
                 "matrix");
}

Test(distance_matrices, may_have_tags_beside_and_anchors_above) {
    READS_SAYING(RANGES("tag,a,b,c\nt,3.5,4.5,5.5\n"), STAR, "a matrix of distances");
}

Test(distance_matrices, are_refused_when_misshapen) {
    REFUSES(RANGES("0 6 7 5\n6 0 7 4\n7 7 0 3\n"), "the matrix is 3 by 4");
    REFUSES(RANGES(",a,b,c,t\na,0,,,5\nb,,0,,4\nb,,,0,3\nt,5,4,3,0\n"),
            "f:4: \"b\" labels an earlier");

    REFUSES(RANGES(",a,b,c,note\na,0,1,2,ok\nb,1,0,2,ok\nc,2,2,0,ok\n"), "add --read-as matrix");
    read_as = "matrix";
    REFUSES(RANGES("0 1 2\n1 7 2\n2 2 0\n"), "f:2: \"2\" is 7 from itself");
}

Test(distance_matrices, may_have_empty_rows_or_numbers_for_labels) {
    const char *numbered = "1 2 3 4: 1-4=5 2-4=4 3-4=3.5";
    READS_SAYING(RANGES(",,,\n,,,\n,,,\n5,4,3.5,\n"), numbered, "a matrix of distances");
    READS_SAYING(RANGES(",,,5\n,,,4\n,,,3.5\n,,,\n"), numbered, "a matrix of distances");
    READS_SAYING(RANGES("tag,1,2,3\n4,5.5,4,3.5\n"), "1 2 3 4: 1-4=5.5 2-4=4 3-4=3.5", "a matrix");
    READS_SAYING(RANGES(",4,3,2,1\n1,5,0,0,0\n2,4,0,0,0\n3,3.5,0,0,0\n4,0,3.5,4,5\n"), numbered,
                 "a matrix");
}

Test(range_logs, a_word_of_a_heading_outranks_its_place) {
    READS_SAYING(RANGES(log_of("tag,anchor,q,range_est\n", "@,7.5,=\n")), STAR, "\"range_est\" as");
    REFUSES(RANGES(log_of("tag,anchor,q,true_range\n", "@,=,7.5\n")), "--use-columns");
    READS_SAYING(RANGES(log_of("tag,anchor,range,source\n", "@,=,uwb\n")), STAR, "ignored");
    READS_SAYING(POSITIONS("anchor_id,anchor_y,anchor_x\na,1,2\n"), "a(2 1)", "\"anchor_x\" as x");
    READS_SAYING(POSITIONS("Our y and x in metres\na 1 2\nb 3 4\n"), "a(1 2) b(3 4)", "title");
    READS_SAYING(POSITIONS("id,p,q,r,sigma_x\na,1,2,3,4\n"), "a(1 2 3)", "\"p\" as x");
}

Test(range_logs, zeros_do_not_outvote_a_reading) {
    READS_SAYING(RANGES("a b 0\na b 0\na b 3.61\n"), "a b: a-b=3.61", "2 spikes");
}
