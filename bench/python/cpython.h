/* The few functions of CPython's stable ABI that the bridge calls. They are declared here so that
 * the build needs no Python, and one build serves every interpreter. */
#ifndef PYTHON_CPYTHON_H
#define PYTHON_CPYTHON_H

#include <sys/types.h>

typedef struct PyObject PyObject;

typedef struct {
    const char *name;
    PyObject *(*function)(PyObject *self, PyObject *arguments);
    int flags;
    const char *doc;
} PyMethodDef;

enum { METH_VARARGS = 1 };

#pragma GCC visibility push(default)
int PyGILState_Ensure(void);
void PyGILState_Release(int state);
void PyOS_BeforeFork(void);
void PyOS_AfterFork_Parent(void);
void PyOS_AfterFork_Child(void);
unsigned long PyThread_get_thread_ident(void);
int PyThreadState_SetAsyncExc(unsigned long thread, PyObject *exception);

void Py_DecRef(PyObject *object);
void PyErr_Clear(void);
void PyErr_SetString(PyObject *type, const char *message);

PyObject *PyCFunction_NewEx(PyMethodDef *definition, PyObject *self, PyObject *module);
PyObject *PyObject_CallFunctionObjArgs(PyObject *callable, ...);
PyObject *PyTuple_GetItem(PyObject *tuple, ssize_t index);
ssize_t PyTuple_Size(PyObject *tuple);
long PyLong_AsLong(PyObject *number);
PyObject *Py_BuildValue(const char *format, ...);
char *PyBytes_AsString(PyObject *bytes);
ssize_t PyBytes_Size(PyObject *bytes);
PyObject *PyByteArray_FromStringAndSize(const char *bytes, ssize_t size);
char *PyByteArray_AsString(PyObject *array);
#pragma GCC visibility pop

#endif
