#include "cuts/cuts.h"

#include <string.h>

bool ctsp__cuts_add(struct cut_list *list, struct arena *arena, struct cut cut,
                    const struct place_range *ranges)
{
    if (!CTSP_GROW(arena, list->cuts, list->count + 1) ||
        !CTSP_GROW(arena, list->ranges, list->range_count + cut.count)) {
        return false;
    }
    memcpy(list->ranges + list->range_count, ranges + cut.first,
           (size_t)cut.count * sizeof *ranges);
    cut.first = list->range_count;
    list->range_count += cut.count;
    list->cuts[list->count++] = cut;
    return true;
}

void ctsp__cuts_compact(struct cut_list *list)
{
    int32_t kept = 0;
    list->range_count = 0;
    for (int32_t i = 0; i < list->count; i++) {
        struct cut cut = list->cuts[i];
        if (!cut.dropped) {
            memmove(list->ranges + list->range_count, list->ranges + cut.first,
                    (size_t)cut.count * sizeof *list->ranges);
            cut.first = list->range_count;
            list->range_count += cut.count;
            list->cuts[kept++] = cut;
        }
    }
    list->count = kept;
}

bool ctsp__cut_reader_init(struct cut_reader *reader, struct effort *effort, struct arena *arena,
                           const struct graph *graph)
{
    *reader = (struct cut_reader){.effort = effort, .graph = graph};
    reader->mark = CTSP_NEW(arena, int32_t, graph->size);
    reader->place = CTSP_NEW(arena, int32_t, graph->link_count);
    reader->entries = CTSP_NEW(arena, struct coefficient, graph->link_count);
    return reader->mark && reader->place && reader->entries;
}

/* Counts the links between a range and the nodes without a mark. */
static int32_t cuts_count_links(struct cut_reader *reader, struct place_range range,
                                enum cut_way way, int32_t count)
{
    const struct graph *graph = reader->graph;
    const struct half_link *half = graph->halves + graph->start[range.first];
    const struct half_link *end = graph->halves + graph->start[range.end];
    const int32_t *mark = reader->mark;
    int32_t stamp = reader->stamp;
    reader->effort->work += 20 + 2.0 * (double)(end - half);
    for (; half < end; half++) {
        if (mark[half->node] != stamp && ((unsigned)way >> (half->arc & 1) & 1)) {
            int32_t link = half->arc / 2;
            int32_t place = reader->place[link];
            if (place < count && reader->entries[place].index == link) {
                reader->entries[place].value++;
            } else {
                reader->place[link] = count;
                reader->entries[count++] = (struct coefficient){link, 1};
            }
        }
    }
    return count;
}

int32_t ctsp__cut_read(struct cut_reader *reader, const struct cut *cut,
                       const struct place_range *ranges)
{
    int32_t last = cut->first + cut->count;
    int32_t count = 0;
    for (int32_t i = cut->first; i < last && ranges[i].set != CUT_BARRED;) {
        int32_t end = ranges_set_end(ranges, i, last);
        int32_t marked = ranges[last - 1].set == CUT_BARRED ? last : end;
        int32_t stamp = ++reader->stamp;
        for (int32_t j = i; j < marked; j++) {
            for (int32_t node = ranges[j].first, stop = ranges[j].end; node < stop; node++) {
                reader->mark[node] = stamp;
            }
        }
        for (; i < end; i++) {
            count = cuts_count_links(reader, ranges[i], cut->way, count);
        }
    }
    return count;
}

double ctsp__cut_value(struct cut_reader *reader, const struct cut *cut,
                       const struct place_range *ranges)
{
    int32_t count = ctsp__cut_read(reader, cut, ranges);
    double value = 0;
    for (int32_t i = 0; i < count; i++) {
        value += reader->entries[i].value * reader->graph->links[reader->entries[i].index].value;
    }
    return value;
}

struct cut ctsp__cut_for_link(bool directed, int32_t from, int32_t to, struct place_range *ranges)
{
    ranges[0] = (struct place_range){from, from + 1, 0};
    ranges[1] = (struct place_range){to, to + 1, directed ? CUT_BARRED : 0};
    return cut_at_least(directed, !directed, 2);
}
