/* The one text layer under every reader. */
#ifndef IO_TEXT_TEXT_H
#define IO_TEXT_TEXT_H

#include "io/text/source.h"

/* The file's content as NUL-terminated UTF-8 with "\n" line ends, for free() to release; NULL on
 * failure. Sets *file->hash. */
char *text_read(const source *file, dcg_error *error);

#endif
