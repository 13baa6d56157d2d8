#include "batch_log.h"

#include "disk.h"
#include "json.h"

#include <string.h>

static const char file_key[] = "{\"file\":";
static const char solved_mark[] = ",\"status\":\"ok\"";

static void begin_line(text *line, const char *file)
{
    line->size = 0;
    text_add(line, file_key);
    json_add_string(line, file);
}

/* Whether a line is one of ours, or the beginning of one. */
static bool is_log_line(const text *line)
{
    size_t length = strcspn(line->bytes, "\r\n");
    return strncmp(line->bytes, file_key, length < strlen(file_key) ? length : strlen(file_key)) ==
           0;
}

/* A quote inside a JSON string is escaped, so the mark cannot be part of the file's name. */
static ctsp_status remember(batch_log *self, const text *line, ctsp_error *error)
{
    const char *mark = strstr(line->bytes, solved_mark);
    if (mark == NULL || strcmp(line->bytes + line->size - 2, "}\n") != 0) {
        return CTSP_OK;
    }
    return names_add(&self->solved, line->bytes, (size_t)(mark - line->bytes), error);
}

/* A run that was killed may have left half a line, which must not run into the next one. */
static void drop_half_line(batch_log *self, size_t length)
{
    long end = ftell(self->stream);
    if (end < 0 || !disk_truncate(self->stream, end - (long)length)) {
        fputc('\n', self->stream);
    }
}

static ctsp_status read_earlier_lines(batch_log *self, ctsp_error *error)
{
    ctsp_status status = CTSP_OK;
    text line = {0};
    while (status == CTSP_OK && text_read_line(&line, self->stream)) {
        if (!is_log_line(&line)) {
            status = fail(error, CTSP_ERROR_FORMAT,
                          "%s: this is not the output of a batch; name another file", self->path);
        } else if (line.bytes[line.size - 1] == '\n') {
            status = remember(self, &line, error);
        } else {
            drop_half_line(self, line.size);
        }
    }
    if (status == CTSP_OK && (line.failed || ferror(self->stream))) {
        status = fail_file(error, "read", self->path);
    }
    text_free(&line);
    names_sort(&self->solved);
    return status;
}

ctsp_status batch_log_open(batch_log *self, const char *path, ctsp_error *error)
{
    *self = (batch_log){.path = path, .stream = path != NULL ? fopen(path, "a+b") : stdout};
    if (path == NULL) {
        return CTSP_OK;
    }
    if (self->stream == NULL) {
        return fail_file(error, "open", path);
    }
    disk_lock_file(self->stream, true);
    /* A pipe or a terminal cannot seek, and has no past to read. */
    bool has_lines = fseek(self->stream, 0, SEEK_END) == 0 && ftell(self->stream) != 0;
    rewind(self->stream);
    ctsp_status status = has_lines ? read_earlier_lines(self, error) : CTSP_OK;
    fseek(self->stream, 0, SEEK_END);
    disk_lock_file(self->stream, false);
    return status;
}

void batch_log_close(batch_log *self)
{
    if (self->path != NULL && self->stream != NULL) {
        fclose(self->stream);
    }
    names_free(&self->solved);
}

bool batch_log_has(const batch_log *self, const char *file)
{
    text start = {0};
    begin_line(&start, file);
    bool found = !start.failed && names_contain(&self->solved, start.bytes);
    text_free(&start);
    return found;
}

ctsp_status batch_log_format_result(text *line, const char *file, const ctsp_instance *instance,
                                    const ctsp_solution *best, ctsp_error *error)
{
    begin_line(line, file);
    text_add(line, solved_mark);
    size_t brace = line->size;
    ctsp_status status = ctsp_solution_write(instance, best, CTSP_FORMAT_JSON,
                                             ctsp_output_callback(text_write, line), error);
    if (status == CTSP_OK) {
        line->bytes[brace] = ','; /* the solution's members join ours */
    }
    return status;
}

void batch_log_format_failure(text *line, const char *file, const ctsp_error *failure)
{
    text_free(line);
    begin_line(line, file);
    text_add(line, ",");
    json_add_failure(line, failure);
    text_add(line, "}\n");
}

ctsp_status batch_log_append(batch_log *self, const text *line, ctsp_error *error)
{
    if (line->failed) {
        return fail_memory(error);
    }
    disk_lock_file(self->stream, true);
    bool written =
        fwrite(line->bytes, 1, line->size, self->stream) == line->size && fflush(self->stream) == 0;
    ctsp_status status =
        written ? CTSP_OK : fail_file(error, "write", self->path != NULL ? self->path : "stdout");
    disk_lock_file(self->stream, false);
    return status;
}
