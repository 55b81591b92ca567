/* What the terminal behind a file descriptor can do. */
#ifndef DT_CLI_TERMINAL_H
#define DT_CLI_TERMINAL_H

#include <stdbool.h>

#define CLI_PLAIN "\x1b[0m"
#define CLI_BOLD "\x1b[1m"
#define CLI_RED "\x1b[1;31m"
#define CLI_YELLOW "\x1b[1;33m"
#define CLI_CLEAR_LINE "\r\x1b[K"

/* Whether it is a terminal that obeys escape sequences. */
bool cli_is_screen(int descriptor);
bool cli_has_color(int descriptor);
/* From 20 to 10,000; or 0 when it is no terminal or does not say. */
int cli_terminal_width(int descriptor);

#endif
