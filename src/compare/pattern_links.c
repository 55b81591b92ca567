#include "compare/pattern_links.h"

bool dt_patterns_are_linked(const dt_pattern_links *links, uint32_t pattern_a, uint32_t pattern_b)
{
    if (!links || !links->start)
        return pattern_a == pattern_b;
    uint32_t low = links->start[pattern_a];
    uint32_t high = links->start[pattern_a + 1];
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (links->targets[middle] == pattern_b)
            return true;
        if (links->targets[middle] < pattern_b)
            low = middle + 1;
        else
            high = middle;
    }
    return false;
}

void dt_pattern_links_free(dt_pattern_links *links)
{
    free(links->start);
    free(links->targets);
    *links = (dt_pattern_links){0};
}
