/* Where results go: the --output files, and standard output. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include "arguments.h"

/* Checks each --output before any work is done, so that a slip does not cost a long search. */
exit_status output_check(const arguments *args, ctsp_error *error);

/* The same for one file that is to hold an instance. */
exit_status output_check_instance_path(const char *path, ctsp_error *error);

/* The same for what only the instance can tell: whether there are coordinates for a map. */
ctsp_status output_check_maps(const arguments *args, const ctsp_instance *instance,
                              ctsp_error *error);

/* Writes a tour to each --output. It prints each failure at once, and goes on to the next file. */
ctsp_status output_write_tour(const arguments *args, const ctsp_instance *instance,
                              const ctsp_solution *tour);

/* Says on standard error if a lower bound was asked for, and the solve of `file` gave none. */
void output_note_missing_bound(const arguments *args, const char *file, const ctsp_solution *best);

/* Writes the result of a search to each --output, and prints it. */
ctsp_status output_result(const arguments *args, const ctsp_instance *instance,
                          const ctsp_solution *best, ctsp_error *error);

/* Writes an instance to a file, and with --json says so. */
ctsp_status output_instance(const arguments *args, const ctsp_instance *instance, const char *path,
                            ctsp_error *error);

#endif
