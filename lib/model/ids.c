/* The IDs of vertices and clusters, and how messages name them. */
#include "model/instance.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

const char *ctsp_instance_vertex_id(const ctsp_instance *instance, int32_t vertex)
{
    return instance ? names_at(&instance->vertex_ids, vertex) : NULL;
}

const char *ctsp_instance_cluster_id(const ctsp_instance *instance, int32_t label)
{
    return instance ? names_at(&instance->cluster_ids, label) : NULL;
}

int32_t ctsp_instance_find_vertex(const ctsp_instance *instance, const char *id)
{
    return instance && id ? ctsp__names_find(&instance->vertex_ids, id, strlen(id)) : -1;
}

int32_t ctsp_instance_find_cluster(const ctsp_instance *instance, const char *id)
{
    return instance && id ? ctsp__names_find(&instance->cluster_ids, id, strlen(id)) : -1;
}

static struct mention ids_mention(const char *id, int32_t number)
{
    struct mention mention;
    if (!id) {
        (void)snprintf(mention.text, sizeof mention.text, "%" PRId32, number);
    } else if (*id && id[strspn(id, "0123456789")] == '\0') {
        (void)snprintf(mention.text, sizeof mention.text, "%.64s", id);
    } else {
        (void)snprintf(mention.text, sizeof mention.text, "\"%.64s\"", id);
    }
    return mention;
}

struct mention ctsp__mention_vertex(const ctsp_instance *instance, int32_t vertex)
{
    return ids_mention(names_at(&instance->vertex_ids, vertex), vertex);
}

struct mention ctsp__mention_cluster(const ctsp_instance *instance, int32_t level, int32_t cluster)
{
    int32_t label = instance->levels[level].labels[cluster];
    return ids_mention(level == 0 ? names_at(&instance->cluster_ids, label) : NULL, label);
}
