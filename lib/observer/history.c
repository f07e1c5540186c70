#include "observer/history.h"

#include "observer/accuracy.h"

#include <math.h>
#include <string.h>

/* Past this even a full history is sampled. Log spacing reaches 2^63 within SPACED_SAMPLES. */
enum { FULL_SAMPLES = 1 << 22, SPACED_SAMPLES = 640 };

static void copy_row(double *to, size_t to_stride, const double *from, size_t from_stride,
                     size_t count) {
    if (count > 1 && to_stride == 1 && from_stride == 1) {
        memcpy(to, from, count * sizeof *to);
        return;
    }
    for (size_t k = 0; k < count; k++) {
        to[k * to_stride] = from[k * from_stride];
    }
}

/* Without the ghosts' slots, where those come last. */
static size_t words_in(const struct subdomain *subdomain, const mailbox *x) {
    return x->start ? x->start[subdomain->locals] : x->width * subdomain->plane;
}

/* A slot has an agent's answers one column after another. It is infinite where no unknown is. */
static mailbox scatter_truth(const struct subdomain *subdomain, mailbox like) {
    const struct job *job = subdomain->job;
    const size_t d = (size_t)job->layout.answer_size;
    const size_t words = words_in(subdomain, &like);
    like.words = SUBDOMAIN_NEW(subdomain, double, words);
    for (size_t k = 0; k < words; k++) {
        like.words[k] = INFINITY;
    }
    for (int local = 0; local < subdomain->locals; local++) {
        const int agent = subdomain->agent[local];
        const bool has_unknown = agent != NOBODY && equations_unknown(&job->system, agent) >= 0;
        const int rows = has_unknown ? job_answers_of(job, agent) : 0;
        for (int k = 0; k < rows; k++) {
            copy_row(mailbox_slot(&like, local) + k, (size_t)rows * like.word_stride,
                     job->truth + (size_t)job_answer_of(job, agent, k) * d, 1, d);
        }
    }
    return like;
}

struct history history_new(const struct subdomain *subdomain, const struct meter *meters,
                           const mailbox *x) {
    const struct job *job = subdomain->job;
    struct outcome *outcome = subdomain->outcome;
    const int d = job->layout.answer_size;
    const int64_t wanted = job->instruments.full_history ? job->test.max_iterations + 1 : 0;
    const int full_samples = wanted < FULL_SAMPLES ? (int)wanted : FULL_SAMPLES;
    outcome->history = OUTCOME_NEW(subdomain, sample, full_samples + SPACED_SAMPLES);
    outcome->x = OUTCOME_NEW(subdomain, double, job_solution_size(job));
    if (job_kind(job)->shape.localization) {
        outcome->trails = OUTCOME_NEW(subdomain, double, TRAIL_POINTS *TRAILED_AGENTS *d);
    }
    return (struct history){subdomain,
                            meters,
                            x,
                            outcome,
                            .truth = job->truth ? scatter_truth(subdomain, *x) : (mailbox){0},
                            .mean = SUBDOMAIN_NEW(subdomain, double, d),
                            .full_samples = full_samples};
}

static void gather_solution(const struct history *history) {
    const struct subdomain *subdomain = history->subdomain;
    const struct job *job = subdomain->job;
    const size_t d = (size_t)job->layout.answer_size;
    const mailbox x = *history->x;
    double *solution = history->outcome->x;
    if (subdomain->ranks > 1) {
        memset(solution, 0, job_solution_size(job) * sizeof *solution);
    }
    for (int local = 0; local < subdomain->locals; local++) {
        const int agent = subdomain->agent[local];
        const int rows = agent == NOBODY ? 0 : job_answers_of(job, agent);
        for (int k = 0; k < rows; k++) {
            copy_row(solution + (size_t)job_answer_of(job, agent, k) * d, 1,
                     mailbox_slot(&x, local) + k, (size_t)rows * x.word_stride, d);
        }
    }
    ranks_add(subdomain->ranks, solution, job_solution_size(job) * sizeof *solution);
}

void history_add_round(struct history *history, int64_t largest) {
    const int frame = history->subdomain->job->links.frame;
    history->lossless_rounds += frame && largest ? (largest + frame - 1) / frame : 1;
    history->largest_bytes += largest;
}

/* Agents resend side by side, each by its own clock, so adding up every round's unluckiest link
 * would charge for a barrier that is not there. A round of waiting lasts as long as a mean one. */
static int64_t largest_bytes_over(const struct history *history, int64_t rounds) {
    if (!history->meters->links || !history->lossless_rounds) {
        return history->largest_bytes;
    }
    const double each = (double)history->largest_bytes / (double)history->lossless_rounds;
    return llround(each * (double)rounds);
}

