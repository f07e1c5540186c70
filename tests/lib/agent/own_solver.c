#include "own_solver.h"

const char *const engines[] = {"engine=threads", "engine=pool workers=2"};

size_t three(const dcg_shape *shape) {
    (void)shape;
    return 3;
}

const char *registered(dcg_solver solver) {
    static dcg_solver solvers[32];
    static int count;
    dcg_error error;
    solver.name = format("own-%d", count);
    solver.summary = "";
    solver.phases[0] = "talk";
    solver.message_length = solver.message_length ? solver.message_length : three;
    solvers[count] = solver;
    cr_assert(dcg_solver_register(&solvers[count++], &error), "%s", error.message);
    return format("solver=%s", solver.name);
}

const dcg_run *solve_soundly(const char *solver, const char *problem, const char *engine) {
    const dcg_run *run = solve(format("%s %s %s", solver, problem, engine));
    cr_assert(!run->outcome.breakdown.text[0], "%s", dcg_run_string(run, "advice"));
    return run;
}

dcg_next answer(dcg_agent *me, double x) {
    dcg_record_x(me, &x);
    return dcg_finish(me, DCG_CONVERGED);
}

dcg_next relax(dcg_agent *me) {
    double *x = dcg_state(me);
    double rest = dcg_rhs(me);
    for (int k = 0; k < dcg_degree(me); k++) {
        rest -= dcg_coefficient(me, k) * dcg_received(me, k).values[0];
    }
    dcg_record_x(me, x);
    *x = rest / dcg_diagonal(me);
    dcg_send(me, DCG_EVERYONE, x, 1);
    return dcg_deliver(me, 0, relax);
}
