/* The bytes of a file or a pipe, with gzip undone. */
#ifndef IO_TEXT_BYTES_H
#define IO_TEXT_BYTES_H

#include "io/text/source.h"

typedef struct {
    unsigned char *data;
    size_t size, capacity;
} byte_list;

/* Release bytes->data with free(). Fails, leaving nothing to release, on other kinds of archive,
 * and past `limit` bytes before or after decompression. `limit` is less than INT_MAX. */
bool bytes_read(const source *file, size_t limit, byte_list *bytes, dcg_error *error);

/* Whether the `length` bytes of `mark` stand at `offset`. */
bool bytes_match(const byte_list *bytes, size_t offset, const char *mark, size_t length);

#endif
