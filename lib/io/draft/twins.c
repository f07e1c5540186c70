/* Ids that a reader would take for one, though their bytes differ. */
#include "base/number.h"
#include "io/draft/ids.h"

#include <stdlib.h>
#include <wchar.h>
#include <wctype.h>

typedef struct {
    wchar_t letters[MAX_ID_BYTES + 2];
    bool has_marks; /* accents that are characters of their own */
} spelling;

/* In lower case. The thread's locale is UTF-8. */
static void spell(const char *id, spelling *word) {
    const size_t count = mbstowcs(word->letters, id, MAX_ID_BYTES);
    word->letters[count <= MAX_ID_BYTES ? count : 0] = L'\0';
    word->has_marks = false;
    for (wchar_t *at = word->letters; *at; at++) {
        word->has_marks |= wcwidth(*at) == 0;
        *at = (wchar_t)towlower((wint_t)*at);
    }
}

/* Whether one id has a letter beyond ASCII wherever the other has a letter and its marks.
 */
static bool composes_to(const spelling *with_marks, const spelling *without) {
    const wchar_t *marked = with_marks->letters;
    const wchar_t *whole = without->letters;
    while (*marked && (marked[1] && wcwidth(marked[1]) == 0 ? *whole > 0x7f : *marked == *whole)) {
        do {
            marked++;
        } while (*marked && wcwidth(*marked) == 0);
        whole++;
    }
    return !*marked && !*whole && with_marks->has_marks && !without->has_marks;
}

int find_twin(const source *file, const names *ids, const char *id) {
    void *locale = utf8_locale_enter();
    spelling one;
    spelling other;
    spell(id, &one);
    int twin = -1;
    bool by_case = false;
    for (int k = 0; twin < 0 && k < names_count(ids); k++) {
        spell(names_at(ids, k), &other);
        by_case = wcscmp(one.letters, other.letters) == 0 && strcmp(id, names_at(ids, k)) != 0;
        twin = by_case || composes_to(&one, &other) || composes_to(&other, &one) ? k : -1;
    }
    c_locale_leave(locale);
    if (twin >= 0) {
        remark_at(file, 0, "\"%s\" and \"%s\" are two ids, because %s", SHOWN(names_at(ids, twin)),
                  SHOWN(id),
                  by_case ? "ids are case-sensitive"
                          : "one has an accent as a character of its own");
    }
    return twin >= 0 ? twin : 0;
}

void remark_on_twins(const source *file, const names *ids) {
    names *lowered = names_new();
    void *locale = task_hold(utf8_locale_enter(), c_locale_leave);
    int searches = 1 + 1000000 / (names_count(ids) + 1); /* each passes over every id */
    for (int i = 0; i == names_count(lowered) && i < names_count(ids); i++) {
        spelling word;
        char folded[2 * MAX_ID_BYTES];
        spell(names_at(ids, i), &word);
        wcstombs(folded, word.letters, sizeof folded);
        names_add(lowered, folded);
        if (names_count(lowered) == i || (word.has_marks && searches-- > 0)) {
            find_twin(file, ids, names_at(ids, i));
        }
    }
    task_release(locale);
}
