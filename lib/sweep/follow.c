/* From the pieces that a walk uses to the order of its stops. */
#include "sweep/sweep.h"

/* A spot or a crossing. Its sides are up, down, right and left, so that side ^ 1 is opposite. */
struct sweep_node {
    int32_t next[4];
    unsigned char uses[4];
    bool met;
};

static void sweep_join(struct sweep_node *nodes, int32_t from, int32_t to, int side, int32_t uses)
{
    if (uses > 0) {
        nodes[from].next[side] = to;
        nodes[to].next[side ^ 1] = from;
        nodes[from].uses[side] = nodes[to].uses[side ^ 1] = (unsigned char)uses;
    }
}

/* The spots come first, and then each column's crossings. */
static void sweep_join_step(const struct sweep *sweep, const struct sweep_step *step,
                            struct sweep_node *nodes)
{
    int32_t crossings = sweep->spot_count + step->column * sweep->rows;
    if (step->slot > sweep->rows) {
        int32_t from = crossings + step->slot - frontier_crossing_slot(sweep->rows, 0);
        sweep_join(nodes, from, from + sweep->rows, 2, step->taken.kind);
        return;
    }
    int32_t count = step->stretch.count;
    for (int32_t piece = 0; piece <= count; piece++) {
        sweep_join(nodes, piece > 0 ? step->first_spot + piece - 1 : crossings + step->slot - 1,
                   piece < count ? step->first_spot + piece : crossings + step->slot, 0,
                   ctsp__stretch_use(&step->stretch, &step->taken, piece));
    }
}

/* Adds a spot's vertices to the `count` that an order has, but for the ends of the route. */
static int32_t sweep_visit(const struct sweep *sweep, int32_t spot, int32_t *order, int32_t count)
{
    const ctsp_instance *instance = sweep->instance;
    if (count == 0) {
        order[instance->size - 1] = instance->end;
        order[count++] = instance->start >= 0 ? instance->start : 0;
    }
    int32_t end = instance_is_path(instance) ? instance->end : -1;
    for (int32_t i = sweep->first[spot]; i < sweep->first[spot + 1]; i++) {
        if (sweep->vertices[i] != order[0] && sweep->vertices[i] != end) {
            order[count++] = sweep->vertices[i];
        }
    }
    return count;
}

/* Hierholzer's method gives the walk from its end, so it fills `trail` from the back. */
bool ctsp__sweep_follow(const struct sweep *sweep, int32_t *order, struct arena *arena)
{
    int32_t size = sweep->spot_count + sweep->column_count * sweep->rows;
    size_t room = 2 * (size_t)(size + sweep->column_count * sweep->rows) + 1;
    struct sweep_node *nodes = CTSP_NEW(arena, struct sweep_node, size);
    int32_t *trail = CTSP_NEW_RAW(arena, int32_t, room);
    if (!nodes || !trail) {
        return false;
    }
    for (int32_t i = 0; i < sweep->step_count; i++) {
        sweep_join_step(sweep, &sweep->steps[i], nodes);
    }
    size_t done = room;
    trail[0] = sweep->start;
    for (size_t depth = 1; depth > 0;) {
        struct sweep_node *node = &nodes[trail[depth - 1]];
        int side = 0;
        while (side < 4 && node->uses[side] == 0) {
            side++;
        }
        if (side == 4) {
            trail[--done] = trail[--depth];
        } else {
            node->uses[side]--;
            nodes[node->next[side]].uses[side ^ 1]--;
            trail[depth++] = node->next[side];
        }
    }
    for (int32_t count = 0; done < room; done++) {
        if (trail[done] < sweep->spot_count && !nodes[trail[done]].met) {
            nodes[trail[done]].met = true;
            count = sweep_visit(sweep, trail[done], order, count);
        }
    }
    return true;
}

/* Such a walk need not touch a cross aisle, as every walk of the programme does. */
bool ctsp__sweep_in_line(const struct sweep *sweep, int32_t *order, double *cost)
{
    const ctsp_layout *layout = sweep->layout;
    const struct closures *closures = sweep->instance->picks->closures;
    const double *at = sweep->at;
    int32_t last = sweep->spot_count - 1;
    bool in_line = sweep->aisles[0] == sweep->aisles[last];
    for (int32_t row = 0; in_line && closures && last > 0 && row + 1 < layout->row_count; row++) {
        double low = fmax(at[0], layout->rows[row]);
        double high = fmin(at[last], layout->rows[row + 1]);
        in_line =
            low >= high ||
            !ctsp__closures_cut(closures, row * layout->plan.aisles + sweep->aisles[0], low, high);
    }
    if (!in_line) {
        return false;
    }
    int32_t start = sweep->start;
    int32_t farthest = at[start] - at[0] < at[last] - at[start] ? last : 0;
    int32_t end = sweep->open ? farthest : sweep->end;
    int32_t heading = end > start ? -1 : 1;
    int32_t count = 0;
    for (int32_t spot = start; order && spot >= 0 && spot <= last; spot += heading) {
        count = sweep_visit(sweep, spot, order, count);
    }
    for (int32_t spot = start - heading; order && spot >= 0 && spot <= last; spot -= heading) {
        count = sweep_visit(sweep, spot, order, count);
    }
    *cost = 2 * (at[last] - at[0]) - fabs(at[end] - at[start]);
    return true;
}
