/* A solver in Python, whose steps resume its generators. A step returns from Python before it makes
 * any call that could be a misuse, since that would jump through the interpreter. */
#include "plan/plugins.h"
#include "python/agent.h"
#include "system/memory.h"
#include "system/text.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    PyObject *start;   /* start(ask) makes a lane, and returns its function (reply) -> request */
    PyObject *finish;  /* finish() ends all the lanes */
    PyObject *failure; /* the exception that `ask` raises */
    PyObject *stuck;   /* the one that is raised in a step that never returns */
} python_hooks;

/* Registers a solver as that of the plugin at `path`, or only checks it if that is NULL. Each
 * argument must outlive it. The `count` settings may include omega and gamma. */
DCG_API bool bridge_register(const char *name, const char *summary, bool stale, bool directed,
                             int count, const char *const *names, const double *values,
                             const python_hooks *hooks, const char *path, const char *hash,
                             dcg_error *error);

DCG_API uint64_t bridge_hash(const char *bytes, size_t count);

/* Python keeps both objects alive. */
typedef struct {
    PyObject *resume, *payload;
    communication kind;
} lane;

/* One solve at a time is under way. The interpreter's lock guards this. */
static struct {
    const python_hooks *hooks; /* NULL between solves */
    PyObject *ask;
    dcg_agent *agent; /* whose step is in Python; or NULL */
    unsigned long thread;
    int nudges;
} now;

static PyObject *ask(PyObject *self, PyObject *question) {
    (void)self;
    return agent_answer(now.agent, question, now.hooks->failure);
}

static PyObject *call(dcg_agent *me, PyObject *function, PyObject *argument) {
    if (now.nudges > 0) {
        dcg_abandon(NULL);
    }
    now.agent = me;
    PyObject *result = argument ? PyObject_CallFunctionObjArgs(function, argument, NULL) : NULL;
    now.agent = NULL;
    if (!result) {
        PyErr_Clear();
        dcg_abandon(now.nudges > 0 ? NULL : "ran out of memory");
    }
    Py_DecRef(result);
    return result;
}

static dcg_next step(dcg_agent *me);

/* A request is (kind, payload, the x that was last recorded, how many were). */
static dcg_next resume(dcg_agent *me, PyObject *reply) {
    lane *own = dcg_state(me);
    PyObject *request = call(me, own->resume, reply);
    Py_DecRef(reply);
    own->kind = (communication)PyLong_AsLong(PyTuple_GetItem(request, 0));
    own->payload = PyTuple_GetItem(request, 1);
    if (own->kind == MISTAKE) {
        dcg_abandon(PyBytes_AsString(own->payload));
    }
    for (long left = PyLong_AsLong(PyTuple_GetItem(request, 3)); left > 0; left--) {
        dcg_record_x(me, (const double *)(void *)PyBytes_AsString(PyTuple_GetItem(request, 2)));
    }
    return agent_request(me, own->kind, own->payload, step);
}

static dcg_next step(dcg_agent *me) {
    const lane *own = dcg_state(me);
    return resume(me, agent_reply(me, own->kind, own->payload));
}

static dcg_next start(dcg_agent *me) {
    ((lane *)dcg_state(me))->resume = call(me, now.hooks->start, now.ask);
    return resume(me, Py_BuildValue("")); /* None, which starts a generator */
}

static void enter(const dcg_interpreted *self, void (*solve)(void *context), void *context) {
    static PyMethodDef definition = {"ask", ask, METH_VARARGS, NULL};
    const int lock = PyGILState_Ensure();
    now.hooks = self->bridge;
    now.ask = now.ask ? now.ask : PyCFunction_NewEx(&definition, NULL, NULL);
    now.thread = PyThread_get_thread_ident();
    now.nudges = 0;
    solve(context);
    if (now.agent) {
        return; /* it crashed within Python, and the command will end this process */
    }
    PyObject *finish = now.hooks->finish;
    now.hooks = NULL;
    PyThreadState_SetAsyncExc(now.thread, NULL);
    Py_DecRef(PyObject_CallFunctionObjArgs(finish, NULL));
    PyErr_Clear();
    PyGILState_Release(lock);
}

/* No step starts after the first nudge, so one that meets the second has taken all that time. */
static void nudge(void) {
    const int lock = PyGILState_Ensure();
    if (now.hooks && now.nudges++ > 0) {
        PyThreadState_SetAsyncExc(now.thread, now.hooks->stuck);
    }
    PyGILState_Release(lock);
}

/* Only a start, since it grows. A block's is room for its boundary. */
static size_t message_length(const dcg_shape *shape) {
    return (size_t)shape->boundary_message;
}

bool bridge_register(const char *name, const char *summary, bool stale, bool directed, int count,
                     const char *const *names, const double *values, const python_hooks *hooks,
                     const char *path, const char *hash, dcg_error *error) {
    dcg_interpreted whole = {
        {.name = name,
         .summary = summary,
         .phases = {[MIX] = "mix", [EXCHANGE] = "exchange", [MULTIPLY] = "multiply", [SUM] = "sum"},
         .traits = DCG_INTERPRETED | DCG_FOR_ROWS | DCG_FOR_SHARED | DCG_FOR_BLOCKS |
                   DCG_NEEDS_MIXING | (stale ? DCG_TOLERATES_STALE : 0U) |
                   (directed ? DCG_TOLERATES_ONE_WAY : 0U),
         .state_size = sizeof(lane),
         .start = start,
         .message_length = message_length},
        .omega = NAN,
        .gamma = NAN,
        hooks,
        enter,
        nudge};
    int settings = 0;
    for (int k = 0; k < count; k++) {
        const bool is_omega = strcmp(names[k], "omega") == 0;
        if (is_omega || strcmp(names[k], "gamma") == 0) {
            *(is_omega ? &whole.omega : &whole.gamma) = values[k];
            whole.solver.traits |= is_omega ? DCG_TAKES_OMEGA : DCG_TAKES_GAMMA;
        } else if (settings++ < DCG_MAX_SETTINGS) {
            whole.solver.settings[settings - 1] = (dcg_setting){
                names[k], values[k], -HUGE_VAL, HUGE_VAL, "a keyword of the function"};
        }
    }
    snprintf(error->message, sizeof error->message,
             "solver %s has %d settings, and the most is %d, besides omega and gamma", name,
             settings, DCG_MAX_SETTINGS);
    return settings <= DCG_MAX_SETTINGS &&
           (path ? plugin_register(memcpy(NEW(dcg_interpreted, 1), &whole, sizeof whole), path,
                                   hash, error)
                 : dcg_solver_check(&whole.solver, error));
}

uint64_t bridge_hash(const char *bytes, size_t count) {
    return text_hash(TEXT_HASH_START, bytes, count);
}
