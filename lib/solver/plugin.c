/* A solver from a shared object. */
#include "base/error.h"
#include "solver/registry.h"

#include <dlfcn.h>
#include <elf.h>
#include <errno.h>
#include <fcntl.h>
#include <fenv.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#define QUOTED(text) #text
#define NAME_OF(macro) QUOTED(macro)

static const char SYMBOL[] = NAME_OF(dcg_plugin);

_Static_assert(sizeof(void *) != 8 || (sizeof(dcg_solver) == 512 && sizeof(dcg_shape) == 72 &&
                                       sizeof(dcg_lane) == 320),
               "the layout has changed, so raise the number in dcg_plugin's real name");

/* Loading an object runs its constructors, so its layout is judged from its bytes. */
static bool inspect(const char *path, char *whole, hash_text *hash, dcg_error *error) {
    const int file = realpath(path, whole) ? open(whole, O_RDONLY | O_CLOEXEC) : -1;
    if (file < 0) {
        return FAIL(error, "cannot read the plugin '%s': %s", path, strerror(errno));
    }
    struct stat status;
    const size_t size = fstat(file, &status) == 0 ? (size_t)status.st_size : 0;
    void *bytes = mmap(NULL, size, PROT_READ, MAP_PRIVATE, file, 0);
    close(file);
    if (bytes == MAP_FAILED) {
        return true; /* it is no object, and the loader says what it is */
    }
    *hash = hash_as_text(hash_bytes(HASH_START, bytes, size));
    const bool other_layout = strncmp(bytes, ELFMAG, SELFMAG) == 0 &&
                              memmem(bytes, size, "dcg_plugin", strlen("dcg_plugin")) &&
                              !memmem(bytes, size, SYMBOL, sizeof SYMBOL);
    munmap(bytes, size);
    return !other_layout ||
           FAIL(error,
                "the plugin %s was built for another version of dcgbench. Compile it again from "
                "its source, with this version's <dcg/solver.h>; docs/changelog.md lists what "
                "may need to change",
                path);
}

static bool enter(void *library, const dcg_solver *solver, const char *path, hash_text hash,
                  dcg_error *error) {
    const solver_entry *earlier = solver->name ? solver_named(solver->name) : NULL;
    if (earlier && earlier->path) {
        return strcmp(earlier->hash.digits, hash.digits) == 0 ||
               FAIL(error, "there is already a solver named %s, from %s", solver->name,
                    earlier->path);
    }
    solver_entry added = {.solver = solver,
                          .start_loop = dlsym(library, "dcg_start_loop"),
                          .path = strdup(path),
                          .hash = hash};
    const bool ok = added.path ? solver_add(added, error) : OUT_OF_MEMORY(error);
    if (!ok) {
        free(added.path);
    }
    return ok;
}

/* An object built with -Ofast turns on flush-to-zero as it loads, which would change the results of
 * every solver.
 *
 * A plugin need not be linked with libdcg, which an interpreter loads privately. Sharing it also
 * shares the libraries that it uses, so that is done only for such a plugin. */
static void *open_library(const char *path) {
    fenv_t arithmetic;
    fegetenv(&arithmetic);
    void *library = dlopen(path, RTLD_NOW);
    Dl_info own;
    if (!library && dladdr(SYMBOL, &own)) {
        dlopen(own.dli_fname, RTLD_NOW | RTLD_NOLOAD | RTLD_GLOBAL);
        library = dlopen(path, RTLD_NOW);
    }
    fesetenv(&arithmetic);
    return library;
}

const dcg_solver *dcg_solver_load(const char *path, const char **hash, dcg_error *error) {
    char whole[PATH_MAX];
    hash_text content = {""};
    if (!inspect(path, whole, &content, error)) {
        return NULL;
    }
    void *library = open_library(whole);
    const dcg_solver *solver = library ? dlsym(library, SYMBOL) : NULL;
    if (!solver) {
        error_set(error, DCG_BAD_INPUT,
                  "a plugin is a shared object that defines `const dcg_solver dcg_plugin`: %s",
                  dlerror());
        return NULL;
    }
    if (!enter(library, solver, whole, content, error)) {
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
