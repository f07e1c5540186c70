#include "shell.h"

#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

/* Open MPI 5's launcher has its own PRTE_MCA_ settings, and refuses to be held to the loopback.
 * mpiexec puts its own folder first on PATH, so each rank is given the test's PATH again. MPI's own
 * allocations are never freed, so the leak checker is off under it. */
static const char PRELUDE[] =
    "export SOURCE='" SOURCE_DIR "' BUILD='" BUILD_DIR "' PATH='" BUILD_DIR "':$PATH\n"
    "export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_btl=self,vader\n"
    "export OMPI_MCA_pml=ob1 OMPI_MCA_mpi_yield_when_idle=1\n"
    "export OMPI_MCA_oob_tcp_if_include=lo XDG_CACHE_HOME=$PWD/.cache\n"
    "export OMPI_MCA_orte_tmpdir_base=$PWD PRTE_MCA_prte_tmpdir_base=$PWD\n"
    "ranks() {\n"
    "  ASAN_OPTIONS=detect_leaks=0 timeout 200 '" MPIEXEC "' --oversubscribe \\\n"
    "    ${bind_to:+--bind-to $bind_to} -np $1 env \"PATH=$PATH\" \"${@:2}\"\n"
    "}\n"
    "differs() { \"$@\" && return 9 || test $? = 1; }\n"
    "set -e -o pipefail\n";

/* Tests run side by side, so whether they are warned of other work is a matter of chance. */
static const char *without_disturbance(const char *err) {
    const char *at = strstr(err, "other work took over");
    if (!at) {
        return err;
    }
    const char *rest = strchrnul(at, '\n');
    while (at > err && at[-1] != '\n') {
        at--;
    }
    return format("%.*s%s", (int)(at - err), err, without_disturbance(rest + (*rest != '\0')));
}

printed shell(int status, const char *script) {
    const char *path = scratch_file("script", format("%s%s\n", PRELUDE, script));
    const int ended =
        system(format("cd '%s' && bash '%s' >stdout 2>stderr </dev/null", scratch_path(""), path));
    const printed text = {text_of_file("stdout"), without_disturbance(text_of_file("stderr"))};
    cr_assert(WIFEXITED(ended) && WEXITSTATUS(ended) == status,
              "%s\nended with %d, not %d:\n%.1500s%.1500s", script, WEXITSTATUS(ended), status,
              text.err, text.out);
    return text;
}

printed shell_signalled(int status, const char *command, const char *ready, const char *signal) {
    return shell(status, format("%s & job=$!\n"
                                "for try in $(seq 3000); do %s && break; sleep 0.02; done\n"
                                "kill -%s $job; test $try != 3000 || exit 9; wait $job",
                                command, ready, signal));
}

void build_mock(const char *name, const char *source) {
    need_plain_build();
    scratch_file(format("%s.c", name), source);
    shell(0, format("cc -D_GNU_SOURCE -shared -fPIC %s.c -o %s.so -ldl", name, name));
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

void need_two_cpus(void) {
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0 && CPU_COUNT(&allowed) < 2) {
        cr_skip_test("there is one CPU");
    }
}

void need_plain_build(void) {
#ifdef DCG_SANITIZED
    cr_skip_test("a sanitizer cannot run under a cap on memory, or after a preloaded library");
#endif
}

const char *page_blocks(const char *page, const char *language) {
    const char *opening = format("```%s\n", language);
    const char *all = "";
    for (const char *at = file_text(format(SOURCE_DIR "/docs/%s.md", page));
         (at = strstr(at, opening));) {
        at += strlen(opening);
        all = format("%s%.*s", all, (int)(strstr(at, "```") - at), at);
    }
    cr_assert(*all);
    return all;
}
