/* Base 64 after RFC 4648, with padding. */
#ifndef DT_OUTPUT_BASE64_H
#define DT_OUTPUT_BASE64_H

#include "output/sink.h"

void dt_put_base64(dt_sink *sink, const void *bytes, size_t size);

#endif
