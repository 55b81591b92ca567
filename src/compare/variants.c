#include "compare/variants.h"

bool dt_variants_init(dt_variants *variants, uint32_t daytype_count, dt_error *error)
{
    /* One more than the variants and number 0, for a split that may come to nothing. */
    size_t rows = (size_t)daytype_count + 2;
    *variants = (dt_variants){.of_daytype = DT_NEW(uint32_t, daytype_count, error),
                              .example = DT_NEW(uint32_t, rows, error)};
    return variants->of_daytype && variants->example &&
           dt_bit_matrix_init(&variants->sets, rows, daytype_count, error);
}

/* Makes a new variant of the DayTypes of `variant` that run the group, unless none or all do. */
static void split(dt_variants *variants, uint32_t variant, const uint64_t *running)
{
    size_t words = variants->sets.stride;
    uint64_t *set = dt_bit_row(&variants->sets, variant);
    uint64_t *part = dt_bit_row(&variants->sets, variants->count + 1);
    uint64_t inside = 0;
    uint64_t outside = variant == 0;
    for (size_t w = 0; w < words; w++) {
        part[w] = set[w] & running[w];
        inside |= part[w];
        outside |= set[w] ^ part[w];
    }
    if (!inside || !outside)
        return;
    for (size_t w = 0; w < words; w++)
        set[w] ^= part[w];
    variants->count++;
}

static void label_daytypes(dt_variants *variants)
{
    memset(variants->of_daytype, 0, variants->sets.columns * sizeof(uint32_t));
    for (uint32_t variant = 1; variant <= variants->count; variant++) {
        const uint64_t *set = dt_bit_row(&variants->sets, variant);
        uint32_t daytype = 0;
        for (uint32_t w = 0; w < variants->sets.stride; w++) {
            for (uint64_t word = set[w]; word;) {
                daytype = w * 64 + dt_bits_pop(&word);
                variants->of_daytype[daytype] = variant;
            }
        }
        variants->example[variant] = daytype;
    }
}

void dt_find_variants(dt_variants *variants, const dt_schedules *schedules, const uint32_t *groups,
                      uint32_t group_count)
{
    variants->count = 0;
    memset(variants->sets.words, 0xff, variants->sets.stride * sizeof(uint64_t));
    for (uint32_t g = 0; g < group_count && variants->count < variants->sets.columns; g++) {
        const uint64_t *running = dt_bit_row(&schedules->group_daytypes, groups[g]);
        for (uint32_t variant = variants->count + 1; variant-- > 0;)
            split(variants, variant, running);
    }
    label_daytypes(variants);
}

void dt_variants_free(dt_variants *variants)
{
    free(variants->of_daytype);
    free(variants->example);
    dt_bit_matrix_free(&variants->sets);
}
