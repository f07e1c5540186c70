/* The table of options. */
#include "base/limits.h"
#include "options/conditions.h"

#include <dcg/solver.h>

#define SCOPE_OF(group)                                   \
    ((group) < DCG_GROUP_SOLVER   ? DCG_OPTION_OF_PROBLEM \
     : (group) < DCG_GROUP_ENGINE ? DCG_OPTION_OF_SOLVER  \
                                  : DCG_OPTION_OF_ENGINE)

#define OPTION(id, in_group, its_name, its_argument, its_default, its_help, ...) \
    {.shown.name = (its_name),                                                   \
     .shown.argument = (its_argument),                                           \
     .shown.fallback = (its_default),                                            \
     .shown.help = (its_help),                                                   \
     .shown.scope = SCOPE_OF(DCG_GROUP_##in_group),                              \
     .shown.group = DCG_GROUP_##in_group,                                        \
     __VA_ARGS__},

const option_row option_table[OPTION_COUNT] = {
#include "options/rows.inc"
};
