/* The vector CSV scanner: finds the field and row ends of plain rows, 64 bytes at a time.
 *
 * A row is plain when it ends in LF or CRLF and every quote in it opens or closes a whole field on
 * that line. The scanner stops before any other row, so it never has to agree with the lenient
 * parser on anything odd. */
#ifndef DT_INPUT_SCAN_H
#define DT_INPUT_SCAN_H

#include <stdbool.h>
#include <stdint.h>

/* Zero bytes that text must have before and after it. */
enum {
    DT_TEXT_MARGIN = 64,
    DT_SCAN_BOUNDS = 2048
};

typedef struct {
    uint32_t row_count;
    /* Row r has the bounds from row_starts[r] to row_starts[r + 1], both included. */
    uint32_t row_starts[DT_SCAN_BOUNDS + 128];
    /* Offsets of separators and line feeds; the first is that of the byte before the first row. */
    uint32_t bounds[DT_SCAN_BOUNDS + 128];
} dt_scan_batch;

/* Indexes whole plain rows from text[start], a row's first byte, to at most text[end]. */
typedef void (*dt_scan_fn)(const char *text, uint32_t start, uint32_t end, char separator,
                           dt_scan_batch *batch);

typedef struct {
    const char *name;
    dt_scan_fn scan;
} dt_scanner;

/* The scanners that this processor can run, best first; NULL past the last. */
const dt_scanner *dt_scanner_at(unsigned index);
/* One of those, or "none", which finds no plain row; else NULL. */
const dt_scanner *dt_scanner_named(const char *name);
/* The best one, or the one that the environment variable DAYTYPE_SCANNER names. */
const dt_scanner *dt_scanner_choose(void);

#endif
