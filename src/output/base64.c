#include "output/base64.h"

void dt_put_base64(dt_sink *sink, const void *bytes, size_t size)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const unsigned char *data = bytes;
    for (size_t bit = 0; bit < size * 8; bit += 6) {
        unsigned pair =
            (unsigned)data[bit / 8] << 8 | (bit / 8 + 1 < size ? data[bit / 8 + 1] : 0U);
        dt_put_char(sink, digits[(pair >> (10 - bit % 8)) & 63]);
    }
    dt_put_repeat(sink, "=", (3 - size % 3) % 3);
}
