/* One agent, as Python sees it. dcgbench/_agent.py is the other side, and has the same numbers.
 * Arrays of doubles come from Python as bytes, and go to it as a bytearray. */
#ifndef PYTHON_AGENT_H
#define PYTHON_AGENT_H

#include "python/cpython.h"

#include <dcg/interpreter.h>

/* The first four are also phases. */
typedef enum { MIX, EXCHANGE, MULTIPLY, SUM, SEND, MISTAKE } communication;

/* Answers the question (number, argument) about the agent. It makes no call that can be a misuse,
 * given that Python has checked the layout and the argument's size. On failure it raises `failure`.
 */
PyObject *agent_answer(dcg_agent *me, PyObject *question, PyObject *failure);

/* Starts a communication. For EXCHANGE, `payload` is a message as _messages.py encodes it. For SEND
 * it is a tuple with one for each neighbour. */
dcg_next agent_request(dcg_agent *me, communication kind, PyObject *payload, dcg_step next);

/* What has come of that request. NULL if memory runs out. */
PyObject *agent_reply(dcg_agent *me, communication kind, PyObject *payload);

#endif
