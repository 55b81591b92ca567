#include "manual/manual.h"

#include <string.h>

/* `special` characters get a backslash; `quote` stands for a single quote. */
static void put_escaped(FILE *out, const char *text, const char *special, const char *quote)
{
    for (; *text; text++) {
        if (*text == '\'')
            (void)fputs(quote, out);
        else
            (void)fprintf(out, "%s%c", strchr(special, *text) ? "\\" : "", *text);
    }
}

static void put_choices(FILE *out, const char *choices)
{
    for (; *choices; choices++)
        (void)fputc(*choices == '|' ? ' ' : *choices, out);
}

static void put_bash_command(FILE *out, const cli_command *command)
{
    cli_flags flags = cli_flags_of(command);
    (void)fprintf(out, "    %s)\n        flags='", command->name);
    for (size_t i = 0; i < flags.count; i++)
        (void)fprintf(out, "%s--%s", i > 0 ? " " : "", flags.items[i].name);
    (void)fputs("'\n        case $previous in\n", out);
    for (const cli_flag *flag = flags.items; flag < flags.items + flags.count; flag++) {
        if (!flag->value || cli_takes_path(flag))
            continue;
        (void)fprintf(out, "        --%s) is_value=1 words='", flag->name);
        put_choices(out, flag->choices ? flag->choices : "");
        (void)fputs("' ;;\n", out);
    }
    (void)fputs("        esac\n        ;;\n", out);
}

void cli_write_bash_completion(FILE *out)
{
    (void)fputs("# bash completion for daytype\n_daytype() {\n"
                "    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]}\n"
                "    local command=${COMP_WORDS[1]} flags='' words='' is_value='' line\n"
                "    local commands='",
                out);
    for (const cli_command *command = NULL; (command = cli_next_command(command)) != NULL;)
        (void)fprintf(out, "%s ", command->name);
    (void)fputs("help'\n"
                "    [[ \" $commands \" == *\" $command \"* ]] || command=" CLI_DEFAULT_COMMAND "\n"
                "    case $command in\n",
                out);
    for (const cli_command *command = NULL; (command = cli_next_command(command)) != NULL;)
        put_bash_command(out, command);
    (void)fputs("    esac\n"
                "    if ((COMP_CWORD == 1)) || [[ $command == help ]]; then\n"
                "        words=$commands flags='--help --version'\n"
                "    fi\n"
                "    [[ $word == -* ]] && words=$flags\n"
                "    COMPREPLY=()\n"
                "    while IFS= read -r line; do COMPREPLY+=(\"$line\"); done < <(\n"
                "        compgen -W \"$words\" -- \"$word\"\n"
                "        [[ $is_value || $word == -* ]] || compgen -f -- \"$word\"\n"
                "    )\n"
                "}\ncomplete -o filenames -F _daytype daytype\n",
                out);
}

static void put_zsh_flag(FILE *out, const cli_flag *flag)
{
    (void)fprintf(out, "            '%s--%s%s[", flag->is_list ? "*" : "", flag->name,
                  flag->value ? "=" : "");
    put_escaped(out, flag->help, "[]:\\", "'\\''");
    (void)fputc(']', out);
    if (flag->value)
        (void)fprintf(out, ":%s:%s", flag->value, cli_takes_path(flag) ? "_files" : "");
    if (flag->choices) {
        (void)fputc('(', out);
        put_choices(out, flag->choices);
        (void)fputc(')', out);
    }
    (void)fputs("' \\\n", out);
}

void cli_write_zsh_completion(FILE *out)
{
    (void)fputs("#compdef daytype\n\nlocal -a listing=(\n", out);
    for (const cli_command *command = NULL; (command = cli_next_command(command)) != NULL;) {
        (void)fprintf(out, "    '%s:", command->name);
        put_escaped(out, command->summary, "", "'\\''");
        (void)fputs("'\n", out);
    }
    (void)fputs(")\nif ((CURRENT == 2)) || [[ $words[2] == help ]]; then\n"
                "    _describe command listing\n    _files\n    return\nfi\n\n"
                "local command=" CLI_DEFAULT_COMMAND "\n"
                "if ((${listing[(I)${(b)words[2]}:*]})); then\n"
                "    command=$words[2]\n    shift words\n    ((CURRENT--))\nfi\n"
                "case $command in\n",
                out);
    for (const cli_command *command = NULL; (command = cli_next_command(command)) != NULL;) {
        cli_flags flags = cli_flags_of(command);
        (void)fprintf(out, "    %s)\n        _arguments -S \\\n", command->name);
        for (size_t i = 0; i < flags.count; i++)
            put_zsh_flag(out, &flags.items[i]);
        (void)fputs("            '*:file:_files'\n        ;;\n", out);
    }
    (void)fputs("esac\n", out);
}

static void put_fish_description(FILE *out, const char *text)
{
    (void)fputs(" -d '", out);
    put_escaped(out, text, "\\", "\\'");
    (void)fputs("'\n", out);
}

static void put_fish_flag(FILE *out, const cli_command *command, const cli_flag *flag)
{
    (void)fprintf(out, "complete -c daytype -n '__daytype_runs %s' -l %s", command->name,
                  flag->name);
    if (flag->letter)
        (void)fprintf(out, " -s %c", flag->letter);
    if (flag->value)
        (void)fputs(cli_takes_path(flag) ? " -r" : " -x", out);
    if (flag->choices) {
        (void)fputs(" -a '", out);
        put_choices(out, flag->choices);
        (void)fputc('\'', out);
    }
    put_fish_description(out, flag->help);
}

void cli_write_fish_completion(FILE *out)
{
    (void)fputs("# fish completion for daytype\nfunction __daytype_runs\n"
                "    set -l words (commandline -opc)\n"
                "    set -q words[2]; or return 1\n"
                "    contains -- $words[2]",
                out);
    for (const cli_command *command = NULL; (command = cli_next_command(command)) != NULL;)
        (void)fprintf(out, " %s", command->name);
    (void)fputs("\n    or set words[2] " CLI_DEFAULT_COMMAND "\n"
                "    test $words[2] = $argv[1]\nend\n\n"
                "complete -c daytype -n __fish_use_subcommand -l version -d 'show the version'\n",
                out);
    for (const cli_command *command = NULL; (command = cli_next_command(command)) != NULL;) {
        (void)fprintf(out, "\ncomplete -c daytype -n __fish_use_subcommand -a %s", command->name);
        put_fish_description(out, command->summary);
        cli_flags flags = cli_flags_of(command);
        for (size_t i = 0; i < flags.count; i++)
            put_fish_flag(out, command, &flags.items[i]);
    }
}
