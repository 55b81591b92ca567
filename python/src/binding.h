/* daytype._core: the public header, function by function. Handles are capsules; the classes that
 * users see are written in Python. Only the stable ABI is used, so one build serves every version.
 */
#ifndef DT_PYTHON_BINDING_H
#define DT_PYTHON_BINDING_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "daytype.h"

#include <stdlib.h>
#include <string.h>

/* Raises the exception that stands for `error`. Returns NULL. */
PyObject *raise_error(const dt_error *error);

/* Takes over `item`, which is NULL after a failure. Returns the list, or drops it and returns NULL.
 */
PyObject *append_new(PyObject *list, PyObject *item);

/* One call into the library, during which other Python threads run and signals are handled. */
typedef struct {
    dt_options *options;
    dt_error error;
    PyObject *progress; /* borrowed; may be None */
    PyThreadState *thread;
    double next_report; /* seconds on the monotonic clock */
    double next_signal_check;
    bool raised; /* by a signal handler or by `progress` */
} library_call;

/* Releases the GIL, unless it fails. `settings` is a pair: a list of (name, value) and the progress
 * callback. */
bool call_begin(library_call *call, PyObject *settings);
/* Takes the GIL back. False, with an exception set, if the call failed or was interrupted. */
bool call_end(library_call *call, bool succeeded);

/* Converters for PyArg_ParseTuple's "O&". */
int to_feed(PyObject *capsule, void *feed);
int to_result(PyObject *capsule, void *result);
int to_table(PyObject *capsule, void *table);

/* Each takes over its argument, also when it fails. */
PyObject *wrap_feed(dt_feed *feed);
PyObject *wrap_result(dt_result *result);
/* Both keep `owner` alive. */
PyObject *wrap_table(const dt_table *table, PyObject *owner);
PyObject *wrap_cursor(dt_cursor *cursor, PyObject *owner);
/* Also gives the cursor's table. NULL with an exception for any other object. */
dt_cursor *unwrap_cursor(PyObject *capsule, const dt_table **table);

extern PyMethodDef analysis_functions[];
extern PyMethodDef result_functions[];
extern PyMethodDef table_functions[];

#endif
