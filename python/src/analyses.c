/* Opening feeds and running analyses. The last argument is always the settings of call_begin(). */
#include "binding.h"

static PyObject *finish_feed(library_call *call, dt_feed *feed)
{
    if (call_end(call, feed != NULL))
        return wrap_feed(feed);
    dt_feed_free(feed);
    return NULL;
}

static PyObject *finish(library_call *call, dt_result *result)
{
    if (call_end(call, result != NULL))
        return wrap_result(result);
    dt_result_free(result);
    return NULL;
}

static PyObject *open_path(PyObject *Py_UNUSED(module), PyObject *args)
{
    const char *path = NULL;
    PyObject *settings = NULL;
    library_call call;
    if (!PyArg_ParseTuple(args, "yO", &path, &settings) || !call_begin(&call, settings))
        return NULL;
    return finish_feed(&call, dt_feed_open(path, call.options, &call.error));
}

static PyObject *open_memory(PyObject *Py_UNUSED(module), PyObject *args)
{
    Py_buffer zip;
    const char *name = NULL;
    PyObject *settings = NULL;
    if (!PyArg_ParseTuple(args, "y*sO", &zip, &name, &settings))
        return NULL;
    library_call call;
    PyObject *feed = NULL;
    if (call_begin(&call, settings))
        feed = finish_feed(
            &call, dt_feed_open_memory(zip.buf, (size_t)zip.len, name, call.options, &call.error));
    PyBuffer_Release(&zip);
    return feed;
}

static const struct {
    const char *name;
    dt_result *(*run)(const dt_feed *feed, const dt_options *options, dt_error *error);
} plain_analyses[] = {
    {"extract", dt_extract},   {"compare", dt_compare},
    {"calendar", dt_calendar}, {"inspect_route", dt_inspect_route},
    {"summary", dt_summary},   {"consolidate", dt_consolidate},
    {"audit", dt_audit},       {"report", dt_report},
    {"fleet", dt_fleet},       {"export", dt_export},
};

static PyObject *analyse(PyObject *Py_UNUSED(module), PyObject *args)
{
    const char *name = NULL;
    const dt_feed *feed = NULL;
    PyObject *settings = NULL;
    if (!PyArg_ParseTuple(args, "sO&O", &name, to_feed, &feed, &settings))
        return NULL;
    for (size_t i = 0; i < sizeof plain_analyses / sizeof plain_analyses[0]; i++) {
        if (strcmp(plain_analyses[i].name, name) != 0)
            continue;
        library_call call;
        if (!call_begin(&call, settings))
            return NULL;
        return finish(&call, plain_analyses[i].run(feed, call.options, &call.error));
    }
    return PyErr_Format(PyExc_ValueError, "there is no analysis '%s'", name);
}

static PyObject *explain(PyObject *Py_UNUSED(module), PyObject *args)
{
    const dt_feed *feed = NULL;
    const char *a = NULL;
    const char *b = NULL;
    PyObject *settings = NULL;
    library_call call;
    if (!PyArg_ParseTuple(args, "O&ssO", to_feed, &feed, &a, &b, &settings) ||
        !call_begin(&call, settings))
        return NULL;
    return finish(&call, dt_explain(feed, a, b, call.options, &call.error));
}

static PyObject *demand(PyObject *Py_UNUSED(module), PyObject *args)
{
    const dt_feed *feed = NULL;
    const char *ridership = NULL;
    PyObject *settings = NULL;
    library_call call;
    if (!PyArg_ParseTuple(args, "O&yO", to_feed, &feed, &ridership, &settings) ||
        !call_begin(&call, settings))
        return NULL;
    return finish(&call, dt_demand(feed, ridership, call.options, &call.error));
}

static PyObject *diff(PyObject *Py_UNUSED(module), PyObject *args)
{
    const dt_feed *old_feed = NULL;
    const dt_feed *new_feed = NULL;
    PyObject *settings = NULL;
    library_call call;
    if (!PyArg_ParseTuple(args, "O&O&O", to_feed, &old_feed, to_feed, &new_feed, &settings) ||
        !call_begin(&call, settings))
        return NULL;
    return finish(&call, dt_diff(old_feed, new_feed, call.options, &call.error));
}

