/* Parallel aisles, laid out as a graph: a node wherever an aisle meets a cross aisle or ends. */
#include "warehouse/layout.h"

#include "base/error.h"
#include "text/number.h"

#include <math.h>

/* In pictures, the share of the spacing that is left clear on each side of a centre line. */
#define AISLE_HALF_WIDTH 0.22

static ctsp_status aisles_check_crossings(int32_t count, const double *positions, double length,
                                          ctsp_error *error)
{
    if (count < 1 || !positions) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "a layout needs at least one cross aisle");
    }
    for (int32_t i = 0; i < count; i++) {
        CTSP_TRY(ctsp__layout_check_value(positions[i], 0, "a cross aisle's position", error));
        if (i > 0 && positions[i] <= positions[i - 1]) {
            return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                             "cross aisle %ld is not past the one before it; list each once, "
                             "by rising position",
                             (long)i + 1);
        }
    }
    CTSP_TRY(ctsp__layout_check_value(length, 0, "the aisles' length", error));
    if (length > 0 && length < positions[count - 1]) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "the aisles end before the last cross aisle");
    }
    return CTSP_OK;
}

static ctsp_status aisles_check(int32_t aisles, double spacing, int32_t cross_count,
                                ctsp_error *error)
{
    if (aisles < 1) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "a layout needs at least one aisle, not %ld",
                         (long)aisles);
    }
    if ((int64_t)aisles * cross_count > CTSP_MAX_LAYOUT_NODES) {
        return CTSP_FAIL(error, CTSP_ERROR_LIMIT,
                         "%ld aisles by %ld cross aisles is past the limit of %ld crossings",
                         (long)aisles, (long)cross_count, (long)CTSP_MAX_LAYOUT_NODES);
    }
    if (spacing <= 0) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "the aisles' spacing must be more than 0");
    }
    return ctsp__layout_check_value(spacing * aisles, 0, "the width of all aisles", error);
}

static void aisles_lay_rows(ctsp_layout *layout, int32_t cross_count, const double *positions,
                            double length)
{
    if (positions[0] > 0) {
        layout->rows[layout->row_count++] = 0;
    }
    layout->first_cross = layout->row_count;
    memcpy(layout->rows + layout->row_count, positions, (size_t)cross_count * sizeof *positions);
    layout->row_count += cross_count;
    layout->last_cross = layout->row_count - 1;
    if (length == 0 && cross_count == 1) {
        length = PLAN_ENDLESS;
    }
    if (length > positions[cross_count - 1]) {
        layout->rows[layout->row_count++] = length;
    }
}

/* The walkway from a node to the next row has that node's number; the cross aisles follow. */
static void aisles_lay_walkways(ctsp_layout *layout)
{
    struct floor_plan *plan = &layout->plan;
    for (int32_t node = 0; node < plan->node_count; node++) {
        int32_t row = node / plan->aisles;
        plan->nodes[node] =
            (struct plan_point){(node % plan->aisles) * plan->spacing, layout->rows[row], 0};
        if (row + 1 < layout->row_count) {
            plan->walkways[plan->walkway_count++] = (struct plan_walkway){
                node, node + plan->aisles, layout->rows[row + 1] - layout->rows[row], false};
        }
    }
    for (int32_t row = layout->first_cross; row <= layout->last_cross; row++) {
        for (int32_t node = row * plan->aisles + 1; node < (row + 1) * plan->aisles; node++) {
            plan->walkways[plan->walkway_count++] =
                (struct plan_walkway){node - 1, node, plan->spacing, false};
        }
    }
}

/* A double rack between each two aisles, and a single one along each outer wall. */
static void aisles_lay_racks(ctsp_layout *layout)
{
    struct floor_plan *plan = &layout->plan;
    for (int32_t row = 0; row + 1 < layout->row_count; row++) {
        double low = layout->rows[row];
        double high = layout->rows[row + 1];
        double clear = fmin(AISLE_HALF_WIDTH * plan->spacing, (high - low) / 8);
        low += row >= layout->first_cross ? clear : 0;
        high -= row < layout->last_cross ? clear : 0;
        for (int32_t gap = 0; gap <= plan->aisles; gap++) {
            double left = gap > 0 ? gap - 1 + AISLE_HALF_WIDTH : -0.5;
            double right = gap < plan->aisles ? gap - AISLE_HALF_WIDTH : gap - 0.5;
            plan->racks[plan->rack_count++] =
                (struct plan_rack){left * plan->spacing, low, right * plan->spacing, high, 0};
        }
    }
}

