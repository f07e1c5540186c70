#include "judge/trend.h"

#include <math.h>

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

trend trend_of(const struct outcome *outcome) {
    const double end = (double)outcome->iterations;
    trend whole = fit_line(outcome, floor(end / 2), end);
    whole.fades =
        fabs(whole.change) < 0.05 && fabs(fit_line(outcome, 0.75 * end, end).slope) <
                                         fabs(fit_line(outcome, end / 2, 0.75 * end).slope) / 2;
    return whole;
}
