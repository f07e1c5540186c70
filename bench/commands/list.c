/* dcgbench list */
#include "commands/dispatch.h"
#include "plan/suite_file.h"
#include "system/memory.h"
#include "system/path.h"
#include "tables/aligned.h"

#include <dcg/dcg.h>

#include <glob.h>
#include <string.h>

static void list_settings(table *list, const char *solver) {
    const dcg_setting *setting = NULL;
    for (int k = 0; (setting = dcg_solver_setting(solver, k)); k++) {
        table_row(list, "  :%s=%g\t%s (from %g to %g)", setting->name, setting->fallback,
                  setting->help, setting->least, setting->most);
    }
}

/* A suite's summary is the comment on its first line. */
static table suites_table(void) {
    table list = {.left_columns = 2};
    AUTO_FREE char *pattern = shipped_suite_path("*");
    glob_t found = {0};
    glob(pattern, 0, NULL, &found);
    for (size_t k = 0; k < found.gl_pathc; k++) {
        dcg_error error;
        const char *file = path_base(found.gl_pathv[k]);
        AUTO_FREE char *text = dcg_text_read(found.gl_pathv[k], &error);
        const char *summary = text ? text + strspn(text, "#; ") : error.message;
        table_row(&list, "%.*s\t%.*s", (int)strlen(file) - 4, file, (int)strcspn(summary, "\n"),
                  summary);
    }
    globfree(&found);
    return list;
}

static int execute(const invocation *line) {
    (void)line;
    static const char *const headings[] = {[DCG_SOLVERS] = "Solvers (--solver)",
                                           [DCG_GENERATORS] = "Generators (--graph)",
                                           [DCG_ENGINES] = "Engines (--engine)",
                                           [DCG_MATRIX_GENERATORS] = "Generated data (--matrix)"};
    for (dcg_catalogue which = DCG_SOLVERS; which < COUNT_OF(headings); which++) {
        table list = {.left_columns = 2};
        const char *name = NULL;
        const char *summary = NULL;
        for (int k = 0; (name = dcg_catalogue_at(which, k, &summary)); k++) {
            table_row(&list, "%s\t%s", name, summary);
            if (which == DCG_SOLVERS) {
                list_settings(&list, name);
            }
        }
        printf("%s\n", headings[which]);
        table_print(list, "  ", stdout);
        putchar('\n');
    }
    puts("Suites (dcgbench suite NAME)");
    table_print(suites_table(), "  ", stdout);
    return EXIT_DONE;
}

const command command_list = {
    .name = "list",
    .usage = "",
    .summary = "Show the solvers, generators, engines and shipped suites",
    .example = "dcgbench list",
    .execute = execute,
};
