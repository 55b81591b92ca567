#include "analysis/demand/amounts.h"

#include "base/memory.h"
#include "base/number.h"

#include <math.h>
#include <stdio.h>

/* Far above any count, and low enough that sums of squares stay finite. */
#define LARGEST_AMOUNT 1e15

enum {
    MOST_GROUPS = 8,
    MOST_DIGITS = 40
};

/* Runs of digits and the marks between them. Every kind of space or apostrophe becomes ' '. */
typedef struct {
    dt_str groups[MOST_GROUPS];
    char marks[MOST_GROUPS]; /* the one before each group */
    size_t count;
} grouped;

static bool is_missing(dt_str text)
{
    static const char *const words[] = {
        "",  "na", "n/a", "n.a.", "#n/a", "nan",          "null",        "none",
        "-", "--", ".",   "..",   "?",    "\xE2\x80\x93", "\xE2\x80\x94"};
    for (size_t i = 0; i < DT_COUNT(words); i++)
        if (dt_str_is_any_case(text, words[i]))
            return true;
    return false;
}

static char take_mark(dt_str *text)
{
    static const char *const marks[] = {
        ".", ",", " ", "'", "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x89", "\xE2\x80\x99"};
    for (size_t i = 0; i < DT_COUNT(marks); i++) {
        if (dt_str_starts_any_case(*text, marks[i])) {
            *text = dt_str_after(*text, strlen(marks[i]));
            return marks[DT_MIN(i, 2)][0];
        }
    }
    return 0;
}

static bool split(dt_str text, grouped *number)
{
    for (char mark = 0; number->count < MOST_GROUPS;) {
        size_t length = 0;
        while (length < text.length && text.data[length] >= '0' && text.data[length] <= '9')
            length++;
        number->marks[number->count] = mark;
        number->groups[number->count++] = (dt_str){text.data, length};
        text = dt_str_after(text, length);
        if (length == 0 || text.length == 0)
            return length > 0;
        if (!(mark = take_mark(&text)))
            return false;
    }
    return false;
}

/* Whether the first `count` groups are one whole number. India groups by twos before the last. */
static bool is_whole(const grouped *number, size_t count)
{
    if (count > 1 && (number->groups[0].length > 3 || number->groups[0].data[0] == '0'))
        return false;
    for (size_t i = 1; i < count; i++) {
        size_t length = number->groups[i].length;
        bool may_be_two = i + 1 < count && number->marks[i] == ',';
        if (number->marks[i] != number->marks[1] || !(length == 3 || (length == 2 && may_be_two)))
            return false;
    }
    return true;
}

static bool join(const grouped *number, bool has_fraction, double *value)
{
    char digits[MOST_DIGITS + 1];
    size_t length = 0;
    for (size_t i = 0; i < number->count; i++) {
        if (length + number->groups[i].length >= MOST_DIGITS)
            return false;
        if (has_fraction && i + 1 == number->count)
            digits[length++] = '.';
        memcpy(digits + length, number->groups[i].data, number->groups[i].length);
        length += number->groups[i].length;
    }
    return dt_parse_real((dt_str){digits, length}, false, value);
}

static void note(char clue[static 24], dt_str text)
{
    if (clue[0] == '\0')
        (void)snprintf(clue, 24, "%.*s", (int)dt_utf8_prefix(text, 23), text.data);
}

static bool read_grouped(dt_str text, dt_amount_clues *clues, dt_amount *amount)
{
    grouped number = {.count = 0};
    if (!split(text, &number))
        return false;
    char last = number.marks[number.count - 1];
    bool has_mark = last == '.' || last == ',';
    bool as_whole = is_whole(&number, number.count);
    bool as_fraction = has_mark && is_whole(&number, number.count - 1) &&
                       (number.count == 2 || number.marks[1] != last);
    if (as_whole && as_fraction) {
        amount->open_mark = last;
        note(last == '.' ? clues->open_point : clues->open_comma, text);
    } else if (has_mark && (as_whole || as_fraction)) {
        note((last == '.') == as_fraction ? clues->decimal_point : clues->decimal_comma, text);
    }
    return (as_whole || as_fraction) && join(&number, !as_whole, &amount->value);
}

bool dt_read_amount(dt_str text, dt_amount_clues *clues, dt_amount *amount)
{
    *amount = (dt_amount){.value = NAN};
    if (read_grouped(text, clues, amount))
        return amount->value <= LARGEST_AMOUNT;
    if (is_missing(text))
        return true;
    /* What is left is 1e+05, +12 and .5, where a mark cannot part thousands. */
    return dt_parse_real(text, true, &amount->value) && amount->value >= 0 &&
           amount->value <= LARGEST_AMOUNT;
}

static bool fail_open(const char *value, dt_error *error)
{
    return dt_fail(error, DT_ERROR_INPUT,
                   "the count '%s' is ambiguous, and the others do not show whether its mark parts "
                   "thousands or decimals; save the counts without thousands separators",
                   value);
}

bool dt_settle_decimal_mark(const dt_amount_clues *clues, char separator, char *mark,
                            const char **guessed, dt_error *error)
{
    bool point = clues->decimal_point[0] != '\0';
    bool comma = clues->decimal_comma[0] != '\0';
    bool open_point = clues->open_point[0] != '\0';
    const char *open = open_point ? clues->open_point : clues->open_comma;
    *mark = comma ? ',' : '.';
    *guessed = NULL;
    if (open[0] == '\0' || point != comma)
        return true;
    if (point || (open_point && clues->open_comma[0] != '\0'))
        return fail_open(open, error);
    /* Semicolons are used where the comma is the decimal mark, and commas where it is not. */
    *mark = separator == ';' ? ',' : '.';
    if (*mark == (open_point ? '.' : ','))
        return fail_open(open, error);
    *guessed = separator == ',' ? NULL : open;
    return true;
}
