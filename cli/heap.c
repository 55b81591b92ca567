/* Left to itself, the heap grows a few pages at a time, on every thread. Page faults and changes to
 * the memory map, which interrupt all threads, are then a large part of a short run. */
#include "heap.h"

#include <stdint.h>
#include <stdlib.h>

#if defined(__GLIBC__) && defined(__linux__)
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    HUGE_PAGE_BYTES = 2 << 20,
    STEP_BYTES = 16 << 20,
    PROBE_BYTES = 1 << 18, /* more than a new heap has free */
    CORES_PER_ARENA = 4
};

/* Takes the first step, and leaves unused what lies before its first whole huge page. */
static void start_on_huge_pages(void)
{
    static void *volatile unused;
    char *probe = unused = malloc(PROBE_BYTES);
    size_t gap = -(uintptr_t)probe % HUGE_PAGE_BYTES;
    if (probe && madvise(probe + gap, STEP_BYTES - HUGE_PAGE_BYTES, MADV_HUGEPAGE) == 0 &&
        gap > PROBE_BYTES)
        unused = malloc(gap - PROBE_BYTES);
    (void)unused;
}

void cli_tune_heap(void)
{
    (void)mallopt(M_TOP_PAD, STEP_BYTES);
    (void)mallopt(M_MMAP_THRESHOLD, 3 << 20);
    (void)mallopt(M_ARENA_MAX, (int)(sysconf(_SC_NPROCESSORS_ONLN) - 1) / CORES_PER_ARENA + 1);
    start_on_huge_pages();
}
#else
void cli_tune_heap(void)
{
}
#endif
