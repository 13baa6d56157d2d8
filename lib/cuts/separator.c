#include "cuts/separator.h"

#include <string.h>

static const double SEPARATOR_VIOLATED = 1e-3;

void ctsp__offer_cut(struct separation *separation, struct cut cut,
                     const struct place_range *ranges)
{
    struct finding finding = {0, cut.lower - ctsp__cut_value(&separation->reader, &cut, ranges)};
    if (finding.violation < SEPARATOR_VIOLATED) {
        return;
    }
    for (const struct place_range *s = ranges + cut.first; s < ranges + cut.first + cut.count;
         s++) {
        finding.hash += random_mix((uint64_t)s->first << 40 ^ (uint64_t)s->end << 20 ^
                                   (uint64_t)(s->set - CUT_BARRED));
    }
    for (int32_t i = 0; i < separation->found.count; i++) {
        if (separation->findings[i].hash == finding.hash) {
            return;
        }
    }
    if (CTSP_GROW(&separation->arena, separation->findings, separation->found.count + 1)) {
        separation->findings[separation->found.count] = finding;
        ctsp__cuts_add(&separation->found, &separation->arena, cut, ranges);
    }
}

/* Brings the ranges of each tooth together, and numbers the teeth as they first appear. */
static int32_t separator_group_teeth(struct place_range *ranges, int32_t first, int32_t end)
{
    int32_t teeth = 0;
    while (first < end) {
        int32_t tooth = ranges[first].set;
        teeth++;
        for (int32_t i = first; i < end; i++) {
            struct place_range range = ranges[i];
            if (range.set == tooth) {
                memmove(ranges + first + 1, ranges + first, (size_t)(i - first) * sizeof range);
                ranges[first++] = (struct place_range){range.first, range.end, teeth};
            }
        }
    }
    return teeth;
}

void ctsp__offer_comb(struct separation *separation, const struct comb *comb,
                      const int32_t *part_of)
{
    struct place_range *ranges = separation->ranges;
    int32_t size = separation->support.size;
    int32_t inside = 0;
    int32_t count = 0;
    for (int32_t node = 0; node < size; node++) {
        inside += comb->in_handle[part_of ? part_of[node] : node];
    }
    if (inside == 0 || inside == size) {
        return;
    }
    for (int32_t node = 0; node < size; node++) {
        if (comb->in_handle[part_of ? part_of[node] : node] == (2 * inside <= size)) {
            count = ranges_append(ranges, count, node, 0);
        }
    }
    int32_t handle_end = count;
    for (int32_t node = 0; comb->tooth_count > 0 && node < size; node++) {
        int32_t tooth = comb->tooth[part_of ? part_of[node] : node];
        count = tooth > 0 ? ranges_append(ranges, count, node, tooth) : count;
    }
    int32_t teeth = separator_group_teeth(ranges, handle_end, count);
    separation->effort->work += 3.0 * size;
    ctsp__offer_cut(
        separation,
        cut_at_least(separation->network->directed, teeth > 0 ? (3 * teeth + 1) / 2 : 1, count),
        ranges);
}
