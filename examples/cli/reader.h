/* Reads instances as the command line describes them: with its layout, columns and route rules. */
#ifndef CLI_READER_H
#define CLI_READER_H

#include "arguments.h"
#include "picking.h"

/* Once open, threads may share a reader. It must outlive the instances that it reads. */
typedef struct reader {
    const arguments *args;
    ctsp_read_options *options;
    picking warehouse;
} reader;

/* Finds the slips in the input options that need no file to be seen. */
exit_status reader_check(const arguments *args, ctsp_error *error);

/* Call reader_close() even if it fails. */
ctsp_status reader_open(reader *self, const arguments *args, ctsp_error *error);
void reader_close(reader *self);

/* The caller frees *out, even if it fails. */
ctsp_status reader_read(const reader *self, const char *path, ctsp_instance **out,
                        ctsp_error *error);

/* Shows what had to be assumed about an instance, which may be NULL, unless --quiet. */
void reader_print_notes(const reader *self, const ctsp_instance *instance);

/* Adds to a failure to find a route the option that might help. */
void reader_advise(const reader *self, const ctsp_instance *instance, ctsp_error *error);

/* The file at a path, or standard input for "-". */
ctsp_input reader_input(const char *path);

/* What a subcommand does with its one instance. */
typedef ctsp_status (*instance_fn)(const reader *source, ctsp_instance *instance,
                                   ctsp_error *error);

/* Reads the first operand, shows the reader's notes, and calls `use`. */
exit_status reader_run(const arguments *args, instance_fn use, ctsp_error *error);

#endif
