#include "gate/compare.h"

#include "gate/causes.h"
#include "results/fields.h"
#include "results/file.h"
#include "results/record.h"
#include "system/memory.h"

#include <math.h>

static void note_change(finding *found, change kind) {
    found->kind = kind > found->kind ? kind : found->kind;
}

/* Takes over the two values. One that is NULL becomes null. */
static void add_difference(finding *found, change kind, const char *field, json_t *old, json_t *now,
                           const char *remark) {
    json_object_set_new(found->differences, field, json_pack("[o?o?]", old, now));
    json_object_set_new(found->remarks, field, json_string(remark));
    note_change(found, kind);
}

static void add_field(finding *found, change kind, const char *field, const char *remark) {
    add_difference(found, kind, field, json_incref(json_object_get(found->old, field)),
                   json_incref(json_object_get(found->now, field)), remark);
}

/* A kind of check that `now` fails, and that `old` knew of and passed; or NULL. */
static const char *new_doubt(const json_t *old, const json_t *now) {
    const char *kind = NULL;
    const json_t *doubted = NULL;
    json_object_foreach(json_object_get(now, "doubts"), kind, doubted) {
        if (json_is_true(doubted) &&
            json_is_false(json_object_get(json_object_get(old, "doubts"), kind))) {
            return kind;
        }
    }
    return NULL;
}

/* Counts can fall because the answer got worse. That does not fail the gate, but it is shown. */
static void compare_answers(finding *found, const json_t *old, const json_t *now) {
    const size_t before = json_array_size(json_object_get(old, "unlocalized"));
    const size_t after = json_array_size(json_object_get(now, "unlocalized"));
    if (before != after) {
        add_difference(found, CHANGED, "unlocalized", json_integer((json_int_t)before),
                       json_integer((json_int_t)after), "");
    }
    const char *doubt = new_doubt(old, now);
    if (doubt) {
        const char *measure = json_is_number(json_object_get(now, doubt))     ? doubt
                              : json_is_number(json_object_get(now, "error")) ? "error"
                                                                              : "misfit";
        add_field(found, CHANGED, measure, "the answer now gets a warning");
    }
}

static int stop_rank(const json_t *run) {
    if (record_converged(run) || text_is(run, "stop", "interrupted")) {
        return record_converged(run) ? 0 : 3;
    }
    return record_is_lower_bound(run) ? 1 : 2;
}

static void compare_tolerances(finding *found, const char *name, double before, double after) {
    if (after > before) {
        add_difference(found, REGRESSED, name, json_real(before), json_real(after),
                       "the tolerance is looser");
    }
}

static double absolute_tolerance(const json_t *run) {
    return strtod(text_within(run, "options", "abs-tol"), NULL);
}

/* A cost means nothing without the accuracy that it bought. */
static void compare_accuracy(finding *found, const json_t *old, const json_t *now) {
    compare_tolerances(found, "tol", number_at(json_object_get(old, "parameters"), "tol"),
                       number_at(json_object_get(now, "parameters"), "tol"));
    compare_tolerances(found, "abs-tol", absolute_tolerance(old), absolute_tolerance(now));
    const double was = number_at(old, "residual");
    const double is = number_at(now, "residual");
    if (record_is_lower_bound(old) && record_is_lower_bound(now) && record_is_repeatable(old) &&
        record_is_repeatable(now) && !isnan(was) && !(is <= 2 * was)) {
        add_difference(found, REGRESSED, "residual", json_real(was), json_real(is),
                       "over twice as large");
    }
}

/* They decide only between runs that ended alike: converging may well cost more than giving up. */
static void compare_counts(finding *found, const json_t *old, const json_t *now,
                           const gate_rules *rules) {
    for (const field_row *count = known_fields; count->name; count++) {
        const json_int_t before = json_integer_value(json_object_get(old, count->name));
        const json_int_t after = json_integer_value(json_object_get(now, count->name));
        if (after == before || !field_is(count->name, FIELD_COST, GATED)) {
            continue;
        }
        const bool tolerated =
            after > before && (double)(after - before) <= rules->slack * (double)before;
        const char *remark =
            before ? arena_text("%+.3g%%%s", 100 * (double)(after - before) / (double)before,
                                tolerated ? ", within the slack" : "")
                   : "from none";
        const change kind = after < before ? IMPROVED : tolerated ? CHANGED : REGRESSED;
        add_difference(found, stop_rank(old) == stop_rank(now) ? kind : UNCHANGED, count->name,
                       json_integer(before), json_integer(after), remark);
    }
}

