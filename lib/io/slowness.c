/* A table of how many times slower than the rest some agents are. */
#include "base/limits.h"
#include "io/format/formats.h"
#include "io/read.h"

#include <math.h>

enum { AGENT, FACTOR, FIELDS };

static const table_schema slowness_schema = {
    .pattern = "agent factor",
    .ids = 1,
    .fields = FIELDS,
    .required = FIELDS,
    .headings = {ID_HEADINGS, "factor|slow|slowness|slowdown|k"}};

void read_slowness(source *file, agent_ids agents, int *factors) {
    const owned *mark = scratch_mark();
    table *rows = open_table_file(file, &slowness_schema, "rows of `agent factor`");
    const id_index index = index_agents(agents);
    int *listed_on = SCRATCH(int, agents.count);
    for (table_begin(rows); table_next(rows);) {
        const int line = rows->current.line;
        const int agent = require_agent(file, line, &index, table_field(rows, AGENT));
        const double factor = table_number(rows, table_field(rows, FACTOR));
        ENSURE_AT(factor >= 1 && factor <= MAX_SLOWNESS && factor == floor(factor), file, line,
                  "a factor is a whole number from 1 to %d, not %s", MAX_SLOWNESS,
                  SHOWN(table_field(rows, FACTOR)));
        ENSURE_AT(!listed_on[agent] || factors[agent] == factor, file, line,
                  "line %d gives this agent another factor; remove one of them", listed_on[agent]);
        listed_on[agent] = line;
        factors[agent] = (int)factor;
    }
    check_decimal_mark(file);
    scratch_release(mark);
}
