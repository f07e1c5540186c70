/* The words at the top of a column: what they call it, and the unit that they give it. */
#ifndef IO_TABLE_HEADING_H
#define IO_TABLE_HEADING_H

#include <stdbool.h>

/* Lists of units end with a NULL name. Sizes are whole numbers, so that they are exact. */
typedef struct {
    const char *name;
    double size;
} named_unit;

#define METRE 1e6 /* lengths are in micrometres */
#define ANGLE 0   /* the size of latitude and longitude, which are no lengths */
extern const named_unit length_units[];

/* `headings` has a | between its words, or is NULL for none. They are in lower case, without spaces
 * or punctuation, and those do not count in a cell, nor does a unit in brackets: "Node_ID" is
 * nodeid, and "X (m)" is x. A heading that opens with * may be any part of the cell. */
bool is_heading(const char *cell, const char *headings);
bool is_first_heading(const char *cell, const char *headings);

/* The headings after the first, or NULL. */
const char *next_heading(const char *headings);

/* Whether one of the headings is among the cell's words, as y is in anchor_y. */
bool has_word(const char *cell, const char *headings);

/* The unit that follows the first heading without brackets, as in range_mm or "x in m"; or NULL. */
const named_unit *unit_after(const char *cell, const char *headings, const named_unit *units);

/* The unit among the words of any heading, or NULL. */
const named_unit *unit_among_words(const char *cell, const named_unit *units);

/* `value` in another unit; as it is if either is NULL. */
double unit_convert(double value, const named_unit *from, const named_unit *to);

#endif
