/* The library's objects as capsules. A capsule's context is the capsule that it borrows from. */
#include "binding.h"

static const char feed_kind[] = "daytype.feed";
static const char result_kind[] = "daytype.result";
static const char table_kind[] = "daytype.table";
static const char cursor_kind[] = "daytype.cursor";

static void release(const char *kind, void *pointer)
{
    if (kind == feed_kind)
        dt_feed_free(pointer);
    else if (kind == result_kind)
        dt_result_free(pointer);
    else if (kind == cursor_kind)
        dt_cursor_close(pointer);
}

static void destroy(PyObject *capsule)
{
    const char *kind = PyCapsule_GetName(capsule);
    release(kind, PyCapsule_GetPointer(capsule, kind));
    Py_DecRef(PyCapsule_GetContext(capsule));
}

static PyObject *wrap(const char *kind, void *pointer, PyObject *owner)
{
    PyObject *capsule = PyCapsule_New(pointer, kind, destroy);
    if (capsule)
        (void)PyCapsule_SetContext(capsule, Py_XNewRef(owner));
    else
        release(kind, pointer);
    return capsule;
}

PyObject *wrap_feed(dt_feed *feed)
{
    return wrap(feed_kind, feed, NULL);
}

PyObject *wrap_result(dt_result *result)
{
    return wrap(result_kind, result, NULL);
}

PyObject *wrap_table(const dt_table *table, PyObject *owner)
{
    return wrap(table_kind, (void *)table, owner);
}

PyObject *wrap_cursor(dt_cursor *cursor, PyObject *owner)
{
    return wrap(cursor_kind, cursor, owner);
}

int to_feed(PyObject *capsule, void *feed)
{
    return (*(const dt_feed **)feed = PyCapsule_GetPointer(capsule, feed_kind)) != NULL;
}

int to_result(PyObject *capsule, void *result)
{
    return (*(const dt_result **)result = PyCapsule_GetPointer(capsule, result_kind)) != NULL;
}

int to_table(PyObject *capsule, void *table)
{
    return (*(const dt_table **)table = PyCapsule_GetPointer(capsule, table_kind)) != NULL;
}

dt_cursor *unwrap_cursor(PyObject *capsule, const dt_table **table)
{
    dt_cursor *cursor = PyCapsule_GetPointer(capsule, cursor_kind);
    return cursor && to_table(PyCapsule_GetContext(capsule), table) ? cursor : NULL;
}
