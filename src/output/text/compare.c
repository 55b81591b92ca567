#include "output/text/compare.h"

#include "output/text/extract.h"

#include <inttypes.h>

typedef struct {
    double least;
    double mean;
    double most;
} spread;

static spread spread_of_distances(const dt_similarity *similarity, size_t level)
{
    spread distances = {.least = 1};
    double sum = 0;
    double lost = 0; /* by rounding; added back, so that millions of terms keep their digits */
    for (uint32_t b = 0; b < similarity->exact->rows; b++) {
        for (uint32_t a = 0; a < b; a++) {
            double distance = dt_overlap_distance(dt_similarity_at(similarity, level, a, b));
            distances.least = DT_MIN(distances.least, distance);
            distances.most = DT_MAX(distances.most, distance);
            double larger = sum + distance;
            lost += (DT_MAX(sum, distance) - larger) + DT_MIN(sum, distance);
            sum = larger;
        }
    }
    distances.mean = (sum + lost) / (double)dt_similarity_pair_count(similarity);
    return distances;
}

/* The level with the least epsilon above `floor`, or the number of levels. */
static size_t next_level(const dt_similarity *similarity, double floor)
{
    const dt_similarity_level *levels = similarity->levels;
    size_t next = similarity->level_count;
    for (size_t level = 0; level < similarity->level_count; level++)
        if (levels[level].minutes > floor &&
            (next == similarity->level_count || levels[level].minutes < levels[next].minutes))
            next = level;
    return next;
}

static void put_level(dt_sink *sink, const dt_similarity *similarity, size_t level)
{
    double minutes = similarity->levels[level].minutes;
    uint64_t rows = 0;
    for (size_t same = 0; same < similarity->level_count; same++)
        if (similarity->levels[same].minutes == minutes)
            rows += dt_similarity_pair_count(similarity);
    spread distances = spread_of_distances(similarity, level);
    dt_put_format(sink, "  epsilon=%s min: pairs=%" PRIu64 ", min=%s, mean=%s, max=%s\n",
                  dt_plain_text(minutes).text, rows, dt_fixed_text(distances.least, 3).text,
                  dt_fixed_text(distances.mean, 3).text, dt_fixed_text(distances.most, 3).text);
}

static void put_comparison_summary(dt_sink *sink, const dt_similarity *similarity)
{
    if (dt_similarity_pair_count(similarity) == 0) {
        dt_put(sink, "Pairwise comparisons: none\n");
        return;
    }
    dt_put(sink, "Pairwise comparison summary:\n");
    for (size_t level = next_level(similarity, -1); level < similarity->level_count;
         level = next_level(similarity, similarity->levels[level].minutes))
        put_level(sink, similarity, level);
}

bool dt_render_compare(const dt_result *result, const void *context, const dt_options *options,
                       dt_sink *sink, dt_error *error)
{
    (void)result, (void)options, (void)error;
    const dt_comparison *comparison = context;
    if (comparison->feed)
        dt_put_extraction_summary(sink, comparison->feed);
    put_comparison_summary(sink, comparison->similarity);
    if (comparison->feed)
        dt_put_duplicates_note(sink, comparison->feed);
    return true;
}
