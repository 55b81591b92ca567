#include "manual/manual.h"

#include <string.h>

/* Writes the UTF-8 character at `text` by number, and returns its last byte. */
static const char *put_unicode(FILE *out, const char *text)
{
    unsigned char first = (unsigned char)*text;
    unsigned code = first & (0x3FU >> (1U + (first >= 0xE0) + (first >= 0xF0)));
    while (((unsigned char)text[1] & 0xC0) == 0x80)
        code = code << 6 | ((unsigned char)*++text & 0x3FU);
    (void)fprintf(out, "\\[u%04X]", code);
    return text;
}

static void put_text(FILE *out, const char *text)
{
    /* The empty character keeps a first '.' from being read as a request. */
    (void)fputs("\\&", out);
    for (; *text; text++) {
        if (*text == '\n')
            (void)fputs("\n.PP\n\\&", out);
        else if (*text == '-')
            (void)fputs("\\-", out);
        else if (*text == '\\')
            (void)fputs("\\e", out);
        else if (*text == '\'')
            (void)fputs("\\(aq", out);
        else if ((unsigned char)*text >= 0x80)
            text = put_unicode(out, text);
        else
            (void)fputc(*text, out);
    }
}

static void put_line(FILE *out, const char *before, const char *text)
{
    (void)fputs(before, out);
    put_text(out, text);
    (void)fputc('\n', out);
}

static void put_flag(FILE *out, const cli_flag *flag)
{
    (void)fputs(".TP\n", out);
    if (flag->letter)
        (void)fprintf(out, "\\fB\\-%c\\fR, ", flag->letter);
    (void)fputs("\\fB\\-\\-", out);
    put_text(out, flag->name);
    (void)fputs("\\fR \\fI", out);
    put_text(out, cli_value_label(flag));
    (void)fprintf(out, "\\fR%s\n", cli_takes_numbers(flag) ? "..." : "");
    put_text(out, flag->help);
    put_line(out, "", cli_flag_note(flag));
}

static void put_shared_headings(FILE *out, const cli_flags *flags)
{
    const char *before = ".PP\nAlso takes the shared options under: ";
    for (size_t i = 0; i < flags->count; i++) {
        cli_heading heading = flags->items[i].heading;
        if (heading != CLI_HEADING_COMMAND && (i == 0 || heading != flags->items[i - 1].heading)) {
            (void)fprintf(out, "%s%s", before, cli_heading_title(heading));
            before = "; ";
        }
    }
    (void)fputs(".\n", out);
}

static void put_command(FILE *out, const cli_command *command)
{
    put_line(out, ".SS ", cli_synopsis(command).text);
    put_line(out, "", command->description);
    cli_flags flags = cli_flags_of(command);
    for (const cli_flag *flag = flags.items; flag < flags.items + flags.count; flag++)
        if (flag->heading == CLI_HEADING_COMMAND || flag->kind == CLI_FLAG_OUT)
            put_flag(out, flag);
    put_shared_headings(out, &flags);
    for (size_t i = 0; i < CLI_MOST_EXAMPLES && command->examples[i].what; i++) {
        put_line(out, ".TP 4\n", command->examples[i].what);
        put_line(out, ".B daytype ", command->examples[i].arguments);
    }
}

static void put_shared_flags(FILE *out)
{
    cli_flags flags = cli_flags_of(&(cli_command){.groups = CLI_FEED});
    for (size_t i = 0; i < flags.count; i++) {
        if (i == 0 || flags.items[i].heading != flags.items[i - 1].heading)
            put_line(out, ".SS ", cli_heading_title(flags.items[i].heading));
        if (flags.items[i].kind != CLI_FLAG_OUT)
            put_flag(out, &flags.items[i]);
    }
}

void cli_write_man_page(FILE *out)
{
    (void)fputs(".TH DAYTYPE 1 \"\" \"daytype " DT_VERSION "\" \"User Commands\"\n.nh\n.ad l\n"
                ".SH NAME\ndaytype \\- " CLI_PURPOSE "\n"
                ".SH SYNOPSIS\n.B daytype\n.I FEED\n.br\n"
                ".B daytype\n.I COMMAND ARGUMENTS\n.RI [ options ]\n.br\n"
                ".B daytype \\-\\-version\n",
                out);
    put_line(out, ".SH DESCRIPTION\n",
             CLI_ABOUT "\nWithout a command, daytype runs " CLI_DEFAULT_COMMAND
                       ". Every command prints for a person, prints JSON with --json and writes "
                       "files with --out. Warnings about the input go to standard error.");
    for (const cli_command *command = NULL; (command = cli_next_command(command)) != NULL;) {
        put_line(out, ".TP 15\n.B ", command->name);
        put_line(out, "", command->summary);
    }
    (void)fputs(".SH COMMANDS\n", out);
    for (const cli_command *command = NULL; (command = cli_next_command(command)) != NULL;)
        put_command(out, command);
    (void)fputs(".SH SHARED OPTIONS\n", out);
    put_shared_flags(out);
    put_line(out, ".SH EXIT STATUS\n", CLI_EXIT_STATUS);
    (void)fputs(".SH ENVIRONMENT\n.TP\n.B NO_COLOR\nWhen not empty, turns colour off.\n"
                ".TP\n.B COLUMNS\nThe width of the terminal, in place of its own.\n"
                ".SH FILES\n.TP\n.IB DIR /.daytype\\-files\n"
                "Lists what daytype wrote to an output folder, so that a command can remove "
                "what is left of its own earlier run, and spare the files of others.\n",
                out);
}
