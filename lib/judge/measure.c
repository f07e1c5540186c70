/* Measuring a run that did not converge. */
#include "judge/diagnosis.h"
#include "judge/facts.h"
#include "solver/description.h"

#include <inttypes.h>
#include <stdarg.h>

void note_value(facts *found, const char *name, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    found->values[found->count].name = name;
    vsnprintf(found->values[found->count++].text, NOTE_SIZE, format, arguments);
    va_end(arguments);
}

/* To one digit. */
static double round_up(double value) {
    const double unit = pow(10, floor(log10(value)));
    return ceil(value / unit) * unit;
}

/* ---- The course of the run ---- */

/* A least-squares line through the logarithms, for the iterations from `first` to `last`. */
static trend fit_line(const struct outcome *outcome, double first, double last) {
    double n = 0;
    double mean[2] = {0};
    double moment[3] = {0}; /* about the mean: tt, ty and yy */
    trend line = {0};
    int64_t wanted = 0;
    for (const sample *point = outcome->history; point <= outcome_end(outcome); point++) {
        const double t = (double)point->iteration;
        if (point->iteration < wanted && point < outcome_end(outcome)) {
            continue;
        }
        wanted = next_sample(point->iteration, SAMPLE_SPACING);
        if (t >= first && t <= last && point->residual > 0 && isfinite(point->residual)) {
            const double y = log(point->residual);
            const double step[2] = {t - mean[0], y - mean[1]};
            mean[0] += step[0] / ++n;
            mean[1] += step[1] / n;
            moment[0] += step[0] * (t - mean[0]);
            moment[1] += step[0] * (y - mean[1]);
            moment[2] += step[1] * (y - mean[1]);
            line.most = fmax(line.most, point->residual);
        }
    }
    line.slope = n > 1 ? moment[1] / moment[0] : 0;
    line.change = line.slope * (last - first);
    const double scatter = sqrt(fmax(0, moment[2] - line.slope * moment[1]) / fmax(1, n - 2));
    line.is_clear = fabs(line.change) > 4 * scatter + 1e-10;
    return line;
}

/* From the sampled iterations alone, so that a full history changes nothing. */
static trend trend_of(const struct outcome *outcome) {
    const double end = (double)outcome->iterations;
    trend whole = fit_line(outcome, floor(end / 2), end);
    whole.fades =
        fabs(whole.change) < 0.05 && fabs(fit_line(outcome, 0.75 * end, end).slope) <
                                         fabs(fit_line(outcome, end / 2, 0.75 * end).slope) / 2;
    return whole;
}

/* A user's solver can end with a verdict that the stop test would not have given. */
static bool has_own_verdict(const dcg_run *run) {
    const struct outcome *outcome = &run->outcome;
    return !run->job.built_in && !outcome->halted && !outcome->stalled &&
           (outcome->verdict == DCG_ITERATION_LIMIT
                ? outcome->iterations + 1 < run->job.test.max_iterations
                : outcome->verdict == DCG_DIVERGED && run->check.residual < 1e6);
}

/* Whether the run was long enough for a lack of progress to mean something. */
static bool has_had_time(const dcg_run *run, unsigned that) {
    const struct outcome *outcome = &run->outcome;
    const double iterations = (double)outcome->iterations;
    if (run->job.links.dropped_bits > 0 && iterations >= 20) {
        return true; /* rounding sets a floor at any time */
    }
    if (job_has(&run->job, DCG_STOPS_ITSELF | DCG_KRYLOV)) {
        return iterations >= 10.0 * run->job.system.unknowns + 20;
    }
    return !(that & SHARED)
               ? iterations >= (job_has(&run->job, DCG_TAKES_OMEGA) && !run->job.stale ? 20 : 100)
           : outcome->stall.flat_since
               ? outcome->stall.stuck
               : iterations >= 1000 + 2 * run->job.settled_after && !outcome->stall.waiting;
}

