/* The flags that a command takes, gathered from its declaration and the library's options. */
#ifndef DT_CLI_FLAGS_H
#define DT_CLI_FLAGS_H

#include "command.h"

#define CLI_WHEN "auto|always|never"

typedef enum {
    CLI_HEADING_COMMAND,
    CLI_HEADING_OUTPUT,
    CLI_HEADING_FILTERS,
    CLI_HEADING_READING,
    CLI_HEADING_GENERAL,
    CLI_HEADING_COUNT
} cli_heading;

typedef enum {
    CLI_FLAG_LIBRARY, /* passed to dt_options_set() */
    CLI_FLAG_OUT,
    CLI_FLAG_JSON,
    CLI_FLAG_QUIET,
    CLI_FLAG_CHECK,
    CLI_FLAG_HELP,
    CLI_FLAG_REFUSED
} cli_flag_kind;

typedef struct {
    const char *name;
    char letter;         /* the short form, or 0 */
    const char *value;   /* NULL for a switch */
    const char *choices; /* joined by '|', or NULL */
    const char *help;
    cli_flag_kind kind;
    cli_heading heading;
    bool takes_when; /* a switch that may be followed by one of CLI_WHEN */
    bool is_list;
    bool is_required;
    const cli_option *own; /* NULL unless the command declares it */
} cli_flag;

enum {
    CLI_MOST_FLAGS = 48
};

typedef struct {
    cli_flag items[CLI_MOST_FLAGS];
    size_t count;
} cli_flags;

/* In the order of their headings. */
cli_flags cli_flags_of(const cli_command *command);
/* NULL when there is none. */
const cli_flag *cli_find_flag(const cli_flags *flags, const char *name);

const char *cli_heading_title(cli_heading heading);
/* The choices, or else the name of the value; "" for a plain switch. */
const char *cli_value_label(const cli_flag *flag);
/* Whether one use may give several values, as in --epsilon 0 1 3. */
bool cli_takes_numbers(const cli_flag *flag);
bool cli_takes_path(const cli_flag *flag);
/* What follows the flag's help: " (required)", " (may be repeated)" or "". */
const char *cli_flag_note(const cli_flag *flag);

#endif
