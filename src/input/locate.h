/* Finds the feed in a container: at its top, in one sub-folder, or in one inner zip. */
#ifndef DT_INPUT_LOCATE_H
#define DT_INPUT_LOCATE_H

#include "input/container.h"

/* The name of the table in a file, without ".txt" or ".csv"; empty for any other file. */
dt_str dt_table_stem(const char *file_name);

/* Whether the tables of a feed lie at the container's top. */
bool dt_has_feed_at_top(const dt_container *container);

/* Replaces `*container` if the feed is an inner zip. `*folder` is the start that the paths of the
 * feed's files share, borrowed from one of them. `member`, unless NULL, picks among several. */
bool dt_locate_feed(dt_container **container, const char *member, dt_str *folder, dt_error *error);

#endif
