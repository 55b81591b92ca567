/* A detector is easily fooled by the few foreign letters of a table. So the first evidence is
 * whether an encoding turns its fields into ids and names that the feed's Unicode tables hold, the
 * second is the agency's time zone, and the detector comes third. */
#include "input/encoding.h"

#include "base/intern.h"
#include "base/limits.h"
#include "input/region.h"
#include "input/split.h"
#include "input/text.h"

#include <stdio.h>
#include <uchardet.h>

enum {
    CHUNK_BYTES = 1 << 18,
    NEIGHBOUR_BYTES = 1 << 22,
    MOST_SAMPLES = 4096,
    MOST_KNOWN = 1 << 18
};

static const dt_warning_kind guessed = {
    "encoding_guessed", NULL, "not UTF-8; if the guess is wrong, give --encoding. Read as"};
static const dt_warning_kind undecodable = {
    "encoding_mismatch", NULL,
    "some bytes mean nothing in the encoding used, and were read as Latin-1"};

/* The fields that are not ASCII. */
typedef struct {
    dt_intern unicode;
    dt_intern legacy;
    uint64_t unicode_count;
    uint64_t legacy_count;
} field_survey;

static void free_survey(field_survey *survey)
{
    dt_intern_free(&survey->unicode);
    dt_intern_free(&survey->legacy);
}

static bool survey_text(field_survey *survey, dt_str text, dt_error *error)
{
    while (text.length > 0) {
        dt_str field = dt_take_foreign_field(&text);
        bool is_unicode = dt_utf8_is_valid(field);
        dt_intern *set = is_unicode ? &survey->unicode : &survey->legacy;
        survey->unicode_count += is_unicode && field.length > 0;
        survey->legacy_count += !is_unicode;
        uint32_t index = 0;
        if (field.length > 0 && dt_intern_count(set) < (is_unicode ? MOST_KNOWN : MOST_SAMPLES) &&
            !dt_intern_add(set, is_unicode ? dt_str_trim(field) : field, &index, error))
            return false;
    }
    return true;
}

static bool survey_file(field_survey *survey, const dt_source *source, size_t file, uint64_t most,
                        const dt_options *options, dt_error *error)
{
    dt_text_stream text;
    dt_bytes held = {0};
    bool ok = dt_text_open(&text, source, file, error);
    while (ok && !text.at_end && text.offset < most) {
        ok = dt_report_progress(options, "checking the encoding", text.offset,
                                dt_source_size(source, file), error) &&
             dt_text_read(&text, CHUNK_BYTES, &held, error);
        if (!ok || held.count == 0)
            continue;
        size_t whole = held.count;
        while (!text.at_end && whole > 0 && !dt_is_line_end(held.items[whole - 1]))
            whole--;
        /* A line past the limit is for the reader to report. */
        if (whole == 0 && held.count > 2 * (size_t)DT_MAX_LINE_BYTES)
            break;
        ok = survey_text(survey, (dt_str){held.items, whole}, error);
        held.count -= whole;
        memmove(held.items, held.items + whole, held.count);
    }
    free(held.items);
    dt_text_close(&text);
    return ok;
}

/* A fault in another table is for that table's reader to report. */
static bool is_others_fault(const dt_error *error)
{
    return error->status == DT_ERROR_INPUT || error->status == DT_ERROR_LIMIT;
}

static bool survey_feed(field_survey *survey, const dt_source *source, const dt_options *options,
                        dt_error *error)
{
    static const char *const tables[] = {"agency.txt",      "routes.txt",         "calendar.txt",
                                         "stops.txt",       "calendar_dates.txt", "trips.txt",
                                         "frequencies.txt", "stop_times.txt"};
    for (size_t i = 0; i < DT_COUNT(tables); i++) {
        uint32_t file = dt_source_find(source, tables[i]);
        if (file != DT_NONE &&
            !survey_file(survey, source, file, NEIGHBOUR_BYTES, options, error) &&
            !is_others_fault(error))
            return false;
    }
    return true;
}

static bool find_region(const dt_source *source, const char **encoding, dt_error *error)
{
    uint32_t file = dt_source_find(source, "agency.txt");
    if (file == DT_NONE)
        return true;
    dt_text_stream text;
    dt_bytes start = {0};
    bool ok = dt_text_open(&text, source, file, error) && dt_text_read(&text, 4096, &start, error);
    *encoding = dt_region_encoding((dt_str){start.items, start.count});
    free(start.items);
    dt_text_close(&text);
    return ok || is_others_fault(error);
}

/* Latin text has a foreign letter here and there; in other scripts most bytes are foreign. */
static bool is_mostly_foreign(const dt_intern *fields)
{
    size_t foreign = 0;
    size_t letters = 0;
    for (uint32_t i = 0; i < dt_intern_count(fields); i++) {
        for (const char *at = dt_intern_get(fields, i).data; *at; at++) {
            foreign += (unsigned char)*at >= 0x80;
            letters += (unsigned char)*at >= 'A';
        }
    }
    return foreign >= 8 && foreign * 10 > letters * 6;
}

