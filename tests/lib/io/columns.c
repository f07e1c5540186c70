#include "outcome.h"

Test(columns, come_from_plain_rows) {
    READS(COLUMNS(2, "# ---\n1\n-2.5\n"), "1; -2.5");
    READS(COLUMNS(2, "# each node\n1 2\n3 4\n"), "1 2; 3 4");
    READS(COLUMNS(2, "1,2\n3,-4\n"), "1 2; 3 -4");
    READS(COLUMNS(2, "1, 2\n3, 4\n"), "1 2; 3 4");
    READS(COLUMNS(2, "1,5 2\n3 4,5\n"), "1.5 2; 3 4.5");
    READS(COLUMNS(2, "1,5\n2\n"), "1.5; 2");
}

Test(columns, need_a_header_to_tell_two_integers_from_a_decimal) {
    REFUSES(COLUMNS(2, "1,5\n2,5\n"), "two columns or one");
    READS_SAYING(COLUMNS(2, "b\n1,5\n2,5\n"), "1.5; 2.5", "header");
    READS_SAYING(COLUMNS(2, "b1,b2\n1,5\n2,5\n"), "1 5; 2 5", "header");
}

Test(columns, are_matched_to_agents_by_id) {
    READS(COLUMNS(2, "id,x1,x2\n1,3,4\n0,1,2\n"), "1 2; 3 4");
    READS_SAYING(COLUMNS(3, ",0\n2.0,7\n0.0,5\n1.0,6\n"), "5; 6; 7", "header");
    READS_SAYING(COLUMNS(2, "0\n3.5\n-1.0\n"), "3.5; -1", "header");
    READS_SAYING(COLUMNS(2, "id,x1\na,1\nb,3\n"), "1; 3", "id column");
    REFUSES(COLUMNS(2, "id,x1,x2\na,1,2\nb,,\n"), "f:3:");
}

Test(columns, never_hold_the_index_of_pandas) {
    READS(COLUMNS(2, ",node,b\n0,1,6\n1,0,5\n"), "5; 6");
    READS_SAYING(COLUMNS(2, ",bus,b\n0,p,5\n1,q,6\n"), "5; 6", "id column");
    READS(COLUMNS(2, ",label\n1,6\n0,5\n"), "5; 6");
    READS(COLUMNS(2, "node,0\n1,6\n0,5\n"), "5; 6");
}

Test(columns, that_open_with_every_agents_id_need_a_heading_or_a_flag) {
    const char *text = "2 7\n0 5\n1 6\n";
    REFUSES(COLUMNS(3, text), "add --read-as with-ids");
    READS(COLUMNS(3, format("id b\n%s", text)), "5; 6; 7");
    READS_SAYING(COLUMNS(3, format("b1 b2\n%s", text)), "2 7; 0 5; 1 6", "header");
    READS(COLUMNS(3, "2 7\n0 5\n0 6\n"), "2 7; 0 5; 0 6");
    read_as = "with-ids";
    READS(COLUMNS(3, text), "5; 6; 7");
    read_as = "without-ids";
    READS(COLUMNS(3, text), "2 7; 0 5; 1 6");
}

Test(columns, come_from_matrix_market) {
    READS(COLUMNS(2, "%%MatrixMarket matrix array real general\n2 2\n1\n2\n3\n4\n"), "1 3; 2 4");
    READS(COLUMNS(3, "%%MatrixMarket vector coordinate real general\n3 1\n2 5\n"), "0; 5; 0");
    cr_expect(
        !*COLUMNS(200000, "%%MatrixMarket vector coordinate real general\n200000 0\n").failure);
}

Test(columns, must_have_the_right_shape) {
    REFUSES(COLUMNS(3, "1\n2\n"), "f: 2 rows, but the problem has 3");
    REFUSES(COLUMNS(1, "1\n2\n"), "f: 2 rows, but the problem has 1");
    REFUSES(COLUMNS(3, "1 2\n3 4\n5\n"), "f:3:");
    REFUSES(COLUMNS(4, "0,1,2,3\n1,0,2,3\n,,,\n1,2,3,0\n"), "only empty cells");
    REFUSES(COLUMNS(2, "nan\n1\n"), "f:1: \"nan\"");
    REFUSES(COLUMNS(1, repeated("1 ", 101)), "101 columns");
    REFUSES(COLUMNS(3, "%%MatrixMarket matrix array real general\n2 1\n1\n2\n"), "f:2:");
    REFUSES(COLUMNS(1, "%%MatrixMarket matrix coordinate real general\n1 101 0\n"), "100 columns");
}
