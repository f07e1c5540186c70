#include "io/text/text.h"

#include "base/hash.h"
#include "base/memory.h"
#include "io/text/bytes.h"

#include <dcg/text.h>

#include <stdlib.h>

enum { MAX_TEXT_BYTES = 1 << 30, SNIFFED_BYTES = 1024 };
enum { INVALID = -1, DOS_END_OF_FILE = 0x1a, NO_BREAK_SPACE = 0xa0, BYTE_ORDER_MARK = 0xfeff };
enum { HIGH_SURROGATE = 0xd800, LOW_SURROGATE = 0xdc00, AFTER_SURROGATES = 0xe000 };

typedef struct {
    const unsigned char *at, *end;
} input;

/* `next` takes at least one byte from a non-empty input, and gives a code point or INVALID. */
typedef struct {
    int (*next)(input *in);
    size_t growth; /* the most bytes of UTF-8 that one byte becomes */
    const char *complaint;
} encoding;

static int next_utf8(input *in) {
    static const int least[] = {0, 0x80, 0x800, 0x10000};
    const int lead = *in->at++;
    if (lead < 0x80) {
        return lead;
    }
    const int more = (lead >= 0xc0) + (lead >= 0xe0) + (lead >= 0xf0);
    if (more == 0 || lead > 0xf4 || in->end - in->at < more) {
        return INVALID;
    }
    int code = lead & (0x3f >> more);
    for (int k = 0; k < more; k++) {
        if ((*in->at & 0xc0) != 0x80) {
            return INVALID;
        }
        code = code << 6 | (*in->at++ & 0x3f);
    }
    const bool surrogate = code >= HIGH_SURROGATE && code < AFTER_SURROGATES;
    return code < least[more] || code > 0x10ffff || surrogate ? INVALID : code;
}

static int next_unit(input *in, int high_byte) {
    if (in->end - in->at < 2) {
        in->at = in->end;
        return INVALID;
    }
    const int unit = in->at[high_byte] << 8 | in->at[1 - high_byte];
    in->at += 2;
    return unit;
}

static int next_utf16(input *in, int high_byte) {
    const int first = next_unit(in, high_byte);
    if (first < HIGH_SURROGATE || first >= AFTER_SURROGATES) {
        return first;
    }
    const int second = next_unit(in, high_byte);
    if (first >= LOW_SURROGATE || second < LOW_SURROGATE || second >= AFTER_SURROGATES) {
        return INVALID;
    }
    return 0x10000 + ((first - HIGH_SURROGATE) << 10) + (second - LOW_SURROGATE);
}

static int next_utf16_be(input *in) {
    return next_utf16(in, 0);
}

static int next_utf16_le(input *in) {
    return next_utf16(in, 1);
}

static int next_windows_1252(input *in) {
    static const int from_0x80[32] = {
        0x20ac, INVALID, 0x201a,  0x0192, 0x201e,  0x2026,  0x2020, 0x2021,  0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152,  INVALID, 0x017d, INVALID, INVALID, 0x2018, 0x2019,  0x201c, 0x201d, 0x2022,
        0x2013, 0x2014,  0x02dc,  0x2122, 0x0161,  0x203a,  0x0153, INVALID, 0x017e, 0x0178};
    const int byte = *in->at++;
    return byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

static const encoding utf8 = {next_utf8, 1, "UTF-8 is mixed with another encoding"};
static const encoding utf16_be = {next_utf16_be, 2, "the UTF-16 is broken or cut short"};
static const encoding utf16_le = {next_utf16_le, 2, "the UTF-16 is broken or cut short"};
static const encoding windows_1252 = {next_windows_1252, 3,
                                      "the encoding is not UTF-8, UTF-16 or Windows-1252"};

/* A single well-formed sequence is enough to rule out a code page, where it is all but impossible.
 */
static const encoding *guess_single_byte(input in) {
    bool stray_bytes = false;
    while (in.at < in.end) {
        const int code = *in.at < 0x80 ? *in.at++ : next_utf8(&in);
        if (code >= 0x80) {
            return &utf8;
        }
        stray_bytes |= code == INVALID;
    }
    return stray_bytes ? &windows_1252 : &utf8;
}

static const encoding *guess_encoding(const byte_list *bytes) {
    /* In UTF-16 every digit, separator and line end has a zero high byte. */
    size_t zeros[2] = {0, 0};
    size_t seen = 0;
    for (; seen < bytes->size && seen < SNIFFED_BYTES; seen++) {
        zeros[seen % 2] += bytes->data[seen] == 0;
    }
    if (bytes_match(bytes, 0, "\xff\xfe", 2) || zeros[1] > zeros[0] + seen / 8) {
        return &utf16_le;
    }
    if (bytes_match(bytes, 0, "\xfe\xff", 2) || zeros[0] > zeros[1] + seen / 8) {
        return &utf16_be;
    }
    return guess_single_byte((input){bytes->data, bytes->data + bytes->size});
}

static char *put_utf8(char *out, int code) {
    static const int lead[] = {0, 0xc0, 0xe0, 0xf0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(lead[more] | code >> 6 * more);
    while (more-- > 0) {
        *out++ = (char)(0x80 | (code >> 6 * more & 0x3f));
    }
    return out;
}

static bool decode(const source *file, input in, const encoding *from, char *text,
                   dcg_error *error) {
    char *out = text;
    int line = 1;
    for (int code = 0, previous = 0; in.at < in.end; previous = code) {
        code = from == &utf8 && *in.at < 0x80 ? *in.at++ : from->next(&in);
        if (code >= ' ' && code < 0x80) { /* nearly all of a large file */
            *out++ = (char)code;
            continue;
        }
        if (code == INVALID) {
            return FAIL_AT(file, line, error, "%s; save the file as UTF-8 text", from->complaint);
        }
        /* Joining files leaves byte-order marks in mid-text. */
        if (code == BYTE_ORDER_MARK || (code == '\n' && previous == '\r') ||
            (code == DOS_END_OF_FILE && in.at == in.end)) {
            continue;
        }
        if (code == '\n' || code == '\r') {
            *out++ = '\n';
            line++;
        } else if (code == NO_BREAK_SPACE || code == '\f') {
            *out++ = ' ';
        } else if (code >= ' ' || code == '\t') {
            out = put_utf8(out, code);
        } else {
            return FAIL_AT(file, line, error,
                           "control character 0x%02x: the file is binary or damaged; save it as "
                           "UTF-8 text",
                           (unsigned)code);
        }
    }
    if (file->hash) {
        *file->hash = hash_as_text(hash_bytes(HASH_START, text, (size_t)(out - text)));
    }
    return true;
}

char *text_read(const source *file, dcg_error *error) {
    byte_list bytes;
    if (!bytes_read(file, MAX_TEXT_BYTES, &bytes, error)) {
        return NULL;
    }
    const encoding *from = guess_encoding(&bytes);
    const input in = {bytes.data, bytes.data + bytes.size};
    char *text = NEW(char, bytes.size * from->growth + 1);
    const bool ok = text ? decode(file, in, from, text, error) : OUT_OF_MEMORY(error);
    free(bytes.data);
    if (!ok) {
        free(text);
        return NULL;
    }
    if (from == &windows_1252) {
        remark_at(file, 0,
                  "not UTF-8, so read as Windows-1252; if names look wrong, save it as UTF-8");
    }
    return text;
}

char *dcg_text_read(const char *path, dcg_error *error) {
    notes remarks = {0};
    return text_read(&(source){.path = path, .remarks = &remarks}, error);
}
