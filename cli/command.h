/* A command is one file in cli/commands/. The file inspect_route.c defines
 * `const cli_command cli_inspect_route_command`, and the build lists it. Parsing, help, the man
 * page and completions all follow from that declaration. */
#ifndef DT_CLI_COMMAND_H
#define DT_CLI_COMMAND_H

#include "daytype.h"

/* Sets of options. Every command also takes --out, --json, --quiet, --threads, --raw-text, --color,
 * --width and --help. */
enum {
    CLI_READING = 1 << 0, /* how a feed is read: --h3-resolution, --times, --strict, ... */
    CLI_FILTERS = 1 << 1, /* --start-date, --end-date, --agency, --route, --route-type, ... */
    CLI_SPATIAL = 1 << 2, /* --stop-tolerance, --path-tolerance */
    CLI_FEED = CLI_READING | CLI_FILTERS
};

/* The headings of the list of commands. */
typedef enum {
    CLI_SECTION_UNDERSTAND, /* summary, calendar, explain, audit, consolidate, report */
    CLI_SECTION_TABLES,     /* extract, compare, inspect-route */
    CLI_SECTION_FEEDS,      /* diff, history, survey */
    CLI_SECTION_MODELS      /* export, fleet, demand */
} cli_section;

/* An option of one command. */
typedef struct {
    const char *name; /* as in dt_option_at() */
    const char *help; /* NULL for the library's; give one to state the command's own default */
    bool is_required;
    const char *alternative; /* a flag that may be given in its place, but not beside it */
    const char *needs;       /* a flag without which this one would do nothing */
    const char *needs_value; /* and the value that it must have, or NULL for any */
    bool is_single;          /* a list of which this command takes one value */
    bool after_feeds;        /* withheld while the feeds are opened */
    const char *in_out;      /* unless given, the value is this name within the --out folder */
    /* For a flag that only the Python package's command can serve: what its value is, and why this
     * command refuses it, in words that follow its name. */
    const char *value;
    const char *refusal;
} cli_option;

typedef struct {
    const char *what;      /* "Write the tables for one route" */
    const char *arguments; /* "extract gtfs.zip --route 7 --out tables" */
} cli_example;

/* What a command runs on. */
typedef struct {
    const dt_feed *feeds[2];      /* the first `feed_count` arguments, opened */
    const char *const *arguments; /* all of them, feeds included */
    size_t argument_count;
    const dt_options *options;
    const char *out; /* NULL without --out; the result is saved there afterwards */
} cli_call;

enum {
    CLI_MOST_OPTIONS = 12,
    CLI_MOST_EXAMPLES = 5
};

typedef struct {
    const char *name;
    cli_section section;
    int rank;                /* within the section; lowest first */
    const char *summary;     /* for the list of commands: lower case, at most 60 characters */
    const char *description; /* sentences, wrapped when shown; '\n' starts a paragraph */

    /* Names with spaces between, such as "FEED A B". A last name that ends in "..." stands for one
     * or more. */
    const char *arguments;
    unsigned feed_count;

    unsigned groups;
    cli_option options[CLI_MOST_OPTIONS]; /* these come first in help, and override a group's */
    const char *out_value;                /* "DIR" when NULL; or "FILE", or "PATH" for either */
    const char *out_help;                 /* NULL for the usual */
    bool needs_out;
    const char *check_help; /* NULL unless the command takes --check */
    cli_example examples[CLI_MOST_EXAMPLES];

    /* One of the two: the library's function, if it takes just a feed and options, or an adapter.
     */
    dt_result *(*analyse)(const dt_feed *feed, const dt_options *options, dt_error *error);
    dt_result *(*run)(const cli_call *call, dt_error *error);
} cli_command;

/* Every command, then NULL. */
extern const cli_command *const cli_commands[];

#endif
