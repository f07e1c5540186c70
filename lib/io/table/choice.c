#include "io/table/choice.h"

static const table_format *choose_by_name(const source *file, const table_format *const *formats) {
    const bool chooses_ends = is_read_as(file, "numbered") || is_read_as(file, "relations");
    char choices[160] = "";
    for (; *formats; formats++) {
        if (is_read_as(file, (*formats)->name) || (chooses_ends && (*formats)->has_links)) {
            return *formats;
        }
        ADD_TEXT(choices, "%s, ", (*formats)->name);
    }
    REFUSE_AT(file, 0, "%s %s does not apply to this input; choose from %srow-names",
              file->format_flag, file->read_as, choices);
}

static const table_format *choose_by_evidence(const table *rows,
                                              const table_format *const *formats) {
    const source *file = rows->file;
    char rivals[512] = "";
    for (int k = 1; row_count(rows) > 0 && formats[k]; k++) {
        const evidence found =
            formats[k]->has_links || !file->use_columns ? formats[k]->judge(rows) : NO_EVIDENCE;
        if (found == PROOF && !*rivals) {
            return formats[k];
        }
        if (found != NO_EVIDENCE) {
            ADD_TEXT(rivals, ". If it is %s, add %s %s", formats[k]->description, file->format_flag,
                     formats[k]->name);
        }
    }
    ENSURE_AT(!*rivals, file, 0,
              "the table can be read in more than one way. If it is %s, add %s %s%s",
              formats[0]->description, file->format_flag, formats[0]->name, rivals);
    return formats[0];
}

void refuse_chosen_columns(const source *file) {
    ENSURE_AT(!file->use_columns, file, 0,
              "--use-columns chooses the ends in a list of links or ranges, and does not apply to "
              "this format; leave it out");
}

void read_table(table *rows, const table_format *const *formats, void *into) {
    source *file = rows->file;
    /* Row names may go with any format. */
    const table_format *chosen = file->read_as && !is_read_as(file, "row-names")
                                     ? choose_by_name(file, formats)
                                     : choose_by_evidence(rows, formats);
    if (!chosen->has_links) {
        refuse_chosen_columns(file);
    }
    if (chosen != formats[0]) { /* a line's fault makes sense only beside its format */
        remark_at(file, 0, "read as %s", chosen->description);
        ADD_TEXT(file->advice, ". The file was read as %s. If it is %s, add %s %s",
                 chosen->description, formats[0]->description, file->format_flag, formats[0]->name);
    }
    chosen->read(rows, into);
    *file->advice = '\0';
    check_decimal_mark(file);
    cells_release(&rows->cells);
}
