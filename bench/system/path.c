#include "system/path.h"

#include "system/memory.h"
#include "system/text.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char *path_base(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool path_has_extension(const char *path, const char *extensions) {
    const char *dot = strrchr(path, '.');
    AUTO_FREE char *own = text_of("%s", dot ? dot + 1 : "");
    return is_among(text_lower(own), extensions);
}

char *path_folder(const char *path) {
    AUTO_FREE char *written = text_of("%.*s.", (int)(path_base(path) - path), path);
    char *real = realpath(written, NULL);
    return real ? real : text_of("%s", written);
}

char *path_from(const char *folder, const char *path) {
    AUTO_FREE char *whole =
        folder && path[0] != '/' ? text_of("%s/%s", folder, path) : text_of("%s", path);
    AUTO_FREE char *holder = path_folder(whole);
    return path_exists(holder)
               ? text_of("%s/%s", strcmp(holder, "/") ? holder : "", path_base(whole))
               : text_of("%s", whole);
}

char *path_relative(const char *folder, const char *path) {
    AUTO_FREE char *from = text_of("%s/", strcmp(folder, "/") ? folder : "");
    size_t shared = 0;
    for (size_t k = 0; from[k] && from[k] == path[k]; k++) {
        shared = from[k] == '/' ? k + 1 : shared;
    }
    char *way = text_of("%s", path + shared);
    for (const char *slash = strchr(from + shared, '/'); slash; slash = strchr(slash + 1, '/')) {
        AUTO_FREE char *shorter = way;
        way = text_of("../%s", shorter);
    }
    return way;
}

char *path_escape(const char *path) {
    char *escaped = NEW(char, 3 * strlen(path));
    for (char *out = escaped; *path; path++) {
        const unsigned char byte = (unsigned char)*path;
        out += byte > 0x7f || byte == '%' ? snprintf(out, 4, "%%%02X", byte)
                                          : snprintf(out, 2, "%c", byte);
    }
    return escaped;
}

char *path_unescape(const char *escaped) {
    char *path = NEW(char, strlen(escaped));
    for (char *out = path; *escaped; out++) {
        if (*escaped == '%' && isxdigit((unsigned char)escaped[1]) &&
            isxdigit((unsigned char)escaped[2])) {
            *out = (char)strtol((const char[]){escaped[1], escaped[2], '\0'}, NULL, 16);
            escaped += 3;
        } else {
            *out = *escaped++;
        }
    }
    return path;
}

bool path_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool path_is_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool path_same_place(const char *one, const char *other) {
    struct stat a;
    struct stat b;
    if (stat(one, &a) == 0 && stat(other, &b) == 0) {
        return a.st_dev == b.st_dev && a.st_ino == b.st_ino;
    }
    AUTO_FREE char *first = path_from(NULL, one);
    AUTO_FREE char *second = path_from(NULL, other);
    return strcmp(first, second) == 0;
}

bool path_make_folders(const char *path) {
    AUTO_FREE char *partial = text_of("%s/", path);
    bool ok = true;
    for (char *slash = strchr(partial + 1, '/'); ok && slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        ok = path_exists(partial) || mkdir(partial, 0777) == 0 || errno == EEXIST;
        *slash = '/';
    }
    return ok;
}

void path_make_out_folder(const char *path) {
    if (!path_make_folders(path)) {
        give_up("cannot create the folder %s: %s; choose another --out", path, strerror(errno));
    }
}

static const char *program;

const char *path_program(void) {
    program = program ? program : realpath("/proc/self/exe", NULL);
    return program ? program : ".";
}

void path_set_program(const char *path) {
    program = path;
}

char *path_shipped(const char *built, const char *installed, const char *file) {
    AUTO_FREE char *home = path_folder(path_program());
    AUTO_FREE char *beside = text_of("%s/%s", home, built);
    return text_of("%s/%s/%s", home, path_exists(beside) ? built : installed, file);
}
