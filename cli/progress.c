#include "progress.h"

#include "message.h"
#include "terminal.h"

#include <time.h>
#include <unistd.h>

enum {
    FIRST_DELAY = 500,
    REDRAW_DELAY = 100,
    BAR_WIDTH = 24,
    MARKER_WIDTH = 4
};

static int64_t milliseconds(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

cli_progress cli_progress_start(bool is_wanted)
{
    return (cli_progress){.is_wanted = is_wanted && cli_is_screen(STDERR_FILENO),
                          .next_draw = milliseconds() + FIRST_DELAY};
}

static void draw_bar(unsigned from, unsigned to)
{
    (void)fputc('[', stderr);
    for (unsigned i = 0; i < BAR_WIDTH; i++)
        (void)fputc(i >= from && i < to ? '#' : '.', stderr);
    (void)fputs("] ", stderr);
}

void cli_progress_update(void *progress, const char *stage, uint64_t done, uint64_t total)
{
    cli_progress *bar = progress;
    if (!bar->is_wanted || milliseconds() < bar->next_draw)
        return;
    bar->next_draw = milliseconds() + REDRAW_DELAY;
    bar->is_shown = true;
    /* Wrapping is off meanwhile, since only one line can be cleared. */
    (void)fputs(CLI_CLEAR_LINE "\x1b[?7l", stderr);
    if (total > 0) {
        double share = done < total ? (double)done / (double)total : 1;
        draw_bar(0, (unsigned)(share * BAR_WIDTH));
        (void)fprintf(stderr, "%3d%% ", (int)(share * 100));
    } else {
        unsigned at = bar->draws++ % (BAR_WIDTH - MARKER_WIDTH + 1);
        draw_bar(at, at + MARKER_WIDTH);
    }
    cli_put_safe(stage, stderr);
    (void)fputs("\x1b[?7h", stderr);
    (void)fflush(stderr);
}

void cli_progress_clear(cli_progress *progress)
{
    if (progress->is_shown) {
        (void)fputs(CLI_CLEAR_LINE, stderr);
        (void)fflush(stderr);
    }
    progress->is_shown = false;
}
