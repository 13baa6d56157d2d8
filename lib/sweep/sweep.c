#include "sweep/sweep.h"

bool ctsp__sweep_applies(const ctsp_instance *instance)
{
    const ctsp_layout *layout = instance->picks->layout;
    int32_t zone = -1;
    for (int32_t vertex = 0; vertex < instance->size; vertex++) {
        if (plan_is_pick(instance, vertex)) {
            if (zone >= 0 && zone != instance->cluster_of[vertex] &&
                instance->levels[0].count < instance->size) {
                return false;
            }
            zone = instance->cluster_of[vertex];
        }
    }
    return sweep_takes(layout) && (instance->start >= 0 || !instance_is_path(instance));
}

static void sweep_list_spots(struct sweep *sweep, const struct keyed *sorted)
{
    const ctsp_instance *instance = sweep->instance;
    bool path = instance_is_path(instance);
    sweep->end = -1;
    for (int32_t i = 0; i < instance->size; i++) {
        int32_t vertex = sorted[i].item;
        double position = instance->picks->lines[vertex].site.point.y;
        int32_t spot = sweep->spot_count - 1;
        if (i == 0 || sorted[i].key != sweep->aisles[spot] || position != sweep->at[spot]) {
            spot = sweep->spot_count++;
            sweep->at[spot] = position;
            sweep->aisles[spot] = (int32_t)sorted[i].key;
            sweep->first[spot] = i;
        }
        sweep->vertices[i] = vertex;
        sweep->start = vertex == (instance->start >= 0 ? instance->start : 0) ? spot : sweep->start;
        sweep->end = vertex == instance->end ? spot : sweep->end;
    }
    sweep->first[sweep->spot_count] = instance->size;
    sweep->open = path && sweep->end < 0;
    sweep->end = path ? sweep->end : sweep->start;
}

struct pair ctsp__sweep_rows(const ctsp_layout *layout, double lowest, double highest)
{
    int32_t low = layout->first_cross;
    int32_t high = layout->last_cross;
    while (low < high && layout->rows[low + 1] <= lowest) {
        low++;
    }
    while (low < high && layout->rows[high - 1] >= highest) {
        high--;
    }
    return (struct pair){low, high - low + 1};
}

bool ctsp__sweep_begin(struct sweep *sweep, const ctsp_instance *instance, struct arena *arena)
{
    const struct pick_line *lines = instance->picks->lines;
    int32_t size = instance->size;
    *sweep = (struct sweep){.instance = instance, .layout = instance->picks->layout};
    struct keyed *sorted = CTSP_NEW_RAW(arena, struct keyed, 2 * size);
    sweep->at = CTSP_NEW_RAW(arena, double, size);
    sweep->aisles = CTSP_NEW_RAW(arena, int32_t, 3 * size + 1);
    if (arena->failed) {
        return false;
    }
    sweep->vertices = sweep->aisles + size;
    sweep->first = sweep->vertices + size;
    for (int32_t vertex = 0; vertex < size; vertex++) {
        sorted[vertex] = (struct keyed){keyed_from_double(lines[vertex].site.point.y), vertex, 0};
    }
    ctsp__sort(sorted, sorted + size, (size_t)size);
    /* Unless something is closed, no walk gains by going past the cross aisles around the spots. */
    struct pair rows = instance->picks->closures
                           ? ctsp__sweep_rows(sweep->layout, -INFINITY, INFINITY)
                           : ctsp__sweep_rows(sweep->layout, lines[sorted[0].item].site.point.y,
                                              lines[sorted[size - 1].item].site.point.y);
    sweep->first_row = rows.first;
    sweep->rows = rows.second;
    for (int32_t i = 0; i < size; i++) {
        sorted[i].key = layout_aisle_of(&sweep->layout->plan, &lines[sorted[i].item].site);
    }
    ctsp__sort(sorted, sorted + size, (size_t)size);
    sweep_list_spots(sweep, sorted);
    return true;
}

