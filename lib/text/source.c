#include "text/source.h"

#include "text/encoding.h"
#include "text/file.h"
#include "text/os_file.h"

#include <errno.h>

ctsp_input ctsp_input_file(const char *path)
{
    ctsp_input input = {path, NULL, 0, NULL};
    return input;
}

ctsp_input ctsp_input_memory(const char *name, const void *data, size_t size)
{
    ctsp_input input = {name ? name : "memory", size > 0 ? data : "", size, NULL};
    return input.data ? input : ctsp_input_file(NULL);
}

ctsp_input ctsp_input_stream(const char *name, FILE *stream)
{
    ctsp_input input = {name ? name : "stream", NULL, 0, stream};
    return stream ? input : ctsp_input_file(NULL);
}

static void source_fail(struct source *source, ctsp_status status, const char *fault)
{
    source->ended = true;
    source->status = status;
    source->fault = fault;
}

/* Tops up the chunk, and says whether there may be more. */
static bool source_fill(struct source *source)
{
    ctsp_input *input = &source->input;
    size_t room = SOURCE_CHUNK - source->waiting;
    size_t count = 0;
    if (input->stream) {
        errno = 0;
        count = fread(source->chunk + source->waiting, 1, room, input->stream);
        if (count < room && ferror(input->stream)) {
            source_fail(source, CTSP_ERROR_IO, ctsp__file_failure(errno));
        }
    } else {
        count = input->size < room ? input->size : room;
        memcpy(source->chunk + source->waiting, input->data, count);
        input->data = (const char *)input->data + count;
        input->size -= count;
    }
    source->waiting += count;
    return count == room;
}

static void source_consume(struct source *source, size_t count)
{
    source->waiting -= count;
    memmove(source->chunk, source->chunk + count, source->waiting);
}

static uint32_t source_unit_at(const struct source *source, size_t at)
{
    uint32_t value = 0;
    for (int i = 0; i < source->unit; i++) {
        int byte = source->big_endian ? i : source->unit - 1 - i;
        value = value << 8 | source->chunk[at + (size_t)byte];
    }
    return value;
}

/* Whether the top of the file has a byte-order mark, or is mostly ASCII, in the current unit. */
static bool source_unit_fits(struct source *source)
{
    size_t unit = (size_t)source->unit;
    if (source->waiting >= unit && source_unit_at(source, 0) == 0xfeff) {
        source_consume(source, unit);
        return true;
    }
    size_t units = (source->waiting < 256 ? source->waiting : 256) / unit;
    size_t ascii = 0;
    for (size_t i = 0; i < units; i++) {
        uint32_t value = source_unit_at(source, i * unit);
        if (value == 0) {
            return false;
        }
        ascii += value < 0x80;
    }
    return 3 * ascii > units;
}

static void source_detect(struct source *source)
{
    source->unicode = true;
    for (source->unit = 4; source->unit > 1; source->unit /= 2) {
        for (int order = 0; order < 2; order++) {
            source->big_endian = order == 1;
            if (source_unit_fits(source)) {
                return;
            }
        }
    }
    source->unicode = source->waiting >= 3 && memcmp(source->chunk, "\xef\xbb\xbf", 3) == 0;
    source_consume(source, source->unicode ? 3 : 0);
}

void ctsp__source_open(struct source *source, ctsp_input input, struct arena *arena)
{
    source->input = input;
    source->chunk = CTSP_NEW_RAW(arena, unsigned char, SOURCE_CHUNK);
    if (!source->chunk) {
        source_fail(source, CTSP_ERROR_MEMORY, "out of memory");
        return;
    }
    if (!input.data && !input.stream) {
        errno = 0;
        source->input.stream = ctsp__file_open(input.name);
        if (!source->input.stream) {
            source_fail(source, CTSP_ERROR_IO, ctsp__file_failure(errno));
            return;
        }
        source->owns_stream = true;
    } else if (input.stream) {
        ctsp__file_set_binary(input.stream);
    }
    source->drained = !source_fill(source);
    source_detect(source);
}

void ctsp__source_close(struct source *source)
{
    if (source->owns_stream) {
        (void)fclose(source->input.stream);
        source->owns_stream = false;
    }
}

/* Converts the whole characters in the chunk. */
static size_t source_convert(struct source *source, char *out)
{
    size_t unit = (size_t)source->unit;
    size_t length = 0;
    size_t at = 0;
    for (; at + unit <= source->waiting; at += unit) {
        uint32_t character = source_unit_at(source, at);
        if (!unicode_is_character(character)) {
            if (at + 2 * unit > source->waiting) {
                break;
            }
            at += unit;
            character = utf16_join(character, source_unit_at(source, at));
            if (character == 0) {
                source_fail(source, CTSP_ERROR_FORMAT, "a character is not valid Unicode");
                break;
            }
        }
        length += ctsp__put_utf8(out + length, character);
    }
    source_consume(source, at);
    return length;
}

size_t ctsp__source_read(struct source *source, char *out)
{
    if (!source->drained) {
        source->drained = !source_fill(source);
    }
    size_t length = source->waiting;
    if (source->unit > 1) {
        length = source_convert(source, out);
    } else {
        memcpy(out, source->chunk, length);
        source->waiting = 0;
    }
    if (source->drained && !source->ended && source->waiting > 0) {
        source_fail(source, CTSP_ERROR_FORMAT, "the file is cut off in the middle of a character");
    }
    source->ended |= source->drained;
    return length;
}
