/* The parsers of single fields: whatever they accept must read back the same when written. */
#include "base/number.h"
#include "fuzz.h"
#include "input/sniff.h"
#include "input/values.h"

static void check_number(dt_str text)
{
    double real = 0;
    int64_t whole = 0;
    char copy[80] = "";
    if (text.length < sizeof copy && dt_parse_real(text, false, &real)) {
        memcpy(copy, text.data, text.length);
        require(real == strtod(copy, NULL), "reals round as strtod does");
    }
    if (dt_parse_whole(text, &whole))
        require(dt_parse_real(text, true, &real) && real == (double)whole,
                "a whole number is a real");
}

static void check_time_and_date(dt_str text)
{
    int32_t time = dt_read_time(text);
    if (time != DT_NO_TIME && time < 100000 * 3600)
        require(time >= 0 && dt_read_time(dt_str_of(dt_time_text(time).text)) == time,
                "times read back");
    dt_date_clues clues = {0};
    dt_written_date written = 0;
    bool is_date = dt_read_date(text, &clues, &written);
    for (int day_first = 0; is_date && day_first < 2; day_first++) {
        dt_day day = dt_settle_date(written, day_first);
        dt_day back = 0;
        require(dt_parse_date(dt_str_of(dt_date_text(day).text), &back) && back == day,
                "dates read back");
    }
}

static void check_text(dt_str text)
{
    char escaped[64];
    size_t length = dt_escape_controls(text, escaped, sizeof escaped);
    require(length == strlen(escaped) && dt_utf8_is_valid(dt_str_of(escaped)),
            "escaped text is UTF-8");
    dt_str trimmed = dt_str_trim(text);
    require(dt_str_equal(dt_str_trim(trimmed), trimmed), "trimming twice changes nothing");
    require(!dt_utf8_is_valid(text) || dt_utf8_is_valid(trimmed), "trimming splits no character");
    (void)dt_sniff(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    dt_str text = {(const char *)data, size};
    check_number(text);
    check_time_and_date(text);
    check_text(text);
    return 0;
}
