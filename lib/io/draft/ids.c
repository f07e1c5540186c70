#include "io/draft/ids.h"

#include "base/number.h"

#include <math.h>
#include <stdlib.h>

typedef struct integer_id {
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

const char *agent_id(agent_ids agents, int agent, char buffer[NUMBER_SIZE]) {
    if (agents.named) {
        return names_at(agents.named, agent);
    }
    snprintf(buffer, NUMBER_SIZE, "%d", agents.first + agent);
    return buffer;
}

int add_id(const source *file, int line, names *ids, const char *id) {
    const int known = names_count(ids);
    const int index = names_add(ids, id);
    if (index == known) {
        ENSURE_AT(index < MAX_AGENTS, file, line, "more than %d agents, which is the limit",
                  MAX_AGENTS);
        ENSURE_AT(!strchr(id, '\n'), file, line, "the id \"%s\" spans lines; check its quotes",
                  SHOWN(id));
        ENSURE_AT(*id && strlen(id) <= MAX_ID_BYTES, file, line,
                  "an id is %s; ids have from 1 to %d bytes", *id ? "too long" : "empty",
                  MAX_ID_BYTES);
    }
    return index;
}

/* Also in the spelling of NumPy and spreadsheets: 7.0 or 7.000e+00. */
static bool parse_whole(const char *id, double *value) {
    return parse_real(id, value) && *value == trunc(*value);
}

/* Some collections number their nodes past 2^53, where only the digits tell two ids apart. */
static int compare_values(const void *left, const void *right) {
    const integer_id *a = left;
    const integer_id *b = right;
    if (a->value != b->value || fabs(a->value) < 0x1p53) {
        return (a->value > b->value) - (a->value < b->value);
    }
    const char *one = a->text + strspn(a->text, "+-0");
    const char *other = b->text + strspn(b->text, "+-0");
    const int longer = (int)strlen(one) - (int)strlen(other);
    const int order = longer != 0 ? longer : strcmp(one, other);
    return a->value < 0 ? -order : order;
}

static int compare_ids(const void *a, const void *b) {
    const int order = compare_values(a, b);
    return order != 0 ? order : ((const integer_id *)a)->index - ((const integer_id *)b)->index;
}

id_index index_agents(agent_ids agents) {
    id_index index = {agents, SCRATCH(integer_id, agents.count), 0};
    for (int agent = 0; agent < agents.count; agent++) {
        integer_id *id = &index.numbers[index.count];
        *id = (integer_id){agents.first + agent, agents.named ? names_at(agents.named, agent) : "",
                           agent};
        index.count += !agents.named || parse_whole(id->text, &id->value);
    }
    qsort(index.numbers, (size_t)index.count, sizeof *index.numbers, compare_ids);
    return index;
}

/* Most ids are different small numbers, which need no comparing. */
static bool rank_small(const names *ids, int *rank) {
    const int end = 8 * names_count(ids);
    int *id_of = SCRATCH(int, end);
    for (int k = 0; k < names_count(ids); k++) {
        int64_t value = -1;
        if (!parse_integer(names_at(ids, k), &value) || value < 0 || value >= end || id_of[value]) {
            return false;
        }
        id_of[value] = k + 1;
    }
    for (int value = 0, ranked = 0; ranked < names_count(ids); value++) {
        if (id_of[value]) {
            rank[id_of[value] - 1] = ranked++;
        }
    }
    return true;
}

int *rank_ids(const source *file, const names *ids) {
    const int count = names_count(ids);
    int *rank = SCRATCH(int, count);
    if (rank_small(ids, rank)) {
        return rank;
    }
    const id_index sorted = index_agents((agent_ids){ids, .count = count});
    const integer_id *same = NULL;
    for (int k = 0; k < count; k++) {
        const integer_id *id = &sorted.numbers[k];
        rank[sorted.count == count ? id->index : k] = k;
        same = !same && k > 0 && sorted.count == count && !compare_values(id - 1, id) ? id : same;
    }
    if (same) {
        remark_at(file, 0, "ids are text, so \"%s\" and \"%s\" are two agents",
                  SHOWN(same[-1].text), SHOWN(same->text));
    } else if (sorted.count < count) {
        remark_on_twins(file, ids);
    }
    task_release(sorted.numbers);
    return rank;
}

int find_agent(const id_index *index, const char *id) {
    const int exact = index->agents.named ? names_find(index->agents.named, id) : -1;
    const integer_id *all = index->numbers;
    integer_id key = {.text = id};
    const integer_id *found =
        exact < 0 && parse_whole(id, &key.value)
            ? bsearch(&key, all, (size_t)index->count, sizeof key, compare_values)
            : NULL;
    const bool only = found && (found == all || found[-1].value != key.value) &&
                      (found + 1 == all + index->count || found[1].value != key.value);
    return only ? found->index : exact;
}

int require_agent(const source *file, int line, const id_index *index, const char *id) {
    const agent_ids agents = index->agents;
    const int agent = find_agent(index, id);
    ENSURE_AT(agent >= 0, file, line,
              "the network has no agent \"%s\"; its ids run from \"%s\" to \"%s\"", SHOWN(id),
              SHOWN(AGENT_ID(agents, 0)), SHOWN(AGENT_ID(agents, agents.count - 1)));
    return agent;
}

id_match match_ids(const source *file, const names *listed, agent_ids agents) {
    const id_index index = index_agents(agents);
    id_match match = {.listed_as = SCRATCH(int, agents.count)};
    memset(match.listed_as, -1, (size_t)agents.count * sizeof(int));
    for (int k = 0; k < names_count(listed); k++) {
        const char *id = names_at(listed, k);
        const int agent = find_agent(&index, id);
        if (agent < 0) {
            match.stranger = match.strangers++ > 0 ? match.stranger : id;
            continue;
        }
        ENSURE_AT(match.listed_as[agent] < 0, file, 0,
                  "\"%s\" and \"%s\" are the same agent; spell each id one way",
                  SHOWN(names_at(listed, match.listed_as[agent])), SHOWN(id));
        match.listed_as[agent] = k;
    }
    match.like = match.stranger && agents.named ? find_twin(file, agents.named, match.stranger) : 0;
    task_release(index.numbers);
    return match;
}
