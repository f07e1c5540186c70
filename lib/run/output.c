/* A run's files. */
#include "base/limits.h"
#include "base/number.h"
#include "io/text/write.h"
#include "run/result.h"

#include <string.h>

void write_values(const dcg_run *run, int agents, bool as_axes, FILE *stream) {
    const equations *system = &run->job.system;
    fputs("id", stream);
    for (int column = 0; column < system->columns; column++) {
        if (as_axes) {
            fprintf(stream, ",%c", 'x' + column);
        } else {
            fprintf(stream, ",x%d", column + 1);
        }
    }
    fputc('\n', stream);
    for (int i = 0; i < agents; i++) {
        char id[ID_SIZE];
        double values[MAX_COLUMNS];
        for (int column = 0; column < system->columns; column++) {
            values[column] = dcg_run_value(run, i, column);
        }
        write_csv_row(stream, problem_id(run->problem, i, id), values, system->columns);
    }
}

bool dcg_run_name(dcg_run *run, const char *variant, dcg_error *error) {
    const size_t size = strlen(variant) + 1;
    char *copy = ARENA_NEW(&run->memory, char, size);
    run->variant = copy ? memcpy(copy, variant, size) : NULL;
    return copy || OUT_OF_MEMORY(error);
}

bool dcg_run_write(const dcg_run *run, dcg_run_part part, FILE *stream, dcg_error *error) {
    if (!run->json || (unsigned)part > DCG_TRACE_JSON ||
        (part == DCG_TRACE_JSON && !run->outcome.spans)) {
        return FAIL_AS(error, DCG_NOT_APPLICABLE, "the run has not recorded that");
    }
    bool ok = true;
    void *locale = c_locale_enter();
    if (part == DCG_RESULT_JSON) {
        ok = json_dumpf(run->json, stream, JSON_COMPACT) == 0 || ferror(stream) ||
             OUT_OF_MEMORY(error);
    } else if (part == DCG_TRACE_JSON) {
        ok = write_trace(run, stream, error);
    } else if (part == DCG_HISTORY_CSV) {
        write_history(run, run->variant, stream);
    } else {
        job_kind(&run->job)->write_solution(run, stream);
    }
    c_locale_leave(locale);
    return ok;
}
