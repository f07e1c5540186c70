/* The one text layer under every reader. What it returns is scratch. */
#ifndef IO_TEXT_TEXT_H
#define IO_TEXT_TEXT_H

#include "io/text/source.h"

typedef LIST_OF(char) byte_list;

/* The bytes of a file or a pipe, with gzip undone and a NUL after them. Refuses other kinds of
 * archive, and more than `limit` bytes before or after decompression. `limit` is below INT_MAX. */
byte_list read_bytes(const source *file, size_t limit);

/* The file's content as NUL-terminated UTF-8 with "\n" line ends. Sets *file->hash. */
char *read_text(const source *file);

#endif
