/* The rows of the relaxation. Each counts the arcs by which a tour leaves some sets of nodes. */
#ifndef CTSP_CUTS_CUTS_H
#define CTSP_CUTS_CUTS_H

#include "cuts/graph.h"
#include "lp/simplex.h"

enum {
    CUT_UNBOUNDED = INT32_MAX,
    CUT_BARRED = -1 /* follows the only set of a cut: arcs that end here do not count */
};

/* Which arcs of a set count. Without directions both do. */
enum cut_way {
    CUT_LEAVING = 1,
    CUT_ENTERING = 2,
    CUT_BOTH_WAYS = 3
};

/* Nodes are numbered along a good tour, so a set is a few ranges. A cut lists them set by set. */
struct place_range {
    int32_t first, end;
    int32_t set;
};

struct cut {
    int32_t first, count; /* its ranges in the list that holds it */
    int32_t lower, upper;
    enum cut_way way;
    struct basis_status status;
    int32_t age;    /* in a relaxation, solves since it was last tight; in the pool, its last use */
    bool permanent; /* it states a rule or a branch */
    bool pooled;
    bool dropped;
};

struct cut_list {
    struct cut *cuts;
    struct place_range *ranges;
    int32_t count, range_count;
};

/* Appends a copy of a cut whose list's ranges are given. False if memory ran out. */
bool ctsp__cuts_add(struct cut_list *list, struct arena *arena, struct cut cut,
                    const struct place_range *ranges);

/* Removes the cuts that are marked as dropped. */
void ctsp__cuts_compact(struct cut_list *list);

/* Works out the coefficients of cuts on the links of one graph. */
struct cut_reader {
    struct effort *effort;
    const struct graph *graph;
    int32_t *mark; /* per node */
    int32_t stamp;
    int32_t *place;              /* per link: its index in `entries`, if it is there */
    struct coefficient *entries; /* of the last cut */
};

bool ctsp__cut_reader_init(struct cut_reader *reader, struct effort *effort, struct arena *arena,
                           const struct graph *graph);

/* Fills reader->entries, and returns how many there are. */
int32_t ctsp__cut_read(struct cut_reader *reader, const struct cut *cut,
                       const struct place_range *ranges);

/* The cut's count for the values of the links. */
double ctsp__cut_value(struct cut_reader *reader, const struct cut *cut,
                       const struct place_range *ranges);

/* Where the set that begins at range `i` ends. */
static inline int32_t ranges_set_end(const struct place_range *ranges, int32_t i, int32_t end)
{
    int32_t set = ranges[i].set;
    while (i < end && ranges[i].set == set) {
        i++;
    }
    return i;
}

/* Extends the last range by a node if it can, and otherwise begins one. Returns the new count. */
static inline int32_t ranges_append(struct place_range *ranges, int32_t count, int32_t node,
                                    int32_t set)
{
    if (count > 0 && ranges[count - 1].end == node && ranges[count - 1].set == set) {
        ranges[count - 1].end++;
        return count;
    }
    ranges[count] = (struct place_range){node, node + 1, set};
    return count + 1;
}

/* What one passage through a set adds to a count. */
static inline int32_t cut_step(bool directed)
{
    return directed ? 1 : 2;
}

/* Says that a tour passes at least so many times through the sets of `count` ranges. */
static inline struct cut cut_at_least(bool directed, int32_t passages, int32_t count)
{
    struct cut cut = {.count = count,
                      .lower = passages * cut_step(directed),
                      .upper = CUT_UNBOUNDED,
                      .way = directed ? CUT_LEAVING : CUT_BOTH_WAYS,
                      .status = {1, SIMPLEX_BASIC}};
    return cut;
}

/*
 * The cut whose lower bound is met exactly if a tour uses a link. It needs two ranges.
 * With directions it counts the other arcs that leave `from`, and otherwise those of the pair.
 */
struct cut ctsp__cut_for_link(bool directed, int32_t from, int32_t to, struct place_range *ranges);

#endif
