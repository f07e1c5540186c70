/* Which seats act at each turn of a timetable, as runs of consecutive seats. An agent with nothing
 * to do in a round is not on its agenda, and so costs nothing. */
#ifndef AGENT_AGENDA_H
#define AGENT_AGENDA_H

/* Turn t has the runs first[k] .. end[k] - 1, ascending, for k in start[t] .. start[t + 1] - 1. */
typedef struct {
    int *start, *first, *end;
} agenda;

typedef struct agenda_draft agenda_draft;

typedef struct site site;

/* Calls `list` for each agent's seat in order, ghosts included, and that calls agenda_add for each
 * of the seat's turns. Check the site's arena for failure. */
agenda agenda_build(site *here, int turns,
                    void (*list)(agenda_draft *draft, const site *here, int seat));

/* A negative turn is ignored. */
void agenda_add(agenda_draft *draft, int turn, int seat);

#endif
