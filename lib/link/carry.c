/* Messages that each go over one arc. The loops work on copies of the links and of the volley,
 * which no store can alias. */
#include "base/sort.h"
#include "base/vector.h"
#include "link/passage.h"

/* A message that is stranded is never transmitted, and ends in the round in which that shows. */
static void wait_for_links(const struct links *links, struct volley *volley, sender_range some) {
    for (int place = some.from; place < some.to; place++) {
        if (volley->left[place] > 0) {
            const int64_t ready = volley->start[place];
            const int64_t up = wait_for_link(links, volley, place, ready);
            volley->start[place] = up < 0 ? ~up + 1 : up;
            volley->late[place] += volley->start[place] - ready;
            volley->left[place] = up < 0 ? 0 : volley->left[place];
        }
    }
}

static inline void begin(const struct links *links, const struct volley *volley, int place) {
    const int arc = volley->first_arc + place;
    const rng of_agent = draws_of_agent(links, volley->round, links->sender[arc]);
    volley->draws[place] = draws_of_link(of_agent, links->receiver[arc]).state;
    volley->left[place] = volley->bytes[place];
    volley->transmissions[place] = volley->carried[place] = volley->lost[place] = 0;
    volley->delay[place] = 0;
}

/* Transmits a message's next frame, if it has one left. */
static inline void transmit(const struct links *links, const struct volley *volley, int place) {
    const int64_t frame = frame_of(links, volley->left[place]);
    rng draws = {volley->draws[place]};
    const int64_t lost = is_lost(links, volley->first_arc + place, &draws, frame > 0);
    volley->draws[place] = draws.state;
    volley->transmissions[place] += frame > 0;
    volley->carried[place] += frame;
    volley->lost[place] += lost;
    volley->left[place] -= frame & ((lost & (volley->how == RESEND)) - 1);
}

/* A branch on each message's luck could not be predicted, so the unlucky are listed first. */
static inline void finish_singly(const struct links *links, const struct volley *volley,
                                 sender_range some) {
    int count = 0;
    for (int place = some.from; place < some.to; place++) {
        volley->listed[count] = place;
        count += volley->left[place] > 0;
    }
    while (count > 0 && !links_have_given_up(links)) {
        const int listed = count;
        count = 0;
        for (int k = 0; k < listed; k++) {
            const int place = volley->listed[count] = volley->listed[k];
            transmit(links, volley, place);
            count += volley->left[place] > 0;
        }
    }
}

/* Masks take the place of branches. A message ends at 0 if there was none. */
static inline void conclude(const struct volley *volley, int place) {
    const int64_t transmissions = volley->transmissions[place];
    const int64_t delay = transmissions ? volley->delay[place] : 0;
    const int64_t waited = volley->how == RESEND ? delay : 0;
    const int64_t was_sent = -(int64_t)(volley->bytes[place] > 0);
    const int64_t arrived = -(int64_t)(transmissions > 0) & -(int64_t)(volley->lost[place] == 0);
    volley->late[place] =
        was_sent & (volley->late[place] + transmissions - 1 + (waited | (arrived & delay)));
    volley->delay[place] = ~arrived | delay;
    volley->start[place] = was_sent & (volley->start[place] + transmissions + waited);
}

__attribute__((flatten)) WIDEST static int64_t carry(const struct links *given, struct volley *sent,
                                                     sender_range some) {
    const struct links links = *given;
    const struct volley volley = *sent;
    INDEPENDENT_ITERATIONS for (int place = some.from; place < some.to; place++) {
        begin(&links, &volley, place);
    }
    if (links.mask && volley.how == RESEND) {
        wait_for_links(given, sent, some);
    }
    INDEPENDENT_ITERATIONS for (int place = some.from; place < (links.delay ? some.to : 0);
                                place++) {
        rng draws = {volley.draws[place]};
        volley.delay[place] = rng_below_small(&draws, links.delays);
        volley.draws[place] = draws.state;
    }
    int64_t unfinished = 0;
    do {
        unfinished = 0;
        INDEPENDENT_ITERATIONS for (int place = some.from; place < some.to; place++) {
            transmit(&links, &volley, place);
        }
        for (int place = some.from; place < some.to; place++) {
            unfinished += volley.left[place] > 0;
        }
    } while (unfinished > (some.to - some.from) / 8 && !links_have_given_up(&links));
    if (unfinished > 0) {
        finish_singly(&links, &volley, some);
    }
    int64_t latest = 0;
    INDEPENDENT_ITERATIONS for (int place = some.from; place < some.to; place++) {
        conclude(&volley, place);
    }
    for (int place = some.from; place < some.to; place++) {
        latest = larger(latest, volley.start[place]);
    }
    return latest;
}

void links_carry(const struct links *links, struct volley *volley, sender_range some) {
    set_out(links, volley, some);
    enum { IN_FIRST_CACHE = 256 };
    int64_t latest = 0;
    for (sender_range part = some; part.from < some.to; part.from = part.to) {
        part.to = min_int(part.from + IN_FIRST_CACHE, some.to);
        latest = larger(latest, carry(links, volley, part));
    }
    note_ends(links, volley, some, latest);
}
