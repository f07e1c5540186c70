/* What a kind of table holds, and which headings name each part. */
#ifndef IO_TABLE_SCHEMA_H
#define IO_TABLE_SCHEMA_H

#include "io/table/cells.h"
#include "io/table/heading.h"

enum { MAX_FIELDS = 4 };

/* The fields of a table of links. */
enum { SOURCE, TARGET, MEASURE, LINK_FIELDS };

/* A row is some ids and then some numbers; fields past the `required` ones may be absent. */
typedef struct {
    const char *pattern; /* for messages: "id x y [z]" */
    int ids, fields, required;
    bool is_open;      /* any number of other columns may follow the fields, even with no header */
    bool may_fail;     /* a row's measure may be missing */
    unsigned may_lack; /* a bit for each field whose cells, or whole column, may be left out */
    const char *headings[MAX_FIELDS]; /* names for each field, the likeliest first */
    const char *end_headings;         /* of either id, where the order is no matter; or NULL */
    const char *other_headings;       /* of columns never to be taken for a field; or NULL */
    const named_unit *units;          /* that the headings of numbers may give; or NULL */
} table_schema;

#define ID_HEADINGS "id|nodeid|node|agent|sensor|mote|moteid|anchor|name|label|mac|index"
#define SOURCE_HEADINGS "source|sourceid|from|fromid|fromnode|fromnodeid|src|node1|id1|u"
#define TARGET_HEADINGS "target|targetid|to|toid|tonode|tonodeid|dst|dest|destination|node2|id2|v"
#define LOG_OTHER_HEADINGS                                                                         \
    "*time|*stamp|date|*epoch|ts|utc|ms|millis|micros|tick|ticks|clock|*seq|count|counter|packet|" \
    "frame|round|*rssi|rss|snr|lqi|*power|*dbm|*signal|quality|channel|*std|sd|sigma|variance|"    \
    "error|los|nlos|status|type|sig|*ampl|tof|tofns|temp|*temperature|*battery|t"

/* The column with the likeliest of these headings, with or without one of `units`; or NO_COLUMN. */
int find_heading(row header, const char *headings, const named_unit *units);

/* Sets column[field] from a header, or to NO_COLUMN. Returns how many fields the header names. */
int schema_match(const table_schema *schema, row header, int *column);

/* The unit that a heading gives to a field, or NULL. */
const named_unit *schema_unit(const table_schema *schema, int field, const char *cell);

/* Whether the heading is that of the row numbers which pandas and R write. */
bool is_index_heading(const char *cell);

/* Whether a column is neither a field's, nor under a heading that says it is something else. */
bool schema_is_spare(const table_schema *schema, row header, const int *column, int place);

/* Hands the spare columns to the fields that have none: by a word in the heading, as in anchor_y,
 * or else in order. Returns how many are left over that might as well have been taken. */
int schema_fill(const table_schema *schema, row header, int left, int width, int *column);

/* The likeliest heading, by which messages name a field. */
excerpt schema_field_name(const table_schema *schema, int field);

/* The first required field that has no column, or -1. */
int schema_missing_field(const table_schema *schema, const int *column);

/* The field that the given column holds, or -1. */
int schema_field_at(const table_schema *schema, const int *column, int place);

static inline bool schema_may_lack(const table_schema *schema, int field) {
    return field < MAX_FIELDS && schema->may_lack >> field & 1;
}

/* In a table of one or two ids alone, a row of words may be data as well as a title or a header. */
static inline bool schema_is_all_ids(const table_schema *schema) {
    return schema->ids == schema->required && schema->ids == schema->fields && schema->ids <= 2;
}

#endif
