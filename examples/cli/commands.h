/*
 * The subcommands, one file each. main() has checked the options and counted the operands. One
 * that fails sets the error, unless it has printed its failures itself.
 */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "arguments.h"

exit_status command_solve(const arguments *args, ctsp_error *error);
exit_status command_check(const arguments *args, ctsp_error *error);
exit_status command_info(const arguments *args, ctsp_error *error);
exit_status command_convert(const arguments *args, ctsp_error *error);
exit_status command_generate(const arguments *args, ctsp_error *error);
exit_status command_merge(const arguments *args, ctsp_error *error);
exit_status command_batch(const arguments *args, ctsp_error *error);

/* Runs the subcommand that argv names. */
exit_status command_main(int argc, char **argv);

#endif
