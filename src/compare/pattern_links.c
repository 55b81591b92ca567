#include "compare/pattern_links.h"

void dt_pattern_links_free(dt_pattern_links *links)
{
    free(links->start);
    free(links->targets);
    *links = (dt_pattern_links){0};
}
