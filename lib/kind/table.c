#include "kind/table.h"

enum { ROWS, BLOCKS, LOCALIZATION, FIT, SHARED };

const struct kind *const kinds[] = {[ROWS] = &kind_rows,
                                    [BLOCKS] = &kind_blocks,
                                    [LOCALIZATION] = &kind_localization,
                                    [FIT] = &kind_fit,
                                    [SHARED] = &kind_shared};

int kind_for(const dcg_problem *problem, const dcg_solver *solver) {
    if (problem_is_shared(problem)) {
        return SHARED;
    }
    if (problem->whole) {
        return BLOCKS;
    }
    if (solver->traits & DCG_FITS_RANGES) {
        return FIT;
    }
    return problem_is_localization(problem) ? LOCALIZATION : ROWS;
}
