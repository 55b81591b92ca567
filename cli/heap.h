#ifndef CLI_HEAP_H
#define CLI_HEAP_H

/* Sets up malloc() for a short run. Only a program may do that, not the library. */
void cli_tune_heap(void);

#endif
