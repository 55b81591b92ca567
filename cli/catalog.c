#include "catalog.h"

#include "flags.h"

#include <stdio.h>
#include <string.h>

const cli_command *cli_find_command(const char *name)
{
    for (const cli_command *const *at = cli_commands; *at; at++)
        if (strcmp((*at)->name, name) == 0)
            return *at;
    return NULL;
}

static bool is_listed_before(const cli_command *a, const cli_command *b)
{
    if (a->section != b->section)
        return a->section < b->section;
    return a->rank != b->rank ? a->rank < b->rank : strcmp(a->name, b->name) < 0;
}

const cli_command *cli_next_command(const cli_command *previous)
{
    const cli_command *next = NULL;
    for (const cli_command *const *at = cli_commands; *at; at++)
        if ((!previous || is_listed_before(previous, *at)) &&
            (!next || is_listed_before(*at, next)))
            next = *at;
    return next;
}

const char *cli_section_title(cli_section section)
{
    static const char *const titles[] = {
        [CLI_SECTION_UNDERSTAND] = "Understand a feed",
        [CLI_SECTION_TABLES] = "Extract and measure",
        [CLI_SECTION_FEEDS] = "Across releases and agencies",
        [CLI_SECTION_MODELS] = "For other tools and models",
    };
    return titles[section];
}

cli_line cli_synopsis(const cli_command *command)
{
    cli_flags flags = cli_flags_of(command);
    char required[100] = "";
    for (size_t i = 0; i < flags.count; i++) {
        size_t used = strlen(required);
        if (flags.items[i].is_required)
            (void)snprintf(required + used, sizeof required - used, " --%s %s", flags.items[i].name,
                           cli_value_label(&flags.items[i]));
    }
    cli_line line;
    (void)snprintf(line.text, sizeof line.text, "daytype %s %s%s [options]", command->name,
                   command->arguments, required);
    return line;
}
