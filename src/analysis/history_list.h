/* Turns the paths given to a history into its releases. */
#ifndef DT_ANALYSIS_HISTORY_LIST_H
#define DT_ANALYSIS_HISTORY_LIST_H

#include "base/options.h"

/* In the order given. A folder of several feeds stands for them all, in the order of their paths,
 * unless the option "member" picks one. Free the list and its items, also on failure. */
bool dt_list_releases(const char *const *paths, size_t count, const dt_options *options,
                      dt_text_list *list, dt_error *error);

#endif
