/* Allocation that reports failure, and growable arrays. Everything is released with free(). */
#ifndef DT_BASE_MEMORY_H
#define DT_BASE_MEMORY_H

#include "base/error.h"

#include <stdlib.h>

/* The index that stands for "none". */
#define DT_NONE UINT32_MAX

#define DT_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define DT_MIN(a, b) ((a) < (b) ? (a) : (b))
#define DT_MAX(a, b) ((a) > (b) ? (a) : (b))
/* -1, 0 or 1, for sorting. */
#define DT_ORDER(a, b) (((a) > (b)) - ((a) < (b)))

/* Zeroed; NULL only on failure, also when `count` is 0. */
void *dt_allocate(size_t count, size_t size, dt_error *error);
#define DT_NEW(type, count, error) ((type *)dt_allocate(count, sizeof(type), error))

/* Zeroed only before `member`, where a large buffer starts: a page costs time once it is touched.
 */
void *dt_allocate_unset(size_t size, size_t zeroed, dt_error *error);
#define DT_NEW_UP_TO(type, member, error)                                                          \
    ((type *)dt_allocate_unset(sizeof(type), offsetof(type, member), error))

/* An array filled with DT_NONE. */
uint32_t *dt_new_indexes(size_t count, dt_error *error);

char *dt_copy_text(const char *text, dt_error *error);
char *dt_format_text(dt_error *error, const char *format, ...) DT_PRINTF(2, 3);

/* A zeroed array is empty and ready. The macros evaluate `array` more than once. */
#define DT_ARRAY(type)                                                                             \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

typedef DT_ARRAY(uint32_t) dt_indexes;
typedef DT_ARRAY(char) dt_bytes;

bool dt_array_grow(void *items_address, size_t *capacity, size_t wanted, size_t size,
                   dt_error *error);

/* Makes room for `wanted` items in all; `items` is then never NULL. */
#define DT_RESERVE(array, wanted, error)                                                           \
    (((array).items && (wanted) <= (array).capacity) ||                                            \
     dt_array_grow(&(array).items, &(array).capacity, wanted, sizeof *(array).items, error))

#define DT_PUSH(array, item, error)                                                                \
    (DT_RESERVE(array, (array).count + 1, error) && ((array).items[(array).count++] = (item), true))

bool dt_bytes_append(dt_bytes *bytes, const void *data, size_t size, dt_error *error);

#endif
