#include "text/sink.h"

#include "text/number.h"

#include <errno.h>
#include <stdarg.h>

#define SINK_BUFFER ((size_t)1 << 15)

static bool sink_to_stream(const void *data, size_t size, void *user)
{
    FILE *stream = user;
    return fwrite(data, 1, size, stream) == size && fflush(stream) == 0;
}

ctsp_output ctsp_output_file(const char *path)
{
    ctsp_output output = {path, NULL, NULL};
    return output;
}

ctsp_output ctsp_output_stream(FILE *stream)
{
    return ctsp_output_callback(stream ? sink_to_stream : NULL, stream);
}

ctsp_output ctsp_output_callback(ctsp_write_fn write, void *user)
{
    ctsp_output output = {NULL, write, user};
    return output;
}

ctsp_status ctsp__sink_open(struct sink *sink, ctsp_output output, const ctsp_allocator *allocator,
                            ctsp_error *error)
{
    memset(sink, 0, sizeof *sink);
    sink->arena = ctsp__arena(allocator);
    sink->error = error;
    sink->output = output;
    if (!output.path && !output.write) {
        return ctsp__fail_null(error, "the path, stream or callback to write to");
    }
    sink->buffer = CTSP_NEW_RAW(&sink->arena, char, SINK_BUFFER);
    return sink->buffer ? CTSP_OK : ctsp__fail_memory(error);
}

static ctsp_status sink_fail(const struct sink *sink)
{
    const ctsp_output *output = &sink->output;
    if (sink->arena.failed) {
        return ctsp__fail_memory(sink->error);
    }
    if (output->write && output->write != sink_to_stream) {
        return CTSP_FAIL(sink->error, CTSP_ERROR_IO, "cannot write: the output callback failed");
    }
    const char *cause = ctsp__file_failure(errno);
    return CTSP_FAIL(sink->error, CTSP_ERROR_IO, "%.400s: cannot write: %s",
                     output->write ? "the output stream" : output->path, cause);
}

static bool sink_deliver(struct sink *sink)
{
    if (sink->output.write) {
        return sink->used == 0 || sink->output.write(sink->buffer, sink->used, sink->output.user);
    }
    return (sink->file.stream ||
            ctsp__replacement_open(&sink->file, sink->output.path, &sink->arena)) &&
           sink_to_stream(sink->buffer, sink->used, sink->file.stream);
}

static void sink_flush(struct sink *sink)
{
    errno = 0;
    if (sink->status == CTSP_OK && !sink_deliver(sink)) {
        sink->status = sink_fail(sink);
    }
    sink->used = 0;
}

ctsp_status ctsp__sink_close(struct sink *sink, ctsp_status status)
{
    if (status == CTSP_OK) {
        sink_flush(sink);
        status = sink->status;
    }
    if (status == CTSP_OK && sink->file.stream && !ctsp__replacement_commit(&sink->file)) {
        status = sink_fail(sink);
    }
    ctsp__replacement_discard(&sink->file);
    ctsp__arena_clear(&sink->arena);
    return status;
}

void ctsp__sink_bytes(struct sink *sink, const char *bytes, size_t size)
{
    while (size > 0) {
        if (sink->used == SINK_BUFFER) {
            sink_flush(sink);
        }
        size_t room = SINK_BUFFER - sink->used;
        size_t part = size < room ? size : room;
        memcpy(sink->buffer + sink->used, bytes, part);
        sink->used += part;
        bytes += part;
        size -= part;
    }
}

void ctsp__sink_text(struct sink *sink, const char *text)
{
    ctsp__sink_bytes(sink, text, strlen(text));
}

void ctsp__sink_number(struct sink *sink, double value)
{
    struct number_text number = ctsp__number_text(value);
    ctsp__sink_text(sink, number.text);
}

void ctsp__sink_print(struct sink *sink, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    for (const char *mark; (mark = strchr(format, '%')) != NULL; format = mark + 2) {
        ctsp__sink_bytes(sink, format, (size_t)(mark - format));
        if (mark[1] == 's') {
            ctsp__sink_text(sink, va_arg(arguments, const char *));
        } else if (mark[1] == 'd') {
            ctsp__sink_number(sink, va_arg(arguments, int));
        } else if (mark[1] == 'g') {
            ctsp__sink_number(sink, va_arg(arguments, double));
        } else {
            ctsp__sink_text(sink, "%");
        }
    }
    va_end(arguments);
    ctsp__sink_text(sink, format);
}
