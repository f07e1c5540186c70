/* The formats behind io/read.h. A parser may cut up the text that it is given. */
#ifndef IO_FORMAT_FORMATS_H
#define IO_FORMAT_FORMATS_H

#include "base/random.h"
#include "io/draft/samples.h"
#include "io/table/choice.h"

/* ---- Formats that say what they are ---- */

typedef enum { TABLE, K7, MATRIX_MARKET, GRAPHML, GML, DIMACS } text_format;

/* Knows a damaged opening too, so that the rest is not taken for a table. Refuses a format that is
 * not read, and advises `wanted` instead, unless the user has said what the table is. */
text_format recognize(const source *file, const char *text, const char *wanted);

/* For an input that can only be a table. */
table *open_table_file(source *file, const table_schema *schema, const char *wanted);

enum { MAX_NESTING = 100 }; /* of GML lists and XML elements */

void parse_graphml(char *text, draft *net);
void parse_gml(char *text, draft *net);
void parse_dimacs(char *text, draft *net);

/* Links the agents of a trace that deliver net->file->min_delivery both ways. */
void parse_k7_network(char *text, draft *net);

/* Lists its samples, and returns the number of its channels. */
int parse_k7(char *text, draft *log);

/* `rhs_rows` is ANY_SIZE for a matrix, or else the rows that a right-hand side must have. */
enum { ANY_SIZE = -1 };
listed_matrix parse_matrix_market(source *file, char *text, int rhs_rows);

/* ---- Formats of table, by what they read into ---- */

/* A draft. */
extern const table_schema edge_schema;
extern const table_format edge_list_format, counted_edges_format, adjacency_matrix_format,
    adjacency_list_format, metis_format;

/* A listed_matrix. */
extern const table_schema triplet_schema;
extern const table_format triplets_format, counted_triplets_format;

/* Readings. */
extern const table_format distance_matrix_format;

/* ---- Shared by formats ---- */

/* Whether every arc in a list has its reverse there too, found without storing them: each adds a
 * hash of itself, and takes away that of its reverse. So the test starts from 0, and ends there. */
typedef uint64_t symmetry_test;

static inline void symmetry_add(symmetry_test *test, uint64_t from, uint64_t to) {
    *test += rng_fork((rng){from}, to).state - rng_fork((rng){to}, from).state;
}

/* Which cells may stand in for a number. Any word on the diagonal goes with either kind of gap. */
typedef enum { NO_GAPS, EMPTY_GAPS, MARKED_GAPS /* empty, or NA and the like */ } gap_rule;

/* Lists the numbers of rows->matrix, and remarks on the titles and labels that it passes over.
 * Column j becomes column place[j], or is left out if that is negative. `place` may be NULL. */
listed_matrix read_grid(const table *rows, gap_rule gaps, const int *place);

/* For each row of data, which of `wanted` it is about, by its id in `column`, which may be
 * NO_COLUMN. The table must have as many rows. */
int *match_rows(const table *rows, int column, agent_ids wanted);

/* The headings of a column that says which agent holds each row. */
#define OWNER_HEADINGS "owner|ownerid|agent|agentid|node|nodeid|block|part|site"

#endif
