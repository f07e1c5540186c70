/* Users' text inside HTML, SVG and XML. */
#ifndef SYSTEM_MARKUP_H
#define SYSTEM_MARKUP_H

#include <stdio.h>

/* Writes UTF-8 `text` so that it stays text, in an element or in a quoted attribute. */
void markup_write(FILE *stream, const char *text);

#endif
