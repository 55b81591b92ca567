/* Every vector scanner against the portable one and the lenient parser, in blocks of any size. */
#include "fuzz.h"
#include "input/parse_text.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < 2)
        return 0;
    dt_str text = {(const char *)data + 2, size - 2};
    require(
        all_ways_agree(text, ",;\t|"[data[0] % 4], 1U + data[0] / 4U % 8U, 1 + 3 * (size_t)data[1]),
        "all ways of parsing agree");
    return 0;
}
