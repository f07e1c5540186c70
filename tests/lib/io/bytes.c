#include "io/text/text.h"

#include "outcome.h"

#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

/* Adds a member to the test's gzip file, and returns the file's path. */
static const char *append_gzip(const char *text) {
    const char *path = scratch_path("f");
    gzFile file = gzopen(path, "ab");
    cr_assert(file && gzputs(file, text) >= 0 && gzclose(file) == Z_OK);
    return path;
}

static long size_of(const char *path) {
    struct stat status = {0};
    cr_assert(stat(path, &status) == 0);
    return status.st_size;
}

static void spoil(const char *path, long offset) {
    FILE *file = fopen(path, "r+b");
    cr_assert(file && fseek(file, offset, SEEK_SET) == 0 && fputc('?', file) == '?');
    fclose(file);
}

Test(bytes, come_from_every_member_of_a_gzip_file) {
    const char *lines = repeated("1 2\n", 50000);
    append_gzip(lines);
    READS(text_at(append_gzip("2 3\r\n")), format("%s2 3\n", lines));
}

Test(bytes, may_be_padded_with_zeros_after_any_member) {
    const char *path = append_gzip("1 2\n");
    cr_assert(truncate(path, 512) == 0);
    READS(text_at(path), "1 2\n");
    READS(text_at(append_gzip("2 3\n")), "1 2\n2 3\n");
}

Test(bytes, are_refused_from_a_truncated_gzip_file) {
    const char *path = append_gzip("1 2\n");
    cr_assert(truncate(path, size_of(path) - 1) == 0);
    REFUSES(text_at(path), "f: the gzip data is truncated");
}

Test(bytes, are_refused_if_a_later_member_is_damaged) {
    const long first_size = size_of(append_gzip("1 2\n"));
    const char *path = append_gzip("2 3\n");
    spoil(path, first_size);
    REFUSES(text_at(path), "f: the gzip data is corrupt");
}

static void read_a_mebibyte(void *file) {
    read_bytes(file, 1 << 20);
}

Test(bytes, stop_at_the_limit_packed_or_not) {
    const char *large = repeated("1 2\n", 300000);
    const char *paths[] = {append_gzip(large), scratch_file("plain", large)};
    for (int k = 0; k < 2; k++) {
        source file = {.path = paths[k]};
        dcg_error error;
        cr_assert(!run_task(read_a_mebibyte, &file, NULL, &error));
        cr_assert(strstr(error.message, "more than 1 MiB") != NULL);
    }
}

Test(bytes, come_from_a_pipe) {
    int ends[2] = {0};
    cr_assert(pipe(ends) == 0 && write(ends[1], "1 2\n", 4) == 4 && close(ends[1]) == 0);
    READS(text_at(format("/dev/fd/%d", ends[0])), "1 2\n");
}

Test(bytes, name_what_cannot_be_read) {
    REFUSES(text_at(scratch_path("absent")), "absent: cannot open");
    REFUSES(text_at(scratch_path(".")), "directory");
    REFUSES(text_at(scratch_file("f", "PK\3\4")), ".xlsx");
    REFUSES(text_at(scratch_file("f", "BZh91AY&SY")), "bzip2");
}
