#include "base/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* Large arrays are filled once and then read at random, so with ordinary pages a tenth of a run
 * goes to page faults and address lookups. Whole pages are named, or the system would split the
 * mapping and realloc() would have to copy it. */
static void prefer_huge_pages(void *memory, size_t size)
{
#ifdef MADV_HUGEPAGE
    if (size >= (size_t)3 << 20) {
        size_t before = (uintptr_t)memory % (size_t)sysconf(_SC_PAGESIZE);
        (void)madvise((char *)memory - before, before + size + 2 * sizeof(size_t), MADV_HUGEPAGE);
    }
#else
    (void)memory, (void)size;
#endif
}

void *dt_allocate(size_t count, size_t size, dt_error *error)
{
    void *memory = calloc(DT_MAX(count, 1), DT_MAX(size, 1));
    if (!memory)
        dt_fail_memory(error);
    else
        prefer_huge_pages(memory, count * size);
    return memory;
}

void *dt_allocate_unset(size_t size, size_t zeroed, dt_error *error)
{
    void *memory = malloc(size);
    if (memory)
        return memset(memory, 0, zeroed);
    dt_fail_memory(error);
    return NULL;
}

uint32_t *dt_new_indexes(size_t count, dt_error *error)
{
    uint32_t *indexes = DT_NEW(uint32_t, count, error);
    if (indexes)
        memset(indexes, 0xFF, count * sizeof *indexes);
    return indexes;
}

char *dt_copy_text(const char *text, dt_error *error)
{
    return dt_format_text(error, "%s", text);
}

char *dt_format_text(dt_error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);

    size_t size = (size_t)DT_MAX(length, 0) + 1;
    char *text = DT_NEW(char, size, error);
    if (text) {
        va_start(arguments, format);
        (void)vsnprintf(text, size, format, arguments);
        va_end(arguments);
    }
    return text;
}

bool dt_array_grow(void *items_address, size_t *capacity, size_t wanted, size_t size,
                   dt_error *error)
{
    size_t larger = DT_MAX(wanted, *capacity + *capacity / 2 + 16);
    if (larger > SIZE_MAX / size)
        return dt_fail_memory(error);
    /* The pointer's own type is unknown here, so it is copied rather than aliased. */
    void *items = NULL;
    memcpy(&items, items_address, sizeof items);
    items = realloc(items, larger * size);
    if (!items)
        return dt_fail_memory(error);
    memcpy(items_address, &items, sizeof items);
    *capacity = larger;
    prefer_huge_pages(items, larger * size);
    return true;
}

bool dt_bytes_append(dt_bytes *bytes, const void *data, size_t size, dt_error *error)
{
    if (size == 0)
        return true;
    if (!DT_RESERVE(*bytes, bytes->count + size, error))
        return false;
    memcpy(bytes->items + bytes->count, data, size);
    bytes->count += size;
    return true;
}
