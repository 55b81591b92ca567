/* The scanner for each instruction set. */
#ifndef DT_INPUT_SCAN_VARIANTS_H
#define DT_INPUT_SCAN_VARIANTS_H

#include "input/scan.h"

#if defined(__x86_64__)
#define DT_SCAN_X86
#elif defined(__aarch64__) && defined(__AARCH64EL__)
#define DT_SCAN_NEON
#endif

void dt_scan_portable(const char *text, uint32_t start, uint32_t end, char separator,
                      dt_scan_batch *batch);
void dt_scan_sse2(const char *text, uint32_t start, uint32_t end, char separator,
                  dt_scan_batch *batch);
void dt_scan_avx2(const char *text, uint32_t start, uint32_t end, char separator,
                  dt_scan_batch *batch);
void dt_scan_neon(const char *text, uint32_t start, uint32_t end, char separator,
                  dt_scan_batch *batch);

#endif
