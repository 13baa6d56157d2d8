#include "terminal.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#if !defined(CTSP_PORTABLE)
#include <unistd.h>
#endif

bool terminal_is_present(void)
{
#if defined(CTSP_PORTABLE)
    return false;
#else
    return isatty(STDERR_FILENO) != 0;
#endif
}

void terminal_erase_line(void)
{
    fputs("\r\033[K", stderr);
}

/* 0, or one more than the second of the hour at which the first signal came. */
static volatile sig_atomic_t interrupted_at;

/* Tools such as timeout(1) send their one signal twice, so only a later one means "now". */
static void on_interrupt(int number)
{
    enum {
        HOUR = 3600,
        PATIENCE = 2
    };
    /* NOLINTNEXTLINE(bugprone-signal-handler,cert-sig30-c): POSIX lists time() as safe here. */
    int now = (int)(time(NULL) % HOUR) + 1;
    signal(number, on_interrupt);
    if (interrupted_at == 0) {
        interrupted_at = now;
    } else if ((now - interrupted_at + HOUR) % HOUR >= PATIENCE) {
        _Exit(128 + number);
    }
}

void terminal_catch_interrupts(void)
{
    signal(SIGINT, on_interrupt);
    signal(SIGTERM, on_interrupt);
}

bool terminal_interrupted(void)
{
    return interrupted_at != 0;
}
