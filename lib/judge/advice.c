/* Why a run did not converge, and what to try, from the facts that were measured of it. */
#include "base/ascii.h"
#include "judge/facts.h"

/* The advice has the first row of each part that fits, and every remedy that does. */
typedef enum { WHOLE_STORY, WHAT_HAPPENED, PACE, CAUSE, LAST_CAUSE, REMEDY } advice_part;

enum { ILL_CONDITIONED = HEAVY_ROWS | UNLIKE_COLUMNS | ALIKE_COLUMNS };

/* A row fits if all the facts in `when` hold, none in `unless` does, and each {value} that it
 * quotes is known. Nothing follows a WHOLE_STORY or a LAST_CAUSE, which have their own remedies. */
static const struct {
    advice_part part;
    unsigned when, unless;
    const char *words;
} rows[] = {
    {WHOLE_STORY, STALE | PLUGIN, 0,
     "{own reason}. If it needs fresh values, use --on-loss resend"},
    {WHOLE_STORY, ROUNDED, 0, "{own reason}. Rounded numbers may be the cause: raise --bits to 64"},
    {WHOLE_STORY, 0, 0, "{story}"},
    {WHOLE_STORY, OWN_VERDICT, 0,
     "the solver stopped by its own verdict, after {iterations} iterations and at a true residual "
     "of {residual}. Check what it passes to dcg_finish and dcg_record"},
    {WHOLE_STORY, SHARED | PLUGIN | NOT_FINITE, 0,
     "in iteration {iterations}, an agent's x is not a finite number. Look for a division by zero, "
     "or for a dcg_given that needs a trait, such as DCG_NEEDS_LIPSCHITZ"},
    {WHOLE_STORY, OUT_OF_SCALE, FALLS | FLAT | TOO_EARLY,
     "the entries are so large or small that their products leave the range of a double. Rescale "
     "the system"},
    {WHOLE_STORY, WAITED, GROWS,
     "nearly every round was spent waiting for links, and the residual was still {residual}. Lower "
     "{link option}, or raise --time-limit"},
    {WHOLE_STORY, NO_SOLUTION, 0,
     "there is no solution: the matrix is singular, and no x fits b. For the best fit, use {least "
     "squares}"},
    {WHOLE_STORY, CLAIMED | PLUGIN, 0,
     "the solver or its records claimed convergence, but the true residual, {residual}, fails the "
     "test in some component or column. dcg_record needs b - Ax, starting from x = 0"},

    {WHAT_HAPPENED, CLAIMED, 0,
     "the solver claimed convergence, but the true residual, {residual}, fails the test"},
    {WHAT_HAPPENED, GROWS | NOT_FINITE, 0,
     "the residual grew without bound in {iterations} iterations"},
    {WHAT_HAPPENED, GROWS, 0,
     "the residual was growing, and was {residual} after {iterations} iterations"},
    {WHAT_HAPPENED, BROKE | ROUNDED, 0, "the solver broke down at a residual of {residual}"},
    {WHAT_HAPPENED, BROKE, 0,
     "a cycle of up to {restart} iterations did not lower the residual, which is {residual}"},
    {WHAT_HAPPENED, BROKE | CG | NORMAL, 0, "CG found a direction d with |Md| = 0"},
    {WHAT_HAPPENED, BROKE | CG, 0,
     "CG found a direction d with d'Ad <= 0, so the matrix is not positive definite in double "
     "precision"},
    {WHAT_HAPPENED, FLAT | SHARED,
     PLUGIN | SETTLES | LOSES_SUM | CRASHED | ROUNDED | AT_ROUNDING | OTHER_ANSWER,
     "the residual was still {residual} after {iterations} iterations. The method is exact, but "
     "too slow here to show progress, or caught in a cycle"},
    {WHAT_HAPPENED, FLAT | AGREED, AT_ROUNDING,
     "after {iterations} iterations the agents agree with each other on a wrong value, with a "
     "residual of {residual}"},
    {WHAT_HAPPENED, FLAT | SHARED, AT_ROUNDING,
     "after {iterations} iterations the agents do not agree with each other, and the residual has "
     "stalled at {residual}"},
    {WHAT_HAPPENED, FLAT, 0,
     "the residual has stalled at {residual}, after {iterations} iterations"},
    {WHAT_HAPPENED, 0, 0, "the residual was still {residual} after {iterations} iterations"},

    {PACE, FALLS, LOSES_SUM | CRASHED,
     "The method is slow here, and would need about {far more} iterations"},
    {PACE, FALLS, LOSES_SUM | CRASHED, "At this pace it needs about {needed} iterations"},
    {PACE, STARVED, FLAT, "Some links have carried too few messages"},

    {LAST_CAUSE, OTHER_ANSWER, GROWS | FALLS | TOO_EARLY,
     "The built-in solvers minimize |Mx - b|, so the given answer may belong to another cost, or "
     "have too few digits. Leave out --answer for this solver"},
    {LAST_CAUSE, AT_ROUNDING | OFFSET, 0,
     "Rounding errors keep the agents apart, since the values are much larger than their "
     "differences. Subtract an offset from them all, or loosen {looser}"},
    {LAST_CAUSE, AT_ROUNDING, 0, "That is the limit of rounding. Loosen {looser}"},
    {LAST_CAUSE, CG | NOT_DEFINITE, 0, "The matrix is {nature}. {for cg}"},
    {LAST_CAUSE, CG, FALLS | FLAT | TOO_EARLY | ROUNDED | CLAIMED,
     "The matrix is {nature}. {for cg}"},
    {LAST_CAUSE, CRASHED, GROWS,
     "{crash}. The method has not found the answer to the survivors' data. Use {other}"},
    {CAUSE, HEAVY_ROWS, GROWS | ROUNDED,
     "Some rows are {ratio} times as large as most, so give the rows weights that are closer "
     "together"},
    {CAUSE, UNLIKE_COLUMNS, GROWS | ROUNDED, "The columns differ in scale by a factor of {ratio}"},
    {CAUSE, ALIKE_COLUMNS, GROWS | ROUNDED,
     "A column nearly repeats others, so centre it or remove it"},
    {LAST_CAUSE, LOSES_SUM | SETTLES, GROWS,
     "With a fixed step, the method settles near the answer. Use {other}"},
    {LAST_CAUSE, LOSES_SUM | STALE, GROWS | ROUNDED | PLUGIN | ILL_CONDITIONED,
     "Lost or late messages change the sum that this method must conserve. Use {other}, or use "
     "--on-loss resend"},
    {LAST_CAUSE, LOSES_SUM, GROWS,
     "Lost or late messages change the sum that this method must conserve. Use {other}"},
    {LAST_CAUSE, SETTLES | FLAT, ILL_CONDITIONED,
     "With a fixed step, the method settles near the answer. A shorter step comes nearer. For the "
     "answer itself, use {other}"},
    {LAST_CAUSE, SETTLES, GROWS,
     "With a fixed step, the method settles near the answer. Use {other}"},
    {LAST_CAUSE, 0, GROWS, "The step is short. Use {bolder}"},
    {CAUSE, TOO_LONG, 0, "The step is too long"},
    {CAUSE, NOT_DEFINITE, FALLS | TOO_EARLY, "The matrix is {nature}"},
    {CAUSE, 0, 0, "Rounding to {bits} bits is the likely cause"},
    {CAUSE, STALE | GROWS, 0, "Stale values may be the cause"},

    {REMEDY, GROWS, 0, "use {shorter}"},
    {REMEDY, 0, 0, "raise --bits to {more bits}"},
    {REMEDY, CLAIMED, ROUNDED | PLUGIN, "loosen {looser}"},
    {REMEDY, UNLIKE_COLUMNS, GROWS | ROUNDED, "use --standardize"},
    {REMEDY, 0, GROWS | FLAT | BROKE, "raise {longer}"},
    {REMEDY, 0, ROUNDED, "use {longer cycles}"},
    {REMEDY, FLAT, 0, "loosen {looser}"},
    {REMEDY, 0, BROKE | TOO_EARLY | ROUNDED, "try other values of {settings}"},
    {REMEDY, 0, BROKE, "use {other}"},
    {REMEDY, 0, SUITS_CG | CG | FALLS | TOO_EARLY, "use {least squares}"},
};

