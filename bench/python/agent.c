#include "python/agent.h"

#include <string.h>

typedef enum {
    FACTS,
    SETTINGS,
    NEIGHBOURS,
    LINKS,
    RHS,
    MATRIX,
    OWNED,
    LIPSCHITZ,
    WEIGHTS,
    GRADIENT,
    SOLVE
} topic;

/* Its numbers are left to the caller. NULL if memory runs out. */
static PyObject *new_array(size_t count, double **numbers) {
    PyObject *array = PyByteArray_FromStringAndSize(NULL, (ssize_t)(count * sizeof(double)));
    *numbers = array ? (double *)(void *)PyByteArray_AsString(array) : NULL;
    return array;
}

static const double *numbers_in(PyObject *bytes) {
    return (const double *)(void *)PyBytes_AsString(bytes);
}

static int count_in(PyObject *bytes) {
    return (int)(PyBytes_Size(bytes) / (ssize_t)sizeof(double));
}

static bool is_shared(const dcg_agent *me) {
    return dcg_given(me, DCG_SHARED) != 0;
}

static bool has_block(const dcg_agent *me) {
    return dcg_given(me, DCG_BLOCKS) != 0;
}

/* ---- What it knows ---- */

static int rows_of(const dcg_agent *me) {
    return is_shared(me) ? dcg_rows(me) : has_block(me) ? dcg_own_block(me).rows : 1;
}

static PyObject *tell_facts(dcg_agent *me) {
    return Py_BuildValue("iiiiiddd", dcg_index(me, DCG_SELF), dcg_degree(me),
                         is_shared(me) ? dcg_unknowns(me) : rows_of(me), is_shared(me),
                         dcg_given(me, DCG_PRODUCT_ROUNDS) > 1, dcg_random(me),
                         dcg_given(me, DCG_OMEGA), dcg_given(me, DCG_GAMMA));
}

static double entry_of(const dcg_agent *me, topic asked, int k) {
    switch (asked) {
    case SETTINGS:
        return dcg_setting_value(me, k);
    case NEIGHBOURS:
        return dcg_index(me, k);
    case LINKS:
        return (k % 2 ? dcg_link_from : dcg_link_to)(me, k / 2);
    case OWNED:
        return has_block(me) ? dcg_block_unknown(me, k) : dcg_unknown(me, DCG_SELF);
    case WEIGHTS:
        return dcg_mixing_weight(me, k);
    case LIPSCHITZ:
        return dcg_given(me, DCG_LIPSCHITZ);
    default:
        return is_shared(me)   ? dcg_row(me, k, NULL)
               : has_block(me) ? dcg_own_block(me).rhs[k]
                               : dcg_rhs(me);
    }
}

static void write_row(const dcg_agent *me, int row, double *entries) {
    if (is_shared(me)) {
        dcg_row(me, row, entries);
    } else if (has_block(me)) {
        const dcg_block own = dcg_own_block(me);
        for (int at = own.start[row]; at < own.start[row + 1]; at++) {
            entries[dcg_block_unknown(me, own.column[at])] = own.value[at];
        }
    } else {
        entries[dcg_index(me, DCG_SELF)] = dcg_diagonal(me);
        for (int k = 0; k < dcg_degree(me); k++) {
            entries[dcg_index(me, k)] = dcg_coefficient(me, k);
        }
    }
}

static void write_answer(const dcg_agent *me, topic asked, const double *in, double *out,
                         size_t count) {
    if (asked == GRADIENT) {
        dcg_gradient(me, in, out);
    } else if (asked == SOLVE && has_block(me)) {
        dcg_block_solve(me, in, out);
    } else if (asked == SOLVE) {
        out[0] = in[0] / dcg_diagonal(me);
    } else if (asked == MATRIX) {
        memset(out, 0, count * sizeof *out);
        for (int row = 0; row < rows_of(me); row++) {
            write_row(me, row, out + (size_t)row * (size_t)dcg_unknowns(me));
        }
    } else {
        for (size_t k = 0; k < count; k++) {
            out[k] = entry_of(me, asked, (int)k);
        }
    }
}

static bool prepare_answer(dcg_agent *me, topic asked, dcg_error *error) {
    if (asked == SOLVE && !has_block(me) && dcg_diagonal(me) == 0) {
        strcpy(error->message, "me.solve divides by the agent's diagonal entry, which is 0");
        return false;
    }
    return asked == MATRIX    ? dcg_demand(me, DCG_DEMAND_SIZE, 0, error)
           : asked == WEIGHTS ? dcg_demand(me, DCG_DEMAND_MIXING, 0, error)
           : asked == LIPSCHITZ
               ? dcg_demand(me, DCG_DEMAND_LIPSCHITZ, 0, error)
               : asked != SOLVE || !has_block(me) || dcg_demand(me, DCG_DEMAND_FACTORS, 0, error);
}

