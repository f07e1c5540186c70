/* The table of options. */
#include "options/options.h"

#include <criterion/criterion.h>

Test(option_rows, depend_only_on_options_that_exist) {
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        const option_row *row = &option_table[id];
        const char *others[] = {row->with, row->with_file, row->without};
        for (size_t k = 0; k < sizeof others / sizeof *others; k++) {
            cr_expect(!others[k] || option_named(others[k]) < OPTION_COUNT, "%s", row->shown.name);
        }
    }
}
