/* Notes on standard error, which --quiet leaves out. */
#ifndef CLI_NOTES_H
#define CLI_NOTES_H

#include "arguments.h"

/* Shows each line of `notes`, which may be NULL. */
void notes_print(const arguments *args, const char *notes);

/* Shows what a user should know of a file that was written from the instance. */
void notes_print_on_output(const arguments *args, const ctsp_instance *instance, const char *path);

#endif
