#include "plan/origin.h"

#include "system/json.h"
#include "system/memory.h"

#include <stdarg.h>
#include <string.h>

json_t *origin_prefix(origin at) {
    char *text = !at.file   ? text_of("%s", "")
                 : !at.line ? text_of("%s: ", at.file)
                            : text_of("%s:%d: ", at.file, at.line);
    json_t *prefix = json_string_nocheck(text);
    free(text);
    return prefix;
}

void give_up_at(origin at, const char *format, ...) {
    char message[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    give_up("%s%s", json_string_value(origin_prefix(at)), message);
}

json_t *origin_of_run(origin at, const char *subject, const json_t *choices) {
    return json_pack("{so so so*}", "prefix", origin_prefix(at), "subject",
                     json_string_nocheck(subject), "choices", json_copy((json_t *)choices));
}

static json_t *choices_of(const json_t *planned) {
    return json_object_get(json_object_get(planned, "origin"), "choices");
}

const json_t *origin_choice(const json_t *planned, const char *option) {
    return json_object_get(choices_of(planned), option);
}

/* The library begins a message with the option at fault, or quotes its value or names its file. An
 * option that comes later in the message is only advice. */
static bool is_about(const char *message, const char *option, const char *value) {
    char *flag = text_of("--%s ", option);
    char *quoted = text_of("'%s'", value);
    const bool about = strncmp(message, flag, strlen(flag)) == 0 ||
                       (*value && strstr(message, *value == '/' ? value : quoted));
    free(quoted);
    free(flag);
    return about;
}

char *origin_of_fault(const json_t *planned, const char *message) {
    const json_t *whole = json_object_get(planned, "origin");
    const char *prefix = text_at(whole, "prefix");
    const char *option = NULL;
    const json_t *choice = NULL;
    json_object_foreach(choices_of(planned), option, choice) {
        if (*text_at(choice, "prefix") &&
            is_about(message, option, text_at(json_object_get(planned, "options"), option))) {
            prefix = text_at(choice, "prefix");
            break;
        }
    }
    return text_of("%s%s%s", prefix, text_at(whole, "subject"), message);
}
