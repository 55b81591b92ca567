/* A table's rows, as Python values or as an Arrow stream. */
#include "binding.h"

static PyObject *describe(PyObject *Py_UNUSED(module), PyObject *capsule)
{
    const dt_table *table = NULL;
    PyObject *columns = to_table(capsule, &table) ? PyList_New(0) : NULL;
    for (size_t i = 0; columns && i < dt_table_column_count(table); i++)
        columns = append_new(columns, Py_BuildValue("si", dt_table_column_name(table, i),
                                                    (int)dt_table_column_type(table, i)));
    if (!columns)
        return NULL;
    return Py_BuildValue("sKN", dt_table_name(table), (unsigned long long)dt_table_row_count(table),
                         columns);
}

static PyObject *open_cursor(PyObject *Py_UNUSED(module), PyObject *capsule)
{
    const dt_table *table = NULL;
    if (!to_table(capsule, &table))
        return NULL;
    dt_error error;
    dt_cursor *cursor = dt_cursor_open(table, &error);
    return cursor ? wrap_cursor(cursor, capsule) : raise_error(&error);
}

/* Dates and times stay numbers here. */
static PyObject *convert_value(dt_value value, dt_type type)
{
    if (value.is_null)
        return Py_NewRef(Py_None);
    switch (type) {
    case DT_TYPE_REAL:
        return PyFloat_FromDouble(value.real);
    case DT_TYPE_TEXT:
        return PyUnicode_DecodeUTF8(value.text, value.length, "surrogateescape");
    case DT_TYPE_BOOLEAN:
        return PyBool_FromLong(value.integer != 0);
    default:
        return PyLong_FromLongLong(value.integer);
    }
}

static PyObject *convert_row(const dt_table *table, const dt_value *row)
{
    size_t count = dt_table_column_count(table);
    PyObject *tuple = PyTuple_New((Py_ssize_t)count);
    for (size_t i = 0; tuple && i < count; i++) {
        PyObject *value = convert_value(row[i], dt_table_column_type(table, i));
        if (!value || PyTuple_SetItem(tuple, (Py_ssize_t)i, value) != 0)
            Py_CLEAR(tuple);
    }
    return tuple;
}

static bool skip_rows(dt_cursor *cursor, Py_ssize_t count)
{
    for (Py_ssize_t i = 1; i <= count && dt_cursor_next(cursor); i++)
        if (i % 65536 == 0 && PyErr_CheckSignals() != 0)
            return false;
    return true;
}

static PyObject *fetch(PyObject *Py_UNUSED(module), PyObject *args)
{
    PyObject *capsule = NULL;
    Py_ssize_t skip = 0;
    Py_ssize_t count = 0;
    if (!PyArg_ParseTuple(args, "Onn", &capsule, &skip, &count))
        return NULL;
    const dt_table *table = NULL;
    dt_cursor *cursor = unwrap_cursor(capsule, &table);
    PyObject *rows = cursor && skip_rows(cursor, skip) ? PyList_New(0) : NULL;
    const dt_value *row = NULL;
    for (Py_ssize_t i = 0; rows && i < count && (row = dt_cursor_next(cursor)) != NULL; i++)
        rows = append_new(rows, convert_row(table, row));
    return rows;
}

/* The layout that the Arrow C stream interface fixes. Only `release` is called here. */
struct ArrowArrayStream {
    void (*others[3])(void);
    void (*release)(struct ArrowArrayStream *);
    void *private_data;
};

static const char stream_kind[] = "arrow_array_stream";

static void free_stream(struct ArrowArrayStream *stream)
{
    if (stream->release)
        stream->release(stream);
    free(stream);
}

static void destroy_stream(PyObject *capsule)
{
    free_stream(PyCapsule_GetPointer(capsule, stream_kind));
}

static PyObject *arrow_stream(PyObject *Py_UNUSED(module), PyObject *capsule)
{
    const dt_table *table = NULL;
    if (!to_table(capsule, &table))
        return NULL;
    struct ArrowArrayStream *stream = calloc(1, sizeof *stream);
    if (!stream)
        return PyErr_NoMemory();
    dt_error error;
    PyObject *wrapped = dt_table_to_arrow(table, stream, &error)
                            ? PyCapsule_New(stream, stream_kind, destroy_stream)
                            : raise_error(&error);
    if (!wrapped)
        free_stream(stream);
    return wrapped;
}

PyMethodDef table_functions[] = {
    {"describe", describe, METH_O, NULL},
    {"open_cursor", open_cursor, METH_O, NULL},
    {"fetch", fetch, METH_VARARGS, NULL},
    {"arrow_stream", arrow_stream, METH_O, NULL},
    {NULL, NULL, 0, NULL},
};
