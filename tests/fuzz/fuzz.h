/* What the fuzz targets share. Readers take paths, so each input becomes a file in memory. */
#ifndef FUZZ_FUZZ_H
#define FUZZ_FUZZ_H

#include "io/read.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool promise) {
    if (!promise) {
        abort();
    }
}

/* Valid until the next call. */
static inline source source_of(const uint8_t *data, size_t size) {
    static int descriptor = -1;
    static char path[32];
    static notes remarks;
    if (descriptor < 0) {
        descriptor = memfd_create("input", 0);
        snprintf(path, sizeof path, "/dev/fd/%d", descriptor);
    }
    require(ftruncate(descriptor, 0) == 0 && pwrite(descriptor, data, size, 0) == (ssize_t)size);
    remarks.count = 0;
    return (source){
        .path = path, .remarks = &remarks, .format_flag = "--read-as", .min_delivery = 0.5};
}

/* Passes `ok` on, having checked that a failure names the file. */
static inline bool loaded(bool ok, const source *file, const dcg_error *error) {
    require(ok || strncmp(error->message, file->path, strlen(file->path)) == 0);
    return ok;
}

static inline void check_and_free_network(network *graph, names *ids) {
    require(graph->agents > 0 && graph->agents == names_count(ids));
    for (int i = 0; i < graph->agents; i++) {
        require(names_find(ids, names_at(ids, i)) == i);
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            require(graph->neighbour[arc] != i &&
                    network_arc(graph, graph->neighbour[arc], i) >= 0);
        }
    }
    network_free(graph);
    names_free(ids);
}

static inline void try_network(source *file) {
    network graph;
    names *ids = NULL;
    double *weight = NULL;
    dcg_error error;
    if (loaded(read_network(file, &graph, &ids, NULL, NULL, &error), file, &error)) {
        check_and_free_network(&graph, ids);
    }
    if (loaded(read_network(file, &graph, &ids, &weight, NULL, &error), file, &error)) {
        for (int arc = 0; arc < network_arcs(&graph); arc++) {
            require(weight[arc] > 0 && isfinite(weight[arc]));
        }
        free(weight);
        check_and_free_network(&graph, ids);
    }
}

static inline void try_ranges(source *file) {
    range_set ranges;
    dcg_error error;
    if (loaded(read_ranges(file, &ranges, &error), file, &error)) {
        for (int arc = 0; arc < network_arcs(&ranges.graph); arc++) {
            require(ranges.distance[arc] >= 0 && isfinite(ranges.distance[arc]));
        }
        require(ranges.scatter >= 0 && isfinite(ranges.scatter));
        free(ranges.distance);
        check_and_free_network(&ranges.graph, ranges.ids);
    }
}

static inline void try_matrix(source *file) {
    labelled_matrix table = {.target = file->use_columns ? "2" : NULL};
    source own = *file;
    own.use_columns = NULL;
    own.has_matrix_and_owners = file->read_as;
    dcg_error error;
    if (loaded(read_matrix(&own, &table, &error), file, &error)) {
        sparse matrix = table.matrix;
        require(!table.row_labels || names_count(table.row_labels) == matrix.rows);
        require(!table.headings || names_count(table.headings) == matrix.columns);
        require(!table.target || table.target_column < matrix.columns);
        names_free(table.row_labels);
        names_free(table.headings);
        for (int k = 0; k < matrix.start[matrix.rows]; k++) {
            require(matrix.column[k] >= 0 && matrix.column[k] < matrix.columns);
            require(isfinite(matrix.value[k]) && matrix.value[k] != 0);
        }
        sparse_free(&matrix);
    }
}

#endif
