#include "parse.h"

#include "lookup.h"
#include "message.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

typedef struct {
    cli_request *request;
    char *const *next;
    const cli_flag *latest;  /* the flag just read, unless it had "=value" */
    const cli_flag *overrun; /* one that was followed by what may be a second value */
    const cli_flag *greedy;  /* a list that took several words */
} parser;

static bool is_flag(const char *word)
{
    return word[0] == '-' && word[1] != '\0';
}

/* A sign counts, so that a negative value is refused as a value and not as a flag. */
static bool is_number(const char *word)
{
    const char *digits = word + (*word == '-');
    return strpbrk(digits, "0123456789") && digits[strspn(digits, "0123456789.")] == '\0' &&
           strchr(digits, '.') == strrchr(digits, '.');
}

bool cli_is_set(const cli_request *request, const cli_flag *flag)
{
    for (size_t i = 0; i < request->setting_count; i++)
        if (request->settings[i].flag == flag)
            return true;
    return flag->kind == CLI_FLAG_OUT && request->out;
}

/* Of a flag that gtfs-daytype has, the last value stands, as it does there. */
static bool check_repeat(const cli_request *request, const cli_flag *flag, const char *value,
                         dt_error *error)
{
    if (!flag->value || flag->is_list || cli_is_inherited(flag))
        return true;
    for (size_t i = 0; i < request->setting_count; i++) {
        cli_setting earlier = request->settings[i];
        if (earlier.flag == flag && strcmp(earlier.value, value) != 0)
            return cli_refuse(error, "%s takes one --%s, but got '%s' and '%s'",
                              request->command->name, flag->name, earlier.value, value);
    }
    return true;
}

static bool record(cli_request *request, const cli_flag *flag, const char *value, dt_error *error)
{
    if (flag->kind == CLI_FLAG_REFUSED)
        return cli_refuse(error, "--%s %s", flag->name, flag->own->refusal);
    if (flag->own && flag->own->is_single && cli_is_set(request, flag))
        return cli_refuse(error, "%s takes one --%s", request->command->name, flag->name);
    if (!check_repeat(request, flag, value, error))
        return false;
    if (flag->kind == CLI_FLAG_LIBRARY)
        request->settings[request->setting_count++] = (cli_setting){flag, value};
    if (flag->kind == CLI_FLAG_OUT)
        request->out = value;
    request->json |= flag->kind == CLI_FLAG_JSON;
    request->quiet |= flag->kind == CLI_FLAG_QUIET;
    request->check |= flag->kind == CLI_FLAG_CHECK;
    request->help |= flag->kind == CLI_FLAG_HELP;
    return true;
}

static bool is_when(const char *word)
{
    return word &&
           (strcmp(word, "auto") == 0 || strcmp(word, "always") == 0 || strcmp(word, "never") == 0);
}

/* The word is optional, so only a known one is taken from after a space. */
static bool take_when(parser *words, const cli_flag *flag, const char *value, dt_error *error)
{
    if (!value)
        value = is_when(*words->next) ? *words->next++ : "always";
    if (!is_when(value) && strcmp(value, "true") != 0 && strcmp(value, "false") != 0)
        return cli_refuse(error, "--%s takes " CLI_WHEN ", not '%s'", flag->name, value);
    return record(words->request, flag, value, error);
}

static bool take_flag(parser *words, const char *word, dt_error *error)
{
    cli_request *request = words->request;
    const cli_flag *flag = cli_look_up(request->command, &request->flags, word, error);
    if (!flag)
        return false;
    const char *equals = strchr(word, '=');
    const char *value = equals ? equals + 1 : NULL;
    words->latest = equals ? NULL : flag;
    if (flag->takes_when)
        return take_when(words, flag, value, error);
    if (!flag->value && value && flag->kind != CLI_FLAG_LIBRARY)
        return cli_refuse(error, "--%s takes no value", flag->name);
    if (!flag->value)
        return record(request, flag, value ? value : "true", error);
    if (!value && *words->next && strncmp(*words->next, "--", 2) != 0)
        value = *words->next++;
    if (!value || (!*value && cli_takes_path(flag)))
        return cli_refuse(error, "--%s needs a value: %s", flag->name, cli_value_label(flag));
    return record(request, flag, value, error);
}

static bool may_be_second_value(const cli_flag *flag, const char *word)
{
    if (!flag || !flag->value || flag->choices || cli_takes_path(flag))
        return false;
    return flag->is_list ? !cli_takes_numbers(flag) : is_number(word);
}

static bool refuse_overrun(const cli_request *request, const cli_flag *flag, dt_error *error)
{
    if (!flag->is_list)
        return cli_refuse(error, "%s takes one --%s", request->command->name, flag->name);
    return cli_refuse(error, "too many arguments; give --%s once for each value", flag->name);
}

