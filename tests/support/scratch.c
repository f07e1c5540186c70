#include "support/scratch.h"

#include <criterion/criterion.h>
#include <ftw.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char folder[] = "/tmp/dcgbench-test-XXXXXX";

/* Strings stay reachable from here, so that the leak checker sees only the product's leaks. */
static struct kept {
    struct kept *previous;
    char text[];
} * last_kept;

static char *keep(size_t length) {
    struct kept *item = calloc(1, sizeof *item + length + 1);
    if (!item) {
        abort();
    }
    item->previous = last_kept;
    last_kept = item;
    return item->text;
}

const char *format(const char *pattern, ...) {
    va_list arguments;
    va_start(arguments, pattern);
    const size_t length = (size_t)vsnprintf(NULL, 0, pattern, arguments);
    va_end(arguments);
    char *text = keep(length);
    va_start(arguments, pattern);
    vsnprintf(text, length + 1, pattern, arguments);
    va_end(arguments);
    return text;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static void remove_folder(void) {
    nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_path(const char *name) {
    if (strstr(folder, "XXXXXX")) {
        cr_assert_not_null(mkdtemp(folder));
        atexit(remove_folder);
    }
    return format("%s/%s", folder, name);
}

const char *scratch_bytes(const char *name, const void *bytes, size_t size) {
    const char *path = scratch_path(name);
    FILE *file = fopen(path, "wb");
    cr_assert(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0, "%s", path);
    return path;
}

const char *scratch_file(const char *name, const char *text) {
    return scratch_bytes(name, text, strlen(text));
}

const char *file_text(const char *path) {
    FILE *file = fopen(path, "rb");
    cr_assert(file && fseek(file, 0, SEEK_END) == 0, "cannot read %s", path);
    const size_t size = (size_t)ftell(file);
    char *text = keep(size);
    rewind(file);
    cr_assert(fread(text, 1, size, file) == size);
    fclose(file);
    return text;
}

const char *public_file(const char *name) {
    const char *root = getenv("DCG_TEST_DATA");
    if (!root || !*root) {
        cr_skip_test("DCG_TEST_DATA is not set");
    }
    return format("%s/%s", root, name);
}
