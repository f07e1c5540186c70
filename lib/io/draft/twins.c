/* Ids that a reader would take for one, though their bytes differ. */
#include "base/ascii.h"
#include "base/sort.h"
#include "io/draft/ids.h"

/* Capitals of Latin-1, Greek and Cyrillic, which take two bytes of UTF-8. */
static int lower_code_point(int code) {
    const bool near = (code >= 0xc0 && code <= 0xde && code != 0xd7) ||
                      (code >= 0x391 && code <= 0x3a9) || (code >= 0x410 && code <= 0x42f);
    return near ? code + 0x20 : code >= 0x400 && code <= 0x40f ? code + 0x50 : code;
}

/* False if the id has no capitals. */
static bool fold_case(const char *id, id_text *folded) {
    const unsigned char *in = (const unsigned char *)id;
    char *out = folded->text;
    while (*in) {
        if ((*in & 0xe0) == 0xc0 && in[1]) {
            const int code = lower_code_point((in[0] & 0x1f) << 6 | (in[1] & 0x3f));
            *out++ = (char)(0xc0 | code >> 6);
            *out++ = (char)(0x80 | (code & 0x3f));
            in += 2;
        } else {
            *out++ = to_lower((char)*in++);
        }
    }
    *out = '\0';
    return strcmp(id, folded->text) != 0;
}

static bool same_but_for_case(const char *a, const char *b) {
    id_text folded[2];
    fold_case(a, &folded[0]);
    fold_case(b, &folded[1]);
    return strcmp(folded[0].text, folded[1].text) == 0;
}

static const char *after_letter(const char *text) {
    do {
        text++;
    } while ((*text & 0xc0) == 0x80);
    return text;
}

/* The combining accents, kana's voicing marks, and Hangul's vowels and final consonants. */
static bool is_mark(const char *text) {
    const unsigned char *at = (const unsigned char *)text;
    return at[0] == 0xcc || (at[0] == 0xcd && at[1] < 0xb0) ||
           (at[0] == 0xe3 && at[1] == 0x82 && (at[2] == 0x99 || at[2] == 0x9a)) ||
           (at[0] == 0xe1 && ((at[1] == 0x85 && at[2] >= 0xa0) || at[1] == 0x86 || at[1] == 0x87));
}

static bool has_mark(const char *id) {
    while (*id && !is_mark(id)) {
        id++;
    }
    return *id != '\0';
}

/* Whether `whole` has one letter beyond ASCII wherever `marked` has a letter and its marks, and is
 * otherwise the same. Unicode's tables could tell which letter, but a remark need not know. */
static bool composes_to(const char *marked, const char *whole) {
    while (*marked && *whole) {
        const char *next = after_letter(marked);
        if (is_mark(next) ? !(*whole & 0x80)
                          : strncmp(marked, whole, (size_t)(next - marked)) != 0) {
            return false;
        }
        for (marked = next; is_mark(marked);) {
            marked = after_letter(marked);
        }
        whole = after_letter(whole);
    }
    return *marked == *whole;
}

static bool same_but_for_accents(const char *a, const char *b) {
    return has_mark(a) != has_mark(b) && (has_mark(a) ? composes_to(a, b) : composes_to(b, a));
}

/* Another agent whose id is like this one, or -1. */
static int find_twin(const names *ids, const char *id, bool (*same)(const char *, const char *)) {
    for (int agent = 0; agent < names_count(ids); agent++) {
        const char *other = names_at(ids, agent);
        if (strcmp(other, id) != 0 && same(other, id)) {
            return agent;
        }
    }
    return -1;
}

static bool remark_on_accents(const names *ids, const char *id, const source *file) {
    const int twin = find_twin(ids, id, same_but_for_accents);
    if (twin >= 0) {
        remark_at(file, 0,
                  "\"%s\" and \"%s\" are two ids, because one has an accent as a character of its "
                  "own; if they are one agent, encode them the same way",
                  SHOWN(names_at(ids, twin)), SHOWN(id));
    }
    return twin >= 0;
}

bool ids_remark_on_twins(const names *ids, const source *file, dcg_error *error) {
    const int count = names_count(ids);
    /* Each search passes over every id, so a large file gets only a few. */
    for (int i = 0, searches = 1 + 10000000 / (count + 1); searches && i < count; i++) {
        if (has_mark(names_at(ids, i))) {
            searches = remark_on_accents(ids, names_at(ids, i), file) ? 0 : searches - 1;
        }
    }
    names *lowered = names_new();
    bool ok = lowered || OUT_OF_MEMORY(error);
    for (int i = 0, index = 0; ok && i < count; i++) {
        const char *id = names_at(ids, i);
        id_text folded;
        if (!fold_case(id, &folded)) {
            continue;
        }
        if (names_find(ids, folded.text) >= 0 || names_find(lowered, folded.text) >= 0) {
            remark_at(file, 0, "ids are case-sensitive, so \"%s\" and \"%s\" are two agents",
                      SHOWN(names_at(ids, find_twin(ids, id, same_but_for_case))), SHOWN(id));
            break;
        }
        ok = names_add(lowered, folded.text, &index, error);
    }
    names_free(lowered);
    return ok;
}

int ids_find_twin(const names *ids, const char *id, const source *file) {
    remark_on_accents(ids, id, file);
    return max_int(find_twin(ids, id, same_but_for_case), find_twin(ids, id, same_but_for_accents));
}
