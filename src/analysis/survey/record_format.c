#include "analysis/survey/record.h"

#include "base/hash.h"
#include "base/number_text.h"

#include <inttypes.h>
#include <stdio.h>

typedef struct {
    dt_bytes *text;
    dt_error *error;
    bool ok;
} writer;

static void put(writer *out, const char *bytes, size_t size)
{
    out->ok = out->ok && dt_bytes_append(out->text, bytes, size, out->error);
}

static void start_line(writer *out, const char *keyword)
{
    put(out, "\n", 1);
    put(out, keyword, strlen(keyword));
}

static void put_field(writer *out, const char *text)
{
    put(out, "\t", 1);
    for (;;) {
        size_t plain = strcspn(text, "\\\t\n");
        put(out, text, plain);
        if (text[plain] == '\0')
            return;
        put(out, text[plain] == '\t' ? "\\t" : text[plain] == '\n' ? "\\n" : "\\\\", 2);
        text += plain + 1;
    }
}

static void put_whole(writer *out, int64_t value)
{
    put_field(out, dt_integer_text(value).text);
}

static void put_line(writer *out, const char *keyword, const char *text)
{
    start_line(out, keyword);
    put_field(out, text);
}

static void put_key(writer *out, const dt_record_key *key)
{
    put_line(out, "feed", key->feed);
    put_line(out, "group", key->group);
    put_line(out, "name", key->name);
    put_line(out, "program", key->program);
    put_line(out, "options", key->options);
    put_line(out, "content", key->content);
}

static void put_spread(writer *out, const char *keyword, dt_spread spread)
{
    put_line(out, keyword, dt_real_text(spread.least).text);
    put_field(out, dt_real_text(spread.mean).text);
    put_field(out, dt_real_text(spread.most).text);
}

static void put_disjoint(writer *out, const dt_disjoint_pairs *pairs)
{
    start_line(out, "disjoint");
    put_whole(out, pairs->count);
    put_whole(out, pairs->smaller);
    put_whole(out, pairs->larger);
    for (size_t i = 0; i < DT_SURVEY_EPSILONS; i++)
        put_whole(out, pairs->matches[i]);
}

static void put_warning(writer *out, const dt_record_warning *warning)
{
    put_line(out, "warning", warning->table);
    put_field(out, warning->code);
    put_whole(out, warning->count);
    put_field(out, warning->message);
}

static void put_figures(writer *out, const dt_record *record)
{
    put_line(out, "agency", record->agency);
    start_line(out, "rows");
    put_whole(out, record->routes);
    put_whole(out, record->stops);
    put_whole(out, record->trips);
    start_line(out, "daytypes");
    put_whole(out, record->daytypes);
    if (record->daytypes >= 2) {
        put_spread(out, "distance", record->distance);
        put_spread(out, "containment", record->containment);
    }
    for (size_t i = 0; i < record->disjoint.count; i++)
        put_disjoint(out, &record->disjoint.items[i]);
    for (size_t i = 0; i < record->warnings.count; i++)
        put_warning(out, &record->warnings.items[i]);
}

bool dt_record_format(const dt_record *record, dt_bytes *text, dt_error *error)
{
    writer out = {text, error, true};
    put(&out, DT_RECORD_OPENING, strlen(DT_RECORD_OPENING));
    put_whole(&out, DT_RECORD_VERSION);
    put_key(&out, &record->key);
    if (record->failure)
        put_line(&out, "failure", record->failure);
    else
        put_figures(&out, record);
    put(&out, "\n", 1);
    if (out.ok) {
        dt_record_seal seal = dt_record_seal_of((dt_str){text->items, text->count});
        put(&out, seal.line, strlen(seal.line));
    }
    return out.ok;
}

dt_record_seal dt_record_seal_of(dt_str lines)
{
    dt_record_seal seal;
    (void)snprintf(seal.line, sizeof seal.line, "checksum\t%016" PRIx64 "\n",
                   (uint64_t)XXH3_64bits(lines.data, lines.length));
    return seal;
}
