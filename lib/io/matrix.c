/* A matrix's file. A dense table may have headings, and columns that are no part of the matrix. */
#include "base/ascii.h"
#include "base/sort.h"
#include "io/format/formats.h"
#include "io/read.h"
#include "io/text/text.h"

typedef struct {
    listed_matrix list; /* first, since that is what the other formats read into */
    const char *target;
    labelled_matrix result;
} matrix_reader;

/* Two columns of small whole numbers that differ in every row, and are not a fit's intercept. Under
 * a comment such as SNAP's "# FromNodeId ToNodeId", any whole numbers will do. */
static bool looks_like_links(const grid *matrix) {
    bool links = matrix->columns == 2 && matrix->rows > 2;
    bool varies = false;
    const row comment = row_of(matrix->cells, matrix->cells->comment);
    const bool named = find_heading(comment, SOURCE_HEADINGS, NULL) == 0 &&
                       find_heading(comment, TARGET_HEADINGS, NULL) == 1;
    for (int i = 0; links && i < matrix->rows; i++) {
        const int a = parse_index(grid_cell(matrix, i, 0));
        const int b = parse_index(grid_cell(matrix, i, 1));
        links = a >= 0 && b >= 0 &&
                (named || (a != b && a <= matrix->rows + 1 && b <= matrix->rows + 1));
        varies |= a > 1;
    }
    return links && varies;
}

static int find_owners(const table *rows) {
    const char *headings = rows->file->has_matrix_and_owners ? OWNER_HEADINGS : "owner|ownerid";
    return find_heading(rows->matrix.header, headings, NULL);
}

static const char also_measured[] = "index|sensor|label";

/* Labels differ from row to row. Under a heading such as `index` or `sensor`, whole numbers may be
 * labels or measurements, unless they count the rows. */
static void find_labels(table *rows, const char *target) {
    const grid *matrix = &rows->matrix;
    const source *file = rows->file;
    const char *corner = row_cell(matrix->header, 0);
    const bool headed = is_heading(corner, ID_HEADINGS) &&
                        count_cells(matrix->cells, matrix->top, 0, is_fraction) == 0;
    if (find_owners(rows) == 0 || is_index_heading(corner) != (matrix->header.width == 0) ||
        (target && header_column(matrix->header, 1, target) == 0) ||
        is_read_as(file, "row-names") || !(matrix->left || headed)) {
        return;
    }
    if (is_distinct(matrix->cells, matrix->top, 0) &&
        (matrix->left || !is_heading(corner, also_measured) ||
         column_counts_up(matrix->cells, matrix->top, 0))) {
        rows->matrix = grid_find(matrix->cells, &rows->header, true);
        return;
    }
    ENSURE_AT(
        !matrix->left, file, matrix->header.line,
        "the first column, \"%s\", has words that repeat. If they are categories, code them as "
        "numbers. To leave the column out, add %s row-names",
        SHOWN(*corner ? corner : grid_row_label(matrix, 0)), file->format_flag);
    ENSURE_AT(
        file->read_as, file, matrix->header.line,
        "the column \"%s\" may be measured, or only label the rows; add %s matrix to keep it, "
        "or %s row-names to leave it out",
        SHOWN(corner), file->format_flag, file->format_flag);
}

/* pandas heads an index "Unnamed: 0" when it has read it back as data. */
static bool only_names_rows(const grid *matrix, int column) {
    const char *heading = row_cell(matrix->header, column);
    return starts_with(heading, "unnamed: 0") ||
           (!matrix->same_labels && is_heading(heading, ID_HEADINGS) &&
            !is_heading(heading, also_measured) &&
            count_cells(matrix->cells, matrix->top, column, is_fraction) == 0 &&
            is_distinct(matrix->cells, matrix->top, column));
}

/* Sets the place in the matrix of each of the grid's columns, and returns how many have one. */
static int place_columns(const table *rows, labelled_matrix *into, int *place) {
    const grid *matrix = &rows->matrix;
    const int owners = find_owners(rows);
    into->headings = matrix->header.width > 0 ? names_new() : NULL;
    int count = 0;
    for (int j = 0, column = matrix->left; j < matrix->columns; j++, column++) {
        const char *heading = grid_column_label(matrix, j);
        const bool skipped = column == owners || only_names_rows(matrix, column);
        place[j] = skipped ? -1 : count++;
        if (skipped) {
            remark_at(rows->file, matrix->header.line, "left the column \"%s\" out of the matrix",
                      SHOWN(heading));
        } else if (into->headings) {
            char unique[MAX_ID_BYTES];
            const bool is_new = *heading && names_find(into->headings, heading) < 0;
            snprintf(unique, sizeof unique, "%s #%d", SHOWN(heading), column + 1);
            names_add(into->headings, is_new ? heading : unique);
            ENSURE_AT(names_count(into->headings) == count, rows->file, matrix->header.line,
                      "the heading \"%s\" comes twice; rename one", SHOWN(heading));
        }
    }
    if (owners >= 0 && !rows->file->has_matrix_and_owners) {
        remark_at(rows->file, 0, "to deal the rows by their owners, add --owners %s",
                  rows->file->path);
    }
    into->row_labels =
        matrix->left && owners != 0 ? distinct_cells(matrix->cells, matrix->top, 0) : NULL;
    return count;
}

