#include "outcome.h"

#include "io/text/text.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    source file;
    notes remarks;
    hash_text hash;
    dcg_error error;
    FILE *out;
    char *value;
    size_t size;
} trial_run;

const char *encoding, *read_as, *use_columns;
double min_delivery = 0.5;

static void begin(trial_run *trial, const char *path) {
    *trial = (trial_run){.file = {path, &trial->remarks, &trial->hash, encoding, true, read_as,
                                  "--read-as", use_columns, "--use-columns",
                                  .min_delivery = min_delivery}};
    trial->out = open_memstream(&trial->value, &trial->size);
    cr_assert_not_null(trial->out);
}

static const char *without_folder(const trial_run *trial, const char *message) {
    const char *path = trial->file.path;
    cr_assert(strncmp(message, path, strlen(path)) == 0, "no path in: %s", message);
    return message + (strrchr(path, '/') - path) + 1;
}

static outcome end(trial_run *trial, bool ok) {
    fclose(trial->out);
    outcome got = {format("%s", trial->value), "", "", strtoull(trial->hash.digits, NULL, 16)};
    free(trial->value);
    if (!ok) {
        got.failure = format("%s", without_folder(trial, trial->error.message));
    }
    for (int k = 0; k < trial->remarks.count; k++) {
        got.remarks = format("%s%s\n", got.remarks, without_folder(trial, trial->remarks.text[k]));
    }
    return got;
}

static void keep_text(const source *file, void *into) {
    *(char **)into = keep(file, read_text(file));
}

outcome text_at(const char *path) {
    trial_run trial;
    begin(&trial, path);
    char *text = NULL;
    run_reading(&trial.file, keep_text, &text, &trial.error);
    const bool ok = text != NULL;
    fputs(ok ? text : "", trial.out);
    free(text);
    return end(&trial, ok);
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

static outcome links_at(const char *path, bool weighted) {
    trial_run trial;
    begin(&trial, path);
    network graph;
    names *ids = NULL;
    double *distance = NULL;
    const bool ok =
        read_network(&trial.file, &graph, &ids, weighted ? &distance : NULL, NULL, &trial.error);
    cr_assert(ok || (!graph.start && !ids && !distance));
    print_network(trial.out, &graph, ids, distance);
    network_free(&graph);
    names_free(ids);
    free(distance);
    return end(&trial, ok);
}

outcome network_at(const char *path) {
    return links_at(path, false);
}

outcome arcs_at(const char *path) {
    trial_run trial;
    begin(&trial, path);
    network graph;
    names *ids = NULL;
    bool *missing = NULL;
    const bool ok = read_network(&trial.file, &graph, &ids, NULL, &missing, &trial.error);
    for (int i = 0, printed = 0; i < graph.agents; i++) {
        for (int arc = graph.start[i]; arc < graph.start[i + 1]; arc++) {
            if (!missing[arc]) {
                fprintf(trial.out, "%s%s>%s", printed++ ? " " : "", names_at(ids, i),
                        names_at(ids, graph.neighbour[arc]));
            }
        }
    }
    network_free(&graph);
    names_free(ids);
    free(missing);
    return end(&trial, ok);
}

outcome weights_at(const char *path) {
    return links_at(path, true);
}

outcome ranges_at(const char *path) {
    trial_run trial;
    begin(&trial, path);
    range_set ranges;
    const bool ok = read_ranges(&trial.file, &ranges, &trial.error);
    cr_assert(ok || (!ranges.graph.start && !ranges.ids && !ranges.distance));
    print_network(trial.out, &ranges.graph, ranges.ids, ranges.distance);
    fputs(ranges.unit ? format(" %s", ranges.unit->name) : "", trial.out);
    network_free(&ranges.graph);
    names_free(ranges.ids);
    free(ranges.distance);
    return end(&trial, ok);
}

outcome deliveries_at(const char *path) {
    trial_run trial;
    begin(&trial, path);
    delivery_set links;
    const bool ok = read_deliveries(&trial.file, &links, &trial.error);
    const network *graph = &links.graph;
    cr_assert(ok || (!graph->start && !links.ids && !links.ratio));
    for (int i = 0; i < graph->agents; i++) {
        for (int arc = graph->start[i]; arc < graph->start[i + 1]; arc++) {
            fprintf(trial.out, "%s%s>%s=%g", arc > 0 ? " " : "", names_at(links.ids, i),
                    names_at(links.ids, graph->neighbour[arc]), links.ratio[arc]);
        }
    }
    delivery_set_free(&links);
    return end(&trial, ok);
}

static void print_row(FILE *out, const char *before, const double *values, int count) {
    for (int k = 0; k < count; k++) {
        fprintf(out, "%s%g", k == 0 ? before : " ", values[k]);
    }
}

outcome positions_at(const char *path) {
    trial_run trial;
    begin(&trial, path);
    position_set points;
    const bool ok = read_positions(&trial.file, false, &points, &trial.error);
    cr_assert(ok || (!points.ids && points.dimension == 0 && !points.coordinates));
    for (int i = 0; ok && i < names_count(points.ids); i++) {
        fprintf(trial.out, "%s%s", i > 0 ? " " : "", names_at(points.ids, i));
        print_row(trial.out, "(", &points.coordinates[i * points.dimension], points.dimension);
        fputc(')', trial.out);
    }
    position_set_free(&points);
    return end(&trial, ok);
}

outcome matrix_at(const char *path) {
    trial_run trial;
    begin(&trial, path);
    labelled_matrix table = {0};
    const bool ok = read_matrix(&trial.file, &table, &trial.error);
    sparse matrix = table.matrix;
    names_free(table.row_labels);
    names_free(table.headings);
    cr_assert(ok || !matrix.start);
    if (ok) {
        fprintf(trial.out, "%dx%d:", matrix.rows, matrix.columns);
    }
    for (int i = 0; ok && i < matrix.rows; i++) {
        for (int j = 0, k = matrix.start[i]; j < matrix.columns; j++) {
            const bool stored = k < matrix.start[i + 1] && matrix.column[k] == j;
            fprintf(trial.out, "%s %g", i > 0 && j == 0 ? ";" : "", stored ? matrix.value[k++] : 0);
        }
    }
    sparse_free(&matrix);
    return end(&trial, ok);
}

outcome columns_at(const char *path, int rows) {
    trial_run trial;
    begin(&trial, path);
    int columns = 0;
    double *values = NULL;
    const bool ok =
        read_rhs(&trial.file, (agent_ids){.count = rows}, &columns, &values, &trial.error);
    cr_assert(ok || (columns == 0 && !values));
    for (int i = 0; ok && i < rows; i++) {
        print_row(trial.out, i > 0 ? "; " : "", &values[i * columns], columns);
    }
    free(values);
    return end(&trial, ok);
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
