/* Turns the words after a command's name into a request. */
#ifndef DT_CLI_PARSE_H
#define DT_CLI_PARSE_H

#include "flags.h"

typedef struct {
    const cli_flag *flag;
    const char *value;
} cli_setting;

/* Borrows the words. */
typedef struct {
    const cli_command *command;
    cli_flags flags;
    const char **arguments;
    size_t argument_count;
    cli_setting *settings; /* the library's options, in the order given */
    size_t setting_count;
    const char *out;
    bool json;
    bool quiet;
    bool check;
    bool help;
} cli_request;

/* `words` ends in NULL. Free the request whether or not this succeeds. */
bool cli_parse(const cli_command *command, char *const *words, cli_request *request,
               dt_error *error);
bool cli_is_set(const cli_request *request, const cli_flag *flag);
void cli_request_free(cli_request *request);

#endif
