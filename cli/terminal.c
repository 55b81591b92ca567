#include "terminal.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

bool cli_is_screen(int descriptor)
{
    const char *kind = getenv("TERM");
    return isatty(descriptor) && !(kind && strcmp(kind, "dumb") == 0);
}

bool cli_has_color(int descriptor)
{
    const char *no_color = getenv("NO_COLOR");
    return cli_is_screen(descriptor) && !(no_color && *no_color);
}

int cli_terminal_width(int descriptor)
{
    if (!isatty(descriptor))
        return 0;
    const char *columns = getenv("COLUMNS");
    long width = columns ? strtol(columns, NULL, 10) : 0;
    struct winsize size = {0};
    if (width <= 0 && ioctl(descriptor, TIOCGWINSZ, &size) == 0)
        width = size.ws_col;
    if (width <= 0)
        return 0;
    if (width < 20)
        return 20;
    return width > 10000 ? 10000 : (int)width;
}
