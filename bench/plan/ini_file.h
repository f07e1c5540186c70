/* An INI file, through the library's text layer and inih. */
#ifndef PLAN_INI_FILE_H
#define PLAN_INI_FILE_H

#include <jansson.h>

/* An array of sections, each {"name", "line", "keys"}, where each key is {"value", "line"}. Keys
 * are in lower case. A value that goes on has a newline for each line that it moves down. Gives up,
 * naming the line, at anything that is not understood or is repeated. */
json_t *ini_file_read(const char *path);

#endif
