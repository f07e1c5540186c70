#include "figure/convert.h"

#include "system/memory.h"
#include "system/output.h"
#include "system/path.h"
#include "system/program.h"

#include <errno.h>
#include <string.h>

#define CONVERTER "rsvg-convert"
#define PNG_DPI "600" /* what journals ask of line art */

/* The chunk of a PNG that records that: its length, its name, 23,622 pixels a metre each way, and
 * its checksum. It goes after the header, whose size is fixed. */
static const char PNG_RESOLUTION[] = "\0\0\0\x09pHYs\0\0\x5c\x46\0\0\x5c\x46\x01\x14\x94\x43\x41";
enum { PNG_HEADER = 33 };

/* Asks fontconfig, which is where the converter finds its fonts. False if it cannot say. */
static bool has_no_font(unsigned character) {
    const program_output fonts =
        program_ask((const char *[]){"fc-list", arena_text(":charset=%x", character), NULL}, "");
    return fonts.status == 0 && !*fonts.out;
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

/* No text of the user's is among the arguments. */
static program_output convert(const char *svg, const char *format) {
    static const char *const pdf[] = {CONVERTER, "--format=pdf", NULL};
    static const char *const png[] = {CONVERTER, "--format=png", "--dpi-x=" PNG_DPI,
                                      "--dpi-y=" PNG_DPI, NULL};
    setenv("SOURCE_DATE_EPOCH", "0", false); /* or a PDF holds the time at which it was made */
    const program_output made = program_ask(strcmp(format, "pdf") == 0 ? pdf : png, svg);
    if (made.cause == ENOENT) {
        give_up("a .%s needs " CONVERTER ", which is not on the PATH; install it (`apt install "
                "librsvg2-bin` on Debian and Ubuntu), or write an .svg",
                format);
    }
    if (made.cause) {
        give_up("cannot run " CONVERTER ": %s; write an .svg instead", made.err);
    }
    say_verbatim(made.err, made.status != 0);
    /* Both formats have their name in capitals after a first byte. */
    if (made.status != 0 || made.out_size < 4 || strncasecmp(made.out + 1, format, 3) != 0) {
        give_up(CONVERTER " failed to make the .%s; reinstall it, or write an .svg", format);
    }
    return made;
}

/* Whether it is a PNG that has no such chunk before its pixels. */
static bool lacks_resolution(const char *image, size_t size) {
    const char *pixels = memmem(image, size, "IDAT", 4);
    return pixels && pixels > image + PNG_HEADER && memcmp(image + 1, "PNG", 3) == 0 &&
           !memmem(image, (size_t)(pixels - image), "pHYs", 4);
}

static bool write_image(FILE *stream, const void *content) {
    const program_output *made = content;
    size_t written = 0;
    if (lacks_resolution(made->out, made->out_size)) {
        written = fwrite(made->out, 1, PNG_HEADER, stream);
        fwrite(PNG_RESOLUTION, 1, sizeof PNG_RESOLUTION - 1, stream);
    }
    fwrite(made->out + written, 1, made->out_size - written, stream);
    return true;
}

bool svg_save_as(const char *svg, const char *path) {
    const program_output made = convert(svg, path_has_extension(path, "pdf") ? "pdf" : "png");
    warn_of_missing_glyphs(svg);
    return output_write(path, write_image, &made);
}
