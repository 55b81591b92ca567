#include "suggest.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>

enum {
    LONGEST = 32
};

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static bool alike(char typed, char wanted)
{
    return tolower((unsigned char)typed) == wanted || (typed == '_' && wanted == '-');
}

/* The fewest letters added, dropped, changed or swapped with a neighbour. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    size_t cost[LONGEST + 1][LONGEST + 1] = {{0}};
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + !alike(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && alike(a[i - 1], b[j - 2]) && alike(a[i - 2], b[j - 1]))
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[a_length][b_length];
}

void cli_consider(cli_suggestion *suggestion, const char *word)
{
    const char *typed = suggestion->typed;
    size_t typed_length = strlen(typed);
    size_t length = strlen(word);
    if (typed_length > LONGEST || length > LONGEST)
        return;
    size_t cost = edit_distance(typed, typed_length, word, length);
    bool is_part = typed_length >= 3 && (strstr(word, typed) || strncmp(typed, word, length) == 0);
    if (is_part)
        cost = least(cost, 2);
    bool is_near = is_part || cost <= (typed_length + 1) / 3;
    /* Of two words equally near, the one that was cut short is the likelier. */
    cost = 2 * cost + (strncmp(typed, word, typed_length) != 0);
    if (is_near && (!suggestion->best || cost < suggestion->cost)) {
        suggestion->best = word;
        suggestion->cost = cost;
    }
}
