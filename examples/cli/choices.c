#include "choices.h"

#include <ctsp/choices.h>

#include <stdlib.h>
#include <string.h>

static ctsp_status choose_by_cluster(ctsp_instance *instance, ctsp_error *error)
{
    int32_t size = ctsp_instance_size(instance);
    int32_t *labels = malloc((size_t)size * sizeof *labels);
    if (labels == NULL) {
        return fail_memory(error);
    }
    for (int32_t vertex = 0; vertex < size; vertex++) {
        labels[vertex] = ctsp_instance_cluster(instance, vertex);
    }
    ctsp_status status = ctsp_instance_set_choices(instance, labels, error);
    free(labels);
    return status;
}

static ctsp_status set_ends(ctsp_instance *instance, const char *file, const arguments *args,
                            ctsp_error *error)
{
    int32_t *ends = malloc((size_t)args->given_count * sizeof *ends);
    int32_t count = 0;
    ctsp_status status = ends != NULL ? CTSP_OK : fail_memory(error);
    for (int i = 0; i < args->given_count && status == CTSP_OK; i++) {
        const argument *use = &args->given[i];
        if (use->id == OPTION_END_ANY) {
            ends[count] = ctsp_instance_find_vertex(instance, use->text[0]);
            if (ends[count++] == CTSP_NO_VERTEX) {
                status = fail(error, CTSP_ERROR_INVALID, "--end-any: %s has no vertex \"%s\"", file,
                              use->text[0]);
            }
        }
    }
    status = status == CTSP_OK ? ctsp_instance_set_end_any(instance, count, ends, error) : status;
    free(ends);
    return status;
}

/* Cuts the next name off a list, without the blanks around it. *rest is NULL after the last. */
static const char *next_name(char **rest)
{
    char *name = *rest + strspn(*rest, " ");
    size_t length = strcspn(name, ",");
    *rest = name[length] == ',' ? name + length + 1 : NULL;
    while (length > 0 && name[length - 1] == ' ') {
        length--;
    }
    name[length] = '\0';
    return name;
}

static ctsp_status add_order(ctsp_instance *instance, const char *list, ctsp_error *error)
{
    size_t size = strlen(list) + 1;
    char *copy = malloc(size);
    int32_t *labels = malloc(size * sizeof *labels);
    int32_t count = 0;
    ctsp_status status = copy != NULL && labels != NULL ? CTSP_OK : fail_memory(error);
    if (status == CTSP_OK) {
        for (char *rest = memcpy(copy, list, size); rest != NULL; count++) {
            labels[count] = ctsp_instance_find_cluster(instance, next_name(&rest));
        }
        status = ctsp_instance_add_cluster_order(instance, count, labels, error);
    }
    free(labels);
    free(copy);
    return status;
}

ctsp_status choices_apply(ctsp_instance *instance, const char *file, const arguments *args,
                          ctsp_error *error)
{
    ctsp_status status = CTSP_OK;
    if (arguments_has(args, OPTION_CHOICE_COLUMN) && !arguments_has(args, OPTION_LAYOUT)) {
        /* A file without columns would otherwise be solved whole, and without a word. */
        int32_t vertex = 0;
        while (vertex < ctsp_instance_size(instance) &&
               ctsp_instance_choice(instance, vertex) < 0) {
            vertex++;
        }
        if (vertex == ctsp_instance_size(instance)) {
            return fail(error, CTSP_ERROR_INVALID,
                        "--choice-column: %s has no values in a column \"%s\"", file,
                        arguments_text(args, OPTION_CHOICE_COLUMN));
        }
    }
    if (arguments_has(args, OPTION_ONE_PER_CLUSTER)) {
        status = choose_by_cluster(instance, error);
    }
    if (status == CTSP_OK && arguments_has(args, OPTION_END_ANY)) {
        status = set_ends(instance, file, args, error);
    }
    for (int i = 0; i < args->given_count && status == CTSP_OK; i++) {
        if (args->given[i].id == OPTION_CLUSTER_ORDER) {
            status = add_order(instance, args->given[i].text[0], error);
        }
    }
    return status;
}
