#include "io/table/choice.h"

#include <stdio.h>
#include <string.h>

enum { MAX_FORMATS = 12 };

typedef struct {
    const table_format *const *formats;
    fit fits[MAX_FORMATS];
    int chosen;
} candidates;

/* The best of the formats not chosen, if it fits at least as well as `least`; else NULL. */
static const table_format *rival(const candidates *all, fit least) {
    int best = -1;
    for (int k = 0; all->formats[k]; k++) {
        if (k != all->chosen && all->fits[k] >= least &&
            (best < 0 || all->fits[k] > all->fits[best])) {
            best = k;
        }
    }
    return best < 0 ? NULL : all->formats[best];
}

static bool choose_by_name(const source *file, candidates *all, dcg_error *error) {
    char choices[160] = "";
    for (all->chosen = 0; all->formats[all->chosen]; all->chosen++) {
        const char *name = all->formats[all->chosen]->name;
        if (strcmp(name, file->read_as) == 0) {
            return true;
        }
        const size_t used = strlen(choices);
        snprintf(choices + used, sizeof choices - used, "%s%s", used ? ", " : "", name);
    }
    return FAIL_AT(file, 0, error, "%s %s does not apply to this input; choose from %s",
                   format_flag(file), file->read_as, choices);
}

static bool choose_by_fit(table *rows, candidates *all, dcg_error *error) {
    for (int k = 0; rows->cells.count > 0 && all->formats[k]; k++) {
        const table_format *format = all->formats[k];
        if (format->judge && (format->has_links || !rows->file->use_columns)) {
            all->fits[k] = format->judge(rows);
        }
        all->chosen =
            all->fits[k] >= FITS && all->fits[k] > all->fits[all->chosen] ? k : all->chosen;
    }
    const table_format *best = all->formats[all->chosen];
    const fit how_well = all->fits[all->chosen];
    const table_format *equal = how_well >= FITS && !best->plain ? rival(all, how_well) : NULL;
    return !equal || FAIL_AT(rows->file, 0, error, "this may be %s or %s; add %s %s or %s %s",
                             best->description, equal->description, format_flag(rows->file),
                             best->name, format_flag(rows->file), equal->name);
}

static void remark_on_choice(const table *rows, const candidates *all) {
    const table_format *chosen = all->formats[all->chosen];
    const table_format *other = rival(all, FITS_LOOSELY);
    char keep[64];
    snprintf(keep, sizeof keep, "%s %s", format_flag(rows->file), chosen->name);
    if (rows->by_values && chosen->plain) {
        snprintf(keep, sizeof keep, "--use-columns %d,%d", rows->header.column[SOURCE] + 1,
                 rows->header.column[TARGET] + 1);
    }
    if (other && all->fits[all->chosen] != FITS_ALONE) {
        remark_at(rows->file, 0, "read as %s, but it may be %s; settle it with %s or %s %s",
                  chosen->description, other->description, keep, format_flag(rows->file),
                  other->name);
    } else if (!chosen->plain) {
        remark_at(rows->file, 0, "read as %s", chosen->description);
    }
}

/* A line's fault makes sense only beside the format in which it is one. */
static void add_choice_to_failure(const source *file, const candidates *all, dcg_error *error) {
    const table_format *chosen = all->formats[all->chosen];
    const table_format *other = rival(all, FITS_BADLY);
    if (!chosen->plain) {
        const dcg_error cause = *error;
        error_set(error, cause.kind, "%s. The file was read as %s", cause.message,
                  chosen->description);
    }
    if (other && all->fits[all->chosen] != FITS_ALONE) {
        const dcg_error cause = *error;
        error_set(error, cause.kind, "%s. If it is %s, add %s %s", cause.message,
                  other->description, format_flag(file), other->name);
    }
}

bool refuse_chosen_columns(const source *file, dcg_error *error) {
    return !file->use_columns ||
           FAIL_AT(
               file, 0, error,
               "--use-columns chooses the ends in a list of links or ranges, and does not apply "
               "to this format; leave it out");
}

static bool read_chosen(table *rows, const candidates *all, void *into, dcg_error *error) {
    const table_format *chosen = all->formats[all->chosen];
    const table_format *reader = all->chosen > 0 && !chosen->read ? all->formats[0] : chosen;
    if (!(chosen->has_links && reader->has_links) && !refuse_chosen_columns(rows->file, error)) {
        return false;
    }
    if ((!chosen->prepare || chosen->prepare(rows, error)) && reader->read(rows, into, error)) {
        remark_on_choice(rows, all);
        return true;
    }
    if (error->kind == DCG_BAD_INPUT) {
        add_choice_to_failure(rows->file, all, error);
    }
    return false;
}

bool read_table(const source *file, char *text, const table_schema *schema,
                const table_format *const *formats, void *into, dcg_error *error) {
    table rows;
    candidates all = {.formats = formats};
    const bool ok =
        table_open(&rows, file, text, schema, error) &&
        (file->read_as ? choose_by_name(file, &all, error) : choose_by_fit(&rows, &all, error)) &&
        read_chosen(&rows, &all, into, error);
    table_close(&rows);
    return rows.out_of_memory ? OUT_OF_MEMORY(error) : ok;
}
