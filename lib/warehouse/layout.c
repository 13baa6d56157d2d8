/* A layout's life, its names, and the calls that build a graph of walkways. */
#include "warehouse/layout.h"

#include "base/error.h"

#include <math.h>

ctsp_status ctsp_layout_create_graph_with(const ctsp_allocator *allocator, ctsp_layout **out,
                                          ctsp_error *error)
{
    if (!out) {
        return ctsp__fail_null(error, "the place for the layout");
    }
    *out = NULL;
    CTSP_TRY(ctsp__check_allocator(allocator, error));
    struct arena arena = ctsp__arena(allocator);
    ctsp_layout *layout = CTSP_NEW(&arena, ctsp_layout, 1);
    if (!layout) {
        return ctsp__fail_memory(error);
    }
    layout->arena = arena;
    *out = layout;
    return CTSP_OK;
}

ctsp_status ctsp_layout_create_graph(ctsp_layout **out, ctsp_error *error)
{
    return ctsp_layout_create_graph_with(NULL, out, error);
}

void ctsp_layout_free(ctsp_layout *layout)
{
    if (layout) {
        ctsp__arena_clear(&layout->network.arena);
        ctsp__arena_clear(&layout->arena);
    }
}

ctsp_status ctsp__layout_check_value(double value, double least, const char *what,
                                     ctsp_error *error)
{
    if (!isfinite(value)) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "%s is not a finite number", what);
    }
    if (fabs(value) > CTSP_MAX_LAYOUT_VALUE) {
        return CTSP_FAIL(error, CTSP_ERROR_LIMIT, "%s is past the limit of 1e12", what);
    }
    if (value < least) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "%s must not be negative", what);
    }
    return CTSP_OK;
}

static ctsp_status layout_check_point(double x, double y, ctsp_error *error)
{
    CTSP_TRY(ctsp__layout_check_value(x, -INFINITY, "the x coordinate", error));
    return ctsp__layout_check_value(y, -INFINITY, "the y coordinate", error);
}

/* Fails unless the layout is an unfinished graph with room for one more of `what`. */
static ctsp_status layout_check_room(const ctsp_layout *layout, int32_t count, int32_t limit,
                                     const char *what, ctsp_error *error)
{
    if (layout->plan.aisles > 0) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "%s belong in a walkway graph, and this layout has parallel aisles", what);
    }
    if (count >= limit) {
        return CTSP_FAIL(error, CTSP_ERROR_LIMIT, "a layout may have at most %ld %s", (long)limit,
                         what);
    }
    return CTSP_OK;
}

ctsp_status ctsp__layout_add_name(ctsp_layout *layout, const char *name,
                                  const struct layout_site *site, ctsp_error *error)
{
    if (!name || !name[0]) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "a node or a place needs a name");
    }
    if (layout->names.count >= 2 * CTSP_MAX_LAYOUT_NODES) {
        return CTSP_FAIL(error, CTSP_ERROR_LIMIT,
                         "a layout may have at most %ld nodes, places and bins",
                         2L * CTSP_MAX_LAYOUT_NODES);
    }
    int32_t count = layout->names.count;
    if (ctsp__names_find(&layout->names, name, strlen(name)) >= 0) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "there is already a node or a place named \"%.64s\"", name);
    }
    struct layout_site *named =
        ctsp__arena_reserve(&layout->arena, layout->named, (size_t)count + 1, sizeof *named);
    if (!named) {
        return ctsp__fail_memory(error);
    }
    layout->named = named;
    named[count] = *site;
    named[count].name = count;
    if (ctsp__names_intern(&layout->names, &layout->arena, name, strlen(name)) < 0) {
        return ctsp__fail_memory(error);
    }
    layout->loose_bins += site->node < 0 && site->walkway < 0;
    return CTSP_OK;
}

ctsp_status ctsp_layout_add_node(ctsp_layout *layout, const char *name, double x, double y,
                                 int32_t floor, ctsp_error *error)
{
    CTSP_TRY(layout_check_open(layout, error));
    struct floor_plan *plan = &layout->plan;
    CTSP_TRY(layout_check_room(layout, plan->node_count, CTSP_MAX_LAYOUT_NODES, "nodes", error));
    CTSP_TRY(layout_check_point(x, y, error));

    size_t count = (size_t)plan->node_count + 1;
    struct plan_point *nodes =
        ctsp__arena_reserve(&layout->arena, plan->nodes, count, sizeof *nodes);
    if (!nodes) {
        return ctsp__fail_memory(error);
    }
    plan->nodes = nodes;
    int32_t *names = ctsp__arena_reserve(&layout->arena, layout->node_names, count, sizeof *names);
    if (!names) {
        return ctsp__fail_memory(error);
    }
    layout->node_names = names;

    struct layout_site site = {{x, y, floor}, plan->node_count, -1, -1, 0};
    CTSP_TRY(ctsp__layout_add_name(layout, name, &site, error));
    names[site.node] = layout->names.count - 1;
    nodes[plan->node_count++] = site.point;
    return CTSP_OK;
}

