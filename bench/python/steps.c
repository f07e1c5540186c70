/* A step returns from Python before it makes any call that could be a misuse, since that would jump
 * through the interpreter. */
#include "python/steps.h"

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

/* A request is (kind, payload, the x that was recorded or else no bytes). */
static dcg_next resume(dcg_agent *me, PyObject *reply) {
    lane *own = dcg_state(me);
    PyObject *request = call(me, own->resume, reply);
    Py_DecRef(reply);
    own->kind = (communication)PyLong_AsLong(PyTuple_GetItem(request, 0));
    own->payload = PyTuple_GetItem(request, 1);
    if (own->kind == MISTAKE) {
        dcg_abandon(PyBytes_AsString(own->payload));
    }
    PyObject *x = PyTuple_GetItem(request, 2);
    if (PyBytes_Size(x) > 0) {
        dcg_record_x(me, (const double *)(void *)PyBytes_AsString(x));
    }
    return agent_request(me, own->kind, own->payload, step);
}

static dcg_next step(dcg_agent *me) {
    const lane *own = dcg_state(me);
    return resume(me, agent_reply(me, own->kind, own->payload));
}

static dcg_next start(dcg_agent *me) {
    ((lane *)dcg_state(me))->resume = call(me, now.hooks->start, now.ask);
    return resume(me, agent_array(0, &(double *){NULL}));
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

void python_solver_complete(python_solver *solver) {
    static const char *const phases[] = {
        [MIX] = "mix", [EXCHANGE] = "exchange", [MULTIPLY] = "multiply", [SUM] = "sum"};
    dcg_solver *described = &solver->description.solver;
    for (int k = 0; k <= SUM; k++) {
        described->phases[k] = phases[k];
    }
    described->traits |=
        DCG_INTERPRETED | DCG_FOR_ROWS | DCG_FOR_SHARED | DCG_FOR_BLOCKS | DCG_NEEDS_MIXING;
    described->state_size = sizeof(lane);
    described->start = start;
    described->message_length = message_length;
    solver->description.bridge = &solver->hooks;
    solver->description.enter = enter;
    solver->description.nudge = nudge;
}
