#include "outcome.h"

#include "io/text/text.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct trial_run {
    source file;
    FILE *out;
    int rows; /* of a right-hand side */
    void (*print)(struct trial_run *trial);
} trial_run;

const char *encoding, *read_as, *use_columns;
double min_delivery = 0.5;

static const char *without_folder(const char *path, const char *message) {
    cr_assert(strncmp(message, path, strlen(path)) == 0, "no path in: %s", message);
    return message + (strrchr(path, '/') - path) + 1;
}

static void read_and_print(void *context) {
    trial_run *trial = context;
    trial->print(trial);
}

static outcome try_reader(const char *path, void (*print)(trial_run *trial), int rows) {
    notes remarks = {0};
    hash_text hash = {""};
    char *value = NULL;
    size_t size = 0;
    trial_run trial = {{path, &remarks, &hash, encoding, true, read_as, "--read-as", use_columns,
                        "--use-columns", .min_delivery = min_delivery},
                       open_memstream(&value, &size),
                       rows,
                       print};
    cr_assert_not_null(trial.out);
    owned *kept = NULL;
    dcg_error error;
    const bool ok = run_task(read_and_print, &trial, &kept, &error);
    owned_free(&kept);
    fclose(trial.out);
    outcome got = {format("%s", value), "", "", strtoull(hash.digits, NULL, 16)};
    free(value);
    if (!ok) {
        got.failure = format("%s", without_folder(path, error.message));
    }
    for (int k = 0; k < remarks.count; k++) {
        got.remarks = format("%s%s\n", got.remarks, without_folder(path, remarks.text[k]));
    }
    return got;
}

static void print_text(trial_run *trial) {
    fputs(read_text(&trial->file), trial->out);
}

static void print_network(FILE *out, const network *graph, const names *ids,
                          const double *distance) {
    for (int i = 0; i < graph->agents; i++) {
        fprintf(out, "%s%s", names_at(ids, i), i + 1 < graph->agents ? " " : ":");
    }
    for (int i = 0; i < graph->agents; i++) {
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            const int j = graph->neighbour[arc];
            if (i < j) {
                fprintf(out, " %s-%s", names_at(ids, i), names_at(ids, j));
            }
            if (i < j && distance) {
                cr_assert(distance[arc] == distance[network_arc(graph, j, i)]);
                fprintf(out, "=%g", distance[arc]);
            }
        }
    }
}

static void print_links(trial_run *trial) {
    const named_network net = read_network(&trial->file, false, false);
    print_network(trial->out, &net.graph, net.ids, net.weight);
}

static void print_weights(trial_run *trial) {
    const named_network net = read_network(&trial->file, true, false);
    print_network(trial->out, &net.graph, net.ids, net.weight);
}

static void print_arcs(trial_run *trial) {
    const named_network net = read_network(&trial->file, false, true);
    for (int i = 0, printed = 0; i < net.graph.agents; i++) {
        for (int arc = net.graph.start[i]; arc < net.graph.start[i + 1]; arc++) {
            if (!net.missing[arc]) {
                fprintf(trial->out, "%s%s>%s", printed++ ? " " : "", names_at(net.ids, i),
                        names_at(net.ids, net.graph.neighbour[arc]));
            }
        }
    }
}

static void print_ranges(trial_run *trial) {
    const range_set ranges = read_ranges(&trial->file);
    print_network(trial->out, &ranges.graph, ranges.ids, ranges.distance);
    fputs(ranges.unit ? format(" %s", ranges.unit->name) : "", trial->out);
}

static void print_deliveries(trial_run *trial) {
    const delivery_set links = read_deliveries(&trial->file);
    const network *graph = &links.graph;
    for (int i = 0; i < graph->agents; i++) {
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            fprintf(trial->out, "%s%s>%s=%g", arc > 0 ? " " : "", names_at(links.ids, i),
                    names_at(links.ids, graph->neighbour[arc]), links.ratio[arc]);
        }
    }
}

static void print_row(FILE *out, const char *before, const double *values, int count) {
    for (int k = 0; k < count; k++) {
        fprintf(out, "%s%g", k == 0 ? before : " ", values[k]);
    }
}

static void print_positions(trial_run *trial) {
    const position_set points = read_positions(&trial->file, false);
    for (int i = 0; i < names_count(points.ids); i++) {
        fprintf(trial->out, "%s%s", i > 0 ? " " : "", names_at(points.ids, i));
        print_row(trial->out, "(", &points.coordinates[i * points.dimension], points.dimension);
        fputc(')', trial->out);
    }
}

static void print_matrix(trial_run *trial) {
    const sparse matrix = read_matrix(&trial->file, NULL).matrix;
    fprintf(trial->out, "%dx%d:", matrix.rows, matrix.columns);
    for (int i = 0; i < matrix.rows; i++) {
        for (int j = 0, k = matrix.start[i]; j < matrix.columns; j++) {
            const bool stored = k < matrix.start[i + 1] && matrix.column[k] == j;
            fprintf(trial->out, "%s %g", i > 0 && j == 0 ? ";" : "",
                    stored ? matrix.value[k++] : 0);
        }
    }
}

static void print_columns(trial_run *trial) {
    int columns = 0;
    const double *values = read_rhs(&trial->file, (agent_ids){.count = trial->rows}, &columns);
    for (int i = 0; i < trial->rows; i++) {
        print_row(trial->out, i > 0 ? "; " : "", &values[i * columns], columns);
    }
}

outcome text_at(const char *path) {
    return try_reader(path, print_text, 0);
}

outcome network_at(const char *path) {
    return try_reader(path, print_links, 0);
}

outcome arcs_at(const char *path) {
    return try_reader(path, print_arcs, 0);
}

outcome weights_at(const char *path) {
    return try_reader(path, print_weights, 0);
}

outcome ranges_at(const char *path) {
    return try_reader(path, print_ranges, 0);
}

outcome deliveries_at(const char *path) {
    return try_reader(path, print_deliveries, 0);
}

outcome positions_at(const char *path) {
    return try_reader(path, print_positions, 0);
}

outcome matrix_at(const char *path) {
    return try_reader(path, print_matrix, 0);
}

outcome columns_at(const char *path, int rows) {
    return try_reader(path, print_columns, rows);
}

void expect_value(int line, outcome got, const char *value, const char *remark) {
    cr_expect(!*got.failure && strcmp(got.value, value) == 0, "line %d: got %s%s", line, got.value,
              got.failure);
    cr_expect(remark ? strstr(got.remarks, remark) != NULL : !*got.remarks, "line %d: remarks: %s",
              line, got.remarks);
}

void expect_failure(int line, outcome got, const char *part) {
    cr_expect(strstr(got.failure, part) != NULL, "line %d: got %s%s", line, got.value, got.failure);
}

const char *repeated(const char *text, int times) {
    if (times == 0) {
        return "";
    }
    const char *half = repeated(text, times / 2);
    return format("%s%s%s", half, half, times % 2 ? text : "");
}
