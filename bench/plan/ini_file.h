/* The syntax of a suite file. */
#ifndef PLAN_INI_FILE_H
#define PLAN_INI_FILE_H

#include <jansson.h>

/* The sections by name, each {"line", "keys"}, where each key is {"value", "line"}. Keys are in
 * lower case. A value that goes on has a newline for each line that it moves down. Gives up, naming
 * the line, at anything that is not understood or is repeated. */
json_t *ini_file_read(const char *path);

#endif
