/* Says which files of other commands a save has left behind the times. */
#ifndef DT_OUTPUT_SAVE_NOTICES_H
#define DT_OUTPUT_SAVE_NOTICES_H

#include "base/options.h"
#include "output/save/manifest.h"

/* One notice for each command that has a file replaced by other contents, and others remaining. */
void dt_notice_outdated(const char *folder, const dt_manifest *others, const dt_manifest *written,
                        const dt_options *options);
/* `page` is the entry of another command's index.html, under its new name. */
void dt_notice_moved(const char *folder, const dt_manifest_entry *page, const dt_options *options);

#endif
