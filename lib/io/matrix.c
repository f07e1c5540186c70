/* Which format a matrix's file is in. */
#include "io/format/formats.h"
#include "io/read.h"
#include "io/text/text.h"

#include <stdlib.h>

static const table_format *const matrix_formats[] = {&dense_format, &triplets_format,
                                                     &counted_triplets_format, NULL};

static bool parse_matrix(const source *file, char *text, listed_matrix *list, dcg_error *error) {
    if (is_matrix_market(text)) {
        return refuse_chosen_columns(file, error) &&
               parse_matrix_market(file, text, ANY_SIZE, list, error);
    }
    if (is_xml(text) || is_gml(text) || is_dimacs(text)) {
        return FAIL_AT(file, 0, error, "this is not a matrix; for a network, use --graph");
    }
    return refuse_foreign(file, text, "Matrix Market", error) &&
           read_table(file, text, &triplet_schema, matrix_formats, list, error);
}

bool read_matrix(const source *file, sparse *matrix, names **row_labels, dcg_error *error) {
    *matrix = (sparse){0};
    listed_matrix list = {0};
    char *text = text_read(file, error);
    bool ok = text && parse_matrix(file, text, &list, error);
    free(text);
    ok = ok && listed_to_sparse(&list, file, matrix, error);
    *row_labels = ok ? list.row_labels : NULL;
    list.row_labels = ok ? NULL : list.row_labels;
    listed_free(&list);
    return ok;
}
