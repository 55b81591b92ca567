/* Packs a stream for a zip. Blocks of a fixed size are deflated apart, on several threads, so the
 * bytes do not depend on how many there are. */
#ifndef DT_OUTPUT_EXPORT_DEFLATE_H
#define DT_OUTPUT_EXPORT_DEFLATE_H

#include "base/options.h"

typedef struct {
    dt_bytes bytes; /* a raw deflate stream */
    uint64_t size;  /* unpacked */
    uint32_t crc;
} dt_packed;

typedef struct {
    dt_packed *packed;
    dt_options options;
    dt_bytes waiting;
    dt_error error; /* why a write failed */
} dt_packer;

/* `packed` must be zeroed, and is the caller's to free. */
void dt_packer_open(dt_packer *packer, dt_packed *packed, const dt_options *options);
/* A dt_write_fn whose `user` is the packer. It may be called on any thread. */
bool dt_packer_write(void *user, const char *bytes, size_t size);
/* Ends the stream if `ok`. A failed write takes the place of what is in `error`. */
bool dt_packer_close(dt_packer *packer, bool ok, dt_error *error);

#endif
