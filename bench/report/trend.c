#include "report/trend.h"

#include "report/axis.h"
#include "results/record.h"
#include "system/memory.h"
#include "system/path.h"

#include <dcg/options.h>

#include <math.h>
#include <string.h>

static const json_t *first_run(const trend *sweep, size_t step) {
    return json_array_get(sweep->steps[step].runs, 0);
}

static const char *option_of(const trend *sweep, size_t step, const char *option) {
    return text_at(json_object_get(first_run(sweep, step), "options"), option);
}

static bool option_varies(const trend *sweep, const char *option) {
    bool varies = false;
    for (size_t k = 1; k < sweep->count; k++) {
        varies |= strcmp(option_of(sweep, k, option), option_of(sweep, 0, option)) != 0;
    }
    return varies;
}

static void append(char **text, const char *separator, const char *more) {
    char *longer = text_of("%s%s%s", *text, **text ? separator : "", more);
    free(*text);
    *text = longer;
}

/* Adds the option to each step's label. A network or a matrix needs no key to be recognized. */
static void label_steps(trend *sweep, const char *option) {
    const bool bare = strcmp(option, "graph") == 0 || strcmp(option, "matrix") == 0;
    for (size_t k = 0; k < sweep->count; k++) {
        const char *value = path_base(option_of(sweep, k, option));
        if (*value) {
            append(&sweep->steps[k].label, " ", bare ? "" : option);
            append(&sweep->steps[k].label, bare ? "" : "=", value);
        }
    }
}

static bool in_every_case(const trend *sweep, const char *word) {
    char *sought = text_of(" %s ", word);
    bool found = true;
    for (size_t k = 1; found && k < sweep->count; k++) {
        char *words = text_of(" %s ", text_at(first_run(sweep, k), "case"));
        found = strstr(words, sought) != NULL;
        free(words);
    }
    free(sought);
    return found;
}

static char *describe_subject(const trend *sweep) {
    char *subject = text_of("%s", text_at(first_run(sweep, 0), "section"));
    char *words = text_of("%s", text_at(first_run(sweep, 0), "case"));
    const char *separator = "/";
    for (char *rest = words; rest;) {
        const char *word = strsep(&rest, " ");
        if (*word && in_every_case(sweep, word)) {
            append(&subject, separator, word);
            separator = " ";
        }
    }
    free(words);
    return subject;
}

static bool is_one_generator(const trend *sweep) {
    const char *first = option_of(sweep, 0, "graph");
    const size_t length = strcspn(first, ":");
    bool same = first[length] == ':';
    for (size_t k = 1; same && k < sweep->count; k++) {
        same = strncmp(option_of(sweep, k, "graph"), first, length + 1) == 0;
    }
    return same;
}

static bool is_one_size(const trend *sweep) {
    bool same = true;
    for (size_t k = 1; k < sweep->count; k++) {
        same &=
            number_at(first_run(sweep, k), "agents") == number_at(first_run(sweep, 0), "agents");
    }
    return same;
}

static double as_number(const char *text) {
    char *end = NULL;
    const double value = strtod(text, &end);
    return *end ? (double)NAN : value;
}

static int compare_steps(const void *left, const void *right) {
    const trend_step *a = left;
    const trend_step *b = right;
    return (a->x > b->x) - (a->x < b->x);
}

/* Only if each step has a value of its own, and one that a logarithmic axis can show. */
static void try_order(trend *sweep, const char *quantity, bool is_option) {
    for (size_t k = 0; k < sweep->count; k++) {
        const double x = is_option ? as_number(option_of(sweep, k, quantity))
                                   : number_at(first_run(sweep, k), quantity);
        bool usable = axis_can_show(x);
        for (size_t earlier = 0; usable && earlier < k; earlier++) {
            usable = sweep->steps[earlier].x != x;
        }
        if (!usable) {
            return;
        }
        sweep->steps[k].x = x;
    }
    qsort(sweep->steps, sweep->count, sizeof *sweep->steps, compare_steps);
    sweep->against = quantity;
}

static void find_order(trend *sweep, const char *swept) {
    if (strcmp(swept, "graph") != 0) {
        if (strcmp(swept, "seed") != 0) {
            try_order(sweep, swept, true);
        }
    } else if (is_one_size(sweep)) {
        try_order(sweep, "hops", false);
    } else if (is_one_generator(sweep)) {
        try_order(sweep, "agents", false);
    }
}

trend trend_of(const json_t *problems) {
    trend sweep = {.count = json_array_size(problems)};
    sweep.steps = NEW(trend_step, sweep.count);
    for (size_t k = 0; k < sweep.count; k++) {
        sweep.steps[k] = (trend_step){json_array_get(problems, k), NEW(char, 1), 0};
    }
    sweep.subject = describe_subject(&sweep);
    const char *swept = NULL;
    int swept_count = 0;
    const dcg_option *option = NULL;
    for (int k = 0; (option = dcg_option_at(k)); k++) {
        if (option->scope == DCG_OPTION_OF_PROBLEM && option_varies(&sweep, option->name)) {
            label_steps(&sweep, option->name);
            swept = option->name;
            swept_count++;
        }
    }
    for (size_t k = 0; k < sweep.count; k++) {
        if (!*sweep.steps[k].label) {
            append(&sweep.steps[k].label, "", text_at(first_run(&sweep, k), "case"));
        }
    }
    if (swept_count == 1) {
        find_order(&sweep, swept);
    }
    return sweep;
}

void trend_free(trend *sweep) {
    for (size_t k = 0; k < sweep->count; k++) {
        free(sweep->steps[k].label);
    }
    free(sweep->steps);
    free(sweep->subject);
}
