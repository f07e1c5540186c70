/* From the link options to a model of the links. */
#include "base/ascii.h"
#include "base/number.h"
#include "base/random.h"
#include "base/sort.h"
#include "problem/builders.h"

#include <float.h>
#include <math.h>
#include <unistd.h>

/* Beyond this a single message takes a million transmissions. */
static const double LONGEST_BURST = 1e6;

/* IEEE 802.15.4 TSCH with short addresses, and the 6TiSCH simulator's charges at 3 V. */
static void read_radio(struct link_model *model, const char *spec) {
    static const char form[] = "tsch[:frame=BYTES][:slot=SECONDS][:send=J][:receive=J]"
                               "[:broadcast-send=J][:broadcast-receive=J]";
    static const char energy[] = "an energy must be a number of joules, from 0 up";
    double frame = 116;
    radio *chip = &model->radio;
    *chip = (radio){.slot = 0.01,
                    .send = 163.5e-6,
                    .receive = 97.8e-6,
                    .broadcast_send = 148.5e-6,
                    .broadcast_receive = 67.8e-6};
    const named_number settings[] = {
        {"frame", &frame, 1, 1e9, true, "frame must be a whole number of bytes, from 1 to 1e9"},
        {"slot", &chip->slot, DBL_TRUE_MIN, DBL_MAX, false, "slot must be in seconds, above 0"},
        {"send", &chip->send, 0, DBL_MAX, false, energy},
        {"receive", &chip->receive, 0, DBL_MAX, false, energy},
        {"broadcast-send", &chip->broadcast_send, 0, DBL_MAX, false, energy},
        {"broadcast-receive", &chip->broadcast_receive, 0, DBL_MAX, false, energy},
        {0}};
    const char *rest = spec + strcspn(spec, ":");
    const bool is_tsch = is_word(spec, "tsch") || starts_with(spec, "tsch:");
    const char *rule =
        is_tsch ? parse_named_numbers(rest, form, settings) : "there is no such radio";
    ENSURE(!rule, "--radio '%s': %s. The form is %s", spec, rule, form);
    model->frame = (int)frame;
}

static void check_burst(const dcg_problem *problem) {
    const struct link_model *model = &problem->links;
    double worst = model->loss;
    for (int arc = 0; model->loss_by_arc && arc < network_arcs(&problem->system.graph); arc++) {
        worst = fmax(worst, model->loss_by_arc[arc]);
    }
    const double least = fmax(1, worst / (1 - worst));
    ENSURE(model->burst == 0 ||
               (model->burst >= least * (1 - 1e-12) && model->burst <= LONGEST_BURST),
           "--burst must be from %g to %g where a link loses %.6g%%, not %g",
           ceil(least * 100 - 1e-9) / 100, LONGEST_BURST, 100 * worst, model->burst);
}

static double read_chance(const dcg_options *options, option_id option, const char *if_certain) {
    const double chance = option_real(options, option, 0);
    ENSURE(chance <= MOST_LIKELY,
           "--%s must be below 1, and at most %g: at %.15g %s, so the run would never end",
           option_table[option].shown.name, MOST_LIKELY, chance, if_certain);
    return chance;
}

/* Floyd's way to draw without repeats. A factor of 0 stands for an agent not yet drawn. */
static void draw_slow_agents(const dcg_options *options, int *factor, int agents) {
    const int count = max_int(1, share_of(option_real(options, OPTION_SLOW_SHARE, 0), agents));
    const int slowness = (int)option_integer(options, OPTION_SLOW, 1);
    rng draws = rng_seeded(options_seed(options), STREAM_SLOW);
    for (int last = agents - count; last < agents; last++) {
        const int drawn = rng_below(&draws, last + 1);
        factor[factor[drawn] ? last : drawn] = slowness;
    }
}

static void read_slow_agents(dcg_problem *problem, const dcg_options *options) {
    struct link_model *model = &problem->links;
    const int agents = problem->system.graph.agents;
    int *factor = KEPT(int, agents);
    if (option_is_file(options, OPTION_SLOW)) {
        source file = problem_open(problem, options, OPTION_SLOW);
        ENSURE(access(file.path, F_OK) == 0,
               "--slow must be a whole number, such as 10, or a file of `agent factor`. There "
               "is no file '%s'",
               file.path);
        read_slowness(&file, problem_ids(problem), factor);
    } else {
        draw_slow_agents(options, factor, agents);
    }
    for (int i = 0; i < agents; i++) {
        factor[i] = max_int(factor[i], 1);
        model->slow_agents += factor[i] > 1;
    }
    model->slowness = model->slow_agents > 0 ? factor : NULL;
}

void build_links(dcg_problem *problem, const dcg_options *options) {
    struct link_model *model = &problem->links;
    if (option_is_set(options, OPTION_RADIO)) {
        read_radio(model, option_text(options, OPTION_RADIO));
    }
    model->changes.outage = read_chance(options, OPTION_OUTAGE, "links are hardly ever up");
    model->changes.outage_rounds = (int)option_integer(options, OPTION_OUTAGE_ROUNDS, 1);
    model->loss = read_chance(options, OPTION_LOSS, "next to nothing arrives");
    model->burst = option_real(options, OPTION_BURST, 0);
    model->sleep = read_chance(options, OPTION_SLEEP, "agents hardly wake");
    model->frame = (int)option_integer(options, OPTION_FRAME, model->frame);
    model->delay = (int)option_integer(options, OPTION_DELAY, 0);
    model->dropped_bits = 64 - (int)option_integer(options, OPTION_BITS, 64);
    model->allows_stale = option_is(options, OPTION_ON_LOSS, "stale");
    model->broadcast = option_is(options, OPTION_BROADCAST, "yes");
    if (option_is_file(options, OPTION_LOSS)) {
        load_losses(problem, options);
    }
    check_burst(problem);
    if (option_is_set(options, OPTION_SLOW)) {
        read_slow_agents(problem, options);
    }
}
