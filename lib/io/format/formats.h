/* The formats behind io/read.h. Each is_ function looks at decoded text; each parse_ function may
 * cut that text up. */
#ifndef IO_FORMAT_FORMATS_H
#define IO_FORMAT_FORMATS_H

#include "io/draft/deliveries.h"
#include "io/draft/readings.h"
#include "io/table/choice.h"

/* ---- Formats that say what they are ---- */

enum { MAX_NESTING = 100 }; /* of GML lists and XML elements */

bool is_xml(const char *text);
bool parse_graphml(const char *text, draft *net, dcg_error *error);

bool is_gml(const char *text);
bool parse_gml(const char *text, draft *net, dcg_error *error);

bool is_dimacs(const char *text);
bool parse_dimacs(char *text, draft *net, dcg_error *error);

/* True of a damaged or misplaced banner too, so that the rest is not taken for a table. */
bool is_matrix_market(const char *text);

/* `rhs_rows` is ANY_SIZE for a matrix, or else the rows that a right-hand side must have. */
enum { ANY_SIZE = -1 };
bool parse_matrix_market(const source *file, char *text, int rhs_rows, listed_matrix *list,
                         dcg_error *error);

/* True of a trace with a damaged first line too, so that it is not refused as mere JSON. */
bool is_k7(const char *text);
bool parse_k7(char *text, delivery_log *log, dcg_error *error);

/* Links the agents of a trace that deliver net->file->min_delivery both ways. */
bool parse_k7_network(char *text, draft *net, dcg_error *error);

/* Fails, with its name, on a format that is not read but whose lines might pass for a table's.
 * Does nothing if the user has said what the table is. */
bool refuse_foreign(const source *file, const char *text, const char *wanted, dcg_error *error);

/* For an input that can only be a table: text_read, refuse_foreign and read_table. */
bool read_table_file(const source *file, const char *wanted, const table_schema *schema,
                     const table_format *const *tables, void *into, dcg_error *error);

/* ---- Formats of table, by what they read into ---- */

/* Whatever the first format reads into. Each row opens with a name that has no heading. */
extern const table_format row_names_format;

/* A draft. */
extern const table_schema edge_schema;
extern const table_format edge_list_format, numbered_format, relations_format, counted_edges_format,
    adjacency_matrix_format, adjacency_list_format, metis_format;

/* A listed_matrix. */
extern const table_schema triplet_schema;
extern const table_format dense_format, triplets_format, counted_triplets_format;

/* Readings. */
extern const table_format distance_matrix_format;

/* ---- Shared by formats ---- */

/* Which cells may stand in for a number. Any word on the diagonal goes with either kind of gap. */
typedef enum { NO_GAPS, EMPTY_GAPS, MARKED_GAPS /* empty, or NA and the like */ } gap_rule;

/* Lists the numbers of rows->matrix, and remarks on the titles and labels that it passes over. */
bool read_grid(table *rows, gap_rule gaps, listed_matrix *list, dcg_error *error);

#endif
