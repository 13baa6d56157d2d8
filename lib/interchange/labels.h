/* What the output calls a vertex or a cluster: its ID, or else its number. */
#ifndef CTSP_INTERCHANGE_LABELS_H
#define CTSP_INTERCHANGE_LABELS_H

#include "model/instance.h"
#include "text/number.h"

static inline const char *label_or_number(const char *id, int32_t number, struct number_text *room)
{
    if (id) {
        return id;
    }
    *room = ctsp__number_text(number);
    return room->text;
}

/* The text lives as long as the instance and `room`. */
static inline const char *label_of_vertex(const ctsp_instance *instance, int32_t vertex,
                                          struct number_text *room)
{
    return label_or_number(names_at(&instance->vertex_ids, vertex), vertex, room);
}

/* `cluster` is an index into the innermost level. */
static inline const char *label_of_cluster(const ctsp_instance *instance, int32_t cluster,
                                           struct number_text *room)
{
    int32_t label = instance->levels[0].labels[cluster];
    return label_or_number(names_at(&instance->cluster_ids, label), label, room);
}

#endif
