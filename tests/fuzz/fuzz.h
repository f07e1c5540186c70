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

/* Runs a check of a reader on a copy of the source. A refusal must name the file. */
static inline void try_reader(void (*check)(void *file), source file) {
    owned *kept = NULL;
    dcg_error error;
    require(run_task(check, &file, &kept, &error) ||
            strncmp(error.message, file.path, strlen(file.path)) == 0);
    owned_free(&kept);
}

static inline void check_graph(const network *graph, const names *ids) {
    require(graph->agents > 0 && graph->agents == names_count(ids));
    for (int i = 0; i < graph->agents; i++) {
        require(names_find(ids, names_at(ids, i)) == i);
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            require(graph->neighbour[arc] != i &&
                    network_arc(graph, graph->neighbour[arc], i) >= 0);
        }
    }
}

static inline void check_network(void *file) {
    const named_network net = read_network(file, false, false);
    check_graph(&net.graph, net.ids);
}

static inline void check_weights(void *file) {
    const named_network net = read_network(file, true, false);
    for (int arc = 0; arc < network_arcs(&net.graph); arc++) {
        require(net.weight[arc] > 0 && isfinite(net.weight[arc]));
    }
    check_graph(&net.graph, net.ids);
}

static inline void try_network(source file) {
    try_reader(check_network, file);
    try_reader(check_weights, file);
}

static inline void check_ranges(void *file) {
    const range_set ranges = read_ranges(file);
    for (int arc = 0; arc < network_arcs(&ranges.graph); arc++) {
        require(ranges.distance[arc] >= 0 && isfinite(ranges.distance[arc]));
    }
    require(ranges.scatter >= 0 && isfinite(ranges.scatter));
    check_graph(&ranges.graph, ranges.ids);
}

static inline void check_matrix(void *context) {
    source *file = context;
    const char *target = file->use_columns ? "2" : NULL;
    file->use_columns = NULL;
    file->has_matrix_and_owners = file->read_as;
    const labelled_matrix table = read_matrix(file, target);
    const sparse matrix = table.matrix;
    require(!table.row_labels || names_count(table.row_labels) == matrix.rows);
    require(!table.headings || names_count(table.headings) == matrix.columns);
    require(!target || table.target_column < matrix.columns);
    for (int k = 0; k < matrix.start[matrix.rows]; k++) {
        require(matrix.column[k] >= 0 && matrix.column[k] < matrix.columns);
        require(isfinite(matrix.value[k]) && matrix.value[k] != 0);
    }
}

#endif
