/* The one text layer under every reader. */
#ifndef IO_TEXT_TEXT_H
#define IO_TEXT_TEXT_H

#include "io/text/reading.h"

/* The file's content as NUL-terminated UTF-8 with "\n" line ends. Sets *file->hash. */
char *read_text(const source *file);

#endif
