/* The user's terminal: the line that shows progress, and Ctrl-C. */
#ifndef CLI_TERMINAL_H
#define CLI_TERMINAL_H

#include <stdbool.h>

/* Whether standard error is a terminal. */
bool terminal_is_present(void);

/* Erases the terminal's current line. */
void terminal_erase_line(void);

/*
 * From now on Ctrl-C, SIGTERM and SIGHUP only set the flag that terminal_interrupted() reads.
 * Another one, seconds later, ends the process.
 */
void terminal_catch_interrupts(void);
bool terminal_interrupted(void);

#endif
