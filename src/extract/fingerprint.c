/* A schedule's hash is a sum over its specifications, so it can be summed group by group and does
 * not cost DayTypes times trips. Users store fingerprints: nothing here may change. */
#include "extract/fingerprint.h"

#include "base/hash.h"

#include <sha1.h>

/* A sum modulo 2^128. */
typedef struct {
    uint64_t low;
    uint64_t high;
} wide_sum;

static void add(wide_sum *sum, wide_sum more)
{
    sum->low += more.low;
    sum->high += more.high + (sum->low < more.low);
}

static uint8_t *put_little_endian(uint8_t *out, uint64_t value, size_t size)
{
    for (size_t i = 0; i < size; i++)
        *out++ = (uint8_t)(value >> 8 * i);
    return out;
}

typedef DT_ARRAY(uint8_t) message;

static bool hash_spec(const dt_feed *feed, dt_spec spec, message *bytes, wide_sum *hash,
                      dt_error *error)
{
    const dt_pattern *pattern = &feed->patterns.list[spec.pattern];
    uint32_t count = 0;
    const uint32_t *times = spec.timing == DT_NONE
                                ? NULL
                                : dt_intern_words(&feed->schedules.timings, spec.timing, &count);
    size_t size = sizeof pattern->digest + 4 * (2 + (size_t)count);
    if (!DT_RESERVE(*bytes, size, error))
        return false;
    memcpy(bytes->items, pattern->digest, sizeof pattern->digest);
    uint8_t *at =
        put_little_endian(bytes->items + sizeof pattern->digest, (uint32_t)spec.departure, 4);
    at = put_little_endian(at, (uint32_t)spec.arrival, 4);
    for (uint32_t i = 0; i < count; i++)
        at = put_little_endian(at, times[i], 4);
    XXH128_hash_t value = XXH3_128bits(bytes->items, size);
    *hash = (wide_sum){value.low64, value.high64};
    return true;
}

static dt_fingerprint fingerprint_of(const dt_schedules *schedules, uint32_t daytype,
                                     const wide_sum *group_sums)
{
    wide_sum sum = {0, 0};
    const uint64_t *groups = dt_bit_row(&schedules->daytype_groups, daytype);
    for (size_t word = 0; word < schedules->daytype_groups.stride; word++)
        for (uint64_t bits = groups[word]; bits;)
            add(&sum, group_sums[word * 64 + dt_bits_pop(&bits)]);
    uint8_t bytes[24];
    put_little_endian(put_little_endian(put_little_endian(bytes, sum.low, 8), sum.high, 8),
                      schedules->sizes[daytype], 8);
    uint8_t digest[SHA1_DIGEST_LENGTH];
    SHA1_CTX hash;
    SHA1Init(&hash);
    SHA1Update(&hash, bytes, sizeof bytes);
    SHA1Final(digest, &hash);
    dt_fingerprint fingerprint;
    dt_spell_key("dt_", digest, fingerprint.text);
    return fingerprint;
}

dt_fingerprint *dt_fingerprints(const dt_feed *feed, dt_error *error)
{
    const dt_schedules *schedules = &feed->schedules;
    wide_sum *group_sums = DT_NEW(wide_sum, schedules->group_daytypes.rows, error);
    message bytes = {0};
    bool ok = group_sums != NULL;
    for (uint32_t spec = 0; ok && spec < schedules->spec_count; spec++) {
        wide_sum hash = {0, 0};
        ok = hash_spec(feed, schedules->specs[spec], &bytes, &hash, error);
        add(&group_sums[schedules->spec_group[spec]], hash);
    }
    dt_fingerprint *all = ok ? DT_NEW(dt_fingerprint, schedules->daytype_count, error) : NULL;
    for (uint32_t daytype = 0; all && daytype < schedules->daytype_count; daytype++)
        all[daytype] = fingerprint_of(schedules, daytype, group_sums);
    free(bytes.items);
    free(group_sums);
    return all;
}
