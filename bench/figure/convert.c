#include "figure/convert.h"

#include "console/console.h"
#include "system/output.h"
#include "system/program.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define CONVERTER "rsvg-convert"
#define PNG_DPI "600" /* what journals ask of line art */

/* The chunk of a PNG that records that: its length, its name, 23,622 pixels a metre each way, and
 * its checksum. It goes after the header, whose size is fixed. */
static const char PNG_RESOLUTION[] = "\0\0\0\x09pHYs\0\0\x5c\x46\0\0\x5c\x46\x01\x14\x94\x43\x41";
enum { PNG_HEADER = 33 };

/* No text of the user's is among the arguments. */
static int run_converter(const char *format, FILE *input, FILE *output, int *status) {
    char program[] = CONVERTER;
    char as_pdf[] = "--format=pdf";
    char as_png[] = "--format=png";
    char across[] = "--dpi-x=" PNG_DPI;
    char down[] = "--dpi-y=" PNG_DPI;
    char *const pdf[] = {program, as_pdf, NULL};
    char *const png[] = {program, as_png, across, down, NULL};
    setenv("SOURCE_DATE_EPOCH", "0", false); /* or a PDF holds the time at which it was made */
    return program_run(strcmp(format, "pdf") == 0 ? pdf : png, (FILE *[]){input, output, NULL},
                       status);
}

/* Asks fontconfig, which is where the converter finds its fonts. False if it cannot say. */
static bool has_no_font(unsigned character) {
    char pattern[32];
    snprintf(pattern, sizeof pattern, ":charset=%x", character);
    program_output fonts = program_ask((const char *[]){"fc-list", pattern, NULL});
    const bool none = fonts.status == 0 && !*fonts.out;
    program_output_free(&fonts);
    return none;
}

/* Every font has ASCII. The first character that is missing stands for the rest. */
static void warn_of_missing_glyphs(const char *svg) {
    for (const char *at = svg; *at; at++) {
        const unsigned first = (unsigned char)*at;
        const size_t length = first >= 0xf0 ? 4 : first >= 0xe0 ? 3 : 2;
        if (first < 0xc0 || strnlen(at, length) < length ||
            memmem(svg, (size_t)(at - svg), at, length)) {
            continue;
        }
        unsigned character = first & 0x7fU >> length;
        for (size_t k = 1; k < length; k++) {
            character = character << 6 | ((unsigned char)at[k] & 0x3fU);
        }
        if (has_no_font(character)) {
            say("warning: no installed font has '%.*s' (U+%04X), so the figure shows a box for it; "
                "install a font for that script, such as one of Noto's, or change the text",
                (int)length, at, character);
            return;
        }
    }
}

/* Both formats have their name in capitals after a first byte. */
static bool is_in_format(FILE *file, const char *format) {
    char start[4];
    return pread(fileno(file), start, sizeof start, 0) == sizeof start &&
           strncasecmp(start + 1, format, 3) == 0;
}

static bool convert(const char *svg, const char *format, FILE *input, FILE *output) {
    int status = 0;
    const bool ready = input && output && fputs(svg, input) >= 0 && fseek(input, 0, SEEK_SET) == 0;
    const int cause = ready ? run_converter(format, input, output, &status) : errno;
    if (cause == ENOENT) {
        say("a .%s needs " CONVERTER ", which is not on the PATH; install it (`apt install "
            "librsvg2-bin` on Debian and Ubuntu), or write an .svg",
            format);
    } else if (cause || !ready) {
        say("cannot run " CONVERTER ": %s; write an .svg instead", strerror(cause));
    } else if (status != 0 || !is_in_format(output, format)) {
        say(CONVERTER " failed to make the .%s; reinstall it, or write an .svg", format);
    } else {
        warn_of_missing_glyphs(svg);
        return true;
    }
    return false;
}

/* Whether `start` begins a PNG that has no such chunk before its pixels. */
static bool lacks_resolution(const char *start, size_t length) {
    const char *pixels = memmem(start, length, "IDAT", 4);
    return pixels && pixels > start + PNG_HEADER && memcmp(start + 1, "PNG", 3) == 0 &&
           !memmem(start, (size_t)(pixels - start), "pHYs", 4);
}

static bool copy_out(FILE *stream, const void *handle) {
    char buffer[1 << 16];
    ssize_t length = 0;
    for (off_t at = 0; (length = pread(*(const int *)handle, buffer, sizeof buffer, at)) > 0;) {
        const bool amend = at == 0 && lacks_resolution(buffer, (size_t)length);
        length = amend ? PNG_HEADER : length;
        fwrite(buffer, 1, (size_t)length, stream);
        if (amend) {
            fwrite(PNG_RESOLUTION, 1, sizeof PNG_RESOLUTION - 1, stream);
        }
        at += length;
    }
    if (length < 0) {
        say("cannot read what " CONVERTER " made: %s", strerror(errno));
    }
    return length == 0;
}

bool svg_save_as(const char *svg, const char *format, const char *path) {
    FILE *input = memory_file();
    FILE *output = memory_file();
    const bool saved =
        convert(svg, format, input, output) && output_write(path, copy_out, &(int){fileno(output)});
    if (input) {
        fclose(input);
    }
    if (output) {
        fclose(output);
    }
    return saved;
}
