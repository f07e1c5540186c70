/* From the link options to a model of the links. */
#include "base/number.h"
#include "problem/builders.h"

#include <math.h>
#include <string.h>

/* Beyond this a single message takes a million transmissions. */
static const double LONGEST_BURST = 1e6;

static bool set_radio_part(struct link_model *model, const char *part, size_t length,
                           dcg_error *error) {
    char text[64];
    snprintf(text, sizeof text, "%.*s", (int)length, part);
    char *value = text;
    const char *name = strsep(&value, "=");
    double frame = model->frame;
    double *field = !strcmp(name, "frame")               ? &frame
                    : !strcmp(name, "slot")              ? &model->radio.slot
                    : !strcmp(name, "send")              ? &model->radio.send
                    : !strcmp(name, "receive")           ? &model->radio.receive
                    : !strcmp(name, "broadcast-send")    ? &model->radio.broadcast_send
                    : !strcmp(name, "broadcast-receive") ? &model->radio.broadcast_receive
                                                         : NULL;
    if (!field) {
        return FAIL(error,
                    "--radio has no parameter '%s'; it takes frame, slot, send, receive, "
                    "broadcast-send and broadcast-receive",
                    name);
    }
    const bool may_be_zero = field != &frame && field != &model->radio.slot;
    if (!value || !parse_real(value, field) || *field < 0 || (*field == 0 && !may_be_zero) ||
        frame != floor(frame) || frame > 1e9) {
        return FAIL(error, "--radio takes %s=%s, not '%.*s'", name,
                    field == &frame ? "BYTES, a whole number from 1"
                    : may_be_zero   ? "JOULES, from 0 up"
                                    : "SECONDS, above 0",
                    (int)length, part);
    }
    model->frame = (int)frame;
    return true;
}

/* IEEE 802.15.4 TSCH with short addresses, and the 6TiSCH simulator's charges at 3 V. */
static bool read_radio(struct link_model *model, const char *spec, dcg_error *error) {
    if (strcspn(spec, ":") != strlen("tsch") || strncasecmp(spec, "tsch", strlen("tsch")) != 0) {
        return FAIL(
            error,
            "--radio must be tsch[:frame=BYTES][:slot=SECONDS][:send=J][:receive=J], not '%s'",
            spec);
    }
    model->frame = 116;
    model->radio = (radio){.slot = 0.01,
                           .send = 163.5e-6,
                           .receive = 97.8e-6,
                           .broadcast_send = 148.5e-6,
                           .broadcast_receive = 67.8e-6};
    for (const char *part = strchr(spec, ':'); part; part = strchr(part + 1, ':')) {
        if (!set_radio_part(model, part + 1, strcspn(part + 1, ":"), error)) {
            return false;
        }
    }
    return true;
}

static bool check_burst(const dcg_problem *problem, dcg_error *error) {
    const struct link_model *model = &problem->links;
    double worst = model->loss;
    for (int arc = 0; model->loss_by_arc && arc < network_arcs(&problem->system.graph); arc++) {
        worst = fmax(worst, model->loss_by_arc[arc]);
    }
    const double least = fmax(1, worst / (1 - worst));
    return model->burst == 0 ||
           (model->burst >= least * (1 - 1e-12) && model->burst <= LONGEST_BURST) ||
           FAIL(error, "--burst must be from %g to %g where a link loses %.6g%%, not %g",
                ceil(least * 100 - 1e-9) / 100, LONGEST_BURST, 100 * worst, model->burst);
}

static bool check_chance(const char *option, double chance, const char *outcome, dcg_error *error) {
    return chance <= MOST_LIKELY ||
           FAIL(error,
                "--%s must be below 1, and at most %g: at %.15g %s, so the run would never end",
                option, MOST_LIKELY, chance, outcome);
}

bool build_links(dcg_problem *problem, const dcg_options *options, dcg_error *error) {
    struct link_model *model = &problem->links;
    if (option_is_set(options, OPTION_RADIO) &&
        !read_radio(model, option_text(options, OPTION_RADIO), error)) {
        return false;
    }
    model->loss = option_real(options, OPTION_LOSS, 0);
    model->burst = option_real(options, OPTION_BURST, 0);
    model->sleep = option_real(options, OPTION_SLEEP, 0);
    model->frame = (int)option_integer(options, OPTION_FRAME, model->frame);
    model->delay = (int)option_integer(options, OPTION_DELAY, 0);
    model->dropped_bits = 64 - (int)option_integer(options, OPTION_BITS, 64);
    model->allows_stale = option_is(options, OPTION_ON_LOSS, "stale");
    model->broadcast = option_is(options, OPTION_BROADCAST, "yes");
    model->changes.outage = option_real(options, OPTION_OUTAGE, 0);
    model->changes.outage_rounds = (int)option_integer(options, OPTION_OUTAGE_ROUNDS, 1);
    return check_chance("outage", model->changes.outage, "links are hardly ever up", error) &&
           check_chance("loss", model->loss, "next to nothing arrives", error) &&
           check_chance("sleep", model->sleep, "agents hardly wake", error) &&
           (!option_is_file(options, OPTION_LOSS) || load_losses(problem, options, error)) &&
           check_burst(problem, error) && build_slowness(problem, options, error);
}
