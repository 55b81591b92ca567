/* Taking a result apart, and writing it. */
#include "binding.h"

static PyObject *list_tables(const dt_result *result, PyObject *owner)
{
    PyObject *list = PyList_New(0);
    const dt_table *table = NULL;
    for (size_t i = 0; list && (table = dt_result_table_at(result, i)) != NULL; i++)
        list = append_new(list, wrap_table(table, owner));
    return list;
}

static PyObject *parts(PyObject *Py_UNUSED(module), PyObject *capsule)
{
    const dt_result *result = NULL;
    PyObject *tables = to_result(capsule, &result) ? list_tables(result, capsule) : NULL;
    if (!tables)
        return NULL;
    return Py_BuildValue("NNNN", tables, wrap_table(dt_result_overview(result), capsule),
                         wrap_table(dt_result_warnings(result), capsule),
                         PyBool_FromLong(dt_result_has_findings(result)));
}

/* Output is gathered without the GIL, so with the C allocator. */
typedef struct {
    char *bytes;
    size_t size;
    size_t capacity;
} output;

static bool gather(void *user, const char *bytes, size_t size)
{
    output *out = user;
    if (!out->bytes || size > out->capacity - out->size) {
        size_t capacity = 2 * (out->size + size) + 1;
        char *larger = realloc(out->bytes, capacity);
        if (!larger)
            return false;
        out->bytes = larger;
        out->capacity = capacity;
    }
    memcpy(out->bytes + out->size, bytes, size);
    out->size += size;
    return true;
}

static PyObject *finish_text(library_call *call, bool written, output *out)
{
    PyObject *text = NULL;
    if (call_end(call, written))
        text = PyUnicode_DecodeUTF8(out->bytes, (Py_ssize_t)out->size, NULL);
    free(out->bytes);
    return text;
}

static PyObject *write_result(PyObject *Py_UNUSED(module), PyObject *args)
{
    const dt_result *result = NULL;
    int format = 0;
    PyObject *settings = NULL;
    library_call call;
    if (!PyArg_ParseTuple(args, "O&iO", to_result, &result, &format, &settings) ||
        !call_begin(&call, settings))
        return NULL;
    output out = {0};
    bool ok = dt_result_write(result, (dt_format)format, call.options, gather, &out, &call.error);
    return finish_text(&call, ok, &out);
}

static PyObject *write_csv(PyObject *Py_UNUSED(module), PyObject *args)
{
    const dt_table *table = NULL;
    PyObject *settings = NULL;
    library_call call;
    if (!PyArg_ParseTuple(args, "O&O", to_table, &table, &settings) || !call_begin(&call, settings))
        return NULL;
    output out = {0};
    bool ok = dt_table_write_csv(table, call.options, gather, &out, &call.error);
    return finish_text(&call, ok, &out);
}

typedef struct {
    library_call *call;
    PyObject *list; /* of bytes, since a message may name any path; NULL after a failure */
} notices;

static void keep_notice(void *user, const char *message)
{
    notices *heard = user;
    library_call *call = heard->call;
    if (call->raised)
        return;
    PyEval_RestoreThread(call->thread);
    heard->list = append_new(heard->list, PyBytes_FromString(message));
    call->raised = heard->list == NULL;
    call->thread = PyEval_SaveThread();
}

/* Returns the notices. */
static PyObject *save(PyObject *Py_UNUSED(module), PyObject *args)
{
    const dt_result *result = NULL;
    const char *path = NULL;
    PyObject *settings = NULL;
    library_call call;
    if (!PyArg_ParseTuple(args, "O&yO", to_result, &result, &path, &settings))
        return NULL;
    notices heard = {&call, PyList_New(0)};
    bool ok = heard.list && call_begin(&call, settings);
    if (ok) {
        dt_options_on_notice(call.options, keep_notice, &heard);
        ok = call_end(&call, dt_result_save(result, path, call.options, &call.error));
    }
    if (!ok)
        Py_CLEAR(heard.list);
    return heard.list;
}

PyMethodDef result_functions[] = {
    {"parts", parts, METH_O, NULL},
    {"write_result", write_result, METH_VARARGS, NULL},
    {"write_csv", write_csv, METH_VARARGS, NULL},
    {"save", save, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};
