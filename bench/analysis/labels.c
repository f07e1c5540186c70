#include "analysis/labels.h"

#include "analysis/groups.h"
#include "results/record.h"
#include "system/memory.h"
#include "system/text.h"

#include <string.h>

/* Each says more than the last. */
typedef enum { BRIEF, WITH_SECTION, FULL } detail;

/* Their values are recognized without a key in front. */
static bool speaks_for_itself(const char *key) {
    return is_among(key, "solver graph generator matrix");
}

/* A run's name has the settings that are not at their defaults. */
static bool is_in_name(const json_t *row, const char *key) {
    char *setting = text_of("%s=", key);
    const bool found = strstr(text_at(row, "name"), setting) != NULL;
    free(setting);
    return found;
}

/* A figure must not credit stale values to a solver that cannot use them. */
static const char *caveat(const json_t *row, const char *key) {
    const bool overruled = !strcmp(key, "on-loss") && !strcmp(row_asked(row, key), "stale") &&
                           text_is(json_object_get(row, "cells"), "on_loss", "resend");
    return overruled ? " (resends)" : "";
}

/* `contrasts` says, by key, whether the rows that have it differ. One that some rows merely lack,
 * as dcg lacks `order`, says nothing while it is at its default. */
static char *label_of(const json_t *row, json_t *contrasts, detail level) {
    json_t *words = json_array();
    const char *key = NULL;
    const json_t *contrast = NULL;
    json_object_foreach(contrasts, key, contrast) {
        const char *value = row_asked(row, key);
        if (!value || !*value || !strcmp(key, "section") || !strcmp(key, "file")) {
            continue;
        }
        if (speaks_for_itself(key)) {
            json_array_append_new(words, json_string(value));
        } else if (level == FULL || json_is_true(contrast) || is_in_name(row, key)) {
            json_array_append_new(words, json_sprintf("%s=%s%s", key, value, caveat(row, key)));
        }
    }
    if (level > BRIEF && json_object_get(contrasts, "section") && row_asked(row, "section")) {
        json_array_append_new(words, json_sprintf("[%s]", row_asked(row, "section")));
    }
    if (json_object_get(contrasts, "file")) {
        json_array_append_new(words, json_sprintf("(%s)", row_asked(row, "file")));
    }
    char *label = joined(words, " ");
    json_decref(words);
    return label;
}

/* Returns whether they are all different. */
static bool fill_labels(json_t *labels, const json_t *rows, json_t *contrasts, detail level) {
    json_t *seen = json_object();
    json_array_clear(labels);
    for (size_t k = 0; k < json_array_size(rows); k++) {
        char *label = label_of(json_array_get(rows, k), contrasts, level);
        json_array_append_new(labels, json_string(label));
        json_object_set(seen, label, json_true());
        free(label);
    }
    const bool distinct = json_object_size(seen) == json_array_size(rows);
    json_decref(seen);
    return distinct;
}

json_t *labels_of(const json_t *rows, const json_t *keys) {
    json_t *contrasts =
        json_object_get(keys, "solver") ? json_pack("{sb}", "solver", true) : json_object();
    const char *key = NULL;
    const json_t *member = NULL;
    json_object_foreach((json_t *)keys, key, member) {
        json_object_set(contrasts, key, json_boolean(cells_vary(rows, key)));
    }
    json_t *labels = json_array();
    for (detail level = BRIEF; !fill_labels(labels, rows, contrasts, level) && level < FULL;) {
        level++;
    }
    json_decref(contrasts);
    return labels;
}

static bool is_asked(const json_t *row, const char *key, const char *value) {
    const char *asked = row_asked(row, key);
    return asked && (strcmp(asked, value) == 0 || number_from(asked) == number_from(value));
}

static bool word_describes(const char *word, const json_t *row) {
    const char *key = NULL;
    const json_t *member = NULL;
    bool holds = strcmp(word, "(resends)") == 0 ||
                 (strcmp(word, "default") == 0 && !strchr(record_variant(row), '='));
    json_object_foreach(json_object_get(row, "asked"), key, member) {
        const size_t length = strlen(key);
        holds |= speaks_for_itself(key) ? is_asked(row, key, word)
                                        : strncmp(word, key, length) == 0 && word[length] == '=' &&
                                              is_asked(row, key, word + length + 1);
    }
    char *section = text_of("[%s]", text_at(row, "section"));
    char *file = text_of("(%s)", text_at(row, "file"));
    holds |= strcmp(word, section) == 0 || strcmp(word, file) == 0;
    free(section);
    free(file);
    return holds;
}

bool label_describes(const char *label, const json_t *row) {
    char *copy = text_of("%s", label);
    char *failures = strstr(copy, " failed)") ? strrchr(copy, '(') : NULL;
    if (failures) {
        *failures = '\0';
    }
    bool holds = *text_trim(copy) != '\0';
    for (char *rest = text_trim(copy); holds && rest;) {
        holds = word_describes(strsep(&rest, " "), row);
    }
    free(copy);
    return holds;
}