/* Where any number of paths may follow, counting them cannot tell a stray value. */
static bool is_stray(const cli_request *request, const char *word)
{
    return strstr(request->command->arguments, "...") &&
           (is_number(word) || !strpbrk(word, "/.")) && access(word, F_OK) != 0;
}

static bool take_word(parser *words, const char *word, dt_error *error)
{
    cli_request *request = words->request;
    const cli_flag *flag = words->latest;
    if (flag && cli_takes_numbers(flag) && is_number(word)) {
        words->greedy = flag;
        return record(request, flag, word, error);
    }
    if (is_flag(word))
        return take_flag(words, word, error);
    if (may_be_second_value(flag, word)) {
        if (is_stray(request, word))
            return refuse_overrun(request, flag, error);
        words->overrun = flag;
    }
    words->latest = NULL;
    request->arguments[request->argument_count++] = word;
    return true;
}

static bool check_arguments(const parser *words, dt_error *error)
{
    const cli_request *request = words->request;
    const char *name = request->command->name;
    const char *wanted = request->command->arguments;
    size_t count = 1;
    for (const char *at = wanted; *at; at++)
        count += *at == ' ';
    if (request->argument_count < count && words->greedy)
        return cli_refuse(error, "%s needs %s; --%s took all the numbers after it, so put it last",
                          name, wanted, words->greedy->name);
    if (request->argument_count < count)
        return cli_refuse(error, "%s needs %s", name, wanted);
    if (request->argument_count == count || strstr(wanted, "..."))
        return true;
    if (words->overrun)
        return refuse_overrun(request, words->overrun, error);
    return cli_refuse(error, "unexpected argument '%s'; %s takes %s", request->arguments[count],
                      name, wanted);
}

static bool is_given(const cli_request *request, const char *name)
{
    const cli_flag *flag = name ? cli_find_flag(&request->flags, name) : NULL;
    return flag && cli_is_set(request, flag);
}

static bool has_what_it_needs(const cli_request *request, const cli_option *option)
{
    for (size_t i = 0; i < request->setting_count; i++) {
        cli_setting setting = request->settings[i];
        if (strcmp(setting.flag->name, option->needs) == 0 &&
            (!option->needs_value || strcasecmp(setting.value, option->needs_value) == 0))
            return true;
    }
    return false;
}

static bool check_flag(const cli_request *request, const cli_flag *flag, dt_error *error)
{
    const char *command = request->command->name;
    const cli_option *own = flag->own;
    const char *alternative = own ? own->alternative : NULL;
    bool is_set = cli_is_set(request, flag);
    if (is_given(request, alternative))
        return !is_set || cli_refuse(error, "%s takes --%s or --%s, not both", command, flag->name,
                                     alternative);
    if (flag->is_required && !is_set)
        return cli_refuse(error, "%s needs --%s %s", command, flag->name, cli_value_label(flag));
    if (is_set && own && own->needs && !has_what_it_needs(request, own))
        return cli_refuse(error, "--%s has no effect without --%s%s%s", flag->name, own->needs,
                          own->needs_value ? " " : "", own->needs_value ? own->needs_value : "");
    return true;
}

static bool check_flags(const cli_request *request, dt_error *error)
{
    for (size_t i = 0; i < request->flags.count; i++)
        if (!check_flag(request, &request->flags.items[i], error))
            return false;
    return true;
}

/* Help is given whatever else is wrong with the words. */
static bool asks_for_help(char *const *words)
{
    for (; *words && strcmp(*words, "--") != 0; words++)
        if (strcmp(*words, "--help") == 0 || strcmp(*words, "-h") == 0)
            return true;
    return false;
}

bool cli_parse(const cli_command *command, char *const *words, cli_request *request,
               dt_error *error)
{
    size_t count = 0;
    while (words[count])
        count++;
    *request = (cli_request){.command = command,
                             .flags = cli_flags_of(command),
                             .arguments = calloc(count + 1, sizeof *request->arguments),
                             .settings = calloc(count + 1, sizeof *request->settings),
                             .help = asks_for_help(words)};
    if (!request->arguments || !request->settings)
        return cli_out_of_memory(error);
    parser state = {.request = request, .next = words};
    while (!request->help && *state.next && strcmp(*state.next, "--") != 0)
        if (!take_word(&state, *state.next++, error))
            return false;
    while (*state.next && *++state.next)
        request->arguments[request->argument_count++] = *state.next;
    return request->help || (check_arguments(&state, error) && check_flags(request, error));
}

void cli_request_free(cli_request *request)
{
    free((void *)request->arguments);
    free(request->settings);
}
