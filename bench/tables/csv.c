#include "tables/csv.h"

#include <dcg/text.h>

#include <math.h>

void csv_text(csv *file, const char *text) {
    fputs(file->within_row ? "," : "", file->stream);
    file->within_row = true;
    if (*text) {
        dcg_text_write_cell(file->stream, text);
    }
}

void csv_number(csv *file, double value) {
    csv_text(file, "");
    if (isfinite(value)) {
        fprintf(file->stream, "%.15g", value);
    }
}

void csv_end_row(csv *file) {
    fputc('\n', file->stream);
    file->within_row = false;
}
