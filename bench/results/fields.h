/* What bench/ knows of each field of a result. A field with no row is shown by its own name, and
 * counts as a cost. */
#ifndef RESULTS_FIELDS_H
#define RESULTS_FIELDS_H

#include "console/format.h"

#include <stdbool.h>

typedef enum {
    FIELD_COST,     /* a run that did not converge has only a lower bound */
    FIELD_ACCURACY, /* as true of a run that failed */
    FIELD_SIZE,     /* of the problem or the machine, whichever solver runs */
    FIELD_OPTION,   /* it repeats what was asked for */
    FIELD_TEXT
} field_role;

enum {
    LEADS_CSV = 1 << 0,      /* results.csv always starts with these columns */
    GATED = 1 << 1,          /* `check` compares a cost, and names a changed size as a cause */
    IN_HISTORY = 1 << 2,     /* a cost as the x of a curve, and an accuracy as its y */
    NOT_SWEPT = 1 << 3,      /* the report's sweeps leave it out, as another field tells as much */
    NOT_SUMMARIZED = 1 << 4, /* it is a statistic already */
    OF_UNSTEADY_LINKS = 1 << 5, /* every run has it, but it says nothing of other links */
    WITH_MEMBERS = 1 << 6, /* it is an object, and the row is for its columns NAME_MEMBER too */
    ENDS_CSV = 1 << 7, /* results.csv always ends with these, so that earlier columns stay put */
    IN_TIME_ORDER = 1 << 8 /* as the x of a plot, it joins several files into a timeline */
};

typedef struct {
    const char *name;
    field_role role;
    unsigned uses;
    short_text (*text)(double);     /* NULL if no table shows it as a number */
    const char *title, *axis_label; /* in figures; the label has the unit */
    const char *heading;            /* of a column that a problem's table adds if a run has it */
    const char *cheapest;           /* the heading under which the report names the winner */
    const char *curves;             /* the costs against which the report draws its history */
    const char *lack;               /* why a run may not have it */
} field_row;

/* It ends with a NULL name. Tables have their columns in this order. */
extern const field_row known_fields[];

field_row field_named(const char *name);

bool field_is(const char *name, field_role role, unsigned uses);

/* The significant digits that a file keeps of a field. */
int field_digits(const char *name);

#endif
