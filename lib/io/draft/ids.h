/* The ids that files give to agents: which are acceptable, how integers are ordered, and how one
 * file's ids are matched with another's. */
#ifndef IO_DRAFT_IDS_H
#define IO_DRAFT_IDS_H

#include "base/names.h"
#include "io/text/source.h"

enum { MAX_ID_BYTES = 1024 };

/* Has a byte to spare, so that an overlong id is still too long for ids_add. */
typedef struct {
    char text[MAX_ID_BYTES + 2];
} id_text;

/* A terminated copy of part of a text. */
id_text id_from(const char *start, size_t length);
id_text id_from_number(int number);

/* names_add, for an id found at the given line. Refuses one that is empty, too long or spans lines.
 */
bool ids_add(names *ids, const source *file, int line, const char *id, int *index,
             dcg_error *error);

/* Sets rank[index] to each id's place: ascending if all are integers, otherwise as they stand. */
bool ids_rank(const names *ids, const source *file, int *rank, dcg_error *error);

/* Adds the ids to `ranked`, in the order of their ranks. */
bool ids_copy_by_rank(const names *ids, const int *rank, names *ranked, dcg_error *error);

/* Remarks on a pair of ids that differ only in letter case, and on one that differs only in how an
 * accent is encoded. Fails only if memory runs out. */
bool ids_remark_on_twins(const names *ids, const source *file, dcg_error *error);

/* The place of an id that differs from `id` in one of those two ways, or -1. A difference of
 * accents is invisible, so it also gets a remark. */
int ids_find_twin(const names *ids, const char *id, const source *file);

/* The ids of a network's agents. */
typedef struct {
    const names *named; /* or NULL if they are numbered, from `first` */
    int first, count;
} agent_ids;

id_text agent_id(agent_ids agents, int agent);

typedef struct {
    int *listed_as;       /* by agent, its place among the file's ids, or -1; for free() */
    int *agent_of;        /* by such a place, the agent, or -1; released with `listed_as` */
    int strangers;        /* the file's ids that are no agent's */
    const char *stranger; /* the first of those, or NULL */
    int like;             /* an agent whose id is much like it, or else the first */
} id_match;

/* An id that is no agent's matches the agent with the same whole number, as 1.0 does 1. Fails if
 * two ids match one agent. `match->listed_as` is to be released either way. */
bool ids_match(const names *listed, agent_ids agents, const source *file, id_match *match,
               dcg_error *error);

#endif
