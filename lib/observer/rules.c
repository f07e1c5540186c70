#include "observer/rules.h"

#include <inttypes.h>
#include <stdio.h>

/* Communications that any solver may make without a record. */
enum { FREE_COMMUNICATIONS = 1000 };

struct rules rules_for(const struct job *job, struct outcome *outcome) {
    const network *graph = &job->system.graph;
    const double limit = (double)job->test.max_iterations;
    /* Time enough to stream the whole system through one link. */
    const double streaming =
        8 * ((double)graph->agents * job->system.columns + (double)network_arcs(graph));
    const double at_first =
        fmin(8 * limit, streaming + (job_has(job, DCG_STOPS_ITSELF) ? limit : 0));
    struct rules rules = {.job = job,
                          .outcome = outcome,
                          .first_allowance = FREE_COMMUNICATIONS + at_first,
                          .allowance = FREE_COMMUNICATIONS + streaming + limit};
    while (rules.phases < DCG_MAX_PHASES && job->solver->phases[rules.phases]) {
        rules.phases++;
    }
    return rules;
}

typedef struct {
    char text[112];
} call_text;

static call_text describe_call(const struct rules *rules, unsigned request) {
    static const char *const calls[] = {
        [OP_EXCHANGE] = "dcg_exchange", [OP_MULTIPLY] = "dcg_multiply",
        [OP_FLOOD] = "dcg_synchronize", [OP_SWEEP] = "dcg_sweep",
        [OP_DELIVER] = "dcg_deliver",   [OP_REDUCE] = "dcg_reduce",
        [OP_SUM] = "dcg_contribute",    [OP_MAX] = "dcg_contribute",
        [OP_UP] = "dcg_sum up",         [OP_DOWN] = "dcg_sum down",
        [OP_UP_AND_DOWN] = "dcg_sum"};
    const operation op = request_operation(request);
    const int argument = request_argument(request);
    const int phase = request_phase(request);
    char detail[32] = "";
    if (op == OP_MULTIPLY || op == OP_SWEEP) {
        snprintf(detail, sizeof detail, "%s",
                 op == OP_SWEEP ? (argument ? " backward" : " forward")
                                : (argument ? "_magnitudes" : ""));
    } else if (op == OP_FLOOD) {
        snprintf(detail, sizeof detail, " for slot %d", argument);
    } else if (op >= OP_UP && op <= OP_UP_AND_DOWN) {
        snprintf(detail, sizeof detail, " for %d values", argument);
    } else if (op == OP_SUM || op == OP_MAX) {
        snprintf(detail, sizeof detail, " for %s of %d", op == OP_SUM ? "sums" : "maxima",
                 argument);
    }
    const bool named = op != OP_REDUCE && phase < rules->phases;
    call_text call;
    snprintf(call.text, sizeof call.text, "%s%s%s%.40s%s", calls[op], detail,
             named ? " in phase '" : "", named ? rules->job->solver->phases[phase] : "",
             named ? "'" : "");
    return call;
}

/* Always false. `key` is as the greatest of some request_bounds. A second agent is the rival. */
static bool accuse(const struct rules *rules, const meeting *found, uint64_t key,
                   const char *remark) {
    incident *fault =
        rules->outcome->fault.text[0] ? &rules->outcome->rival : &rules->outcome->fault;
    *fault = (incident){.agent = bound_agent(key), .round = found->round};
    snprintf(fault->text, sizeof fault->text, "called %s%s",
             describe_call(rules, bound_request(key)).text, remark);
    return false;
}

static bool check_agreement(const struct rules *rules, const meeting *found,
                            request_bounds requests) {
    if (request_phase(bound_request(requests.greatest)) >= rules->phases) {
        return accuse(rules, found, requests.greatest,
                      " with a phase that is not among those that its description names");
    }
    if (!bounds_differ(requests)) {
        return true;
    }
    accuse(rules, found, requests.least ^ (uint64_t)UINT32_MAX << 32, "");
    return accuse(rules, found, requests.greatest,
                  job_has_sleepers(rules->job)
                      ? "; agents that sleep fall out of step, so DCG_TOLERATES_STALE needs the "
                        "same communication in every round"
                      : "; all agents must ask for the same communication at the same time");
}

/* An old value of one exchange would stand in for a lost one of another. */
static bool check_stale_exchange(struct rules *rules, const meeting *found) {
    const unsigned request = bound_request(found->merged->asked.greatest);
    const operation op = request_operation(request);
    if (!rules->job->stale || !found->ever_recorded || (op != OP_EXCHANGE && op != OP_MULTIPLY)) {
        return true;
    }
    rules->stale_exchange = rules->stale_exchange ? rules->stale_exchange : request;
    return request == rules->stale_exchange ||
           accuse(rules, found, found->merged->asked.greatest,
                  " after a different exchange or product; under DCG_TOLERATES_STALE they would "
                  "share one inbox, so use only one, or dcg_deliver");
}

static bool check_records(struct rules *rules, const meeting *found) {
    rules->unrecorded = found->recorded ? 0 : rules->unrecorded + 1;
    if ((double)rules->unrecorded <=
        (found->ever_recorded ? rules->allowance : rules->first_allowance)) {
        return true;
    }
    char remark[144];
    snprintf(remark, sizeof remark,
             " after %" PRId64
             " communications in which no agent called dcg_record or dcg_record_x, so that no "
             "iteration is counted",
             rules->unrecorded - 1);
    return accuse(rules, found, found->merged->asked.greatest, remark);
}

bool rules_hold(struct rules *rules, const meeting *found) {
    const uint64_t asked = found->merged->asked.greatest;
    const uint64_t contributed = found->merged->contributed.greatest;
    const uint64_t call = contributed ? contributed : asked;
    const operation op = request_operation(bound_request(asked));
    if (!check_agreement(rules, found, found->merged->asked) ||
        !check_agreement(rules, found, found->merged->contributed)) {
        return false;
    }
    if (found->some_left_early && (op != OP_DELIVER || contributed)) {
        return accuse(rules, found, call,
                      " after others had called dcg_finish; a component's agents must finish "
                      "together unless they use only dcg_deliver");
    }
    if (rules->job->links.changes.one_way && (op != OP_DELIVER || contributed)) {
        return accuse(rules, found, call, ", but on one-way links only dcg_deliver can be used");
    }
    if (contributed ? rules->reducing : op == OP_REDUCE && !rules->reducing) {
        return accuse(rules, found, call,
                      " out of turn; dcg_contribute and dcg_reduce must alternate");
    }
    rules->reducing = (rules->reducing || contributed) && op != OP_REDUCE;
    return check_stale_exchange(rules, found) && check_records(rules, found);
}
