/* Which seats act at each turn of a timetable, as runs of consecutive seats. An agent with nothing
 * to do in a round is not on its agenda, and so costs nothing. */
#ifndef AGENT_AGENDA_H
#define AGENT_AGENDA_H

#include "base/memory.h"

/* Turn t has the runs first[k] .. end[k] - 1, ascending, for k in start[t] .. start[t + 1] - 1. */
typedef struct {
    int *start, *first, *end;
} agenda;

typedef struct agenda_draft agenda_draft;

/* Calls `list` for each seat in order, which calls agenda_add for each of that seat's turns. Check
 * memory->failed afterwards. */
agenda agenda_build(arena *memory, int turns, int seats,
                    void (*list)(agenda_draft *draft, int seat, const void *context),
                    const void *context);

/* A negative turn is ignored. */
void agenda_add(agenda_draft *draft, int turn, int seat);

#endif
