/* A run's files. */
#include "io/text/write.h"
#include "run/result.h"

#include <dcg/text.h>

static bool is_listed(const dcg_run *run, int agent) {
    const struct kind *kind = job_kind(&run->job);
    return !kind->is_listed || kind->is_listed(run, agent);
}

size_t dcg_run_solution(const dcg_run *run, double *x, size_t room) {
    size_t count = 0;
    for (int i = 0; run->json && i < run->job.layout.answers; i++) {
        const int columns = is_listed(run, i) ? run->job.layout.answer_size : 0;
        for (int column = 0; column < columns; column++, count++) {
            if (count < room) {
                x[count] = dcg_run_value(run, i, column);
            }
        }
    }
    return count;
}

static void write_solution(const dcg_run *run, FILE *stream) {
    const struct kind *kind = job_kind(&run->job);
    const int columns = run->job.layout.answer_size;
    const bool as_axes = kind->shape.localization || (columns == 1 && kind->judged != BY_DISTANCE);
    fputs("id", stream);
    for (int column = 0; column < columns; column++) {
        fprintf(stream, ",%c%.0d", as_axes ? 'x' + column : 'x', as_axes ? 0 : column + 1);
    }
    fputc('\n', stream);
    for (int i = 0; i < run->job.layout.answers; i++) {
        if (is_listed(run, i)) {
            dcg_text_write_cell(stream, ID_OF(problem_undivided(run->problem), i));
            for (int column = 0; column < columns; column++) {
                write_number_cell(stream, dcg_run_value(run, i, column));
            }
            fputc('\n', stream);
        }
    }
}

/* With the options in effect, the result can be repeated and compared without its program. */
static void write_result(const dcg_run *run, FILE *stream) {
    json_t *options = json_object();
    json_t *typed = json_object();
    const dcg_option *option = NULL;
    for (int k = 0; (option = dcg_option_at(k)); k++) {
        const char *value = dcg_options_in_effect(run->options, option->name);
        char *path =
            dcg_options_names_file(run->options, option->name) ? realpath(value, NULL) : NULL;
        if (value) {
            json_put(&options, option->name, json_from_text(path ? path : value));
        }
        if (value && option->group == DCG_GROUP_SETTING) {
            json_put(&typed, option->name,
                     json_boolean(dcg_options_get(run->options, option->name)));
        }
        free(path);
    }
    char *machine = dcg_machine_json();
    json_t *whole = json_pack("{ss so so so}", "version", dcg_version(), "machine",
                              json_loads(machine, 0, NULL), "options", options, "typed", typed);
    if (run->variant) {
        json_put(&whole, "variant", json_from_text(run->variant));
    }
    const bool ok = json_object_update(whole, run->json) == 0 &&
                    (json_dumpf(whole, stream, JSON_COMPACT) == 0 || ferror(stream));
    json_decref(whole);
    free(machine);
    ENSURE_MEMORY(ok);
}

bool dcg_run_name(dcg_run *run, const char *variant, int number, dcg_error *error) {
    run->number = number;
    free(run->variant);
    run->variant = strdup(variant);
    return run->variant || OUT_OF_MEMORY(error);
}

typedef struct {
    const dcg_run *run;
    dcg_run_part part;
    FILE *stream;
} request;

static void write_part(void *context) {
    const request *asked = context;
    const dcg_run *run = asked->run;
    void (*const writers[])(const dcg_run *run, FILE *stream) = {
        [DCG_RESULT_JSON] = write_result,
        [DCG_SOLUTION_CSV] = write_solution,
        [DCG_HISTORY_CSV] = write_history,
        [DCG_TRACE_JSON] = run->outcome.events ? write_trace : NULL,
        [DCG_TRAFFIC_CSV] = run->outcome.traffic ? write_traffic : NULL};
    ENSURE_APPLIES(run->json && (unsigned)asked->part < COUNT_OF(writers) && writers[asked->part],
                   "the run has not recorded that");
    writers[asked->part](run, asked->stream);
}

bool dcg_run_write(const dcg_run *run, dcg_run_part part, FILE *stream, dcg_error *error) {
    return run_task(write_part, &(request){run, part, stream}, NULL, error);
}
