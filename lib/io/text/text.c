#include "io/text/text.h"

#include "base/ascii.h"
#include "base/memory.h"
#include "io/text/bytes.h"

#include <dcg/text.h>

#include <iconv.h>

enum { MAX_TEXT_BYTES = 1 << 30, MOST_GROWTH = 4, DOS_END_OF_FILE = 0x1a };

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

/* An XML file names its own encoding. False if the file is not one. */
static bool read_declaration(byte_list bytes, char name[static 32]) {
    const char *text = bytes.items + (bytes_match(bytes, 0, BYTE_ORDER_MARK, 3) ? 3 : 0);
    const bool wide =
        bytes_match(bytes, 0, "\xff\xfe<\0", 4) || bytes_match(bytes, 0, "\xfe\xff\0<", 4);
    if (!starts_with(text, "<?xml") ||
        sscanf(text, "<?xml version = %*1[\"']%*[0-9.]%*1[\"'] encoding = %*1[\"']%31[^\"']",
               name) != 1 ||
        starts_with(name, "utf")) {
        snprintf(name, 32, wide ? "UTF-16" : "UTF-8");
    }
    return wide || starts_with(text, "<?xml") || starts_with(text, "<graphml");
}

/* Leaves one kind of line end and of space. Joining files leaves byte-order marks in mid-text.
 * Returns the end of the result, which is short of its NUL if a control character stopped it. */
static char *tidy(char *text, const char *end, uint64_t *hash_so_far) {
    uint64_t hash = HASH_START;
    char *out = text;
    for (const char *in = text; in < end;) {
        char c = *in++;
        if ((signed char)c < ' ' && c != '\n' && c != '\t') {
            if (c == '\xef' && starts_with(in, "\xbb\xbf")) {
                in += 2;
                continue;
            }
            if ((signed char)c >= 0 && c != '\r' && c != '\f') {
                *out = '?';
                return out;
            }
            const bool no_break = c == '\xc2' && *in == '\xa0';
            in += no_break || (c == '\r' && *in == '\n');
            c = c == '\r' ? '\n' : no_break || c == '\f' ? ' ' : c;
        }
        hash = hash_byte(hash, (unsigned char)(*out++ = c));
    }
    *hash_so_far = hash;
    *out = '\0';
    return out;
}

char *read_text(const source *file) {
    byte_list bytes = read_bytes(file, MAX_TEXT_BYTES);
    char declared[32];
    const bool takes_option = !read_declaration(bytes, declared) && file->takes_encoding;
    const char *encoding = takes_option && file->encoding ? file->encoding : declared;
    size_t room = MOST_GROWTH * bytes.count;
    char *text = prefault(HELD(file, char, room + 1), bytes.count);
    const bool has_mark = bytes_match(bytes, 0, BYTE_ORDER_MARK, 3);
    const bool has_lines = memchr(bytes.items, '\n', bytes.count);
    char *in = bytes.items;
    char *end = text;
    iconv_t converter = iconv_open("UTF-8", encoding);
    REQUIRE((intptr_t)converter != -1, file, 0, "there is no encoding '%s'; `iconv -l` lists them",
            SHOWN(encoding));
    const bool decoded =
        iconv(converter, &in, &bytes.count, &end, &room) != (size_t)-1 &&
        iconv(converter, NULL, NULL, &end, &room) != (size_t)-1 &&
        /* Some encodings accept any bytes, but then these signs of UTF-8 are lost. */
        (!has_mark || starts_with(text, BYTE_ORDER_MARK)) &&
        (!has_lines || memchr(text, '\n', (size_t)(end - text)));
    iconv_close(converter);
    release(file, bytes.items);

    uint64_t hash = 0;
    end = tidy(text, end - (end > text && end[-1] == DOS_END_OF_FILE), &hash);
    REQUIRE(decoded && !*end, file, 1 + count_line_ends(text, end),
            "this is not %s text: it is in another encoding, binary or damaged. %s with iconv -f "
            "NAME -t UTF-8 FILE > NEW. NAME may be CP1252 (Windows), UTF-16 (Excel's Unicode "
            "text), CP1251 or GBK, for example",
            encoding,
            takes_option ? "Name the inputs' encoding with --encoding NAME. If theirs differ, "
                           "convert this file"
                         : "Convert it");
    if (file->hash) {
        *file->hash = hash_as_text(hash);
    }
    return text;
}

static void keep_text(const source *file, void *into) {
    *(char **)into = keep(file, read_text(file));
}

char *dcg_text_read(const char *path, dcg_error *error) {
    char *text = NULL;
    return run_reading(&(source){.path = path}, keep_text, &text, error) ? text : NULL;
}
