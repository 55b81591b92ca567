#include "manual/manual.h"

#include <stdlib.h>

static bool write_file(const char *name, void (*write)(FILE *))
{
    FILE *out = fopen(name, "w");
    bool ok = out != NULL;
    if (ok) {
        write(out);
        ok = !ferror(out);
        ok = fclose(out) == 0 && ok;
    }
    if (!ok)
        perror(name);
    return ok;
}

/* Writes to the current folder. */
int main(void)
{
    bool ok = write_file("daytype.1", cli_write_man_page) &&
              write_file("daytype.bash", cli_write_bash_completion) &&
              write_file("_daytype", cli_write_zsh_completion) &&
              write_file("daytype.fish", cli_write_fish_completion);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