/* `place` may be NULL. The heading 2 need not be that of the second column. */
static void find_target(const source *file, row header, int left, int columns, const int *place,
                        matrix_reader *reader) {
    const char *target = reader->target;
    labelled_matrix *into = &reader->result;
    const int column = header_column(header, left + columns, target);
    const int by_heading = header_column(header, 0, target);
    ENSURE_AT(
        by_heading < 0 || by_heading == column, file, header.line,
        "--target %s is the number of one column and the heading of another; give the target a "
        "heading that is a word",
        target);
    into->target_column = column < left ? -1 : place ? place[column - left] : column;
    char choices[400] = "";
    for (int k = 0; into->headings && k < names_count(into->headings); k++) {
        ADD_TEXT(choices, "%s %s", k ? "," : ", or a heading:", SHOWN(names_at(into->headings, k)));
    }
    ENSURE_AT(into->target_column >= 0, file, header.line,
              "--target %s is no column of numbers. Give a number from %d to %d%s", SHOWN(target),
              left + 1, left + columns, choices);
}

/* A spreadsheet's last line would be fitted as one more observation. */
static void refuse_totals(const table *rows) {
    static const char totals[] = "total|totals|grandtotal|sum|mean|average";
    const grid *matrix = &rows->matrix;
    const int last = matrix->rows - 1;
    if (matrix->left && last > 0 && !matrix->same_labels) {
        ENSURE_AT(
            !is_heading(grid_row_label(matrix, last), totals), rows->file,
            row_at(&rows->cells, matrix->top + last).line,
            "the row \"%s\" may sum up the others. If it does, start it with #. If it is data, "
            "give it another label",
            SHOWN(grid_row_label(matrix, last)));
    }
}

static void read_dense(table *rows, void *context) {
    const grid *matrix = &rows->matrix;
    const source *file = rows->file;
    matrix_reader *reader = context;
    ENSURE_AT(matrix->rows == 0 || matrix->numeric || matrix->header.width > 0 ||
                  is_decimal(grid_cell(matrix, 0, 0)) || file->read_as,
              file, 1,
              "not a Matrix Market file or a table of numbers; for a network, use --graph");
    ENSURE_AT(
        !looks_like_links(matrix) || file->read_as || reader->target, file, 0,
        "this may be an edge list; pass it with --graph, or add %s matrix if it is a matrix of "
        "two columns",
        file->format_flag);
    ENSURE_AT(!matrix->left || matrix->header.width > 0 || *grid_row_label(matrix, 0) != '(', file,
              row_at(&rows->cells, matrix->top).line,
              "this is a printout of a sparse matrix; save it as Matrix Market, or as rows of `row "
              "column value`");
    ENSURE_AT(!rows->header.named || matrix->columns != 3 || file->read_as, file, 0,
              "these headings are those of triplets, but --target needs a dense table or Matrix "
              "Market. If the table is dense, add %s matrix",
              file->format_flag);
    const row top = row_at(&rows->cells, matrix->top);
    ENSURE_AT(
        matrix->header.width > 0 || file->read_as || rows->cells.separator != ',' ||
            top.width < 3 || matrix->rows <= top.width || *row_cell(top, 0) != '0' ||
            !row_counts_up(top, 0),
        file, top.line,
        "this line may be pandas' header. If it is, start it with #. If it is data, add %s matrix",
        file->format_flag);
    const row comment = row_of(&rows->cells, rows->cells.comment); /* as NumPy writes a header */
    if (reader->target && matrix->header.width == 0 && comment.width == top.width &&
        header_column(comment, 0, reader->target) >= 0) {
        rows->matrix.header = comment;
    }
    find_labels(rows, reader->target);
    refuse_totals(rows);
    int *place = SCRATCH(int, max_int(matrix->columns, 0));
    const int columns = place_columns(rows, &reader->result, place);
    reader->list = read_grid(rows, NO_GAPS, place);
    reader->list.columns = columns;
    if (reader->target) {
        find_target(file, matrix->header, matrix->left, matrix->columns, place, reader);
    }
}

labelled_matrix read_matrix(source *file, const char *target) {
    static const table_format dense = {"matrix", "a dense matrix", .read = read_dense};
    const table_format *const formats[] = {&dense, target ? NULL : &counted_triplets_format,
                                           &triplets_format, NULL};
    const owned *mark = scratch_mark();
    matrix_reader reader = {.target = target};
    char *text = file->array ? NULL : read_text(file);
    if (!file->read_as && text && starts_with(text, DENSE_COMMENT)) {
        file->read_as = "matrix";
    }
    const text_format format = text ? recognize(file, text, "Matrix Market") : MATRIX_MARKET;
    if (format == TABLE) {
        read_table(table_open(file, text, &triplet_schema), formats, &reader);
    } else {
        ENSURE_AT(format == MATRIX_MARKET, file, 0,
                  "this is not a matrix; for a network, use --graph");
        refuse_chosen_columns(file);
        reader.list = text ? parse_matrix_market(file, text, ANY_SIZE) : list_array(file->array);
    }
    if (format != TABLE && target) {
        find_target(file, (row){0}, 0, reader.list.columns, NULL, &reader);
    }
    reader.result.matrix = compress_entries(file, &reader.list);
    task_keep(reader.result.row_labels);
    task_keep(reader.result.headings);
    scratch_release(mark);
    return reader.result;
}
