#include "problem/scan.h"

static void scan_measure(const struct planar_node *from, const struct planar_node *to,
                         int32_t count, double scale, weight extra, weight *row)
{
    for (int32_t i = 0; i < count; i++) {
        double dx = from->x - to[i].x;
        double dy = from->y - to[i].y;
        row[i] = (weight)(sqrt(dx * dx + dy * dy) * scale + 0.5) + extra;
    }
}

static int32_t scan_below(const weight *row, int32_t count, weight bound, int32_t *places)
{
    int32_t found = 0;
    for (int32_t i = 0; i < count; i++) {
        if (row[i] < bound && row[i] != SCAN_SKIP) {
            places[found++] = i;
        }
    }
    return found;
}

static struct scan_extent scan_relax(weight *keys, const weight *row, int32_t count)
{
    struct scan_extent extent = {INT64_MAX, INT64_MIN};
    for (int32_t i = 0; i < count; i++) {
        weight key = row[i] < keys[i] ? row[i] : keys[i];
        weight live = key == SCAN_SKIP ? INT64_MAX : key;
        keys[i] = key;
        extent.least = live < extent.least ? live : extent.least;
        extent.most = key > extent.most ? key : extent.most;
    }
    return extent;
}

const struct scan_kernels *ctsp__scan_plain(void)
{
    static const struct scan_kernels kernels = {scan_measure, scan_below, scan_relax};
    return &kernels;
}

/* Measures cluster by cluster, then puts right the few edges that a rule weighs otherwise. */
static void scan_planar_row(const struct scan_kernels *kernels, const struct problem *problem,
                            int32_t from, int32_t first, int32_t count, weight *row)
{
    int32_t end = first + count;
    int32_t own_start = problem->clusters.start[problem->clusters.of[from]];
    for (int32_t node = first; node < end;) {
        int32_t stop = problem->clusters.start[problem->clusters.of[node] + 1];
        if (problem->clusters.depth == 1 &&
            problem->clusters.of[node] != problem->clusters.of[from]) {
            stop = node < own_start ? own_start : end;
        }
        stop = stop < end ? stop : end;
        kernels->measure(&problem->lookup.planar[from], &problem->lookup.planar[node], stop - node,
                         problem->scale.factor,
                         problem->scale.crossing * problem_levels_apart(problem, from, node),
                         row + (node - first));
        node = stop;
    }
    int32_t ruled[3] = {problem->hub, -1, -1};
    if (problem->rules.fixed) {
        ruled[1] = problem->rules.fixed[from].partner[0];
        ruled[2] = problem->rules.fixed[from].partner[1];
    }
    for (int32_t i = 0; i < 3; i++) {
        if (ruled[i] >= first && ruled[i] < end) {
            row[ruled[i] - first] = problem_weight(problem, from, ruled[i]);
        }
    }
}

const weight *ctsp__scan_row(const struct scan_kernels *kernels, const struct problem *problem,
                             int32_t from, int32_t first, int32_t count, weight *buffer)
{
    if (problem->lookup.table) {
        return problem->lookup.table + (size_t)from * (size_t)problem->size + (size_t)first;
    }
    if (problem->lookup.planar && from != problem->hub) {
        scan_planar_row(kernels, problem, from, first, count, buffer);
        return buffer;
    }
    for (int32_t i = 0; i < count; i++) {
        buffer[i] = first + i == from ? 0 : problem_weight(problem, from, first + i);
    }
    return buffer;
}
