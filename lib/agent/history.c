#include "agent/history.h"

#include "agent/block.h"
#include "engine/ranks.h"

#include <math.h>
#include <string.h>

/* Past this even a full history is sampled. Log spacing reaches 2^63 within SPACED_SAMPLES. */
enum { FULL_SAMPLES = 1 << 22, SPACED_SAMPLES = 640, ITERATIONS_BETWEEN_SHOWINGS = 16 };

void history_init(site *here) {
    const job *work = here->work;
    outcome *result = here->result;
    const int64_t wanted = work->measure.full_history ? work->test.max_iterations + 1 : 0;
    here->watcher.full_samples = wanted < FULL_SAMPLES ? (int)wanted : FULL_SAMPLES;
    result->history =
        ARENA_NEW(&result->memory, sample, here->watcher.full_samples + SPACED_SAMPLES);
    result->x = ARENA_NEW(&result->memory, double,
                          (size_t)work->system.graph.agents *(size_t)here->columns);
    if (job_is_localization(here->work)) {
        result->trails =
            ARENA_NEW(&result->memory, double, TRAIL_POINTS *TRAILED_AGENTS * here->columns);
    }
}

static void gather_solution(site *here) {
    const size_t d = (size_t)here->columns;
    const size_t count = (size_t)here->work->system.graph.agents * d;
    double *x = here->result->x;
    if (here->work->places.ranks > 1) {
        memset(x, 0, count * sizeof *x);
    }
    for (int seat = 0; seat < here->seats; seat++) {
        if (here->agent[seat] != NOBODY) {
            memcpy(&x[(size_t)here->agent[seat] * d], &here->x[(size_t)seat * d], d * sizeof *x);
        }
    }
    if (here->work->places.ranks > 1) {
        ranks_add_words(x, count);
    }
}

static double relative_residual(const site *here) {
    double worst = 0;
    for (int column = 0; column < here->columns; column++) {
        double rr = 0;
        double bb = 0;
        for (int component = 0; component < here->work->components; component++) {
            const subproblem *part = &here->watcher.subproblems[component * here->columns + column];
            rr += part->rr;
            bb += part->bb;
        }
        worst = bb > 0 ? fmax(worst, rr / bb) : worst;
    }
    return sqrt(worst);
}

static double mean_square_error(const site *here) {
    const job *work = here->work;
    if (!work->truth) {
        return NAN;
    }
    double sum = 0;
    for (int k = 0; k < work->system.graph.agents * here->columns; k++) {
        const double gap = here->result->x[k] - work->truth[k];
        sum += work->system.unknown[k / here->columns] >= 0 ? gap * gap : 0;
    }
    return sum / work->system.unknowns;
}

static void extend_trails(const site *here) {
    const equations *system = &here->work->system;
    outcome *result = here->result;
    const int d = here->columns;
    double *point = &result->trails[result->trail_points++ * TRAILED_AGENTS * d];
    for (int i = 0; i < system->graph.agents && system->unknown[i] < TRAILED_AGENTS; i++) {
        if (system->unknown[i] >= 0) {
            memcpy(&point[system->unknown[i] * d], &result->x[i * d], (size_t)d * sizeof *point);
        }
    }
}

static void add_sample(site *here) {
    cost so_far = {0};
    for (int k = 0; k < here->block_count; k++) {
        for (int phase = 0; phase < PHASE_COUNT; phase++) {
            cost_add(&so_far, here->blocks[k].phases[phase]);
        }
    }
    if (here->work->places.ranks > 1) {
        ranks_add_words(&so_far, sizeof so_far / sizeof(int64_t));
    }
    const int64_t iteration = here->watcher.iterations > 0 ? here->watcher.iterations : 0;
    here->result->history[here->result->samples++] =
        (sample){iteration, so_far, relative_residual(here), mean_square_error(here)};
}

void history_note_iteration(site *here) {
    observer *watcher = &here->watcher;
    const int64_t iteration = watcher->iterations;
    const bool sampled = iteration == watcher->sample_at;
    const bool trailed = job_is_localization(here->work) && iteration == watcher->trail_at &&
                         here->result->trail_points < TRAIL_POINTS - 1;
    if (sampled) {
        watcher->sample_at = next_sample(iteration, SAMPLE_SPACING);
    }
    if (sampled || iteration % ITERATIONS_BETWEEN_SHOWINGS == 0) {
        atomic_store_explicit(&watcher->shown_iterations, iteration, memory_order_relaxed);
        atomic_store_explicit(&watcher->shown_residual, relative_residual(here),
                              memory_order_relaxed);
    }
    const bool kept = sampled || iteration < watcher->full_samples;
    if (job_is_localization(here->work) && (kept || trailed)) {
        gather_solution(here);
    }
    if (kept) {
        add_sample(here);
    }
    if (trailed) {
        extend_trails(here);
        watcher->trail_at = next_sample(iteration, TRAIL_SPACING);
    }
}

void history_close(site *here) {
    outcome *result = here->result;
    gather_solution(here);
    if (result->samples > 0 &&
        result->history[result->samples - 1].iteration == here->watcher.iterations) {
        result->samples--;
    }
    add_sample(here);
    if (job_is_localization(here->work)) {
        extend_trails(here);
    }
}
