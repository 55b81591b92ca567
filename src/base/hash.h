/* xxHash, inlined: ids are so short that a call into a shared library would cost as much. */
#ifndef DT_BASE_HASH_H
#define DT_BASE_HASH_H

#define XXH_INLINE_ALL
#include <xxhash.h>

#endif
