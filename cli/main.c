/* The daytype command. It uses the library's public header alone. */
#include "catalog.h"
#include "heap.h"
#include "help.h"
#include "message.h"
#include "run.h"
#include "signals.h"
#include "suggest.h"

#include <string.h>
#include <unistd.h>

static bool is_word(const char *word, const char *wanted)
{
    return word && strcmp(word, wanted) == 0;
}

static bool may_be_feed(const char *word)
{
    return strpbrk(word, "/.") || access(word, F_OK) == 0;
}

static bool refuse_command(const char *word, dt_error *error)
{
    cli_suggestion suggestion = {.typed = word};
    for (const cli_command *command = NULL; (command = cli_next_command(command)) != NULL;)
        cli_consider(&suggestion, command->name);
    cli_consider(&suggestion, "help");
    cli_consider(&suggestion, "--version");
    if (suggestion.best)
        return cli_refuse(error, "'%s' is not a command or a feed; did you mean %s?", word,
                          suggestion.best);
    return cli_refuse(error, "'%s' is not a command or a feed; 'daytype --help' lists the commands",
                      word);
}

static bool print_help_on(const char *name, dt_error *error)
{
    const cli_command *command = name ? cli_find_command(name) : NULL;
    if (name && !command && name[0] != '-' && !is_word(name, "help"))
        return refuse_command(name, error);
    if (command)
        cli_print_help(command, stdout);
    else
        cli_print_overview(stdout);
    return true;
}

/* Words that were read as a feed's, but hold a command further on. */
static void explain_late_command(char *const *words, dt_error *error)
{
    for (; *words; words++)
        if (cli_find_command(*words))
            cli_refuse(error, "the command comes first, as in 'daytype %s ...'", *words);
}

static bool run_words(char *const *words, bool *has_findings, dt_error *error)
{
    const cli_command *named = cli_find_command(words[0]);
    const cli_command *command = named ? named : cli_find_command(CLI_DEFAULT_COMMAND);
    if (!command || (!named && words[0][0] != '-' && !may_be_feed(words[0])))
        return refuse_command(words[0], error);
    cli_request request;
    bool ok = cli_parse(command, named ? words + 1 : words, &request, error);
    if (!ok && error->status == DT_ERROR_USAGE) {
        if (!named)
            explain_late_command(words, error);
        size_t used = strlen(error->message);
        if (named)
            (void)snprintf(error->message + used, sizeof error->message - used,
                           " (see 'daytype %s --help')", command->name);
    }
    if (ok && request.help)
        cli_print_help(command, stdout);
    else if (ok)
        ok = cli_run(&request, has_findings, error);
    cli_request_free(&request);
    return ok;
}

static bool dispatch(char *const *words, bool *has_findings, dt_error *error)
{
    if (is_word(words[0], "--help") || is_word(words[0], "-h") || is_word(words[0], "help"))
        return print_help_on(words[1], error);
    if (!is_word(words[0], "--version"))
        return run_words(words, has_findings, error);
    printf("daytype %s\n", dt_version());
    return true;
}

int main(int argc, char **argv)
{
    cli_tune_heap();
    /* Whole lines, so that the messages of runs that share a terminal do not mix. */
    static char line[BUFSIZ];
    (void)setvbuf(stderr, line, _IOLBF, sizeof line);
    if (argc < 2) {
        cli_print_overview(stderr);
        return CLI_EXIT_FAILED;
    }
    cli_catch_signals();
    dt_error error = {DT_OK, ""};
    bool has_findings = false;
    bool ok = dispatch(argv + 1, &has_findings, &error) && cli_finish_stdout(&error);
    cli_end_if_interrupted();
    if (!ok) {
        cli_print_error(&error);
        return CLI_EXIT_FAILED;
    }
    return has_findings ? CLI_EXIT_FINDINGS : CLI_EXIT_DONE;
}
