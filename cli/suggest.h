/* Finds the word that someone most likely meant. */
#ifndef DT_CLI_SUGGEST_H
#define DT_CLI_SUGGEST_H

#include <stddef.h>

typedef struct {
    const char *typed;
    const char *best; /* NULL while no word is near enough */
    size_t cost;
} cli_suggestion;

void cli_consider(cli_suggestion *suggestion, const char *word);

#endif