/* A spot on a cross aisle counts to a stretch between two of them, if there is one. */
static bool sweep_stretch_has(const struct sweep *sweep, int32_t slot, double position)
{
    if (slot == sweep->rows) {
        return true;
    }
    double high = sweep->layout->rows[sweep->first_row + slot];
    return position < high || (position == high && slot > 0);
}

/* Adds the stretches of an aisle, from `step`, which says where the sweep stands. */
static void sweep_add_aisle(struct sweep *sweep, int32_t aisle, struct sweep_step *step)
{
    const double *rows = sweep->layout->rows + sweep->first_row;
    for (step->slot = 0; step->slot <= sweep->rows; step->slot++) {
        int32_t first = step->first_spot;
        int32_t past = first;
        while (past < sweep->spot_count && sweep->aisles[past] == aisle &&
               sweep_stretch_has(sweep, step->slot, sweep->at[past])) {
            past++;
        }
        bool is_first = step->slot == 0;
        bool is_last = step->slot == sweep->rows;
        if (past == first && (is_first || is_last)) {
            continue;
        }
        struct stretch *stretch = &step->stretch;
        *stretch = (struct stretch){
            .at = sweep->at + first, .count = past - first, .dead_piece = is_first - 1};
        stretch->low = is_first ? sweep->at[first] : rows[step->slot - 1];
        stretch->high = is_last ? sweep->at[past - 1] : rows[step->slot];
        stretch->dead_piece = is_last ? stretch->count : stretch->dead_piece;
        stretch->walkway = (sweep->first_row + step->slot - 1) * sweep->layout->plan.aisles + aisle;
        bool starts = sweep->start >= first && sweep->start < past;
        bool ends = sweep->end >= first && sweep->end < past;
        stretch->ends[0] = (starts ? sweep->start : past) - first + 1;
        stretch->ends[1] = (ends ? sweep->end : past) - first + 1;
        sweep->steps[sweep->step_count++] = *step;
        step->parity ^= starts != ends;
        step->first_spot = past;
    }
}

/* `next` is the next aisle that is swept, or -1. */
static void sweep_add_crossings(struct sweep *sweep, int32_t aisle, int32_t next,
                                struct sweep_step *step)
{
    const ctsp_layout *layout = sweep->layout;
    int32_t aisles = layout->plan.aisles;
    for (int32_t row = 0; row < sweep->rows; row++) {
        int32_t walkway = (layout->row_count - 1) * aisles +
                          (sweep->first_row + row - layout->first_cross) * (aisles - 1) + aisle;
        bool closed =
            next < 0 || ctsp__closures_cut(sweep->instance->picks->closures, walkway, 0, 0);
        step->slot = frontier_crossing_slot(sweep->rows, row);
        step->stretch =
            (struct stretch){.high = closed ? INFINITY : (next - aisle) * layout->plan.spacing};
        sweep->steps[sweep->step_count++] = *step;
    }
}

/* Unless something is closed, no walk gains by an aisle without a spot. */
bool ctsp__sweep_lay_steps(struct sweep *sweep, struct arena *arena)
{
    bool all = sweep->instance->picks->closures != NULL;
    int32_t aisles = sweep->layout->plan.aisles;
    int32_t most = all || aisles < sweep->spot_count ? aisles : sweep->spot_count;
    sweep->steps = CTSP_NEW_RAW(arena, struct sweep_step, most * (2 * sweep->rows + 1));
    struct sweep_step step = {0};
    for (int32_t aisle = all ? 0 : sweep->aisles[0]; sweep->steps && aisle >= 0; step.column++) {
        sweep_add_aisle(sweep, aisle, &step);
        int32_t next = step.first_spot < sweep->spot_count ? sweep->aisles[step.first_spot] : -1;
        next = all && aisle + 1 < aisles ? aisle + 1 : next;
        sweep_add_crossings(sweep, aisle, next, &step);
        aisle = next;
    }
    sweep->column_count = step.column;
    return sweep->steps != NULL;
}
