/* What each reader makes of a file, as text that a test can compare at a glance. */
#ifndef TESTS_IO_OUTCOME_H
#define TESTS_IO_OUTCOME_H

#include "io/read.h"
#include "support/scratch.h"

#include <criterion/criterion.h>
#include <string.h>

/* `value` is "" on failure, and `failure` on success. Paths are cut down to the file's name. */
typedef struct {
    const char *value, *failure, *remarks;
    uint64_t hash;
} outcome;

/* What the readers below are told of the encoding, the format and the columns; NULL at first. */
extern const char *encoding, *read_as, *use_columns;

/* And the delivery that makes a link in a trace; 0.5 at first. */
extern double min_delivery;

outcome text_at(const char *path);
outcome network_at(const char *path);           /* "a b c: a-b b-c" */
outcome arcs_at(const char *path);              /* "a>b b>a", if links go one way */
outcome weights_at(const char *path);           /* "a b: a-b=1.5" */
outcome ranges_at(const char *path);            /* "a b: a-b=1.5" */
outcome deliveries_at(const char *path);        /* "a>b=0.5 b>a=1" */
outcome positions_at(const char *path);         /* "a(0 1) b(2 3)" */
outcome matrix_at(const char *path);            /* "2x2: 1 0; 0 1" */
outcome columns_at(const char *path, int rows); /* "1 2; 3 4" */

#define NETWORK(text) network_at(scratch_file("f", text))
#define DIRECTED(text) arcs_at(scratch_file("f", text))
#define WEIGHTED(text) weights_at(scratch_file("f", text))
#define RANGES(text) ranges_at(scratch_file("f", text))
#define DELIVERIES(text) deliveries_at(scratch_file("f", text))
#define POSITIONS(text) positions_at(scratch_file("f", text))
#define MATRIX(text) matrix_at(scratch_file("f", text))
#define COLUMNS(rows, text) columns_at(scratch_file("f", text), rows)

/* `remark` is part of the remarks, or NULL if there must be none. */
void expect_value(int line, outcome got, const char *value, const char *remark);
void expect_failure(int line, outcome got, const char *part);

#define READS(got, value) expect_value(__LINE__, got, value, NULL)
#define READS_SAYING(got, value, remark) expect_value(__LINE__, got, value, remark)
#define REFUSES(got, part) expect_failure(__LINE__, got, part)

/* `text`, `times` over. */
const char *repeated(const char *text, int times);

#endif
