#include "analysis/survey/record.h"

#include "base/number.h"

/* Cuts the text into fields where it lies. After a fault every read gives an empty value, so the
 * caller checks once, at the end. */
typedef struct {
    char *at;
    bool in_line;
    bool ok;
} parser;

static bool start_optional_line(parser *in, const char *keyword)
{
    size_t length = strlen(keyword);
    in->ok = in->ok && !in->in_line;
    if (!in->ok || strncmp(in->at, keyword, length) != 0 || in->at[length] != '\t')
        return false;
    in->at += length + 1;
    in->in_line = true;
    return true;
}

static void start_line(parser *in, const char *keyword)
{
    if (!start_optional_line(in, keyword))
        in->ok = false;
}

static char read_character(parser *in)
{
    char c = *in->at++;
    if (c != '\\')
        return c;
    in->ok = *in->at == 't' || *in->at == 'n' || *in->at == '\\';
    c = *in->at++;
    return (char)(c == 't' ? '\t' : c == 'n' ? '\n' : c);
}

static const char *read_field(parser *in)
{
    in->ok = in->ok && in->in_line;
    char *field = in->at;
    char *end = field;
    while (in->ok && *in->at != '\t' && *in->at != '\n')
        *end++ = read_character(in);
    if (!in->ok)
        return "";
    in->in_line = *in->at++ == '\t';
    *end = '\0';
    return field;
}

static int64_t read_whole(parser *in, int64_t least, int64_t most)
{
    int64_t value = 0;
    if (!dt_parse_whole(dt_str_of(read_field(in)), &value) || value < least || value > most)
        in->ok = false;
    return in->ok ? value : least;
}

static double read_share(parser *in)
{
    double value = 0;
    if (!dt_parse_real(dt_str_of(read_field(in)), false, &value) || value < 0 || value > 1)
        in->ok = false;
    return value;
}

static const char *read_line(parser *in, const char *keyword)
{
    start_line(in, keyword);
    return read_field(in);
}

static void read_key(parser *in, dt_record_key *key)
{
    key->feed = read_line(in, "feed");
    key->group = read_line(in, "group");
    key->name = read_line(in, "name");
    key->program = read_line(in, "program");
    key->options = read_line(in, "options");
    key->content = read_line(in, "content");
}

static void read_spread(parser *in, const char *keyword, dt_spread *spread)
{
    start_line(in, keyword);
    spread->least = read_share(in);
    spread->mean = read_share(in);
    spread->most = read_share(in);
}

static bool read_disjoint(parser *in, dt_record *record, dt_error *error)
{
    int64_t pairs_left = record->daytypes * (record->daytypes - 1) / 2;
    while (start_optional_line(in, "disjoint")) {
        dt_disjoint_pairs pairs = {.count = (uint32_t)read_whole(in, 1, pairs_left)};
        pairs.smaller = (uint32_t)read_whole(in, 1, UINT32_MAX);
        pairs.larger = (uint32_t)read_whole(in, pairs.smaller, UINT32_MAX);
        for (size_t i = 0; i < DT_SURVEY_EPSILONS; i++)
            pairs.matches[i] = (uint32_t)read_whole(in, 0, pairs.smaller);
        pairs_left -= pairs.count;
        if (!DT_PUSH(record->disjoint, pairs, error))
            return false;
    }
    return true;
}

static bool read_warnings(parser *in, dt_record *record, dt_error *error)
{
    while (start_optional_line(in, "warning")) {
        dt_record_warning warning = {.table = read_field(in)};
        warning.code = read_field(in);
        warning.count = read_whole(in, 0, INT64_MAX);
        warning.message = read_field(in);
        if (!DT_PUSH(record->warnings, warning, error))
            return false;
    }
    return true;
}

static bool read_figures(parser *in, dt_record *record, dt_error *error)
{
    record->agency = read_line(in, "agency");
    start_line(in, "rows");
    record->routes = read_whole(in, 0, INT64_MAX);
    record->stops = read_whole(in, 0, INT64_MAX);
    record->trips = read_whole(in, 0, INT64_MAX);
    start_line(in, "daytypes");
    record->daytypes = read_whole(in, 1, UINT16_MAX);
    if (record->daytypes >= 2) {
        read_spread(in, "distance", &record->distance);
        read_spread(in, "containment", &record->containment);
    }
    return read_disjoint(in, record, error) && read_warnings(in, record, error);
}

/* `record->text` holds whole lines. */
static bool read_lines(dt_record *record, dt_error *error)
{
    parser in = {.at = record->text, .ok = true};
    (void)read_line(&in, DT_RECORD_OPENING);
    read_key(&in, &record->key);
    if (start_optional_line(&in, "failure"))
        record->failure = read_field(&in);
    else if (!read_figures(&in, record, error))
        return false;
    return (in.ok && !in.in_line && *in.at == '\0') ||
           dt_fail(error, DT_ERROR_INPUT, "the record is damaged: a line is out of place or range");
}

/* Before the checksum, since a later version may seal its records in another way. */
static bool check_version(dt_str text, dt_error *error)
{
    static const char opening[] = DT_RECORD_OPENING "\t";
    const size_t start = sizeof opening - 1;
    const char *end = text.length > start ? memchr(text.data, '\n', text.length) : NULL;
    int64_t version = 0;
    if (!end || memcmp(text.data, opening, start) != 0 ||
        !dt_parse_whole((dt_str){text.data + start, (size_t)(end - text.data) - start}, &version) ||
        version < 1)
        return dt_fail(error, DT_ERROR_INPUT, "this is not a survey record");
    if (version > DT_RECORD_VERSION)
        return dt_fail(error, DT_ERROR_LIMIT,
                       "the record has format version %lld, and daytype %s reads up to version %d; "
                       "use a later daytype",
                       (long long)version, DT_VERSION, DT_RECORD_VERSION);
    return true;
}

static bool check_seal(dt_str text, dt_str *lines, dt_record_seal *seal, dt_error *error)
{
    const size_t length = sizeof seal->line - 1;
    *lines = (dt_str){text.data, text.length - DT_MIN(text.length, length)};
    *seal = dt_record_seal_of(*lines);
    if (lines->length == 0 || memcmp(text.data + lines->length, seal->line, length) != 0 ||
        text.data[lines->length - 1] != '\n')
        return dt_fail(error, DT_ERROR_INPUT, "the record is damaged: its checksum does not match");
    return (dt_utf8_is_valid(*lines) && !memchr(lines->data, '\0', lines->length)) ||
           dt_fail(error, DT_ERROR_INPUT, "the record is damaged: it is not text");
}

bool dt_record_parse(dt_str text, dt_record *record, dt_error *error)
{
    *record = (dt_record){0};
    dt_str lines;
    if (!check_version(text, error) || !check_seal(text, &lines, &record->seal, error))
        return false;
    record->text = DT_NEW(char, lines.length + 1, error);
    if (!record->text)
        return false;
    memcpy(record->text, lines.data, lines.length);
    if (read_lines(record, error))
        return true;
    dt_record_free(record);
    return false;
}

void dt_record_free(dt_record *record)
{
    free(record->disjoint.items);
    free(record->warnings.items);
    free(record->text);
    *record = (dt_record){0};
}
