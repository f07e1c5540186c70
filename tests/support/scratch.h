/* Files for one test. Criterion gives each test its own process, and so its own folder. */
#ifndef SUPPORT_SCRATCH_H
#define SUPPORT_SCRATCH_H

#include <stddef.h>

/* A path in the test's folder, which is removed at exit. Results live until then. */
const char *scratch_path(const char *name);

/* Writes a file there and returns its path. */
const char *scratch_bytes(const char *name, const void *bytes, size_t size);
const char *scratch_file(const char *name, const char *text);

/* The whole of a file, which must exist. */
const char *file_text(const char *path);

/* printf into a string that lives until exit. */
const char *format(const char *pattern, ...) __attribute__((format(printf, 1, 2)));

/* A public file under $DCG_TEST_DATA. Skips the test if that is unset. */
const char *public_file(const char *name);

#endif