static unsigned course_of(const dcg_run *run, const trend *line, unsigned that) {
    const bool had_time = has_had_time(run, that);
    const bool steady = line->is_clear && !job_has(&run->job, DCG_STOPS_ITSELF | DCG_KRYLOV);
    const bool far_out = run->check.residual > 2 * run->outcome.history->residual;
    if (run->outcome.verdict == DCG_DIVERGED ||
        (steady && run->outcome.iterations >= 10 && line->change > (far_out ? 0.1 : 1.4))) {
        return GROWS;
    }
    return !is_at_limit(run)                                   ? BROKE
           : line->is_clear && line->slope < 0 && !line->fades ? FALLS
           : had_time ||
                   (steady && line->slope > 0 && !(that & SHARED) && run->outcome.iterations >= 20)
               ? FLAT
               : TOO_EARLY;
}

static void measure_limits(facts *found, const dcg_run *run) {
    const double residual = run->check.residual;
    const double done = (double)run->outcome.iterations;
    const double needed = done + log(run->job.test.tolerance / residual) / found->line.slope;
    const bool has_estimate =
        found->that & FALLS && needed > done && needed < 1e15 && !(found->that & SETTLES);
    if (has_estimate) {
        note_value(found, needed > 10 * done ? "far more" : "needed",
                   needed < 1e6 ? "%.0f" : "%.0e", round_up(needed));
    }
    const char *exactly = found->that & ROUNDED ? " with --bits 64" : "";
    if (run->outcome.halted || !has_estimate) {
        note_value(found, "longer", "%s%s",
                   run->outcome.halted ? "--time-limit" : "--max-iterations", exactly);
    } else if (needed < 1e8) {
        note_value(found, "longer", "--max-iterations to %.0f%s", round_up(2 * needed), exactly);
    }
    const double reached = found->that & BROKE ? residual : fmax(found->line.most, residual);
    if (reached < 0.03) {
        note_value(found, "looser", "--tol to %.0e", round_up(3 * reached));
    }
}

/* Rounding keeps a method from the answer, but makes only the CG family and running sums explode.
 */
static void measure_rounding(facts *found, const dcg_run *run) {
    const double step = ldexp(1, run->job.links.dropped_bits - 52);
    const bool magnifies = found->that & CG || (found->that & SHARED && !run->job.mixing);
    if (found->that & ROUNDED && !(found->that & (FALLS | TOO_EARLY | TOO_LONG)) &&
        (magnifies || run->check.residual < fmin(1e4 * step, 0.5))) {
        note_value(found, "bits", "%d", 64 - run->job.links.dropped_bits);
        note_value(found, "more bits", "64");
    }
}

static void measure_links(facts *found, const dcg_run *run) {
    const struct job *job = &run->job;
    const cost total = outcome_total(&run->outcome);
    const bool sleepy = job->links.sleep > 0.9;
    note_if(found, ROUNDED, job->links.dropped_bits > 0);
    note_if(found, STALE, job->stale && !job->links.changes.loses_some);
    note_if(found, STARVED, run->outcome.stall.waiting && run->outcome.stall.flat_since);
    note_if(found, WAITED,
            run->outcome.halted && run->outcome.phases[PHASE_LATE].rounds > total.rounds / 10 * 9 &&
                (sleepy || (!job->stale && total.lost > total.messages / 10 * 9)));
    note_value(found, "link option", sleepy ? "--sleep" : "--loss");
}

