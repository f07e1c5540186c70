/* The ids that files give to agents: which are acceptable, how integers are ordered, and how one
 * file's ids are matched with another's. */
#ifndef IO_DRAFT_IDS_H
#define IO_DRAFT_IDS_H

#include "base/names.h"
#include "io/text/source.h"

enum { MAX_ID_BYTES = 1024 };

/* Has a byte to spare, so that an overlong id is still too long for add_id. */
typedef struct {
    char text[MAX_ID_BYTES + 2];
} id_text;

/* A terminated copy of part of a text. */
id_text id_from(const char *start, size_t length);
id_text id_from_number(int number);

/* The id's place in `ids`, to which it is added if it is new. Refuses one that is empty, too long
 * or spans lines. */
int add_id(const source *file, int line, names *ids, const char *id);

/* Each id's place in the order of agents: ascending if all are integers, else as they stand.
 * Remarks on two ids that look like one. */
int *rank_ids(const source *file, const names *ids);

/* Remarks on two of the ids, or on one and `id`, that differ only in letter case or in how an
 * accent is encoded. find_twin returns the place of that one, or else 0. */
void remark_on_twins(const source *file, const names *ids);
int find_twin(const source *file, const names *ids, const char *id);

/* The ids of a network's agents. */
typedef struct {
    const names *named; /* or NULL if they are numbered, from `first` */
    int first, count;
    bool are_labels; /* of a matrix's rows, with which any other file's row numbers must agree */
} agent_ids;

/* The agent's id, in `buffer` if it is a number. The macro's text lasts to the end of the block. */
enum { NUMBER_SIZE = 16 };
const char *agent_id(agent_ids agents, int agent, char buffer[NUMBER_SIZE]);
#define AGENT_ID(agents, agent) agent_id(agents, agent, (char[NUMBER_SIZE]){""})

typedef struct {
    agent_ids agents;
    struct integer_id *numbers; /* of the agents whose ids are whole numbers, ascending */
    int count;
} id_index;

id_index index_agents(agent_ids agents);

/* The agent with that id, or else the only one with the same whole number, as 1.0 has with 1.
 * If there is none, find_agent returns -1, and require_agent refuses the file. */
int find_agent(const id_index *index, const char *id);
int require_agent(const source *file, int line, const id_index *index, const char *id);

typedef struct {
    int *listed_as;       /* by agent, its place among the file's ids, or -1 */
    int strangers;        /* the file's ids that are no agent's */
    const char *stranger; /* the first of those, or NULL */
    int like;             /* an agent whose id is much like it, or else the first */
} id_match;

/* Refuses two ids that match one agent. */
id_match match_ids(const source *file, const names *listed, agent_ids agents);

#endif
