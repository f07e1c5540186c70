#include "shell.h"

#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

/* MPI's own allocations are never freed, so the leak checker is off under mpirun. */
static const char PRELUDE[] =
    "export SOURCE='" SOURCE_DIR "' BUILD='" BUILD_DIR "' PATH='" BUILD_DIR "':$PATH\n"
    "export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_btl=self,vader\n"
    "export OMPI_MCA_pml=ob1 OMPI_MCA_oob_tcp_if_include=lo OMPI_MCA_mpi_yield_when_idle=1\n"
    "export OMPI_MCA_orte_tmpdir_base=$PWD\n"
    "ranks() { ASAN_OPTIONS=detect_leaks=0 timeout 200 '" MPIEXEC
    "' -q --oversubscribe -np \"$@\"; }\n"
    "set -e\n";

printed shell(int status, const char *script) {
    const char *path = scratch_file("script", format("%s%s\n", PRELUDE, script));
    const int ended =
        system(format("cd '%s' && bash '%s' >stdout 2>stderr </dev/null", scratch_path(""), path));
    const printed text = {text_of_file("stdout"), text_of_file("stderr")};
    cr_assert(WIFEXITED(ended) && WEXITSTATUS(ended) == status,
              "%s\nended with %d, not %d:\n%.1500s%.1500s", script, WEXITSTATUS(ended), status,
              text.err, text.out);
    return text;
}

printed shell_signalled(int status, const char *command, const char *ready, const char *signal) {
    return shell(status, format("%s & job=$!\n"
                                "for _ in $(seq 3000); do %s && break; sleep 0.02; done\n"
                                "kill -%s $job; wait $job",
                                command, ready, signal));
}

const char *text_of_file(const char *name) {
    return file_text(scratch_path(name));
}

json_t *load_json(const char *name) {
    static json_t *kept;
    json_error_t fault;
    json_t *json = json_loads(text_of_file(name), JSON_REJECT_DUPLICATES, &fault);
    cr_assert(json != NULL, "%s:%d: %s", name, fault.line, fault.text);
    kept = kept ? kept : json_array();
    json_array_append_new(kept, json);
    return json;
}

json_t *run_at(const json_t *results, size_t index) {
    cr_assert(index < run_count(results));
    return json_array_get(json_object_get(results, "runs"), index);
}

size_t run_count(const json_t *results) {
    return json_array_size(json_object_get(results, "runs"));
}

void need_mpi(void) {
    if (strlen(MPIEXEC) == 0) {
        cr_skip_test("this build has no MPI");
    }
}

void need_plain_build(void) {
#ifdef DCG_SANITIZED
    cr_skip_test("a sanitizer cannot run under a cap on memory, or after a preloaded library");
#endif
}
