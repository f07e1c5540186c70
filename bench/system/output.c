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

/* A file that replaces another: through any symbolic link, and with the same permissions. */
typedef struct {
    char *target, *temporary; /* NULL for a device or a pipe */
    FILE *stream;
} replacement;

/* Returns 0 or an errno. */
static int begin(replacement *file, const char *path) {
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    *file = (replacement){0};
    if (output_is_input(path)) {
        give_up("writing %s would overwrite an input; choose another path", path);
    }
    if (exists && access(path, W_OK) != 0) {
        return errno;
    }
    if (!exists || S_ISREG(old.st_mode)) {
        file->target = exists ? realpath(path, NULL) : NULL;
        file->target = file->target ? file->target : text_of("%s", path);
        file->temporary = text_of("%s.%d.partial", file->target, (int)getpid());
    }
    file->stream = fopen(file->temporary ? file->temporary : path, "w");
    if (!file->stream) {
        return errno;
    }
    if (exists && file->temporary) {
        fchmod(fileno(file->stream), old.st_mode & 0777);
    }
    return 0;
}

static bool is_scratch;

void output_to_scratch(void) {
    is_scratch = true;
}

/* Passes on `cause` if it is not 0. The target is replaced only if `keep` and all went well. */
static int finish(replacement *file, int cause, bool keep) {
    if (file->stream) {
        if (fflush(file->stream) != 0 || ferror(file->stream) ||
            (file->temporary && !is_scratch && fsync(fileno(file->stream)) != 0 &&
             errno != EINVAL)) {
            cause = errno ? errno : EIO;
        }
        if (fclose(file->stream) != 0 && !cause) {
            cause = errno;
        }
    }
    if (file->temporary && keep && !cause && rename(file->temporary, file->target) != 0) {
        cause = errno;
    }
    if (file->temporary && (cause || !keep)) {
        unlink(file->temporary);
    }
    free(file->target);
    free(file->temporary);
    return cause;
}

bool output_is_stdout(const char *path) {
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

bool output_has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot + 1, extension) == 0;
}

bool output_write(const char *path, output_writer write, const void *content) {
    if (output_is_stdout(path)) {
        return write(data ? data : stdout, content);
    }
    replacement file;
    int cause = begin(&file, path);
    const bool made = file.stream && write(file.stream, content);
    cause = finish(&file, cause, made);
    if (cause) {
        say("cannot write %s: %s; %s", path, strerror(cause), remedy_for(cause));
    }
    return made && !cause;
}

void output_check(const char *path) {
    struct stat status;
    /* Opening a pipe would be taken by its reader for the whole output. */
    if (!path || output_is_stdout(path) || (stat(path, &status) == 0 && S_ISFIFO(status.st_mode))) {
        return;
    }
    replacement file;
    int cause = begin(&file, path);
    if (file.stream && file.temporary) {
        fputc('\n', file.stream); /* a full disk still lets an empty file be created */
    }
    cause = finish(&file, cause, false);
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
