/* ctsp convert FILE OUT */
#include "commands.h"
#include "output.h"
#include "reader.h"

static ctsp_status convert(const reader *source, ctsp_instance *instance, ctsp_error *error)
{
    return output_instance(source->args, instance, source->args->operands[1], error);
}

exit_status command_convert(const arguments *args, ctsp_error *error)
{
    exit_status status = output_check_instance_path(args->operands[1], error);
    return status == EXIT_DONE ? reader_run(args, convert, error) : status;
}
