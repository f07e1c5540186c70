#include "io/text/write.h"

#include "base/number.h"

#include <dcg/text.h>

#include <math.h>
#include <string.h>

static void write_cell(FILE *stream, const char *prefix, const char *text, bool quoted) {
    fprintf(stream, "%s%s", quoted ? "\"" : "", prefix);
    for (; *text; text++) {
        if (quoted && *text == '"') {
            fputc('"', stream);
        }
        fputc(*text, stream);
    }
    fputs(quoted ? "\"" : "", stream);
}

void write_quoted_if(FILE *stream, const char *text, bool quoted) {
    write_cell(stream, "", text, quoted);
}

void dcg_text_write_cell(FILE *stream, const char *text) {
    const bool formula = could_be_formula(text) && !parse_real(text, &(double){0});
    const bool quoted = strpbrk(text, ",;\"\t\r\n") || (*text && strchr(" #%", *text));
    write_cell(stream, formula ? "'" : "", text, quoted);
}

void write_number_cell(FILE *stream, double value) {
    fputc(',', stream);
    if (!isnan(value)) {
        fprintf(stream, "%.17g", value);
    }
}