static void detect(const dt_intern *fields, char name[static 48])
{
    uchardet_t detector = uchardet_new();
    for (uint32_t i = 0; i < dt_intern_count(fields); i++) {
        dt_str field = dt_intern_get(fields, i);
        (void)uchardet_handle_data(detector, field.data, field.length);
        (void)uchardet_handle_data(detector, "\n", 1);
    }
    uchardet_data_end(detector);
    const char *found = uchardet_get_charset(detector);
    /* What Windows calls Shift_JIS has more characters, and keeps the backslash and tilde. */
    (void)snprintf(name, 48, "%s", strcmp(found, "SHIFT_JIS") == 0 ? "CP932" : found);
    uchardet_delete(detector);
}

typedef struct {
    size_t known; /* fields that became text of the Unicode tables */
    size_t bad;   /* fields that could not be decoded */
} fit;

static bool measure_fit(const char *encoding, const dt_intern *fields, const dt_intern *known,
                        fit *result, dt_error *error)
{
    dt_decoder decoder;
    dt_bytes decoded = {0};
    *result = (fit){0};
    bool ok = dt_decoder_open(&decoder, encoding, 1, error);
    for (uint32_t i = 0; ok && i < dt_intern_count(fields); i++) {
        dt_str field = dt_intern_get(fields, i);
        decoded.count = decoder.bad_count = 0;
        ok = dt_decode(&decoder, &field, true, &decoded, error);
        result->bad += decoder.bad_count > 0;
        result->known +=
            ok &&
            dt_intern_find(known, dt_str_trim((dt_str){decoded.items, decoded.count})) != DT_NONE;
    }
    free(decoded.items);
    dt_decoder_close(&decoder);
    return ok;
}

/* Each candidate must be clearly better than those before it. */
static bool pick_best(const char *const *candidates, size_t count, const dt_intern *fields,
                      const dt_intern *known, dt_encoding *encoding, dt_error *error)
{
    fit best = {0};
    size_t tolerated = dt_intern_count(fields) / 20;
    for (size_t i = 0; i < count; i++) {
        fit tried = {0};
        if (!candidates[i] || !candidates[i][0])
            continue;
        if (!measure_fit(candidates[i], fields, known, &tried, error)) {
            if (error->status == DT_ERROR_MEMORY)
                return false;
        } else if (!encoding->name[0] || tried.known > best.known ||
                   (tried.known == best.known && best.bad > tolerated && tried.bad < best.bad)) {
            best = tried;
            (void)snprintf(encoding->name, sizeof encoding->name, "%s", candidates[i]);
        }
    }
    return encoding->name[0] != '\0';
}

static bool guess(const dt_source *source, const dt_intern *fields, const dt_options *options,
                  dt_encoding *encoding, dt_error *error)
{
    field_survey feed = {0};
    const char *regional = NULL;
    bool ok = survey_feed(&feed, source, options, error) && find_region(source, &regional, error);
    if (ok) {
        /* The detector sees the whole feed, so that tables saved alike are guessed alike. */
        const dt_intern *sample = feed.legacy_count > 0 ? &feed.legacy : fields;
        char detected[48];
        detect(sample, detected);
        const char *const candidates[] = {regional,     is_mostly_foreign(sample) ? detected : NULL,
                                          "CP1252",     detected,
                                          "CP932",      "CP1250",
                                          "CP1251",     "CP1253",
                                          "CP1254",     "CP1255",
                                          "CP1256",     "CP1257",
                                          "CP1258",     "CP874",
                                          "CP949",      "GB18030",
                                          "BIG5",       "EUC-JP",
                                          "ISO-8859-2", "ISO-8859-5",
                                          "ISO-8859-7", "ISO-8859-15",
                                          "KOI8-R",     "CP850",
                                          "CP852",      "CP866",
                                          "CP437",      "MACINTOSH",
                                          "ISO-8859-1"};
        ok = pick_best(candidates, DT_COUNT(candidates), fields, &feed.unicode, encoding, error);
    }
    free_survey(&feed);
    return ok;
}

static const char *common_name(const char *encoding)
{
    static const char *const names[][2] = {{"CP932", "Shift_JIS (CP932)"},
                                           {"CP1250", "Windows-1250"},
                                           {"CP1251", "Windows-1251"},
                                           {"CP1252", "Windows-1252"}};
    for (size_t i = 0; i < DT_COUNT(names); i++)
        if (strcmp(encoding, names[i][0]) == 0)
            return names[i][1];
    return encoding;
}

bool dt_find_encoding(const dt_source *source, size_t file, const dt_options *options,
                      dt_encoding *encoding, dt_warnings *warnings, dt_error *error)
{
    const char *table = dt_source_name(source, file);
    field_survey own = {0};
    *encoding = (dt_encoding){0};
    bool ok = survey_file(&own, source, file, UINT64_MAX, options, error);
    if (ok && own.legacy_count > 0) {
        /* Legacy text is valid UTF-8 only by rare accident. */
        encoding->keeps_utf8 = own.unicode_count * 4 >= own.legacy_count;
        if (options->encoding)
            (void)snprintf(encoding->name, sizeof encoding->name, "%s", options->encoding);
        else
            ok = guess(source, &own.legacy, options, encoding, error);
        fit final = {0};
        ok = ok && measure_fit(encoding->name, &own.legacy, &own.unicode, &final, error);
        if (!options->encoding)
            dt_warn(warnings, &guessed, table, dt_str_of(common_name(encoding->name)));
        if (final.bad > 0)
            dt_warn(warnings, &undecodable, table, dt_str_of(""));
    }
    free_survey(&own);
    return ok;
}
