#include "binding.h"

PyObject *append_new(PyObject *list, PyObject *item)
{
    if (!item || PyList_Append(list, item) != 0)
        Py_CLEAR(list);
    Py_XDECREF(item);
    return list;
}

static PyObject *options(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(args))
{
    PyObject *list = PyList_New(0);
    const dt_option_info *info = NULL;
    for (size_t i = 0; list && (info = dt_option_at(i)) != NULL; i++)
        list = append_new(list, Py_BuildValue("szzN", info->name, info->value, info->choices,
                                              PyBool_FromLong(info->is_list)));
    return list;
}

static PyMethodDef functions[] = {
    {"options", options, METH_NOARGS, NULL},
    {NULL, NULL, 0, NULL},
};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "daytype._core",
                                 .m_methods = functions};

PyMODINIT_FUNC PyInit__core(void);

PyMODINIT_FUNC PyInit__core(void)
{
    PyObject *module = PyModule_Create(&definition);
    if (module && (PyModule_AddFunctions(module, analysis_functions) != 0 ||
                   PyModule_AddFunctions(module, result_functions) != 0 ||
                   PyModule_AddFunctions(module, table_functions) != 0 ||
                   PyModule_AddStringConstant(module, "version", dt_version()) != 0))
        Py_CLEAR(module);
    return module;
}
