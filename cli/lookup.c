#include "lookup.h"

#include "catalog.h"
#include "message.h"
#include "suggest.h"

#include <string.h>

typedef struct {
    const char *name;
    bool only_as_own;
} inherited_flag;

static const inherited_flag *find_inherited(const cli_flag *flag)
{
    static const inherited_flag flags[] = {
        {"out", false},           {"quiet", false},  {"help", false},      {"key-method", false},
        {"h3-resolution", false}, {"epsilon", true}, {"start-date", true}, {"end-date", true},
        {"route-id", true},       {"shape-id", true}};
    for (size_t i = 0; i < sizeof flags / sizeof *flags; i++)
        if (strcmp(flag->name, flags[i].name) == 0)
            return &flags[i];
    return NULL;
}

bool cli_is_inherited(const cli_flag *flag)
{
    return find_inherited(flag) != NULL;
}

/* gtfs-daytype takes any unambiguous start of a flag. That holds here for its flags alone, so that
 * no later flag can change what a script means. */
static bool may_be_shortened(const cli_flag *flag)
{
    const inherited_flag *inherited = find_inherited(flag);
    return inherited && (flag->own || !inherited->only_as_own);
}

static const cli_flag *find_by_start(const cli_flags *flags, const char *start)
{
    const cli_flag *found = NULL;
    size_t count = 0;
    for (const cli_flag *flag = flags->items; flag < flags->items + flags->count; flag++) {
        if (may_be_shortened(flag) && strncmp(flag->name, start, strlen(start)) == 0) {
            found = flag;
            count++;
        }
    }
    return count == 1 ? found : NULL;
}

static const cli_flag *find_by_letter(const cli_flags *flags, const char *letter)
{
    for (size_t i = 0; strlen(letter) == 1 && i < flags->count; i++)
        if (flags->items[i].letter == *letter)
            return &flags->items[i];
    return NULL;
}

static cli_line commands_with(const char *name)
{
    cli_line line = {""};
    for (const cli_command *command = NULL; (command = cli_next_command(command)) != NULL;) {
        cli_flags flags = cli_flags_of(command);
        size_t used = strlen(line.text);
        if (cli_find_flag(&flags, name))
            (void)snprintf(line.text + used, sizeof line.text - used, "%s%s", used ? ", " : "",
                           command->name);
    }
    return line;
}

static void refuse(const cli_command *command, const cli_flags *flags, const char *dashes,
                   const char *name, dt_error *error)
{
    cli_suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < flags->count; i++)
        cli_consider(&suggestion, flags->items[i].name);
    cli_line others = commands_with(name);
    if (*others.text && !cli_find_flag(flags, name))
        cli_refuse(error, "%s does not take --%s, which is for %s", command->name, name,
                   others.text);
    else if (suggestion.best)
        cli_refuse(error, "unknown option '%s%s'; did you mean --%s?", dashes, name,
                   suggestion.best);
    else
        cli_refuse(error, "unknown option '%s%s'", dashes, name);
}

const cli_flag *cli_look_up(const cli_command *command, const cli_flags *flags, const char *word,
                            dt_error *error)
{
    const char *dashes = word[1] == '-' ? "--" : "-";
    const char *start = word + strlen(dashes);
    char name[80];
    (void)snprintf(name, sizeof name, "%.*s", (int)strcspn(start, "="), start);
    const cli_flag *flag = dashes[1] ? cli_find_flag(flags, name) : find_by_letter(flags, name);
    if (!flag && dashes[1])
        flag = find_by_start(flags, name);
    if (!flag)
        refuse(command, flags, dashes, name, error);
    return flag;
}
