#include "help.h"

#include "catalog.h"
#include "flags.h"
#include "terminal.h"

#include <string.h>

enum {
    USUAL_WIDTH = 80,
    LEAST_WIDTH = 50,
    MOST_WIDTH = 100,
    COMMAND_COLUMN = 17,
    FLAG_COLUMN = 28
};

typedef struct {
    FILE *stream;
    size_t width;
    bool color;
} page;

static page page_for(FILE *stream)
{
    size_t width = (size_t)cli_terminal_width(fileno(stream));
    if (width == 0)
        width = USUAL_WIDTH;
    if (width < LEAST_WIDTH)
        width = LEAST_WIDTH;
    return (page){stream, width < MOST_WIDTH ? width : MOST_WIDTH, cli_has_color(fileno(stream))};
}

static size_t columns_of(const char *text, size_t length)
{
    size_t columns = 0;
    for (size_t i = 0; i < length; i++)
        columns += ((unsigned char)text[i] & 0xC0) != 0x80;
    return columns;
}

/* Continues a line of which `indent` columns are used. */
static void put_wrapped(const page *out, const char *text, size_t indent)
{
    size_t column = indent;
    while (*text) {
        size_t length = strcspn(text, " \n");
        size_t columns = columns_of(text, length);
        if (column > indent && column + 1 + columns > out->width) {
            (void)fprintf(out->stream, "\n%*s", (int)indent, "");
            column = indent;
        }
        (void)fprintf(out->stream, "%s%.*s", column > indent ? " " : "", (int)length, text);
        column += columns + (column > indent);
        text += length;
        if (*text == '\n') {
            (void)fprintf(out->stream, "\n\n%*s", (int)indent, "");
            column = indent;
        }
        text += strspn(text, " \n");
    }
    (void)fputc('\n', out->stream);
}

static void put_heading(const page *out, const char *title)
{
    (void)fprintf(out->stream, "\n%s%s:%s\n", out->color ? CLI_BOLD : "", title,
                  out->color ? CLI_PLAIN : "");
}

static void put_entry(const page *out, const char *term, const char *meaning, int column)
{
    if ((int)strlen(term) + 4 > column)
        (void)fprintf(out->stream, "  %s\n%*s", term, column, "");
    else
        (void)fprintf(out->stream, "  %-*s", column - 2, term);
    put_wrapped(out, meaning, (size_t)column);
}

void cli_print_overview(FILE *stream)
{
    page out = page_for(stream);
    (void)fputs("Usage: daytype FEED\n"
                "       daytype COMMAND ARGUMENTS [options]\n"
                "       daytype COMMAND --help\n"
                "       daytype --version\n\n",
                stream);
    put_wrapped(&out, CLI_ABOUT, 0);
    const cli_command *previous = NULL;
    for (const cli_command *command = NULL; (command = cli_next_command(command)) != NULL;) {
        if (!previous || previous->section != command->section)
            put_heading(&out, cli_section_title(command->section));
        put_entry(&out, command->name, command->summary, COMMAND_COLUMN);
        previous = command;
    }
    (void)fputc('\n', stream);
    put_wrapped(&out,
                "Start with 'daytype gtfs.zip', which is short for 'daytype " CLI_DEFAULT_COMMAND
                " gtfs.zip'. Every command prints for a person, prints JSON with --json and writes "
                "files with --out.\nExit status: " CLI_EXIT_STATUS,
                0);
}

static void put_flag(const page *out, const cli_flag *flag)
{
    char letter[] = {'-', flag->letter, ',', ' ', '\0'};
    char term[100];
    char meaning[400];
    (void)snprintf(term, sizeof term, "%s--%s%s%s%s", flag->letter ? letter : "", flag->name,
                   *cli_value_label(flag) ? " " : "", cli_value_label(flag),
                   cli_takes_numbers(flag) ? "..." : "");
    (void)snprintf(meaning, sizeof meaning, "%s%s", flag->help, cli_flag_note(flag));
    put_entry(out, term, meaning, FLAG_COLUMN);
}

void cli_print_help(const cli_command *command, FILE *stream)
{
    page out = page_for(stream);
    (void)fprintf(stream, "Usage: %s\n\n", cli_synopsis(command).text);
    put_wrapped(&out, command->description, 0);
    put_heading(&out, "Examples");
    for (size_t i = 0; i < CLI_MOST_EXAMPLES && command->examples[i].what; i++) {
        (void)fputs("  ", stream);
        put_wrapped(&out, command->examples[i].what, 2);
        (void)fprintf(stream, "    $ daytype %s\n", command->examples[i].arguments);
    }
    cli_flags flags = cli_flags_of(command);
    for (size_t i = 0; i < flags.count; i++) {
        if (i == 0 || flags.items[i].heading != flags.items[i - 1].heading)
            put_heading(&out, cli_heading_title(flags.items[i].heading));
        put_flag(&out, &flags.items[i]);
    }
}