static void compare_both(finding *found, const json_t *old, const json_t *now,
                         const gate_rules *rules) {
    note_change(found, json_array_size(found->causes) > 0 ? CHANGED : UNCHANGED);
    if (!text_is(now, "stop", text_at(old, "stop"))) {
        const int worse_by = stop_rank(now) - stop_rank(old);
        add_field(found, worse_by > 0 ? REGRESSED : worse_by < 0 ? IMPROVED : CHANGED, "stop", "");
    }
    compare_accuracy(found, old, now);
    if (!record_is_repeatable(old) || !record_is_repeatable(now)) {
        return;
    }
    compare_counts(found, old, now, rules);
    compare_answers(found, old, now);
    if (rules->exact && !text_is(now, "digest", text_at(old, "digest"))) {
        add_field(found, CHANGED, "digest", "");
    }
}

/* Another compiler gives another hash, so one is never a difference in itself. */
static void blame_plugin(finding *found) {
    add_cause(found->causes, changed_plugin(found->old, json_object_get(found->now, "plugin")));
}

/* Either run may be NULL. */
static finding compare_runs(const json_t *old, const json_t *now, const gate_rules *rules) {
    finding found = {.name = text_at(old ? old : now, "name"),
                     .old = old,
                     .now = now,
                     .differences = arena_json(json_object()),
                     .remarks = arena_json(json_object()),
                     .causes = old && now ? causes_between(old, now) : arena_json(json_array())};
    if (old && now) {
        compare_both(&found, old, now, rules);
        if (found.kind != UNCHANGED) {
            blame_plugin(&found);
        }
    } else {
        found.kind = old ? MISSING : NEW_RUN;
    }
    found.fails = found.kind >= (rules->exact ? CHANGED : REGRESSED);
    return found;
}

void finding_add_time(finding *found, const time_change *time) {
    found->time = *time;
    if (time->verdict == TIME_UNSURE) {
        add_cause(found->causes, time->why);
    } else if (time->verdict != TIME_SAME) {
        if (found->kind == UNCHANGED) {
            blame_plugin(found);
        }
        note_change(found, time->verdict == TIME_SLOWER ? REGRESSED : IMPROVED);
        found->fails |= time->verdict == TIME_SLOWER;
    }
}

bool runs_agree(const json_t *old, const json_t *now) {
    return compare_runs(old, now, &(gate_rules){.exact = true}).kind == UNCHANGED &&
           !new_doubt(now, old);
}

findings findings_between(const json_t *baseline, const json_t *current, const gate_rules *rules) {
    json_auto_t *old_runs = records_by(results_runs(baseline), "name");
    json_auto_t *new_runs = records_by(results_runs(current), "name");
    json_auto_t *skipped = records_by(json_object_get(current, "skipped"), "name");
    json_auto_t *names = json_copy(old_runs);
    json_object_update_missing(names, new_runs);
    findings all = {.items = ARENA_NEW(finding, json_object_size(names))};
    FOR_EACH_KEY(name, names) {
        const finding found =
            compare_runs(json_object_get(old_runs, name), json_object_get(new_runs, name), rules);
        /* A run is missing with a reason if its solver no longer applies, or has made a mistake. */
        if (found.kind == MISSING && json_object_get(skipped, name)) {
            add_cause(found.causes, text_within(skipped, name, "reason"));
        }
        all.items[all.count++] = found;
    }
    return all;
}

finding_totals findings_totals(const findings *all) {
    finding_totals totals = {0};
    for (const finding *found = all->items; found < all->items + all->count; found++) {
        totals.failures += found->fails;
        totals.of_kind[found->kind]++;
        totals.with_time[found->time.verdict]++;
    }
    return totals;
}