/* Why a solver that resends could not go on. */
static void explain_stranding(const dcg_run *run, notes *advice) {
    const struct job *job = &run->job;
    const struct changes *plan = &job->links.changes;
    const stranding *at = &run->outcome.stranded;
    const char *from = ID_OF(run->problem, at->from);
    const char *to = ID_OF(run->problem, at->to);
    const bool sender = changes_has_crashed(plan, at->from, at->rounds);
    char gone[200];
    if (sender || changes_has_crashed(plan, at->to, at->rounds)) {
        snprintf(gone, sizeof gone, "agent %.64s crashed in round %" PRId64, sender ? from : to,
                 changes_gone_from(plan, plan->first_agent + (sender ? at->from : at->to)));
    } else {
        snprintf(gone, sizeof gone,
                 "the link between agents %.64s and %.64s failed permanently in round %" PRId64,
                 from, to,
                 changes_gone_from(plan, network_arc(&job->system.graph, at->from, at->to)));
    }
    const bool repairs = run->behaviour == SURVIVES_CRASHES;
    const char *robust = plan->one_way ? "push-sum" : "echo, push-sum or admm";
    notes_add(advice,
              "%s. The solver resends, so it would wait for ever for the message from %.64s to "
              "%.64s. Use %s%s%s",
              gone, from, to, job->links.allows_stale ? "" : "--on-loss stale",
              repairs                   ? ""
              : job->links.allows_stale ? "--solver "
                                        : " with --solver ",
              repairs ? "" : robust);
}

/* The causes that need no weighing. */
static bool find_story(const dcg_run *run, bool is_krylov, notes *story) {
    const struct outcome *outcome = &run->outcome;
    if (outcome->stranded.rounds > 0) {
        explain_stranding(run, story);
    } else if (outcome->verdict == DCG_BREAKDOWN && outcome->breakdown.text[0]) {
        notes_add(story, "agent %.64s broke down in round %" PRId64 ": %s",
                  ID_OF(run->problem, outcome->breakdown.agent), outcome->breakdown.round,
                  outcome->breakdown.text);
    } else if (outcome->verdict == DCG_BREAKDOWN && !is_krylov) {
        notes_add(story,
                  "the solver reported a breakdown after %" PRId64
                  " iterations, and gave no reason; it can give one with dcg_break_down",
                  outcome->iterations);
    } else {
        explain_imbalance(run, story);
    }
    return story->count > 0;
}

void facts_measure(facts *found, const dcg_run *run) {
    const struct job *job = &run->job;
    found->line = trend_of(&run->outcome);
    note_if(found, SHARED, job_kind(job)->judged == BY_DISTANCE);
    const bool is_krylov =
        job->built_in && job_has(job, DCG_STOPS_ITSELF) && job_is_by_equations(job);
    note_if(found, CG, is_krylov && run->behaviour != RESTARTS);
    note_if(found, PLUGIN, !job->built_in);
    note_if(found, OWN_VERDICT, has_own_verdict(run));
    note_if(found, CLAIMED, !run->outcome.halted && run->outcome.verdict == DCG_CONVERGED);
    note_if(found, NOT_FINITE, !isfinite(run->check.residual));
    found->that |= course_of(run, &found->line, found->that);
    note_value(found, "residual", "%.2g", run->check.residual);
    note_value(found, "iterations", "%" PRId64, run->outcome.iterations);
    measure_links(found, run);
    notes story = {0};
    if (find_story(run, is_krylov, &story)) {
        if (run->outcome.breakdown.text[0] &&
            (found->that & PLUGIN || run->outcome.iterations > 2)) {
            note_value(found, "own reason", "%s", story.text[0]);
        }
        note_value(found, "story", "%s", story.text[0]);
        return;
    }
    if (found->that & SHARED) {
        measure_agreement_facts(found, run);
    } else if (job_is_by_equations(job)) {
        measure_equation_facts(found, run);
    }
    measure_limits(found, run);
    measure_rounding(found, run);
    char listed[NOTE_SIZE] = "";
    for (int k = 0; k < solver_setting_count(job->solver); k++) {
        ADD_TEXT(listed, "%s%s", k ? " or " : "", job->solver->settings[k].name);
    }
    if (*listed && !(job->built_in && solver_setting(job->solver, "step")) &&
        run->behaviour != RESTARTS) {
        note_value(found, "settings", "%s", listed);
    }
}
