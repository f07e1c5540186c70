/* The options of a run. Names and values are strings, as on the command line:
 *
 *     dcg_options_set(options, "graph", "grid:8x8", &error); */
#ifndef DCG_OPTIONS_H
#define DCG_OPTIONS_H

#include <dcg/error.h>

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct dcg_options dcg_options;

/* Returns a copy of `original`, or the defaults if `original` is NULL. Returns NULL if memory runs
 * out. */
DCG_API dcg_options *dcg_options_new(const dcg_options *original);

/* Accepts NULL. */
DCG_API void dcg_options_free(dcg_options *options);

/* Sets an option. `name` has no leading dashes. A NULL `value` restores the default. The option
 * "solver" takes one name, not a list.
 *
 * A registered solver's own settings are options too. */
DCG_API bool dcg_options_set(dcg_options *options, const char *name, const char *value,
                             dcg_error *error);

/* These two give "matrix", "rhs", "answer" or "graph" from memory. A graph is an adjacency matrix.
 * The data is copied, and gives the same results as a Matrix Market file with the same numbers. The
 * option's value becomes DCG_IN_MEMORY. They fail with DCG_BAD_INPUT at a bad index, or at a value
 * that is not finite. */
#define DCG_IN_MEMORY "(in memory)"

/* Compressed rows, counted from 0: row i has the entries start[i] to start[i + 1] - 1. Columns may
 * come in any order, and repeated entries add up. */
DCG_API bool dcg_options_set_sparse(dcg_options *options, const char *name, int rows, int columns,
                                    const int *start, const int *column, const double *value,
                                    dcg_error *error);

/* Row by row. */
DCG_API bool dcg_options_set_dense(dcg_options *options, const char *name, int rows, int columns,
                                   const double *value, dcg_error *error);

/* The value that was set, or NULL. */
DCG_API const char *dcg_options_get(const dcg_options *options, const char *name);

/* The value that a run would use: the one that was set, or else the default. NULL if there is
 * neither, or if the option does not affect this problem and solver. */
DCG_API const char *dcg_options_in_effect(const dcg_options *options, const char *name);

/* The built-in solvers that are usually compared on this problem, separated by commas. This reads
 * the matrix, if there is one, because gmres is among them unless it is symmetric. */
DCG_API const char *dcg_options_default_solvers(const dcg_options *options);

/* Whether the value in effect is a file's path. */
DCG_API bool dcg_options_names_file(const dcg_options *options, const char *name);

typedef enum {
    DCG_OPTION_OF_PROBLEM, /* read by dcg_problem_new */
    DCG_OPTION_OF_SOLVER,  /* can change the counts */
    DCG_OPTION_OF_ENGINE   /* can change only times, and what is measured */
} dcg_option_scope;

/* The options as `dcgbench run --help` groups them. */
typedef enum {
    DCG_GROUP_INPUT,
    DCG_GROUP_READING, /* how to read a file that could mean two things */
    DCG_GROUP_PROBLEM,
    DCG_GROUP_LINKS,
    DCG_GROUP_SOLVER,
    DCG_GROUP_SETTING, /* of the solvers that declare one of that name */
    DCG_GROUP_STOPPING,
    DCG_GROUP_ENGINE
} dcg_option_group;

typedef struct {
    const char *name;
    const char *argument; /* "FILE", or choices such as "mean|volume"; NULL for a switch */
    const char *fallback; /* NULL if there is none, or if it depends on the problem */
    const char *help;
    dcg_option_scope scope;
    dcg_option_group group;
    bool is_list; /* one value may have commas in it */
} dcg_option;

/* Lists the options, from index 0. Returns NULL after the last one. The registered solvers' own
 * settings come last. */
DCG_API const dcg_option *dcg_option_at(int index);

typedef enum { DCG_SOLVERS, DCG_GENERATORS, DCG_ENGINES, DCG_MATRIX_GENERATORS } dcg_catalogue;

/* Lists a catalogue, from index 0. Returns an entry's name, or a generator's syntax, and sets
 * `summary` to a one-line description. Returns NULL after the last entry. */
DCG_API const char *dcg_catalogue_at(dcg_catalogue which, int index, const char **summary);

#ifdef __cplusplus
}
#endif

#endif
