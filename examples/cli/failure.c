#include "failure.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>

void failure_set(ctsp_error *error, ctsp_status status, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    vsnprintf(error->message, sizeof error->message, format, values);
    va_end(values);
    error->status = status;
    error->line = 0;
}

ctsp_status fail_file(ctsp_error *error, const char *verb, const char *path)
{
    return fail(error, CTSP_ERROR_IO, "%s: cannot %s: %s", path, verb, strerror(errno));
}

void failure_print(const ctsp_error *error)
{
    fprintf(stderr, "ctsp: %s\n", error->message);
}
