#include "signals.h"

#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>
#include <unistd.h>

/* Atomic, since any of the library's threads may take a signal. */
static atomic_int caught;
static atomic_bool saving;
static atomic_bool pipe_closed;

/* Without SA_RESTART, so that a write to a stalled pipe gives way. */
static void handle(int number, void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

void cli_end_if_interrupted(void)
{
    if (caught) {
        handle(caught, SIG_DFL);
        (void)raise(caught);
    }
}

static void on_deadline(int number)
{
    (void)number;
    if (!saving)
        cli_end_if_interrupted();
}

static void on_interrupt(int number)
{
    if (atomic_exchange(&caught, number) == 0) {
        handle(SIGALRM, on_deadline);
        alarm(1);
    }
}

static void on_closed_pipe(int number)
{
    (void)number;
    pipe_closed = true;
}

void cli_catch_signals(void)
{
    static const int interrupts[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < sizeof interrupts / sizeof *interrupts; i++) {
        /* What nohup or a shell has turned off stays off. */
        struct sigaction before;
        if (sigaction(interrupts[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            handle(interrupts[i], on_interrupt);
    }
    handle(SIGPIPE, on_closed_pipe);
    /* A limit on file size is then a failed write like any other. */
    handle(SIGXFSZ, SIG_IGN);
}

bool cli_is_interrupted(void *unused)
{
    (void)unused;
    return caught != 0;
}

void cli_set_saving(bool is_saving)
{
    saving = is_saving;
}

bool cli_pipe_is_closed(void)
{
    return pipe_closed;
}
