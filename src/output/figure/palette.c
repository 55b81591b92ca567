#include "output/figure/palette.h"

#include "base/memory.h"

/* Eight that differ most, then pale, dark and middle shades, with neighbours far apart. */
static const dt_colour categories[DT_PALETTE_SIZE] = {
    DT_BLUE,  DT_ORANGE, DT_GREEN, DT_YELLOW, DT_PURPLE, DT_SKY,   DT_VERMILION, 0x332288,
    0xb7e4cf, 0x882255,  0xffd9a8, 0x14532d,  0xc9e5f7,  0x7a4a00, 0xf2cfe2,     0x444b54,
    0x999933, 0xb4a7e5,  0x003a5c, 0xf59f86,  0x7fd4d0,  0x8c2d04, 0xc4c9cf,     0x7b52ab,
    0xddcc77, 0x0b6b6b,  0xe58fa6, 0x5c5c14,  0x8fa8d9,  0xaa4499, 0xd5e8a0,     0x4a2c17,
    0x66b874, 0x4f63b8,  0xfff4b8, 0xb23a48,  0x3fa9b8,  0x4b1248, 0xc49a6c,     0x2f7d32,
    0xe3ddf6, 0xa86b00,  0x87919c, 0xffc247,  0x1a1f4d,  0xa9c75a, 0x8a6a7d,     0xdff5f2};

enum {
    SCALE_STOPS = 5
};

static const dt_colour cool[SCALE_STOPS] = {0xf1f7fb, 0xb5d7ea, 0x62a8d2, 0x1d6fae, 0x0a2f5e};
static const dt_colour warm[SCALE_STOPS] = {0xfff6df, 0xfbd287, 0xee9434, 0xbf4e12, 0x662008};

dt_colour dt_category_colour(size_t index)
{
    return categories[index % DT_PALETTE_SIZE];
}

static dt_colour on_scale(const dt_colour *stops, double amount)
{
    double position = (amount > 0 ? DT_MIN(amount, 1.0) : 0) * (SCALE_STOPS - 1);
    size_t below = DT_MIN((size_t)position, (size_t)SCALE_STOPS - 2);
    uint32_t weight = (uint32_t)((position - (double)below) * 256);
    dt_colour colour = 0;
    for (unsigned shift = 0; shift < 24; shift += 8) {
        uint32_t from = (stops[below] >> shift) & 0xff;
        uint32_t to = (stops[below + 1] >> shift) & 0xff;
        colour |= ((from * (256 - weight) + to * weight) / 256) << shift;
    }
    return colour;
}

dt_colour dt_cool_colour(double amount)
{
    return on_scale(cool, amount);
}

dt_colour dt_warm_colour(double amount)
{
    return on_scale(warm, amount);
}

/* A cubic that stays within 0.002 of the sRGB curve, and unlike pow() is the same everywhere. */
static double light(uint32_t channel)
{
    double value = (channel & 0xff) / 255.0;
    return value * (0.0125 + value * (0.6822 + value * 0.3053));
}

static double luminance(dt_colour colour)
{
    return 0.2126 * light(colour >> 16) + 0.7152 * light(colour >> 8) + 0.0722 * light(colour);
}

dt_colour dt_line_colour(dt_colour colour)
{
    bool is_pale = colour != DT_PALE_GREY && luminance(colour) > 0.5;
    /* Takes a quarter off each channel. */
    return is_pale ? colour - ((colour >> 2) & 0x3f3f3f) : colour;
}

dt_colour dt_ink_on(dt_colour fill)
{
    /* Where black and white have equal contrast. */
    return luminance(fill) > 0.179 ? 0 : DT_WHITE;
}
