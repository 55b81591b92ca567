#include "input/scan.h"

#include "input/scan_variants.h"

#include <stdlib.h>
#include <string.h>

static const dt_scanner scanners[] = {
#ifdef DT_SCAN_X86
    {"avx2", dt_scan_avx2},
    {"sse2", dt_scan_sse2},
#endif
#ifdef DT_SCAN_NEON
    {"neon", dt_scan_neon},
#endif
    {"portable", dt_scan_portable},
};

const dt_scanner *dt_scanner_at(unsigned index)
{
#ifdef DT_SCAN_X86
    index += !(__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
               __builtin_cpu_supports("popcnt") && __builtin_cpu_supports("pclmul"));
#endif
    return index < sizeof scanners / sizeof scanners[0] ? &scanners[index] : NULL;
}

/* Leaves every row to the lenient parser, which turns all fast paths off. */
static void scan_nothing(const char *text, uint32_t start, uint32_t end, char separator,
                         dt_scan_batch *batch)
{
    (void)text, (void)start, (void)end, (void)separator;
    batch->row_count = 0;
}

static const dt_scanner no_scanner = {"none", scan_nothing};

const dt_scanner *dt_scanner_named(const char *name)
{
    const dt_scanner *scanner = NULL;
    for (unsigned i = 0; (scanner = dt_scanner_at(i)) != NULL; i++)
        if (strcmp(scanner->name, name) == 0)
            return scanner;
    return strcmp(name, no_scanner.name) == 0 ? &no_scanner : NULL;
}

const dt_scanner *dt_scanner_choose(void)
{
    const char *name = getenv("DAYTYPE_SCANNER");
    const dt_scanner *scanner = name ? dt_scanner_named(name) : NULL;
    return scanner ? scanner : dt_scanner_at(0);
}
