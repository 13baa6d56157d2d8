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
    size_t compared = length < strlen(file_key) ? length : strlen(file_key);
    return strlen(line->bytes) == line->size && strncmp(line->bytes, file_key, compared) == 0;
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

/* The size of a stream up to its last line feed; all `size` bytes if it cannot be read. */
static long size_of_whole_lines(FILE *stream, long size)
{
    char block[4096];
    for (long end = size; end > 0;) {
        long count = end < (long)sizeof block ? end : (long)sizeof block;
        if (fseek(stream, end - count, SEEK_SET) != 0 ||
            fread(block, 1, (size_t)count, stream) != (size_t)count) {
            return size;
        }
        for (; count > 0; count--, end--) {
            if (block[count - 1] == '\n') {
                return end;
            }
        }
    }
    return 0;
}

/* A pipe or a terminal cannot seek, and has no past to read. */
static long log_size(const batch_log *self)
{
    return self->path != NULL && fseek(self->stream, 0, SEEK_END) == 0 ? ftell(self->stream) : 0;
}

/* A kill or a full disk may leave half a line, which must not run into the next one. */
static void drop_half_line(batch_log *self)
{
    long size = log_size(self);
    if (size <= 0) {
        return;
    }
    long whole = size_of_whole_lines(self->stream, size);
    bool clean = whole == size || disk_truncate(self->stream, whole);
    fseek(self->stream, 0, SEEK_END);
    if (!clean) {
        fputc('\n', self->stream);
    }
}

static ctsp_status read_earlier_lines(batch_log *self, FILE *earlier, ctsp_error *error)
{
    ctsp_status status = CTSP_OK;
    text line = {0};
    while (status == CTSP_OK && text_read_line(&line, earlier)) {
        status = is_log_line(&line)
                     ? remember(self, &line, error)
                     : fail(error, CTSP_ERROR_FORMAT,
                            "%s: this is not the output of a batch; name another file", self->path);
    }
    if (status == CTSP_OK && (line.failed || ferror(earlier))) {
        status = fail_file(error, "read", self->path);
    }
    text_free(&line);
    names_sort(&self->solved);
    return status;
}

/* Reads through a stream with a buffer. Closing that gives up the lock, so it comes last. */
static ctsp_status resume(batch_log *self, ctsp_error *error)
{
    FILE *earlier = disk_open(self->path, "rb");
    if (earlier == NULL) {
        return fail_file(error, "read", self->path);
    }
    ctsp_status status = read_earlier_lines(self, earlier, error);
    if (status == CTSP_OK) {
        drop_half_line(self);
    }
    fclose(earlier);
    return status;
}

ctsp_status batch_log_open(batch_log *self, const char *path, ctsp_error *error)
{
    *self = (batch_log){.path = path, .stream = path != NULL ? disk_open(path, "a+b") : stdout};
    if (path == NULL) {
        return CTSP_OK;
    }
    /* Other processes change the file, so a buffer would go stale. */
    if (self->stream == NULL || setvbuf(self->stream, NULL, _IONBF, 0) != 0) {
        return fail_file(error, "open", path);
    }
    disk_lock(self->stream);
    ctsp_status status = log_size(self) != 0 ? resume(self, error) : CTSP_OK;
    disk_unlock(self->stream);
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
    /* Without the lock, half a line may be one that another process is still writing. */
    bool alone = disk_lock(self->stream);
    if (alone) {
        drop_half_line(self);
    }
    bool written =
        fwrite(line->bytes, 1, line->size, self->stream) == line->size && fflush(self->stream) == 0;
    ctsp_status status =
        written ? CTSP_OK : fail_file(error, "write", self->path != NULL ? self->path : "stdout");
    if (alone && !written) {
        drop_half_line(self);
    }
    disk_unlock(self->stream);
    return status;
}
