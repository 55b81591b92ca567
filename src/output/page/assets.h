/* The scripts and styles under src/output/assets, which cmake/embed.cmake compiles in. */
#ifndef DT_OUTPUT_PAGE_ASSETS_H
#define DT_OUTPUT_PAGE_ASSETS_H

#include <stddef.h>

typedef struct {
    const char *name; /* "page/base.css" */
    const unsigned char *bytes;
    size_t size;
} dt_asset;

/* In order of name; NULL past the last. */
const dt_asset *dt_asset_at(size_t index);

#endif
