/* The options of a run: which are common to all solvers, and which are its solver's own settings.
 */
#ifndef RESULTS_OPTIONS_H
#define RESULTS_OPTIONS_H

#include <dcg/options.h>

#include <jansson.h>

/* What a name means in this process, with the plugins that are loaded. NULL if nothing. */
const dcg_option *option_named(const char *name);

/* Options in which only the solver is set, so that its own settings have their defaults. */
dcg_options *defaults_of(const char *solver);

/* Whether one of a run's options was a setting of its solver. This goes by the run alone, since its
 * plugin may not be loaded, or may have renamed the setting since. */
bool is_own_setting(const json_t *run, const char *name);

/* Whether the run says that it left a setting to the solver's default. */
bool is_left_to_default(const json_t *run, const char *name);

#endif