/* False if a value is not known. */
static bool expand(const char *words, const facts *found, char text[static NOTE_SIZE]) {
    size_t used = 0;
    while (*words && used < NOTE_SIZE - 1) {
        const size_t length = strcspn(words + 1, "}");
        int k = 0;
        if (*words != '{') {
            text[used++] = *words++;
            continue;
        }
        while (k < found->count && (strncmp(found->values[k].name, words + 1, length) != 0 ||
                                    found->values[k].name[length])) {
            k++;
        }
        if (k == found->count) {
            return false;
        }
        used += (size_t)snprintf(text + used, NOTE_SIZE - used, "%s", found->values[k].text);
        words += length + 2;
    }
    text[used < NOTE_SIZE ? used : NOTE_SIZE - 1] = '\0';
    return true;
}

void explain_stop(dcg_run *run) {
    run->advice[0] = '\0';
    if (has_converged(run) || run->outcome.halted & HALT_INTERRUPTED) {
        return;
    }
    facts found = {0};
    facts_measure(&found, run);
    unsigned said = 0; /* a bit for each part */
    for (int k = 0; k < COUNT_OF(rows) && !(said & (1U << WHOLE_STORY | 1U << LAST_CAUSE)); k++) {
        const bool again = said & 1U << rows[k].part;
        char text[NOTE_SIZE];
        if ((!again || rows[k].part == REMEDY) && (found.that & rows[k].when) == rows[k].when &&
            !(found.that & rows[k].unless) && expand(rows[k].words, &found, text)) {
            *text = said && !again ? to_upper(*text) : *text;
            ADD_TEXT(run->advice, "%s%s", again ? ", or " : said ? ". " : "", text);
            said |= 1U << rows[k].part;
        }
    }
}
