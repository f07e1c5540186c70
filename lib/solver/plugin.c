/* A solver from a shared object. */
#include "base/error.h"
#include "solver/registry.h"

#include <dlfcn.h>
#include <errno.h>
#include <fenv.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool hash_file(const char *path, hash_text *text) {
    FILE *file = fopen(path, "re");
    if (!file) {
        return false;
    }
    uint64_t hash = HASH_START;
    char block[4096];
    for (size_t size = 0; (size = fread(block, 1, sizeof block, file)) > 0;) {
        hash = hash_bytes(hash, block, size);
    }
    *text = hash_as_text(hash);
    const bool whole = !ferror(file);
    fclose(file);
    return whole;
}

static bool enter(const dcg_solver *solver, const char *path, hash_text hash, dcg_error *error) {
    const solver_entry *earlier = solver->name ? solver_named(solver->name) : NULL;
    if (earlier && earlier->path) {
        return strcmp(earlier->hash.digits, hash.digits) == 0 ||
               FAIL(error, "there is already a solver named %s, from %s", solver->name,
                    earlier->path);
    }
    char *kept = strdup(path);
    const bool ok = kept ? solver_add(solver, kept, hash, error) : OUT_OF_MEMORY(error);
    if (!ok) {
        free(kept);
    }
    return ok;
}

const dcg_solver *dcg_solver_load(const char *path, const char **hash, dcg_error *error) {
    char whole[PATH_MAX];
    hash_text content;
    if (!realpath(path, whole) || !hash_file(whole, &content)) {
        error_set(error, DCG_BAD_INPUT, "cannot read the plugin '%s': %s", path, strerror(errno));
        return NULL;
    }
    /* An object built with -Ofast turns on flush-to-zero as it loads, which would change the
     * results of every solver. */
    fenv_t arithmetic;
    fegetenv(&arithmetic);
    void *library = dlopen(whole, RTLD_NOW);
    fesetenv(&arithmetic);
    const dcg_solver *solver = library ? dlsym(library, "dcg_plugin") : NULL;
    if (!solver) {
        error_set(error, DCG_BAD_INPUT,
                  "a plugin is a shared object that defines `const dcg_solver dcg_plugin`: %s",
                  dlerror());
        return NULL;
    }
    if (!enter(solver, whole, content, error)) {
        const dcg_error cause = *error;
        error_set(error, cause.kind, "%s: %s", path, cause.message);
        return NULL;
    }
    const solver_entry *entry = solver_named(solver->name);
    if (hash) {
        *hash = entry->hash.digits;
    }
    return entry->solver;
}
