/* ctsp info FILE */
#include "commands.h"
#include "json.h"
#include "reader.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The same facts are written as the members of a JSON object, or as lines. */
typedef struct facts {
    text written;
    bool json;
} facts;

static void add_key(facts *self, const char *key)
{
    static const char padding[] = "                    ";
    if (self->json) {
        text_add(&self->written, self->written.size == 0 ? "{" : ",");
        json_add_string(&self->written, key);
        text_add(&self->written, ":");
    } else {
        text_add(&self->written, self->written.size == 0 ? "" : "\n");
        text_add(&self->written, key);
        text_add(&self->written, padding + strlen(key));
    }
}

static void add_number(facts *self, const char *key, double number)
{
    add_key(self, key);
    text_add_number(&self->written, number);
}

static void add_truth(facts *self, const char *key, bool truth)
{
    static const char *const words[2][2] = {{"no", "yes"}, {"false", "true"}};
    add_key(self, key);
    text_add(&self->written, words[self->json][truth]);
}

static void add_name(facts *self, const char *key, const char *name)
{
    if (name != NULL || self->json) {
        add_key(self, key);
        json_add_string(&self->written, name);
    }
}

static int compare_labels(const void *left, const void *right)
{
    int32_t a = *(const int32_t *)left;
    int32_t b = *(const int32_t *)right;
    return (a > b) - (a < b);
}

static void add_cluster_sizes(facts *self, const ctsp_instance *instance)
{
    int32_t n = ctsp_instance_size(instance);
    int32_t *labels = malloc((size_t)n * sizeof *labels);
    if (labels == NULL) {
        self->written.failed = true;
        return;
    }
    for (int32_t vertex = 0; vertex < n; vertex++) {
        labels[vertex] = ctsp_instance_cluster(instance, vertex);
    }
    qsort(labels, (size_t)n, sizeof *labels, compare_labels);

    int32_t smallest = n;
    int32_t largest = 0;
    for (int32_t first = 0, end = 1; end <= n; end++) {
        if (end == n || labels[end] != labels[first]) {
            smallest = end - first < smallest ? end - first : smallest;
            largest = end - first > largest ? end - first : largest;
            first = end;
        }
    }
    free(labels);
    add_number(self, "smallest_cluster", smallest);
    add_number(self, "largest_cluster", largest);
}

/* What the route costs as it stands in the file, whether or not that keeps the rules. */
static void add_cost_in_file_order(facts *self, const ctsp_instance *instance)
{
    int32_t n = ctsp_instance_size(instance);
    int32_t legs = n > 1 && !ctsp_instance_is_path(instance) ? n : n - 1;
    double cost = 0;
    for (int32_t from = 0; from < legs; from++) {
        cost += ctsp_instance_cost(instance, from, (from + 1) % n);
    }
    if (cost < HUGE_VAL) {
        add_number(self, "cost_in_file_order", cost);
    } else {
        add_name(self, "cost_in_file_order", NULL);
    }
}

static ctsp_status describe(const reader *source, ctsp_instance *instance, ctsp_error *error)
{
    ctsp_error conflict;
    ctsp_status rules = ctsp_instance_check_rules(instance, &conflict);
    if (rules != CTSP_OK && rules != CTSP_ERROR_INFEASIBLE) {
        *error = conflict;
        return rules;
    }
    double x = 0;
    double y = 0;
    facts list = {.json = arguments_has(source->args, OPTION_JSON)};
    add_number(&list, "vertices", ctsp_instance_size(instance));
    add_number(&list, "clusters", ctsp_instance_cluster_count(instance));
    add_cluster_sizes(&list, instance);
    add_number(&list, "levels", ctsp_instance_level_count(instance));
    add_truth(&list, "symmetric", ctsp_instance_is_symmetric(instance));
    add_truth(&list, "coordinates", ctsp_instance_point(instance, 0, &x, &y));
    add_truth(&list, "path", ctsp_instance_is_path(instance));
    add_name(&list, "start", ctsp_instance_vertex_id(instance, ctsp_instance_start(instance)));
    add_name(&list, "end", ctsp_instance_vertex_id(instance, ctsp_instance_end(instance)));
    add_cost_in_file_order(&list, instance);
    add_name(&list, "conflict", rules == CTSP_OK ? NULL : conflict.message);
    text_add(&list.written, list.json ? "}\n" : "\n");
    return text_print(&list.written, error);
}

exit_status command_info(const arguments *args, ctsp_error *error)
{
    return reader_run(args, describe, error);
}