ctsp_status ctsp_layout_add_walkway(ctsp_layout *layout, const char *from, const char *to,
                                    double length, ctsp_direction direction, ctsp_error *error)
{
    CTSP_TRY(layout_check_open(layout, error));
    struct floor_plan *plan = &layout->plan;
    CTSP_TRY(layout_check_room(layout, plan->walkway_count, CTSP_MAX_WALKWAYS, "walkways", error));
    if (!from || !to) {
        return ctsp__fail_null(error, "the name of a walkway's node");
    }
    if (direction != CTSP_BOTH_WAYS && direction != CTSP_ONE_WAY) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "there is no direction %d", (int)direction);
    }
    struct layout_site tail;
    struct layout_site head;
    CTSP_TRY(ctsp__layout_locate(layout, (ctsp_location){from, 0, 0}, &tail, error));
    CTSP_TRY(ctsp__layout_locate(layout, (ctsp_location){to, 0, 0}, &head, error));
    if (tail.node < 0 || head.node < 0) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "a walkway joins nodes, and \"%.64s\" is a bin",
                         tail.node < 0 ? from : to);
    }
    if (tail.node == head.node) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "a walkway joins \"%.64s\" to itself", from);
    }
    if (length != CTSP_STRAIGHT_LINE) {
        CTSP_TRY(ctsp__layout_check_value(length, 0, "a walkway's length", error));
    } else if (tail.point.floor != head.point.floor) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "the walkway from \"%.64s\" to \"%.64s\" changes floor; give its length",
                         from, to);
    } else {
        double dx = head.point.x - tail.point.x;
        double dy = head.point.y - tail.point.y;
        length = sqrt(dx * dx + dy * dy);
    }
    struct plan_walkway *walkways = ctsp__arena_reserve(
        &layout->arena, plan->walkways, (size_t)plan->walkway_count + 1, sizeof *walkways);
    if (!walkways) {
        return ctsp__fail_memory(error);
    }
    plan->walkways = walkways;
    walkways[plan->walkway_count++] =
        (struct plan_walkway){tail.node, head.node, length, direction == CTSP_ONE_WAY};
    return CTSP_OK;
}

ctsp_status ctsp_layout_add_rack(ctsp_layout *layout, double x1, double y1, double x2, double y2,
                                 int32_t floor, ctsp_error *error)
{
    CTSP_TRY(layout_check_open(layout, error));
    struct floor_plan *plan = &layout->plan;
    CTSP_TRY(layout_check_room(layout, plan->rack_count, CTSP_MAX_LAYOUT_NODES, "racks", error));
    CTSP_TRY(layout_check_point(x1, y1, error));
    CTSP_TRY(layout_check_point(x2, y2, error));
    struct plan_rack *racks = ctsp__arena_reserve(&layout->arena, plan->racks,
                                                  (size_t)plan->rack_count + 1, sizeof *racks);
    if (!racks) {
        return ctsp__fail_memory(error);
    }
    plan->racks = racks;
    racks[plan->rack_count++] =
        (struct plan_rack){fmin(x1, x2), fmin(y1, y2), fmax(x1, x2), fmax(y1, y2), floor};
    return CTSP_OK;
}

ctsp_status ctsp_layout_add_place(ctsp_layout *layout, const char *name, ctsp_location where,
                                  ctsp_error *error)
{
    CTSP_TRY(layout_check_open(layout, error));
    struct layout_site site;
    CTSP_TRY(ctsp__layout_locate(layout, where, &site, error));
    return ctsp__layout_add_name(layout, name, &site, error);
}

ctsp_status ctsp_layout_add_bin(ctsp_layout *layout, const char *name, double x, double y,
                                int32_t floor, double level, ctsp_error *error)
{
    CTSP_TRY(layout_check_open(layout, error));
    CTSP_TRY(layout_check_point(x, y, error));
    CTSP_TRY(ctsp__layout_check_value(level, -INFINITY, "the level", error));
    struct layout_site site = {{x, y, floor}, -1, -1, -1, level};
    return ctsp__layout_add_name(layout, name, &site, error);
}

/* The tables of the aisle programme share the network's memory. It takes no one-way aisles. */
static bool layout_build_frontiers(ctsp_layout *layout)
{
    int32_t crossings = layout->plan.aisles > 0 && layout->network.symmetric
                            ? layout->last_cross - layout->first_cross + 1
                            : 0;
    for (int32_t rows = 1; rows <= crossings && rows <= FRONTIER_KEPT_ROWS; rows++) {
        if (!ctsp__frontier_build(&layout->frontiers[rows - 1], rows, &layout->network.arena)) {
            return false;
        }
    }
    return true;
}

ctsp_status ctsp_layout_finish(ctsp_layout *layout, ctsp_location depot, ctsp_error *error)
{
    CTSP_TRY(layout_check_open(layout, error));
    CTSP_TRY(ctsp__layout_join_bins(layout, error));
    struct layout_site site;
    CTSP_TRY(ctsp__layout_locate(layout, depot, &site, error));
    int32_t known = ctsp__names_find(&layout->names, LAYOUT_DEPOT, strlen(LAYOUT_DEPOT));
    if (known >= 0 && !site_is_same(&layout->named[known], &site)) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "\"" LAYOUT_DEPOT "\" names a spot that is not the depot; rename it");
    }
    if (!ctsp__network_build(&layout->network, &layout->plan, &layout->arena.allocator)) {
        return ctsp__fail_memory(error);
    }
    ctsp_status status = layout_build_frontiers(layout) ? CTSP_OK : ctsp__fail_memory(error);
    if (status == CTSP_OK && known < 0) {
        status = ctsp__layout_add_name(layout, LAYOUT_DEPOT, &site, error);
    }
    layout->finished = status == CTSP_OK;
    if (!layout->finished) {
        ctsp__arena_clear(&layout->network.arena);
    }
    return status;
}
