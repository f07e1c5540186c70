#include "outcome.h"

#define PAIR "a(0.5 -1) b(2 1200)"

Test(positions, read_alike_however_they_are_written) {
    READS(POSITIONS("a 0.5 -1\nb 2 1.2e3\n"), PAIR);
    READS(POSITIONS("a 0,5 -1\nb 2,0 1200\n"), PAIR);
    READS(POSITIONS("ID;X;Y\na;0,5;-1\nb;2;1200\n"), PAIR);
    READS(POSITIONS("id,x,y\na,\"0,5\",-1\nb,2,1200\n"), PAIR);
    READS(POSITIONS("Y (m)\tX (m)\tNode ID\n-1\t.5\ta\n1200\t2\tb\n"), PAIR);
    READS(POSITIONS("# y x id\n-1 0.5 a\n1200 2 b\n"), PAIR);
    READS_SAYING(POSITIONS(",x,y\na,0.5,-1\nb,2,1200\n"), PAIR, "header");
    READS(POSITIONS("id,x1,x2\na,0.5,-1\nb,2,1200\n"), PAIR);
}

Test(positions, have_a_third_axis_only_if_the_file_has) {
    READS(POSITIONS("7 1 2 3\n"), "7(1 2 3)");
    READS(POSITIONS("id,z,y,x\n\"a, b\",3,2,1\n"), "a, b(1 2 3)");
    READS_SAYING(POSITIONS("id,x,y,battery\n7,1,2,3\n"), "7(1 2)", "ignored");
    READS_SAYING(POSITIONS("7 1 2 kitchen\n"), "7(1 2)", "ignored");
    READS_SAYING(POSITIONS("tag,e,n,up\n7,1,2,3\n"), "7(1 2 3)", "\"up\" as z");
}

Test(positions, pass_over_titles_and_refuse_totals) {
    READS_SAYING(POSITIONS("Hall B, level 2\n\nid;x;y\na;0,5;-1\nb;2;1200\n"), PAIR,
                 "f:1: skipped 1 title line above the table: \"Hall B, level 2\"");
    READS_SAYING(POSITIONS("Survey\na 0.5 -1\nb 2 1200\n"), PAIR, "title");
    READS_SAYING(POSITIONS("y,x,tag\n-1,0.5,a\n1200,2,b\n"), PAIR, "\"tag\" as id");
    REFUSES(POSITIONS("a 1 2\nTotal 1 2\n"), "f:2: if \"Total\" is a row of sums, remove it");
}

Test(positions, never_take_a_faulty_first_row_for_a_title) {
    REFUSES(POSITIONS("a 1 oops\nb 2 3\nc 4 5\n"), "f:1: \"oops\" is not a finite number");
    REFUSES(POSITIONS("a NaN NaN\nb 2 3\n"), "f:1: \"NaN\"");
    REFUSES(POSITIONS("1 2\n\n2 3 4\n3 4 5\n"), "f:1:");
}

Test(positions, refuse_what_is_missing_or_ambiguous) {
    REFUSES(POSITIONS("id,x,y\na,,1\n"), "f:2: this row has no x");
    REFUSES(POSITIONS("a 1 2\nb 1 2\nc 1 2 3\n"), "f:3: 4 cells where other rows have 3");
    REFUSES(POSITIONS("a 1 2\na 3 4\n"), "f:2: \"a\" already has a position");
    REFUSES(POSITIONS("a,0,5,1,5\n"), "add a header");
    REFUSES(POSITIONS("id,x,y\na,0,5,1,5\n"), "f:2: 5 cells where the header has 3");
    REFUSES(POSITIONS("a;1.200;2,5\n"), "both a comma");
    REFUSES(POSITIONS("a\t1,200\t3\n"), "f:1: the comma in \"1,200\"");
    READS(POSITIONS("a;1,200;3\n"), "a(1.2 3)");
}

Test(positions, without_ids_keep_their_x) {
    READS_SAYING(POSITIONS("0.5 1 2\n3 4 5.5\n"), "1(0.5 1 2) 2(3 4 5.5)", "without ids");
    READS_SAYING(POSITIONS("0,5;1\n3;4\n"), "1(0.5 1) 2(3 4)", "without ids");
    READS_SAYING(POSITIONS("z,y,x\n1,2,3\n"), "1(3 2 1)", "without ids");
    READS_SAYING(POSITIONS("# x y z\n1 2 3\n2 0 0\n"), "1(1 2 3) 2(2 0 0)", "without ids");
    READS_SAYING(POSITIONS("0 0 0\n0 0 1\n0 1 0\n1 0 0\n"), "1(0 0 0) 2(0 0 1) 3(0 1 0) 4(1 0 0)",
                 "without ids");
    REFUSES(POSITIONS("0.5 1 2 3\n1.25 4 5 6\n"), "add a header");
    REFUSES(POSITIONS("1 0.5\n2 0.7\n"), "--read-as without-ids");
}

Test(positions, keep_ids_that_might_be_coordinates) {
    READS(POSITIONS("2.0 0.5 1.0\n1.0 2.5 3.0\n"), "2.0(0.5 1) 1.0(2.5 3)");
    REFUSES(POSITIONS("1.1 0 0\n1.2 5 0\n"), "--read-as without-ids");
    READS(POSITIONS("7 0 0\n3 5 0\n"), "7(0 0) 3(5 0)");
    read_as = "without-ids";
    READS_SAYING(POSITIONS("7 0 0\n3 5 0\n"), "1(7 0 0) 2(3 5 0)", "without ids");
    read_as = "with-ids";
    READS(POSITIONS("0.5 1 2\n"), "0.5(1 2)");
}

Test(positions, axes_are_brought_to_one_unit) {
    READS(POSITIONS("id,y_m,x_m,height (cm)\na,2,1,150\n"), "a(1 2 1.5)");
    READS(POSITIONS("id,x_m,y_m,h_m\na,1,2,3\n"), "a(1 2 3)");
}

Test(positions, degrees_are_never_taken_as_lengths) {
    static const char *const headers[] = {"id,lat,lon",         "Name,Longitude,Latitude",
                                          "# id,lat,long",      "id,gps_lat,gps_lng",
                                          "id,x (deg),y (deg)", "id,N [°],E [°]"};
    for (size_t k = 0; k < sizeof headers / sizeof *headers; k++) {
        REFUSES(POSITIONS(format("%s\na,48.1,11.5\nb,48.2,11.6\n", headers[k])), "in degrees");
    }
    READS_SAYING(POSITIONS("id,lat,lon,x,y\na,48.1,11.5,1,2\n"), "a(1 2)", "ignored");
}