PyObject *agent_answer(dcg_agent *me, PyObject *question, PyObject *failure) {
    const topic asked = (topic)PyLong_AsLong(PyTuple_GetItem(question, 0));
    PyObject *argument = PyTuple_GetItem(question, 1);
    if (asked == FACTS) {
        return tell_facts(me);
    }
    dcg_error error;
    if (!prepare_answer(me, asked, &error)) {
        PyErr_SetString(failure, error.message);
        return NULL;
    }
    const size_t count = asked >= GRADIENT ? (size_t)count_in(argument)
                         : asked == MATRIX ? (size_t)rows_of(me) * (size_t)dcg_unknowns(me)
                         : asked == RHS    ? (size_t)rows_of(me)
                                           : (size_t)PyLong_AsLong(argument);
    double *out = NULL;
    PyObject *answer = new_array(count, &out);
    if (answer) {
        write_answer(me, asked, asked >= GRADIENT ? numbers_in(argument) : NULL, out, count);
    }
    return answer;
}

/* ---- Communication ---- */

static void demand(dcg_agent *me, dcg_need what, int count) {
    static const char start[] = "could not send its message: ";
    dcg_error error;
    if (!dcg_demand(me, what, (size_t)count, &error)) {
        char text[sizeof start + sizeof error.message];
        stpcpy(stpcpy(text, start), error.message);
        dcg_abandon(text);
    }
}

static void send(dcg_agent *me, int to, PyObject *parts) {
    int count = 0;
    for (ssize_t k = 0; k < PyTuple_Size(parts); k += 2) {
        PyObject *words = PyTuple_GetItem(parts, k);
        const int bits = (int)PyLong_AsLong(PyTuple_GetItem(parts, k + 1));
        demand(me, DCG_DEMAND_MESSAGE, count += count_in(words));
        if (bits < 0) {
            dcg_send(me, to, numbers_in(words), count_in(words));
        } else {
            dcg_send_words(me, to, numbers_in(words), count_in(words), bits);
        }
    }
}

dcg_next agent_request(dcg_agent *me, communication kind, PyObject *payload, dcg_step next) {
    if (kind == SUM) {
        demand(me, DCG_DEMAND_SUM, count_in(payload));
        return dcg_sum(me, DCG_UP_AND_DOWN, numbers_in(payload), count_in(payload), SUM, next);
    }
    if (kind == MULTIPLY && !has_block(me)) {
        return dcg_multiply(me, *numbers_in(payload), MULTIPLY, next);
    }
    if (kind == MULTIPLY) {
        dcg_send_boundary(me, numbers_in(payload));
    } else if (kind == SEND) {
        for (int k = 0; k < dcg_degree(me); k++) {
            send(me, k, PyTuple_GetItem(payload, k));
        }
    } else if (kind == EXCHANGE) {
        send(me, DCG_EVERYONE, payload);
    } else {
        demand(me, DCG_DEMAND_MIXING, 0);
        demand(me, DCG_DEMAND_MESSAGE, count_in(payload));
        dcg_send(me, DCG_EVERYONE, numbers_in(payload), count_in(payload));
    }
    return dcg_deliver(me, kind == SEND ? EXCHANGE : (int)kind, next);
}

/* Each neighbour's count, then whether each is fresh, and then the messages. */
static PyObject *list_messages(const dcg_agent *me) {
    const size_t degree = (size_t)dcg_degree(me);
    size_t end = 2 * degree;
    for (size_t k = 0; k < degree; k++) {
        end += (size_t)dcg_received(me, (int)k).count;
    }
    double *out = NULL;
    PyObject *list = new_array(end, &out);
    end = 2 * degree;
    for (size_t k = 0; list && k < degree; k++) {
        const dcg_message heard = dcg_received(me, (int)k);
        out[k] = heard.count;
        out[degree + k] = heard.fresh;
        memcpy(out + end, heard.values, (size_t)heard.count * sizeof *out);
        end += (size_t)heard.count;
    }
    return list;
}

PyObject *agent_reply(dcg_agent *me, communication kind, PyObject *payload) {
    if (kind == EXCHANGE || kind == SEND) {
        return list_messages(me);
    }
    const int count = count_in(payload);
    double *out = NULL;
    PyObject *reply = new_array((size_t)count, &out);
    if (reply && kind == SUM) {
        memcpy(out, dcg_summed(me), (size_t)count * sizeof *out);
    } else if (reply && kind == MIX) {
        dcg_mix(me, numbers_in(payload), count, out);
    } else if (reply && has_block(me)) {
        dcg_block_multiply(me, numbers_in(payload), out);
    } else if (reply) {
        *out = dcg_product(me);
    }
    return reply;
}
