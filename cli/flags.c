#include "flags.h"

#include <string.h>

static const char *const filter_names[] = {"start-date", "end-date",           "agency", "route",
                                           "route-type", "exclude-route-type", NULL};
static const char *const reading_names[] = {
    "times", "frequencies", "key-method", "h3-resolution", "encoding", "member", "strict", NULL};
static const char *const general_names[] = {"threads", NULL};

const cli_flag *cli_find_flag(const cli_flags *flags, const char *name)
{
    for (size_t i = 0; i < flags->count; i++)
        if (strcmp(flags->items[i].name, name) == 0)
            return &flags->items[i];
    return NULL;
}

/* The first flag of a name stands, which lets a command override a group's. */
static void add(cli_flags *flags, cli_heading heading, cli_flag flag)
{
    flag.heading = heading;
    if (flags->count < CLI_MOST_FLAGS && !cli_find_flag(flags, flag.name))
        flags->items[flags->count++] = flag;
}

static cli_flag library_flag(const char *name)
{
    const dt_option_info *info = NULL;
    for (size_t i = 0; (info = dt_option_at(i)) != NULL; i++)
        if (strcmp(info->name, name) == 0)
            return (cli_flag){.name = name,
                              .value = info->value,
                              .choices = info->choices,
                              .help = info->help,
                              .is_list = info->is_list};
    return (cli_flag){.name = name, .help = ""};
}

static void add_group(cli_flags *flags, cli_heading heading, const char *const *names)
{
    for (; *names; names++)
        add(flags, heading, library_flag(*names));
}

static void add_own(cli_flags *flags, const cli_option *option)
{
    cli_flag flag = library_flag(option->name);
    flag.own = option;
    flag.kind = option->refusal ? CLI_FLAG_REFUSED : CLI_FLAG_LIBRARY;
    flag.help = option->help ? option->help : flag.help;
    flag.value = option->value ? option->value : flag.value;
    flag.is_list = flag.is_list && !option->is_single;
    flag.is_required = option->is_required;
    add(flags, CLI_HEADING_COMMAND, flag);
}

static void add_spatial(cli_flags *flags, const cli_command *command)
{
    cli_flag stops = library_flag("stop-tolerance");
    if (command->feed_count == 1)
        stops.help = "how far apart two stops may be and still match (default 0)";
    add(flags, CLI_HEADING_COMMAND, stops);
    add(flags, CLI_HEADING_COMMAND, library_flag("path-tolerance"));
}

static void add_output(cli_flags *flags, const cli_command *command)
{
    const char *help = "also write the tables to this folder, as CSV";
    add(flags, CLI_HEADING_OUTPUT,
        (cli_flag){.name = "out",
                   .letter = 'o',
                   .value = command->out_value ? command->out_value : "DIR",
                   .help = command->out_help ? command->out_help : help,
                   .kind = CLI_FLAG_OUT,
                   .is_required = command->needs_out});
    add(flags, CLI_HEADING_OUTPUT,
        (cli_flag){.name = "json", .help = "print JSON instead of text", .kind = CLI_FLAG_JSON});
    add(flags, CLI_HEADING_OUTPUT,
        (cli_flag){.name = "quiet",
                   .letter = 'q',
                   .help = "print no text or progress; warnings still show",
                   .kind = CLI_FLAG_QUIET});
    add(flags, CLI_HEADING_OUTPUT, library_flag("raw-text"));
    add(flags, CLI_HEADING_OUTPUT,
        (cli_flag){.name = "color",
                   .help = "when to colour the text; alone it means always (default auto, which is "
                           "on a terminal)",
                   .takes_when = true});
    add(flags, CLI_HEADING_OUTPUT, library_flag("width"));
}

cli_flags cli_flags_of(const cli_command *command)
{
    cli_flags flags = {.count = 0};
    for (size_t i = 0; i < CLI_MOST_OPTIONS && command->options[i].name; i++)
        add_own(&flags, &command->options[i]);
    if (command->groups & CLI_SPATIAL)
        add_spatial(&flags, command);
    if (command->check_help)
        add(&flags, CLI_HEADING_COMMAND,
            (cli_flag){.name = "check", .help = command->check_help, .kind = CLI_FLAG_CHECK});
    add_output(&flags, command);
    if (command->groups & CLI_FILTERS)
        add_group(&flags, CLI_HEADING_FILTERS, filter_names);
    if (command->groups & CLI_READING)
        add_group(&flags, CLI_HEADING_READING, reading_names);
    add_group(&flags, CLI_HEADING_GENERAL, general_names);
    add(&flags, CLI_HEADING_GENERAL,
        (cli_flag){.name = "help", .letter = 'h', .help = "show this help", .kind = CLI_FLAG_HELP});
    return flags;
}

const char *cli_heading_title(cli_heading heading)
{
    static const char *const titles[] = {
        [CLI_HEADING_COMMAND] = "Options",
        [CLI_HEADING_OUTPUT] = "Output",
        [CLI_HEADING_FILTERS] = "Choosing part of a feed",
        [CLI_HEADING_READING] = "Reading a feed",
        [CLI_HEADING_GENERAL] = "General",
    };
    return titles[heading];
}

const char *cli_value_label(const cli_flag *flag)
{
    if (flag->takes_when)
        return "[" CLI_WHEN "]";
    if (flag->choices)
        return flag->choices;
    return flag->value ? flag->value : "";
}

static bool value_is(const cli_flag *flag, const char *name)
{
    return flag->value && strcmp(flag->value, name) == 0;
}

bool cli_takes_numbers(const cli_flag *flag)
{
    return flag->is_list && (value_is(flag, "N") || value_is(flag, "MINUTES"));
}

bool cli_takes_path(const cli_flag *flag)
{
    return value_is(flag, "FILE") || value_is(flag, "DIR") || value_is(flag, "PATH");
}

const char *cli_flag_note(const cli_flag *flag)
{
    if (flag->is_required && !(flag->own && flag->own->alternative))
        return " (required)";
    return flag->is_list && !cli_takes_numbers(flag) ? " (may be repeated)" : "";
}
