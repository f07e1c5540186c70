#include "io/draft/ids.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/sort.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    double value;
    const char *text;
    int index;
} integer_id;

id_text id_from(const char *start, size_t length) {
    id_text id;
    length = length < sizeof id.text ? length : sizeof id.text - 1;
    memcpy(id.text, start, length);
    id.text[length] = '\0';
    return id;
}

id_text id_from_number(int number) {
    id_text id;
    snprintf(id.text, sizeof id.text, "%d", number);
    return id;
}

bool ids_add(names *ids, const source *file, int line, const char *id, int *index,
             dcg_error *error) {
    const size_t length = strcspn(id, "\n\r");
    if (id[length] != '\0') {
        return FAIL_AT(file, line, error, "the id \"%s\" spans lines; check its quotes", SHOWN(id));
    }
    if (length == 0 || length > MAX_ID_BYTES) {
        return FAIL_AT(file, line, error, "an id is %s; ids have from 1 to %d bytes",
                       length ? "too long" : "empty", MAX_ID_BYTES);
    }
    return names_add(ids, id, index, error) || PASS_ON_AT(file, line, error);
}

/* Also in the spelling of NumPy and spreadsheets: 7.0 or 7.000e+00. */
static bool parse_whole(const char *id, double *value) {
    return parse_real(id, value) && *value == trunc(*value);
}

/* Some collections number their nodes past 2^53, where only the digits tell two ids apart. */
static int compare_digits(const char *a, const char *b) {
    a += strspn(a, "+-0");
    b += strspn(b, "+-0");
    const int longer = (int)strlen(a) - (int)strlen(b);
    return longer != 0 ? longer : strcmp(a, b);
}

static int compare_values(const integer_id *a, const integer_id *b) {
    if (a->value != b->value) {
        return a->value < b->value ? -1 : 1;
    }
    if (fabs(a->value) < 0x1p53) {
        return 0;
    }
    return a->value < 0 ? compare_digits(b->text, a->text) : compare_digits(a->text, b->text);
}

static int compare_ids(const void *left, const void *right) {
    const integer_id *a = left;
    const integer_id *b = right;
    const int order = compare_values(a, b);
    return order != 0 ? order : a->index - b->index;
}

static void rank_by_value(integer_id *ids, int count, const source *file, int *rank) {
    qsort(ids, (size_t)count, sizeof *ids, compare_ids);
    bool remarked = false;
    for (int k = 0; k < count; k++) {
        rank[ids[k].index] = k;
        if (!remarked && k > 0 && compare_values(&ids[k - 1], &ids[k]) == 0) {
            remark_at(file, 0, "ids are text, so \"%s\" and \"%s\" are two agents",
                      SHOWN(ids[k - 1].text), SHOWN(ids[k].text));
            remarked = true;
        }
    }
}

bool ids_rank(const names *ids, const source *file, int *rank, dcg_error *error) {
    const int count = names_count(ids);
    integer_id *integers = NEW(integer_id, count);
    if (!integers) {
        return OUT_OF_MEMORY(error);
    }
    bool all_integers = true;
    for (int i = 0; i < count; i++) {
        rank[i] = i;
        integers[i] = (integer_id){.text = names_at(ids, i), .index = i};
        all_integers = all_integers && parse_whole(integers[i].text, &integers[i].value);
    }
    if (all_integers) {
        rank_by_value(integers, count, file, rank);
    }
    free(integers);
    return true;
}

bool ids_copy_by_rank(const names *ids, const int *rank, names *ranked, dcg_error *error) {
    const int count = names_count(ids);
    int *order = NEW(int, count);
    if (!order) {
        return OUT_OF_MEMORY(error);
    }
    for (int i = 0; i < count; i++) {
        order[rank[i]] = i;
    }
    bool ok = true;
    for (int k = 0, index = 0; ok && k < count; k++) {
        ok = names_add(ranked, names_at(ids, order[k]), &index, error);
    }
    free(order);
    return ok;
}

id_text agent_id(agent_ids agents, int agent) {
    const char *name = agents.named ? names_at(agents.named, agent) : NULL;
    return name ? id_from(name, strlen(name)) : id_from_number(agents.first + agent);
}

/* The agents whose ids are whole numbers, by ascending value. Returns how many there are. */
static int sort_numbers(agent_ids agents, integer_id *numbers) {
    int count = 0;
    for (int agent = 0; agent < agents.count; agent++) {
        numbers[count] = (integer_id){agents.first + agent, .index = agent};
        count +=
            !agents.named || (parse_whole(names_at(agents.named, agent), &numbers[count].value) &&
                              fabs(numbers[count].value) < 0x1p53);
    }
    qsort(numbers, (size_t)count, sizeof *numbers, compare_ids);
    return count;
}

static int compare_numbers(const void *a, const void *b) {
    return compare_values(a, b);
}

/* -1 unless exactly one agent has the id's number. */
static int find_number(const integer_id *numbers, int count, const char *id) {
    integer_id key = {0};
    const integer_id *found = parse_whole(id, &key.value) ? bsearch(&key, numbers, (size_t)count,
                                                                    sizeof key, compare_numbers)
                                                          : NULL;
    return !found || (found > numbers && found[-1].value == key.value) ||
                   (found + 1 < numbers + count && found[1].value == key.value)
               ? -1
               : found->index;
}

bool ids_match(const names *listed, agent_ids agents, const source *file, id_match *match,
               dcg_error *error) {
    *match = (id_match){.listed_as = NEW(int, agents.count + names_count(listed))};
    integer_id *numbers = NEW(integer_id, agents.count);
    bool ok = (match->listed_as && numbers) || OUT_OF_MEMORY(error);
    const int count = ok ? sort_numbers(agents, numbers) : 0;
    if (ok) {
        match->agent_of = match->listed_as + agents.count;
        memset(match->listed_as, -1, (size_t)agents.count * sizeof(int));
    }
    for (int k = 0; ok && k < names_count(listed); k++) {
        const char *id = names_at(listed, k);
        int agent = agents.named ? names_find(agents.named, id) : -1;
        agent = match->agent_of[k] = agent >= 0 ? agent : find_number(numbers, count, id);
        if (agent < 0) {
            match->stranger = match->strangers++ > 0 ? match->stranger : id;
        } else if (match->listed_as[agent] >= 0) {
            ok = FAIL_AT(file, 0, error,
                         "\"%s\" and \"%s\" are the same agent; spell each id one way",
                         SHOWN(names_at(listed, match->listed_as[agent])), SHOWN(id));
        } else {
            match->listed_as[agent] = k;
        }
    }
    free(numbers);
    if (ok && match->stranger && agents.named) {
        match->like = max_int(0, ids_find_twin(agents.named, match->stranger, file));
    }
    return ok;
}
