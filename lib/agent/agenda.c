#include "agent/agenda.h"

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

agenda agenda_build(arena *memory, int turns, int seats,
                    void (*list)(agenda_draft *draft, int seat, const void *context),
                    const void *context) {
    agenda_draft draft = {.built.start = ARENA_NEW(memory, int, turns + 1),
                          .runs = ARENA_NEW(memory, int, turns),
                          .open_end = ARENA_NEW(memory, int, turns)};
    if (memory->failed) {
        return draft.built;
    }
    for (int seat = 0; seat < seats; seat++) {
        list(&draft, seat, context);
    }
    for (int turn = 0; turn < turns; turn++) {
        draft.built.start[turn + 1] = draft.runs[turn];
        draft.runs[turn] = 0;
    }
    counts_to_starts(draft.built.start, turns);
    draft.built.first = ARENA_NEW(memory, int, draft.built.start[turns]);
    draft.built.end = ARENA_NEW(memory, int, draft.built.start[turns]);
    for (int seat = 0; !memory->failed && seat < seats; seat++) {
        list(&draft, seat, context);
    }
    return draft.built;
}
