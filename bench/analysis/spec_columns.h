/* A column for each part of a spec: grid:4x8 gives `generator`, `size` and `size_2`. */
#ifndef ANALYSIS_SPEC_COLUMNS_H
#define ANALYSIS_SPEC_COLUMNS_H

#include "analysis/dataset.h"

/* The row must have its options' cells already. */
void put_graph_parts(dataset *data, json_t *row);
void put_matrix_parts(dataset *data, json_t *row);
void put_radio_parts(dataset *data, json_t *row);

#endif
