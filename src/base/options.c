#include "base/options.h"

#include "base/number.h"
#include "base/option_table.h"

#include <math.h>

static void *field_of(dt_options *options, const dt_option_rule *rule)
{
    return (char *)options + rule->offset;
}

dt_options *dt_options_new(dt_error *error)
{
    dt_options *options = DT_NEW(dt_options, 1, error);
    if (options)
        *options = *dt_options_or_defaults(NULL);
    return options;
}

static void free_field(void *field, const dt_option_rule *rule)
{
    if (rule->kind == DT_OPTION_TEXT && rule->info.is_list) {
        dt_text_list *list = field;
        for (size_t i = 0; i < list->count; i++)
            free(list->items[i]);
        free(list->items);
    } else if (rule->kind == DT_OPTION_TEXT) {
        free(*(char **)field);
    } else if (rule->info.is_list) {
        free(((dt_number_list *)field)->items);
    }
}

void dt_options_free(dt_options *options)
{
    const dt_option_rule *rule = NULL;
    for (size_t i = 0; options && (rule = dt_option_rule_at(i)) != NULL; i++)
        free_field(field_of(options, rule), rule);
    free(options);
}

static bool reject(const dt_option_rule *rule, const char *value, const char *wanted,
                   dt_error *error)
{
    return dt_fail(error, DT_ERROR_USAGE, "--%s takes %s, not '%s'", rule->info.name, wanted,
                   value);
}

/* The position of `value` among words joined by '|', or -1. */
static int find_choice(const char *choices, const char *value)
{
    for (int index = 0; *choices; index++) {
        size_t length = strcspn(choices, "|");
        if (dt_str_is_any_case((dt_str){choices, length}, value))
            return index;
        choices += length + (choices[length] == '|');
    }
    return -1;
}

static bool set_choice(void *field, const dt_option_rule *rule, const char *value, dt_error *error)
{
    const char *choices = rule->kind == DT_OPTION_SWITCH ? "false|true" : rule->info.choices;
    int index = find_choice(choices, value);
    if (index < 0)
        return reject(rule, value, choices, error);
    if (rule->kind == DT_OPTION_SWITCH)
        *(bool *)field = index == 1;
    else
        *(int *)field = index;
    return true;
}

static const char *unit_of(const dt_option_rule *rule)
{
    static const char *const units[][2] = {
        {"MINUTES", " of minutes"}, {"METRES", " of metres"}, {"MB", " of megabytes"}};
    for (size_t i = 0; i < DT_COUNT(units); i++)
        if (strcmp(rule->info.value, units[i][0]) == 0)
            return units[i][1];
    return "";
}

static bool set_number(void *field, const dt_option_rule *rule, const char *value, dt_error *error)
{
    bool whole = rule->kind == DT_OPTION_WHOLE;
    dt_str text = dt_str_trim(dt_str_of(value));
    double number = 0;
    if (!dt_parse_real(text, false, &number) || number < rule->least || number > rule->most ||
        (whole && number != floor(number)))
        return dt_fail(error, DT_ERROR_USAGE, "--%s takes a %s%s from %d to %d, not '%s'",
                       rule->info.name, whole ? "whole number" : "number", unit_of(rule),
                       rule->least, rule->most, value);
    number = fabs(number); /* "-0" would otherwise reach the output */
    if (rule->info.is_list)
        return DT_PUSH(*(dt_number_list *)field, number, error);
    if (whole)
        *(int *)field = (int)number;
    else
        *(double *)field = number;
    return true;
}

static bool set_text(void *field, const dt_option_rule *rule, const char *value, dt_error *error)
{
    char *copy = dt_copy_text(value, error);
    if (!copy)
        return false;
    if (!rule->info.is_list) {
        free(*(char **)field);
        *(char **)field = copy;
    } else if (!DT_PUSH(*(dt_text_list *)field, copy, error)) {
        free(copy);
        return false;
    }
    return true;
}

static bool set_field(void *field, const dt_option_rule *rule, const char *value, dt_error *error)
{
    switch (rule->kind) {
    case DT_OPTION_SWITCH:
    case DT_OPTION_CHOICE:
        return set_choice(field, rule, value, error);
    case DT_OPTION_WHOLE:
    case DT_OPTION_REAL:
        return set_number(field, rule, value, error);
    case DT_OPTION_DATE:
        return dt_parse_date(dt_str_of(value), field) ||
               reject(rule, value, "a date as YYYY-MM-DD or YYYYMMDD", error);
    case DT_OPTION_TEXT:
        break;
    }
    return set_text(field, rule, value, error);
}

bool dt_options_set(dt_options *options, const char *name, const char *value, dt_error *error)
{
    const dt_option_rule *rule = NULL;
    for (size_t i = 0; (rule = dt_option_rule_at(i)) != NULL; i++) {
        if (strcmp(rule->info.name, name) != 0)
            continue;
        if (!value)
            return dt_fail(error, DT_ERROR_USAGE, "--%s needs a value", name);
        return set_field(field_of(options, rule), rule, value, error);
    }
    return dt_fail(error, DT_ERROR_USAGE, "there is no option '%s'", name);
}

void dt_options_on_progress(dt_options *options, dt_progress_fn progress, void *user)
{
    options->progress = progress;
    options->progress_user = user;
}

void dt_options_on_cancel(dt_options *options, dt_cancel_fn cancel, void *user)
{
    options->cancel = cancel;
    options->cancel_user = user;
}

void dt_options_on_notice(dt_options *options, dt_notice_fn notice, void *user)
{
    options->notice = notice;
    options->notice_user = user;
}

bool dt_report_progress(const dt_options *options, const char *stage, uint64_t done, uint64_t total,
                        dt_error *error)
{
    if (options->progress)
        options->progress(options->progress_user, stage, done, total);
    if (options->cancel && options->cancel(options->cancel_user))
        return dt_fail(error, DT_ERROR_CANCELLED, "cancelled");
    return true;
}
