/* Advice as a whole: on seeded runs that fail, each remedy that names a flag makes the run better.
 */
#include "base/random.h"
#include "support/expect.h"
#include "support/scratch.h"
#include "support/solve.h"

#include <criterion/criterion.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

static rng draws;

/* One of the choices, which have a | between them. */
static const char *any_of(const char *choices) {
    int count = 1;
    for (const char *at = choices; *at; at++) {
        count += *at == '|';
    }
    for (int skip = rng_below(&draws, count); skip > 0; skip--) {
        choices = strchr(choices, '|') + 1;
    }
    return format("%.*s", (int)strcspn(choices, "|"), choices);
}

/* Tridiagonal: definite, indefinite, negative, not symmetric, and so on. */
static const char *any_matrix(void) {
    enum { N = 6 };
    const double diagonal = strtod(any_of("2|2.5|1|-2.5|0.5"), NULL);
    const double above = strtod(any_of("-1|-1|-0.3|2"), NULL);
    const char *text = "";
    for (int k = 0; k < N * N; k++) {
        const int offset = k % N - k / N;
        text = format("%s%g%c", text,
                      offset == 0   ? diagonal
                      : offset == 1 ? above
                                    : -(offset == -1),
                      k % N == N - 1 ? '\n' : ' ');
    }
    return format("matrix=%s read-as=matrix", scratch_file("a.txt", text));
}

static const char *any_graph(void) {
    return format("graph=%s",
                  any_of("ring:6|path:7|grid:3x3|star:8|hypercube:3|complete:5|tree:10"));
}

static const char *any_system(void) {
    const char *input = rng_below(&draws, 3)
                            ? format("%s shift=%s", any_graph(), any_of("1|0.1|0.001|0"))
                            : any_matrix();
    const char *solver =
        any_of("jacobi|jacobi omega=1.3|jacobi omega=0.01|sor omega=2.2|ssor "
               "omega=3|gauss-seidel|richardson omega=2|"
               "aor omega=1 gamma=4|dcg|dcg-tree|dcg-poly|chebyshev|gabp|admm rho=100|projection|"
               "block-jacobi blocks=3|block-jacobi blocks=3 omega=2.5|block-cg blocks=3");
    const char *links = any_of(
        "||||bits=16|bits=32|loss=0.3 on-loss=stale|delay=3 on-loss=stale|outage=0.3|tol=1e-18");
    return format("%s rhs=%s solver=%s %s max-iterations=%s", input, any_of("random|random|ones"),
                  solver, links, any_of("40|300|2000"));
}

static const char *any_shared(void) {
    const char *data = any_of("problem=average|matrix=regression:rows=4:unknowns=3|matrix="
                              "regression:rows=4:unknowns=3:condition=100");
    const char *solver =
        any_of("consensus|gossip|push-sum|dgd|dgd step=5|extra|extra step=8|extra "
               "step=0.001|nids|nids step=3|"
               "gradient-tracking|gradient-tracking step=2|admm|admm rho=1000|shared-cg|aggregate");
    const char *links = any_of("||||bits=16|bits=32|loss=0.3 on-loss=stale|sleep=0.5 "
                               "on-loss=stale|outage=0.3|crash=0.2|mixing=lazy|tol=1e-18");
    return format("%s %s solver=%s %s max-iterations=%s", any_graph(), data, solver, links,
                  any_of("40|300|2100"));
}

/* As a user would type the flags of one remedy. Later settings replace earlier ones. */
static const char *follow(const char *settings, char *remedy, const dcg_run *failed) {
    const double longer = 20 * field(failed, "iterations");
    if (strstr(remedy, "without blocks")) {
        settings = format("%s blocks", settings);
    }
    for (char *flag = strstr(remedy, "--"); flag; flag = strstr(flag + 2, "--")) {
        const char *name = format("%.*s", (int)strcspn(flag + 2, " "), flag + 2);
        const char *rest = flag + 2 + strlen(name);
        rest += strncmp(rest, " to ", 4) == 0 ? 4 : *rest == ' ';
        char *value = (char *)format("%.*s", (int)strcspn(rest, " ,"), rest);
        const char *given = dcg_options_in_effect(failed->options, name);
        cr_expect(!given || strcmp(given, *value ? value : "yes") != 0, "%s: %s was given",
                  settings, remedy);
        while (strchr(value, ':')) {
            *strchr(value, ':') = ' ';
        }
        settings = format("%s %s=%s", settings, name,
                          !strcmp(name, "max-iterations")
                              ? format("%.0f", *value ? fmin(strtod(value, NULL), longer) : longer)
                          : !strcmp(name, "shift") ? "2"
                          : *value                 ? value
                                                   : "yes");
    }
    return settings;
}

/* Returns how many remedies it tried. */
static int try_remedies(const char *settings, const dcg_run *failed) {
    const double before = failed->check.residual;
    char *rest = (char *)format("%s. ", failed->advice);
    int tried = 0;
    while (*rest) {
        char *remedy = rest;
        char *stop = strstr(rest, ". ");
        char *alternative = strstr(rest, ", or ");
        rest = alternative && alternative < stop ? alternative : stop;
        *rest++ = '\0';
        rest += rest[1] == '\0';
        if (strstr(remedy, "--")) {
            const char *next = follow(settings, remedy, failed);
            const dcg_run *run = solve(next);
            cr_expect(stopped(run, "converged") ||
                          (strstr(failed->advice, "no solution") &&
                           !strstr(run->advice, "no solution")) ||
                          run->check.residual < (isnan(before) ? 1 : before),
                      "%s\n  %s\n  then %s: %s", settings, failed->advice, next + strlen(settings),
                      run->advice);
            tried++;
        }
    }
    return tried;
}

static void expect_advice_to_work(const char *(*any_run)(void), int failures) {
    int tried = 0;
    for (int seed = 1, failed = 0; failed < failures; seed++) {
        draws = rng_seeded((uint64_t)seed, 0);
        const char *settings = format("engine=pool workers=1 seed=%d %s", seed, any_run());
        const dcg_run *run = solve_if_it_applies(settings);
        if (run && !stopped(run, "converged")) {
            failed++;
            tried += try_remedies(settings, run);
        }
    }
    cr_assert(tried > failures);
}

Test(advice, works_on_equations) {
    expect_advice_to_work(any_system, 200);
}

Test(advice, works_with_shared_unknowns) {
    expect_advice_to_work(any_shared, 200);
}

/* The advice on cycles is for the built-in method, whatever a user's solver calls itself. */
Test(advice, on_gmres_does_not_pass_to_a_solver_that_takes_its_place) {
    const char *settings = "graph=grid:9x9 solver=gmres restart=2 max-iterations=200";
    EXPECT_TEXT(solve(settings)->advice, "--solver gmres:restart=81");
    cr_assert(dcg_solver_register(solver_named("gmres")->solver, &(dcg_error){0}));
    const dcg_run *run = solve(settings);
    cr_expect(run->behaviour == ORDINARY_METHOD);
    cr_expect(!strstr(run->advice, "gmres:restart"), "%s", run->advice);
    EXPECT_TEXT(run->advice, "other values of restart");
}

Test(advice, does_not_take_range_fit_for_gmres_though_both_have_a_restart) {
    EXPECT_TEXT(
        solve("graph=geometric:45 problem=localization solver=range-fit max-iterations=60")->advice,
        "try other values of lift or restart");
}
