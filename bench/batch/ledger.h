/* A suite's results.json: saved as runs finish, and taken up again after an interruption. */
#ifndef BATCH_LEDGER_H
#define BATCH_LEDGER_H

#include <jansson.h>
#include <stdbool.h>

/* The arena holds its JSON. */
typedef struct {
    const char *path;
    const json_t *plan;
    json_t *results;  /* with its runs in the plan's order, as of the last save */
    json_t *finished; /* by name */
    double opened, last_save_seconds, all_saves_seconds;
    bool unsaved; /* some finished runs are not on disk yet */
} ledger;

/* Takes up the results at `path`, unless there are none or `afresh`. Gives up if they are not part
 * of this plan, as it is now, from this build and these plugins on this machine. The plan has been
 * through batch_dry_run. */
ledger ledger_open(const char *path, const char *suite, const json_t *plan, bool afresh);

/* Adds a finished run and saves, unless saving has come to take a tenth of the time. */
void ledger_add(ledger *book, json_t *record);

/* Saves any runs that are unsaved, if that is brief beside a wait of `seconds`. Accepts NULL. */
void ledger_use_wait(ledger *book, double seconds);

/* Gives up if it cannot. */
void ledger_save(ledger *book);

#endif
