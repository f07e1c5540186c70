#include "faulty.h"

#include <string.h>

void build_faulty(const char *file, const char *flags) {
    shell(0, format("cc -shared -fPIC -I$SOURCE/include %s $SOURCE/tests/bench/plugins/faulty.c "
                    "-o '%s'",
                    flags, file));
}

void write_suite(void) {
    build_faulty("faulty.so", "");
    scratch_file("s.ini", "[defaults]\nplugin = faulty.so\nshift = 1\n"
                          "[s]\ngraph = ring:{6,7}\nsolver = jacobi, faulty, dcg\n");
}

void expect_solvers(const char *file, const char *wanted) {
    const json_t *results = load_json(file);
    const char *found = "";
    for (size_t k = 0; k < run_count(results); k++) {
        cr_assert(record_converged(run_at(results, k)));
        found = format("%s%s ", found, text_at(run_at(results, k), "solver"));
    }
    cr_assert(strcmp(found, wanted) == 0, "%s has %s", file, found);
}
