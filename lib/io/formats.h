/* The formats behind io/read.h. Each is_ function looks at decoded text; each parse_ function may
 * cut that text up. */
#ifndef IO_FORMATS_H
#define IO_FORMATS_H

#include "io/draft.h"

enum { MAX_NESTING = 100 }; /* of GML lists and XML elements */

bool is_xml(const char *text);
bool parse_graphml(const char *text, draft *net, dcg_error *error);

bool is_gml(const char *text);
bool parse_gml(const char *text, draft *net, dcg_error *error);

bool parse_edge_list(char *text, draft *net, dcg_error *error);

enum { ANY_SHAPE = -1 };

/* `rhs_rows` is ANY_SHAPE for a matrix, or else the rows that a right-hand side must have. */
bool is_matrix_market(const char *text);
bool parse_matrix_market(const source *file, char *text, int rhs_rows, sparse *matrix,
                         dcg_error *error);

#endif