static PyObject *compare_trips(PyObject *Py_UNUSED(module), PyObject *args)
{
    Py_buffer trips;
    Py_ssize_t schedules = 0;
    PyObject *settings = NULL;
    if (!PyArg_ParseTuple(args, "y*nO", &trips, &schedules, &settings))
        return NULL;
    library_call call;
    PyObject *result = NULL;
    if (call_begin(&call, settings))
        result = finish(&call, dt_compare_trips(trips.buf, (size_t)trips.len / sizeof(dt_trip),
                                                (size_t)schedules, call.options, &call.error));
    PyBuffer_Release(&trips);
    return result;
}

typedef dt_result *(*paths_fn)(const char *const *paths, size_t count, const dt_options *options,
                               dt_error *error);

/* The paths come in a tuple of bytes, which no other thread can change during the call. */
static PyObject *run_on_paths(paths_fn run, PyObject *args)
{
    PyObject *tuple = NULL;
    PyObject *settings = NULL;
    if (!PyArg_ParseTuple(args, "O!O", &PyTuple_Type, &tuple, &settings))
        return NULL;
    size_t count = (size_t)PyTuple_Size(tuple);
    const char **paths = PyMem_Calloc(count + 1, sizeof *paths);
    if (!paths)
        return PyErr_NoMemory();
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = PyArg_Parse(PyTuple_GetItem(tuple, (Py_ssize_t)i), "y", &paths[i]);
    library_call call;
    PyObject *result = NULL;
    if (ok && call_begin(&call, settings))
        result = finish(&call, run(paths, count, call.options, &call.error));
    PyMem_Free(paths);
    return result;
}

static PyObject *history(PyObject *Py_UNUSED(module), PyObject *args)
{
    return run_on_paths(dt_history, args);
}

static PyObject *survey(PyObject *Py_UNUSED(module), PyObject *args)
{
    return run_on_paths(dt_survey, args);
}

static PyObject *survey_list(PyObject *Py_UNUSED(module), PyObject *args)
{
    return run_on_paths(dt_survey_list, args);
}

static PyObject *survey_check_out(PyObject *Py_UNUSED(module), PyObject *args)
{
    const char *path = NULL;
    dt_error error;
    if (!PyArg_ParseTuple(args, "y", &path))
        return NULL;
    return dt_survey_check_out(path, &error) ? Py_NewRef(Py_None) : raise_error(&error);
}

static PyObject *survey_record(PyObject *Py_UNUSED(module), PyObject *args)
{
    dt_survey_feed feed = {0};
    PyObject *settings = NULL;
    library_call call;
    if (!PyArg_ParseTuple(args, "yssszO", &feed.path, &feed.label, &feed.name, &feed.group,
                          &feed.failure, &settings) ||
        !call_begin(&call, settings))
        return NULL;
    bool saved = dt_survey_record(&feed, call.options, &call.error);
    return call_end(&call, saved) ? Py_NewRef(Py_None) : NULL;
}

PyMethodDef analysis_functions[] = {
    {"open_path", open_path, METH_VARARGS, NULL},
    {"open_memory", open_memory, METH_VARARGS, NULL},
    {"analyse", analyse, METH_VARARGS, NULL},
    {"explain", explain, METH_VARARGS, NULL},
    {"demand", demand, METH_VARARGS, NULL},
    {"diff", diff, METH_VARARGS, NULL},
    {"compare_trips", compare_trips, METH_VARARGS, NULL},
    {"history", history, METH_VARARGS, NULL},
    {"survey", survey, METH_VARARGS, NULL},
    {"survey_list", survey_list, METH_VARARGS, NULL},
    {"survey_check_out", survey_check_out, METH_VARARGS, NULL},
    {"survey_record", survey_record, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};
