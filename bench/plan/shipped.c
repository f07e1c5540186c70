#include "plan/shipped.h"

#include "system/memory.h"
#include "system/path.h"

#include <dcg/text.h>

#include <glob.h>
#include <string.h>

static char *in_suites_folder(const char *file) {
    return path_shipped("suites", DCG_SUITES_FROM_BINDIR, file);
}

char *shipped_suite(const char *name) {
    char *file = text_of("%s.ini", name);
    char *path = in_suites_folder(file);
    char *found = strchr(name, '/') ? NULL : realpath(path, NULL);
    free(path);
    free(file);
    return found;
}

void shipped_suites_list(table *list) {
    char *pattern = in_suites_folder("*.ini");
    glob_t found = {0};
    glob(pattern, 0, NULL, &found);
    for (size_t k = 0; k < found.gl_pathc; k++) {
        dcg_error error;
        const char *file = path_base(found.gl_pathv[k]);
        char *text = dcg_text_read(found.gl_pathv[k], &error);
        const char *summary = text ? text + strspn(text, "#; ") : error.message;
        table_row(list, "%.*s\t%.*s", (int)strlen(file) - 4, file, (int)strcspn(summary, "\n"),
                  summary);
        free(text);
    }
    globfree(&found);
    free(pattern);
}
