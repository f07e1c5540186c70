#include "agent/agenda.h"

#include "agent/site.h"
#include "base/sort.h"

/* Built in two passes: the first counts the runs of each turn, and the second writes them. */
struct agenda_draft {
    agenda built;
    int *runs, *open_end; /* by turn: how many so far, and where the latest ends */
};

void agenda_add(agenda_draft *draft, int turn, int seat) {
    if (turn < 0) {
        return;
    }
    const bool extends = draft->runs[turn] > 0 && draft->open_end[turn] == seat;
    draft->runs[turn] += !extends;
    draft->open_end[turn] = seat + 1;
    if (draft->built.end) {
        const int run = draft->built.start[turn] + draft->runs[turn] - 1;
        draft->built.first[run] = extends ? draft->built.first[run] : seat;
        draft->built.end[run] = seat + 1;
    }
}

typedef void (*lister)(agenda_draft *draft, const site *here, int seat);

static void list_all(agenda_draft *draft, const site *here, lister list) {
    for (int seat = 0; !here->memory.failed && seat < here->seats + here->ghosts; seat++) {
        if (here->agent[seat] != NOBODY) {
            list(draft, here, seat);
        }
    }
}

agenda agenda_build(site *here, int turns, lister list) {
    arena *memory = &here->memory;
    agenda_draft draft = {.built.start = ARENA_NEW(memory, int, turns + 1),
                          .runs = ARENA_NEW(memory, int, turns),
                          .open_end = ARENA_NEW(memory, int, turns)};
    if (memory->failed) {
        return draft.built;
    }
    list_all(&draft, here, list);
    for (int turn = 0; turn < turns; turn++) {
        draft.built.start[turn + 1] = draft.runs[turn];
        draft.runs[turn] = 0;
    }
    counts_to_starts(draft.built.start, turns);
    draft.built.first = ARENA_NEW(memory, int, draft.built.start[turns]);
    draft.built.end = ARENA_NEW(memory, int, draft.built.start[turns]);
    list_all(&draft, here, list);
    return draft.built;
}
