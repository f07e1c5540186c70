#include "plan/origin.h"

#include "system/json.h"
#include "system/memory.h"

#include <string.h>

json_t *origin_prefix(origin at) {
    AUTO_FREE char *text = !at.file   ? text_of("%s", "")
                           : !at.line ? text_of("%s: ", at.file)
                                      : text_of("%s:%d: ", at.file, at.line);
    return json_string_nocheck(text);
}

void give_up_at(origin at, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = text_of_list(format, arguments);
    va_end(arguments);
    give_up("%s%s", json_string_value(origin_prefix(at)), message);
}

json_t *origin_of_run(origin at, const char *subject, const json_t *choices) {
    return json_pack("{so so so*}", "prefix", origin_prefix(at), "subject",
                     json_string_nocheck(subject), "choices", json_copy((json_t *)choices));
}

/* The library begins a message with the option at fault, or quotes its value or names its file. An
 * option that comes later in the message is only advice. */
static bool is_about(const char *message, const char *option, const char *value) {
    AUTO_FREE char *flag = text_of("--%s ", option);
    AUTO_FREE char *quoted = text_of("'%s'", value);
    return strncmp(message, flag, strlen(flag)) == 0 ||
           (*value && strstr(message, *value == '/' ? value : quoted));
}

char *origin_of_fault(const json_t *planned, const char *message) {
    const json_t *whole = json_object_get(planned, "origin");
    const char *prefix = text_at(whole, "prefix");
    const char *option = NULL;
    const json_t *choice = NULL;
    json_object_foreach(json_object_get(whole, "choices"), option, choice) {
        if (*text_at(choice, "prefix") &&
            is_about(message, option, text_within(planned, "options", option))) {
            prefix = text_at(choice, "prefix");
            break;
        }
    }
    return text_of("%s%s%s", prefix, text_at(whole, "subject"), message);
}
