#include "system/output.h"

#include "system/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <jansson.h>
#include <stdint.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static json_t *inputs; /* the set of their identities */
static FILE *data;     /* standard output, once it is reserved */
static bool is_scratch;

/* Empty unless it is a regular file. */
static const char *identity_of(const char *path, char text[static 48]) {
    struct stat status;
    *text = '\0';
    if (stat(path, &status) == 0 && S_ISREG(status.st_mode)) {
        snprintf(text, 48, "%jx %jx", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino);
    }
    return text;
}

void output_protect(const char *path, bool is_input) {
    char key[48];
    inputs = inputs ? inputs : json_object();
    if (*identity_of(path, key)) {
        json_object_set_new(inputs, key, json_boolean(is_input));
    }
}

bool output_is_input(const char *path) {
    return json_is_true(json_object_get(inputs, identity_of(path, (char[48]){0})));
}

void output_reserve_stdout(bool reserve) {
    fflush(NULL);
    if (reserve && !data && (data = fdopen(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3), "w"))) {
        dup2(STDERR_FILENO, STDOUT_FILENO);
    } else if (!reserve && data) {
        dup2(fileno(data), STDOUT_FILENO);
    }
}

static const char *remedy_for(int cause) {
    return cause == ENOSPC || cause == EDQUOT || cause == EFBIG
               ? "free some space or choose another path"
           : cause == EPIPE ? "the reader has gone"
                            : "choose another path";
}

void output_to_scratch(void) {
    is_scratch = true;
}

/* Returns 0 or an errno. */
static int close_written(FILE *stream, bool waits_for_disk) {
    int cause = 0;
    if (fflush(stream) != 0 || ferror(stream) ||
        (waits_for_disk && fsync(fileno(stream)) != 0 && errno != EINVAL)) {
        cause = errno ? errno : EIO;
    }
    return fclose(stream) != 0 && !cause ? errno : cause;
}

/* Replaces a file through any symbolic link, and with the same permissions, if `write` has `made`
 * the content. Returns 0 or an errno. */
static int replace(const char *path, output_writer write, const void *content, bool *made) {
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (output_is_input(path)) {
        give_up("writing %s would overwrite an input; choose another path", path);
    }
    if (exists && access(path, W_OK) != 0) {
        return errno;
    }
    const bool is_direct = exists && !S_ISREG(old.st_mode);
    AUTO_FREE char *real = realpath(path, NULL);
    const char *target = real ? real : path;
    AUTO_FREE char *temporary = text_of("%s.%d.partial", target, (int)getpid());
    FILE *stream = fopen(is_direct ? path : temporary, "w");
    if (!stream) {
        return errno;
    }
    if (exists && !is_direct) {
        fchmod(fileno(stream), old.st_mode & 0777);
    }
    *made = write(stream, content);
    int cause = close_written(stream, !is_direct && !is_scratch);
    if (!is_direct && *made && !cause && rename(temporary, target) != 0) {
        cause = errno;
    }
    if (!is_direct && (cause || !*made)) {
        unlink(temporary);
    }
    return cause;
}

bool output_is_stdout(const char *path) {
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

bool output_write(const char *path, output_writer write, const void *content) {
    if (output_is_stdout(path)) {
        return write(data ? data : stdout, content);
    }
    bool made = false;
    const int cause = replace(path, write, content, &made);
    if (cause) {
        say("cannot write %s: %s; %s", path, strerror(cause), remedy_for(cause));
    }
    return made && !cause;
}

static bool write_on_trial(FILE *stream, const void *text) {
    fputs(text, stream);
    return false;
}

void output_check(const char *path) {
    struct stat status = {.st_mode = S_IFREG};
    /* Opening a pipe would be taken by its reader for the whole output. */
    if (!path || output_is_stdout(path) || (stat(path, &status) == 0 && S_ISFIFO(status.st_mode))) {
        return;
    }
    /* A full disk still lets an empty file be created. */
    const int cause =
        replace(path, write_on_trial, S_ISREG(status.st_mode) ? "\n" : "", &(bool){0});
    if (cause) {
        give_up("cannot write %s: %s; %s", path, strerror(cause), remedy_for(cause));
    }
}

bool output_flush_stdout(void) {
    FILE *stream = data ? data : stdout;
    if (fflush(stream) == 0 && !ferror(stream)) {
        return true;
    }
    say("cannot write to standard output: %s; %s", strerror(errno), remedy_for(errno));
    return false;
}

bool output_text(FILE *stream, const void *text) {
    fputs(text, stream);
    return true;
}
