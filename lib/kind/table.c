#include "job/kind.h"

extern const struct kind kind_fit, kind_shared, kind_blocks, kind_localization, kind_least_squares,
    kind_rows;

/* The last wants every run. */
const struct kind *const kinds[] = {&kind_shared,       &kind_blocks,        &kind_fit,
                                    &kind_localization, &kind_least_squares, &kind_rows};
