/* Keeps a save from harming what was read. */
#ifndef DT_OUTPUT_SAVE_INPUTS_H
#define DT_OUTPUT_SAVE_INPUTS_H

#include "base/options.h"

/* Fails if writing `path` would replace an input, or replace or add a table of a feed that is a
 * folder. Other files may be written in such a folder. */
bool dt_spare_inputs(const dt_text_list *inputs, const char *path, dt_error *error);

#endif
