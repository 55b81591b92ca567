#include "analysis/survey/key.h"

#include "base/number_text.h"
#include "base/option_table.h"

/* Every option for reading a feed comes before "threads" in dt_options, so one that is added there
 * becomes part of the key. */
static bool changes_figures(const dt_option_rule *rule)
{
    return rule->offset < offsetof(dt_options, threads);
}

static bool add_flag(dt_bytes *text, const dt_option_rule *rule, dt_str value, dt_error *error)
{
    const char *name = rule->info.name;
    const char *start = text->count > 0 ? " --" : "--";
    /* Quoted, so that a value cannot pass for several flags. */
    bool quoted = memchr(value.data, ' ', value.length) != NULL;
    size_t room = 8 * value.length + 1;
    if (!dt_bytes_append(text, start, strlen(start), error) ||
        !dt_bytes_append(text, name, strlen(name), error) ||
        !dt_bytes_append(text, " '", rule->info.value ? 1U + quoted : 0, error) ||
        !DT_RESERVE(*text, text->count + room, error))
        return false;
    text->count += dt_escape_controls(value, text->items + text->count, room);
    return dt_bytes_append(text, "'", quoted, error);
}

/* The lists are sets: each value is given once, in rising order. */
static bool add_texts(dt_bytes *text, const dt_option_rule *rule, const dt_text_list *list,
                      dt_error *error)
{
    for (dt_str last = {0};;) {
        dt_str next = {0};
        for (size_t i = 0; i < list->count; i++) {
            dt_str item = dt_str_of(list->items[i]);
            if ((!last.data || dt_str_compare(item, last) > 0) &&
                (!next.data || dt_str_compare(item, next) < 0))
                next = item;
        }
        if (!next.data || !add_flag(text, rule, next, error))
            return !next.data;
        last = next;
    }
}

static bool add_numbers(dt_bytes *text, const dt_option_rule *rule, const dt_number_list *list,
                        dt_error *error)
{
    for (const double *last = NULL;;) {
        const double *next = NULL;
        for (size_t i = 0; i < list->count; i++)
            if ((!last || list->items[i] > *last) && (!next || list->items[i] < *next))
                next = &list->items[i];
        if (!next || !add_flag(text, rule, dt_str_of(dt_plain_text(*next).text), error))
            return !next;
        last = next;
    }
}

static dt_str choice_at(const char *choices, int index)
{
    for (; index > 0; index--)
        choices += strcspn(choices, "|") + 1;
    return (dt_str){choices, strcspn(choices, "|")};
}

static bool add_single(dt_bytes *text, const dt_option_rule *rule, const void *field,
                       const void *usual, dt_error *error)
{
    switch (rule->kind) {
    case DT_OPTION_SWITCH:
        return !*(const bool *)field || add_flag(text, rule, dt_str_of(""), error);
    case DT_OPTION_CHOICE:
        return *(const int *)field == *(const int *)usual ||
               add_flag(text, rule, choice_at(rule->info.choices, *(const int *)field), error);
    case DT_OPTION_WHOLE:
        return *(const int *)field == *(const int *)usual ||
               add_flag(text, rule, dt_str_of(dt_integer_text(*(const int *)field).text), error);
    case DT_OPTION_REAL:
        return *(const double *)field == *(const double *)usual ||
               add_flag(text, rule, dt_str_of(dt_plain_text(*(const double *)field).text), error);
    case DT_OPTION_DATE:
        return *(const dt_day *)field == *(const dt_day *)usual ||
               add_flag(text, rule, dt_str_of(dt_date_text(*(const dt_day *)field).text), error);
    case DT_OPTION_TEXT:
        break;
    }
    const char *value = *(char *const *)field;
    return !value || add_flag(text, rule, dt_str_of(value), error);
}

static bool add_option(dt_bytes *text, const dt_option_rule *rule, const dt_options *options,
                       dt_error *error)
{
    const void *field = (const char *)options + rule->offset;
    const void *usual = (const char *)dt_options_or_defaults(NULL) + rule->offset;
    if (!rule->info.is_list)
        return add_single(text, rule, field, usual, error);
    return rule->kind == DT_OPTION_TEXT ? add_texts(text, rule, field, error)
                                        : add_numbers(text, rule, field, error);
}

char *dt_describe_survey_options(const dt_options *options, dt_error *error)
{
    dt_bytes text = {0};
    bool ok = true;
    const dt_option_rule *rule = NULL;
    for (size_t i = 0; ok && (rule = dt_option_rule_at(i)) != NULL; i++)
        ok = !changes_figures(rule) || add_option(&text, rule, options, error);
    if (ok && DT_PUSH(text, '\0', error))
        return text.items;
    free(text.items);
    return NULL;
}
