/* The bytes of a file or a pipe, with gzip undone. */
#ifndef IO_TEXT_BYTES_H
#define IO_TEXT_BYTES_H

#include "io/text/reading.h"

typedef LIST_OF(char) byte_list;

/* A NUL follows them. Refuses other kinds of archive, and more than `limit` bytes before or after
 * decompression. `limit` is less than INT_MAX. */
byte_list read_bytes(const source *file, size_t limit);

/* Whether the `length` bytes of `mark` stand at `offset`. */
bool bytes_match(byte_list bytes, size_t offset, const char *mark, size_t length);

#endif
