#include "binding.h"

#include <time.h>

/* Taking the GIL can mean waiting for another thread, so callbacks do it only this often. */
#define CALLBACK_SECONDS 0.05

PyObject *raise_error(const dt_error *error)
{
    PyObject *module = PyImport_ImportModule("daytype._errors");
    PyObject *type =
        module ? PyObject_CallMethod(module, "class_of", "iy", error->status, error->message)
               : NULL;
    if (type)
        PyErr_Format(type, "%s", error->message);
    Py_XDECREF(type);
    Py_XDECREF(module);
    return NULL;
}

static bool is_due(double *next)
{
    struct timespec clock = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &clock);
    double now = (double)clock.tv_sec + (double)clock.tv_nsec / 1e9;
    if (now < *next)
        return false;
    *next = now + CALLBACK_SECONDS;
    return true;
}

static void report_progress(void *user, const char *stage, uint64_t done, uint64_t total)
{
    library_call *call = user;
    bool finished = total > 0 && done == total;
    if (call->raised || !(is_due(&call->next_report) || finished))
        return;
    PyEval_RestoreThread(call->thread);
    PyObject *answer = PyObject_CallFunction(call->progress, "sKK", stage, (unsigned long long)done,
                                             (unsigned long long)total);
    call->raised = answer == NULL;
    Py_XDECREF(answer);
    call->thread = PyEval_SaveThread();
}

static bool is_interrupted(void *user)
{
    library_call *call = user;
    if (!call->raised && is_due(&call->next_signal_check)) {
        PyEval_RestoreThread(call->thread);
        call->raised = PyErr_CheckSignals() != 0;
        call->thread = PyEval_SaveThread();
    }
    return call->raised;
}

static bool set_options(library_call *call, PyObject *pairs)
{
    for (Py_ssize_t i = 0; i < PyList_Size(pairs); i++) {
        const char *name = NULL;
        const char *value = NULL;
        if (!PyArg_ParseTuple(PyList_GetItem(pairs, i), "sy", &name, &value))
            return false;
        if (!dt_options_set(call->options, name, value, &call->error)) {
            raise_error(&call->error);
            return false;
        }
    }
    return true;
}

bool call_begin(library_call *call, PyObject *settings)
{
    *call = (library_call){0};
    PyObject *pairs = NULL;
    if (!PyArg_ParseTuple(settings, "O!O", &PyList_Type, &pairs, &call->progress))
        return false;
    call->options = dt_options_new(&call->error);
    if (!call->options)
        raise_error(&call->error);
    if (!call->options || !set_options(call, pairs)) {
        dt_options_free(call->options);
        return false;
    }
    if (call->progress != Py_None)
        dt_options_on_progress(call->options, report_progress, call);
    dt_options_on_cancel(call->options, is_interrupted, call);
    call->thread = PyEval_SaveThread();
    return true;
}

bool call_end(library_call *call, bool succeeded)
{
    PyEval_RestoreThread(call->thread);
    dt_options_free(call->options);
    if (!succeeded && !call->raised)
        raise_error(&call->error);
    return succeeded && !call->raised;
}
