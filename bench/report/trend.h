/* What varies from one problem of a section to the next. */
#ifndef REPORT_TREND_H
#define REPORT_TREND_H

#include <jansson.h>

typedef struct {
    const json_t *runs;
    char *label; /* what sets it apart from the others */
    double x;
} trend_step;

typedef struct {
    const char *against; /* "agents", "hops" or an option; NULL if no one number orders them */
    char *subject;       /* the section, and what its problems have in common */
    trend_step *steps;   /* by rising x if there is an `against`, else in the order given */
    size_t count;
} trend;

/* Takes one section's runs by problem, and points into them. */
trend trend_of(const json_t *problems);

void trend_free(trend *sweep);

#endif
