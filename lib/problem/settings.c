/* The NAME=VALUE parts of --radio and of --matrix regression. */
#include "base/number.h"
#include "problem/builders.h"

#include <math.h>

const char *parse_settings(const char *spec, const spec_setting *settings, int count) {
    char *rest = task_hold(strdup(spec), free);
    for (strsep(&rest, ":"); rest;) {
        char *text = strsep(&rest, ":");
        const char *name = strsep(&text, "=");
        const spec_setting *named = settings;
        while (named < settings + count && strcmp(named->name, name) != 0) {
            named++;
        }
        if (named == settings + count) {
            return "it has no such setting";
        }
        double *value = named->value;
        if (!text || !parse_real(text, value) || *value < named->least || *value > named->most ||
            (named->is_whole && *value != floor(*value))) {
            return named->rule;
        }
    }
    return NULL;
}
