#include "plan/compiler.h"

#include "system/memory.h"
#include "system/path.h"
#include "system/program.h"
#include "system/text.h"

#include <dcg/dcg.h>

#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* As in make, $CC may have several words. With no fused multiply-adds, the bits are the same on
 * every CPU. Stack probes let the guard catch an array that is too large. */
#define COMPILER                                                                            \
    "${CC:-cc} -O3 -ffp-contract=off -fno-math-errno -fstack-clash-protection -fPIC "       \
    "-fno-semantic-interposition -DDCG_COMPILE_LOOP -Werror=implicit-function-declaration " \
    "-isystem \"$1\" "

static const char PREPROCESS[] = "echo \"$CC\" \"$0\"; ${CC:-cc} --version; " COMPILER "-E \"$2\"";
static const char LIST_OWN_FILES[] = COMPILER "-MM -MT files \"$2\"";
static const char BUILD[] = COMPILER "-shared \"$2\" -lm -o \"$3\"";

static program_output ask(const char *script, const char *source, const char *object) {
    AUTO_FREE char *headers = path_shipped("plugin-headers", DCG_INCLUDE_FROM_BINDIR, "");
    AUTO_FREE char *file = text_of("%s%s", *source == '-' ? "./" : "", source);
    return program_ask(
        (const char *[]){"/bin/sh", "-c", script, dcg_version(), headers, file, object, NULL}, "");
}

static bool succeeded(const program_output *said, const char *source, dcg_error *error) {
    if (said->status == 0) {
        return true;
    }
    const bool missing = WIFEXITED(said->status) && WEXITSTATUS(said->status) == 127;
    say_verbatim(missing ? "" : said->err, true);
    snprintf(error->message, sizeof error->message,
             missing ? "the plugin %s needs a C compiler. Install one (on Debian: gcc and "
                       "libc6-dev), or set CC to its path"
                     : "the plugin %s does not compile; the compiler's message is above",
             source);
    return false;
}

static uint64_t hash_file(uint64_t hash, const char *path) {
    char block[4096];
    FILE *file = fopen(path, "re");
    for (size_t count = 0; file && (count = fread(block, 1, sizeof block, file)) > 0;) {
        hash = text_hash(hash, block, count);
    }
    if (file) {
        fclose(file);
    }
    return hash;
}

/* The rule is in make's syntax, which escapes a space, a # and a $. */
static uint64_t hash_listed(char *rule) {
    uint64_t hash = TEXT_HASH_START;
    char *name = rule + strcspn(rule, ":") + 1;
    char *end = name;
    for (const char *at = name; *at; at++) {
        const bool escape = (*at == '\\' && at[1] && strchr(" #\n", at[1])) || *at == '$';
        at += escape;
        if (*at == '\n' || (*at == ' ' && !escape)) {
            *end = '\0';
            hash = hash_file(hash, name);
            end = name;
        } else {
            *end++ = *at;
        }
    }
    return hash;
}

static char *cache_folder(void) {
    const char *cache = getenv("XDG_CACHE_HOME");
    const char *home = getenv("HOME");
    return cache && *cache == '/' ? text_of("%s/dcgbench", cache)
                                  : text_of("%s/.cache/dcgbench", home ? home : "");
}

/* Under another name at first, since several commands may be compiling it at once. */
static bool build(const char *source, const char *folder, const char *object, dcg_error *error) {
    AUTO_FREE char *draft = text_of("%s.XXXXXX", object);
    const int file = path_make_folders(folder) ? mkstemp(draft) : -1;
    if (file < 0) {
        snprintf(error->message, sizeof error->message,
                 "cannot keep the compiled plugin in %s: %s; set XDG_CACHE_HOME to a folder that "
                 "you can write to",
                 folder, strerror(errno));
        return false;
    }
    close(file);
    const program_output said = ask(BUILD, source, draft);
    const bool built = succeeded(&said, source, error);
    if (built) {
        say_verbatim(said.err, false);
        rename(draft, object); /* if this fails, so does the loading */
    }
    unlink(draft);
    return built;
}

char *compile_plugin(const char *source, uint64_t *hash, dcg_error *error) {
    ARENA_SCOPE(compiling);
    if (access(source, R_OK) != 0) {
        snprintf(error->message, sizeof error->message, "cannot read the plugin '%s': %s", source,
                 strerror(errno));
        return NULL;
    }
    const program_output whole = ask(PREPROCESS, source, NULL);
    if (!succeeded(&whole, source, error)) {
        return NULL;
    }
    const program_output files = ask(LIST_OWN_FILES, source, NULL);
    *hash = strchr(files.out, ':') ? hash_listed(files.out) : hash_file(TEXT_HASH_START, source);
    AUTO_FREE char *folder = cache_folder();
    AUTO_FREE char *object = text_of("%s/%.100s-%016" PRIx64 ".so", folder, path_base(source),
                                     text_hash(*hash, whole.out, strlen(whole.out)));
    return path_is_file(object) || build(source, folder, object, error) ? text_of("%s", object)
                                                                        : NULL;
}