/* Of positions, which are what has trails. */
static double mean_square_error(const struct job *job, const struct outcome *outcome) {
    if (!job->truth || !outcome->trails) {
        return NAN;
    }
    const int d = job->system.columns;
    double sum = 0;
    for (int k = 0; k < job->system.graph.agents * d; k++) {
        const double gap = outcome->x[k] - job->truth[k];
        sum += job->system.unknown[k / d] >= 0 ? gap * gap : 0;
    }
    return sum / job->system.unknowns;
}

static void extend_trails(const equations *system, struct outcome *outcome) {
    const int d = system->columns;
    double *point = &outcome->trails[outcome->trail_points++ * TRAILED_AGENTS * d];
    for (int i = 0; i < system->graph.agents && system->unknown[i] < TRAILED_AGENTS; i++) {
        if (system->unknown[i] >= 0) {
            memcpy(&point[system->unknown[i] * d], &outcome->x[i * d], (size_t)d * sizeof *point);
        }
    }
}

static void keep_worse(void *into, const void *from, size_t size) {
    (void)size;
    *(double *)into = worse(*(double *)into, *(const double *)from);
}

static bool measures_agreement(const struct job *job) {
    return job_kind(job)->judged == BY_DISTANCE;
}

/* For an agreement, the solution must have been gathered. */
static void measure_accuracy(const struct history *history, sample *point) {
    const struct job *job = history->subdomain->job;
    const mailbox *truth = &history->truth;
    if (measures_agreement(job)) {
        const agreement found =
            measure_agreement(job, history->meters->rounds, history->outcome->x, history->mean);
        point->error = found.error;
        point->disagreement = found.disagreement;
    } else if (job->truth) {
        const size_t count = words_in(history->subdomain, truth);
        point->error = largest_error(history->x->words, truth->words, count);
        ranks_merge(job->mapping.ranks, &point->error, sizeof point->error, keep_worse);
    }
}

static void add_sample(const struct history *history, int64_t iteration, double residual,
                       bool with_accuracy) {
    struct outcome *outcome = history->outcome;
    const airtime air = meters_add_up(history->meters, outcome->phases);
    const cost so_far = outcome_total(outcome);
    sample *point = &outcome->history[outcome->samples++];
    *point = (sample){.iteration = iteration,
                      .so_far = so_far,
                      .air = air,
                      .largest_bytes = largest_bytes_over(history, so_far.rounds),
                      .residual = residual,
                      .mse = mean_square_error(history->subdomain->job, outcome),
                      .error = NAN,
                      .disagreement = NAN};
    if (with_accuracy) {
        measure_accuracy(history, point);
    }
}

static bool is_sampled(const struct history *history, int64_t iteration) {
    return iteration >= history->sample_at || iteration < history->full_samples;
}

static bool is_trailed(const struct history *history, int64_t iteration) {
    return iteration >= history->trail_at && history->outcome->trails &&
           history->outcome->trail_points < TRAIL_POINTS - 1;
}

bool history_wants(const struct history *history, int64_t iteration) {
    return is_sampled(history, iteration) || is_trailed(history, iteration);
}

void history_add(struct history *history, int64_t iteration, double residual) {
    const struct job *job = history->subdomain->job;
    if (history->outcome->trails || (job->instruments.accuracy && measures_agreement(job))) {
        gather_solution(history);
    }
    if (is_sampled(history, iteration)) {
        add_sample(history, iteration, residual, job->instruments.accuracy);
    }
    if (iteration >= history->sample_at) {
        history->sample_at = next_sample(iteration, SAMPLE_SPACING);
    }
    if (is_trailed(history, iteration)) {
        extend_trails(&job->system, history->outcome);
        history->trail_at = next_sample(iteration, TRAIL_SPACING);
    }
}

double history_total_distance(const struct history *history) {
    const struct job *job = history->subdomain->job;
    const int64_t rounds = history->meters->rounds;
    const int n = job->system.unknowns;
    gather_solution(history);
    double total = 0;
    for (int i = 0; i < job->system.graph.agents; i++) {
        if (!job_agent_has_crashed(job, i, rounds)) {
            total += shared_distance(history->outcome->x + (size_t)i * (size_t)n,
                                     job_answer(job, rounds), n);
        }
    }
    return total;
}

void history_close(struct history *history, int64_t iteration, double residual) {
    struct outcome *outcome = history->outcome;
    gather_solution(history);
    if (outcome->samples > 0 && outcome->history[outcome->samples - 1].iteration == iteration) {
        outcome->samples--;
    }
    add_sample(history, iteration, residual, true);
    if (outcome->trails) {
        extend_trails(&history->subdomain->job->system, outcome);
    }
}
