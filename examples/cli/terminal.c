#include "terminal.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

void terminal_erase_line(void)
{
    fputs("\r\033[K", stderr);
}

/* 0, or one more than the second of the hour at which the first signal came. */
static volatile sig_atomic_t interrupted_at;

/* Tools such as timeout(1) send their one signal twice, so only a later one means "now". */
static void note_interrupt(int number)
{
    enum {
        HOUR = 3600,
        PATIENCE = 2
    };
    /* NOLINTNEXTLINE(bugprone-signal-handler,cert-sig30-c): POSIX lists time() as safe here. */
    int now = (int)(time(NULL) % HOUR) + 1;
    if (interrupted_at == 0) {
        interrupted_at = now;
    } else if ((now - interrupted_at + HOUR) % HOUR >= PATIENCE) {
        _Exit(128 + number);
    }
}

bool terminal_interrupted(void)
{
    return interrupted_at != 0;
}

#if defined(CTSP_PORTABLE)

bool terminal_is_present(void)
{
    return false;
}

/* C99 may reset the handler, and has no way to close the gap before it is set again. */
static void on_signal(int number)
{
    signal(number, on_signal);
    note_interrupt(number);
}

void terminal_catch_interrupts(void)
{
    signal(SIGINT, on_signal);
    signal(SIGTERM, on_signal);
}

#elif defined(_WIN32)

#include <windows.h>

/* A console that cannot erase a line counts as none. */
bool terminal_is_present(void)
{
    HANDLE console = GetStdHandle(STD_ERROR_HANDLE);
    DWORD mode = 0;
    return GetConsoleMode(console, &mode) &&
           SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

static BOOL WINAPI on_console_event(DWORD event)
{
    note_interrupt(SIGINT);
    return event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
}

void terminal_catch_interrupts(void)
{
    SetConsoleCtrlHandler(on_console_event, TRUE);
}

#else

#include <unistd.h>

bool terminal_is_present(void)
{
    return isatty(STDERR_FILENO) != 0;
}

/* The handler stays in place, and a write that it interrupts goes on. */
void terminal_catch_interrupts(void)
{
    struct sigaction action = {.sa_flags = SA_RESTART};
    action.sa_handler = note_interrupt;
    sigfillset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);

    struct sigaction hangup; /* nohup has it ignored, so that the search goes on */
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN) {
        sigaction(SIGHUP, &action, NULL);
    }
}

#endif
