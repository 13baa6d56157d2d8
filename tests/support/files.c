#include "support/files.h"

#include "model/instance.h"

#include <stdlib.h>
#include <string.h>

void text_add(struct text *text, const void *bytes, size_t size)
{
    size_t room = 64;
    while (room <= text->size + size) {
        room *= 2;
    }
    if (!text->bytes || room / 2 > text->size) {
        char *grown = realloc(text->bytes, room);
        if (!grown) {
            abort();
        }
        text->bytes = grown;
    }
    memcpy(text->bytes + text->size, bytes, size);
    text->size += size;
    text->bytes[text->size] = '\0';
}

void text_add_string(struct text *text, const char *string)
{
    text_add(text, string, strlen(string));
}

void text_free(struct text *text)
{
    free(text->bytes);
    *text = (struct text){NULL, 0};
}

static bool text_write(const void *data, size_t size, void *user)
{
    text_add(user, data, size);
    return true;
}

ctsp_output text_output(struct text *text)
{
    text->size = 0;
    text_add_string(text, "");
    return ctsp_output_callback(text_write, text);
}

ctsp_input text_input(const struct text *text)
{
    return ctsp_input_memory("in", text->bytes, text->size);
}

ctsp_input string_input(const char *string)
{
    return ctsp_input_memory("in", string, strlen(string));
}

struct text text_of_file(const char *path)
{
    struct text text = {NULL, 0};
    text_add_string(&text, "");
    FILE *file = fopen(path, "rb");
    if (file) {
        char chunk[4096];
        for (size_t size; (size = fread(chunk, 1, sizeof chunk, file)) > 0;) {
            text_add(&text, chunk, size);
        }
        fclose(file);
    }
    return text;
}

/* 0 if the edge is not fixed; otherwise 2 plus its heading. */
static int fixing(const ctsp_instance *instance, int32_t from, int32_t to)
{
    for (int slot = 0; instance->fixed && slot < 2; slot++) {
        if (instance->fixed[from].partner[slot] == to) {
            return 2 + instance->fixed[from].heading[slot];
        }
    }
    return 0;
}

static bool precedes(const ctsp_instance *instance, int32_t from, int32_t to)
{
    struct pair pair = {instance->cluster_of[from], instance->cluster_of[to]};
    for (int32_t i = 0; i < instance->precedence_count; i++) {
        if (memcmp(&instance->precedences[i], &pair, sizeof pair) == 0) {
            return true;
        }
    }
    return false;
}

static const char *pair_difference(const ctsp_instance *a, const ctsp_instance *b, int32_t from,
                                   int32_t to)
{
    if (ctsp_instance_cost(a, from, to) != ctsp_instance_cost(b, from, to)) {
        return "a cost";
    }
    for (int32_t level = 0; level < a->level_count; level++) {
        if ((instance_group(a, level, from) == instance_group(a, level, to)) !=
            (instance_group(b, level, from) == instance_group(b, level, to))) {
            return "a cluster";
        }
    }
    if (a->ordered &&
        (a->cluster_of[from] < a->cluster_of[to]) != (b->cluster_of[from] < b->cluster_of[to])) {
        return "the order of the clusters";
    }
    if (precedes(a, from, to) != precedes(b, from, to)) {
        return "a precedence";
    }
    return fixing(a, from, to) != fixing(b, from, to) ? "a fixed edge" : NULL;
}

const char *instance_difference(const ctsp_instance *a, const ctsp_instance *b)
{
    if (a->size != b->size || a->level_count != b->level_count) {
        return "the size";
    }
    if (a->start != b->start || instance_is_path(a) != instance_is_path(b) ||
        (instance_is_path(a) && a->end != b->end) || a->ordered != b->ordered) {
        return "the kind of route";
    }
    const char *difference = NULL;
    for (int32_t from = 0; from < a->size; from++) {
        for (int32_t to = 0; to < a->size && !difference; to++) {
            difference = pair_difference(a, b, from, to);
        }
    }
    return difference;
}

static bool same_id(const char *a, const char *b)
{
    return !a || (b && strcmp(a, b) == 0);
}

const char *id_difference(const ctsp_instance *a, const ctsp_instance *b)
{
    for (int32_t v = 0; v < a->size; v++) {
        if (!same_id(ctsp_instance_vertex_id(a, v), ctsp_instance_vertex_id(b, v))) {
            return "a vertex's ID";
        }
        if (!same_id(ctsp_instance_cluster_id(a, ctsp_instance_cluster(a, v)),
                     ctsp_instance_cluster_id(b, ctsp_instance_cluster(b, v)))) {
            return "a cluster's ID";
        }
    }
    return NULL;
}