static bool aisles_lay_out(ctsp_layout *layout, int32_t cross_count, const double *positions,
                           double length)
{
    struct floor_plan *plan = &layout->plan;
    struct arena *arena = &layout->arena;
    layout->rows = CTSP_NEW_RAW(arena, double, cross_count + 2);
    if (!layout->rows) {
        return false;
    }
    aisles_lay_rows(layout, cross_count, positions, length);
    plan->node_count = plan->aisles * layout->row_count;
    plan->nodes = CTSP_NEW_RAW(arena, struct plan_point, plan->node_count);
    plan->walkways = CTSP_NEW_RAW(arena, struct plan_walkway, 2 * plan->node_count);
    plan->racks = CTSP_NEW_RAW(arena, struct plan_rack, plan->node_count + layout->row_count);
    if (arena->failed) {
        return false;
    }
    aisles_lay_walkways(layout);
    aisles_lay_racks(layout);
    return true;
}

ctsp_status ctsp_layout_create_aisles_with(const ctsp_allocator *allocator, int32_t aisles,
                                           double spacing, int32_t cross_count,
                                           const double *cross_positions, double length,
                                           ctsp_layout **out, ctsp_error *error)
{
    if (!out) {
        return ctsp__fail_null(error, "the place for the layout");
    }
    *out = NULL;
    CTSP_TRY(aisles_check(aisles, spacing, cross_count, error));
    CTSP_TRY(aisles_check_crossings(cross_count, cross_positions, length, error));
    ctsp_layout *layout;
    CTSP_TRY(ctsp_layout_create_graph_with(allocator, &layout, error));
    layout->plan.aisles = aisles;
    layout->plan.spacing = spacing;
    if (!aisles_lay_out(layout, cross_count, cross_positions, length)) {
        ctsp_layout_free(layout);
        return ctsp__fail_memory(error);
    }
    *out = layout;
    return CTSP_OK;
}

ctsp_status ctsp_layout_create_aisles(int32_t aisles, double spacing, int32_t cross_count,
                                      const double *cross_positions, double length,
                                      ctsp_layout **out, ctsp_error *error)
{
    return ctsp_layout_create_aisles_with(NULL, aisles, spacing, cross_count, cross_positions,
                                          length, out, error);
}

ctsp_status ctsp__aisle_check(const ctsp_layout *layout, int32_t aisle, ctsp_error *error)
{
    if (layout->plan.aisles == 0) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "the layout is a walkway graph, which has nodes and no numbered aisles");
    }
    if (aisle < 1 || aisle > layout->plan.aisles) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "there is no aisle %ld; the layout has aisles 1 to %ld", (long)aisle,
                         (long)layout->plan.aisles);
    }
    return CTSP_OK;
}

ctsp_status ctsp_layout_set_one_way(ctsp_layout *layout, int32_t aisle, bool rising,
                                    ctsp_error *error)
{
    CTSP_TRY(layout_check_open(layout, error));
    CTSP_TRY(ctsp__aisle_check(layout, aisle, error));
    if (layout->first_cross == layout->last_cross) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "with one cross aisle, aisle %ld is a dead end and cannot be one-way",
                         (long)aisle);
    }
    for (int32_t row = layout->first_cross; row < layout->last_cross; row++) {
        int32_t low = row * layout->plan.aisles + aisle - 1;
        int32_t high = low + layout->plan.aisles;
        struct plan_walkway *way = &layout->plan.walkways[low];
        if (way->one_way && rising != (way->from == low)) {
            return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                             "aisle %ld is already one-way in the other direction", (long)aisle);
        }
        *way = (struct plan_walkway){rising ? low : high, rising ? high : low, way->length, true};
    }
    return CTSP_OK;
}

ctsp_status ctsp__aisle_locate(const ctsp_layout *layout, int32_t aisle, double position,
                               struct layout_site *site, ctsp_error *error)
{
    CTSP_TRY(ctsp__aisle_check(layout, aisle, error));
    CTSP_TRY(ctsp__layout_check_value(position, 0, "the position", error));
    int32_t row = 0;
    int32_t past = layout->row_count;
    if (position > layout->rows[past - 1]) {
        struct number_text given = ctsp__number_text(position);
        struct number_text most = ctsp__number_text(layout->rows[past - 1]);
        return CTSP_FAIL(error, CTSP_ERROR_INVALID,
                         "position %s is past the end of the aisles, at %s; if they are longer, "
                         "give the layout their length (AISLE_LENGTH)",
                         given.text, most.text);
    }
    while (past - row > 1) {
        int32_t middle = row + (past - row) / 2;
        if (layout->rows[middle] <= position) {
            row = middle;
        } else {
            past = middle;
        }
    }
    int32_t node = row * layout->plan.aisles + aisle - 1;
    bool at_node = position == layout->rows[row];
    *site = (struct layout_site){
        {layout->plan.nodes[node].x, position, 0}, at_node ? node : -1, at_node ? -1 : node, -1, 0};
    return CTSP_OK;
}
