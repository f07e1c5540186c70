#include "tables/csv.h"

#include <dcg/text.h>

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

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

void csv_real(csv *file, double value, int most) {
    char text[32];
    int digits = most < DBL_DIG ? most : DBL_DIG;
    do {
        snprintf(text, sizeof text, "%.*g", digits, value);
    } while (digits++ < most && strtod(text, NULL) != value);
    csv_text(file, "");
    fprintf(file->stream, "%s%s", text, strpbrk(text, ".e") ? "" : ".0");
}

void csv_end_row(csv *file) {
    fputc('\n', file->stream);
    file->within_row = false;
}
