/* A set of the ports of a cluster tour. */
#ifndef CTSP_CLUSTERS_PORT_SET_H
#define CTSP_CLUSTERS_PORT_SET_H

#include "base/memory.h"

struct port_set {
    int32_t *ports;
    bool *has;
    int32_t count;
};

/* On failure it leaves arena->failed set. */
static inline struct port_set port_set_new(struct arena *arena, int32_t size)
{
    struct port_set set = {CTSP_NEW_RAW(arena, int32_t, size), NULL, 0};
    set.has = CTSP_NEW(arena, bool, size);
    return set;
}

static inline void port_set_add(struct port_set *set, int32_t port)
{
    if (!set->has[port]) {
        set->has[port] = true;
        set->ports[set->count++] = port;
    }
}

static inline int32_t port_set_take(struct port_set *set, int32_t index)
{
    int32_t port = set->ports[index];
    set->ports[index] = set->ports[--set->count];
    set->has[port] = false;
    return port;
}

static inline void port_set_clear(struct port_set *set)
{
    while (set->count > 0) {
        set->has[set->ports[--set->count]] = false;
    }
}

#endif
