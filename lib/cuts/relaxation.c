#include "cuts/relaxation.h"

#include "base/sort.h"

#include <string.h>

enum {
    RELAXATION_INNER_NEIGHBOURS = 4,
    RELAXATION_OUTER_NEIGHBOURS = 2
};

bool ctsp__relaxation_add_column(struct relaxation *relaxation, int32_t from, int32_t to,
                                 double length)
{
    struct graph *graph = &relaxation->graph;
    if (!CTSP_GROW(&relaxation->arena, graph->links, graph->link_count + 1) ||
        !CTSP_GROW(&relaxation->arena, relaxation->columns, graph->link_count + 1)) {
        return false;
    }
    graph->links[graph->link_count] = (struct link){from, to, 0};
    relaxation->columns[graph->link_count++] = (struct column){length, {1, SIMPLEX_AT_LOWER}, 0};
    return true;
}

static bool relaxation_add_rule(struct relaxation *relaxation, struct cut cut,
                                const struct place_range *ranges)
{
    cut.upper = cut.lower;
    cut.permanent = true;
    return ctsp__cuts_add(&relaxation->rows, &relaxation->arena, cut, ranges);
}

static void relaxation_add_degrees_and_fixed_edges(struct relaxation *relaxation,
                                                   const struct network *network)
{
    const struct problem *problem = network->problem;
    for (int32_t place = 0; place < network->size; place++) {
        struct place_range ranges[2] = {{place, place + 1, 0}};
        struct cut cut = cut_at_least(network->directed, 1, 1);
        relaxation_add_rule(relaxation, cut, ranges);
        if (network->directed) {
            cut.way = CUT_ENTERING;
            relaxation_add_rule(relaxation, cut, ranges);
        }
        for (int slot = 0; problem->rules.fixed && slot < 2; slot++) {
            const struct fixed_edges *edges = &problem->rules.fixed[network->node_at[place]];
            int32_t other = edges->partner[slot] < 0 ? -1 : network->place_of[edges->partner[slot]];
            if (other > place) {
                ranges[1] = (struct place_range){other, other + 1, 0};
                relaxation_add_rule(relaxation, cut_at_least(network->directed, 1, 2), ranges);
            }
        }
    }
}

/* A tour passes exactly once through each cluster and group, and so through the rest as well. */
static void relaxation_add_group(struct relaxation *relaxation, const struct network *network,
                                 struct pair range, struct place_range *ranges)
{
    bool small = 2 * (range.second - range.first) <= network->size;
    int32_t count = 0;
    for (int32_t place = 0; place < network->size; place++) {
        int32_t node = network->node_at[place];
        if ((node >= range.first && node < range.second) == small) {
            count = ranges_append(ranges, count, place, 0);
        }
    }
    relaxation_add_rule(relaxation, cut_at_least(network->directed, 1, count), ranges);
}

static void relaxation_add_groups(struct relaxation *relaxation, const struct network *network,
                                  struct place_range *ranges)
{
    const struct problem *problem = network->problem;
    for (int32_t level = 0; level < problem->clusters.depth; level++) {
        bool repeats = true; /* a single node, or a single group of the level below */
        for (int32_t end = 1, first = 0; end <= problem->size; end++) {
            int32_t apart =
                end < problem->size ? problem_levels_apart(problem, end - 1, end) : INT32_MAX;
            repeats &= apart != level;
            if (apart > level) {
                if (!repeats && end - first < problem->size) {
                    relaxation_add_group(relaxation, network, (struct pair){first, end}, ranges);
                }
                first = end;
                repeats = true;
            }
        }
    }
}

/* Lists an arc under its own number, so that sorting brings repeats together. */
static size_t relaxation_suggest(const struct network *network, struct keyed *arcs, size_t count,
                                 int32_t tail, int32_t head)
{
    int32_t from = network->place_of[tail];
    int32_t to = network->place_of[head];
    bool turn = !network->directed && from > to;
    arcs[count] = turn ? (struct keyed){0, to, from} : (struct keyed){0, from, to};
    arcs[count].key = (int64_t)arcs[count].item * network->size + arcs[count].extra;
    return count + 1;
}

static void relaxation_add_near_arcs(struct relaxation *relaxation, const struct network *network,
                                     struct arena *scratch)
{
    size_t room =
        (size_t)network->size * (RELAXATION_INNER_NEIGHBOURS + RELAXATION_OUTER_NEIGHBOURS + 1);
    struct keyed *arcs = CTSP_NEW_RAW(scratch, struct keyed, 2 * room);
    size_t count = 0;
    for (int32_t place = 0; arcs && place < network->size; place++) {
        int32_t node = network->node_at[place];
        struct neighbour_list list = neighbours_of(&network->problem->out, node);
        count = relaxation_suggest(network, arcs, count, node,
                                   network->node_at[(place + 1) % network->size]);
        for (int32_t i = 0; i < RELAXATION_INNER_NEIGHBOURS && list.inner + i < list.outer; i++) {
            count = relaxation_suggest(network, arcs, count, node, list.inner[i].node);
        }
        for (int32_t i = 0; i < RELAXATION_OUTER_NEIGHBOURS && list.outer + i < list.end; i++) {
            count = relaxation_suggest(network, arcs, count, node, list.outer[i].node);
        }
    }
    if (arcs) {
        ctsp__sort(arcs, arcs + room, count);
    }
    for (size_t i = 0; i < count; i++) {
        double length = ctsp__network_length(network, arcs[i].item, arcs[i].extra);
        if (length < INFINITY && (i == 0 || arcs[i].key != arcs[i - 1].key)) {
            ctsp__relaxation_add_column(relaxation, arcs[i].item, arcs[i].extra, length);
        }
    }
}

bool ctsp__relaxation_init(struct relaxation *relaxation, const struct network *network,
                           struct effort *effort)
{
    struct arena scratch = ctsp__arena_within(&effort->arena);
    struct place_range *ranges = CTSP_NEW_RAW(&scratch, struct place_range, network->size);
    *relaxation = (struct relaxation){.arena = ctsp__arena_within(&effort->arena)};
    relaxation->graph.size = network->size;
    if (ranges) {
        relaxation_add_degrees_and_fixed_edges(relaxation, network);
        relaxation_add_groups(relaxation, network, ranges);
        relaxation_add_near_arcs(relaxation, network, &scratch);
    }
    ctsp__arena_clear(&scratch);
    return !effort->arena.failed;
}

bool ctsp__relaxation_copy(struct relaxation *copy, const struct relaxation *relaxation,
                           struct effort *effort)
{
    size_t columns = (size_t)relaxation->graph.link_count;
    const struct cut_list *rows = &relaxation->rows;
    struct arena *arena = &copy->arena;
    *copy = *relaxation;
    *arena = ctsp__arena_within(&effort->arena);
    copy->graph.start = NULL;
    copy->graph.halves = NULL;
    copy->graph.links =
        ctsp__arena_copy(arena, relaxation->graph.links, columns, sizeof(struct link));
    copy->columns = ctsp__arena_copy(arena, relaxation->columns, columns, sizeof(struct column));
    copy->rows.cuts = ctsp__arena_copy(arena, rows->cuts, (size_t)rows->count, sizeof(struct cut));
    copy->rows.ranges = ctsp__arena_copy(arena, rows->ranges, (size_t)rows->range_count,
                                         sizeof(struct place_range));
    return !arena->failed;
}

void ctsp__relaxation_trim(struct relaxation *relaxation, int32_t row_age, int32_t column_age)
{
    int32_t kept = 0;
    for (int32_t j = 0; j < relaxation->graph.link_count; j++) {
        relaxation->graph.links[kept] = relaxation->graph.links[j];
        relaxation->columns[kept] = relaxation->columns[j];
        kept += relaxation->columns[j].age < column_age;
    }
    relaxation->graph.link_count = kept;
    for (int32_t r = 0; r < relaxation->rows.count; r++) {
        struct cut *cut = &relaxation->rows.cuts[r];
        cut->dropped |= !cut->permanent && cut->age >= row_age;
    }
    ctsp__cuts_compact(&relaxation->rows);
}

static bool relaxation_load(struct relaxation *relaxation, struct simplex *lp, double perturbation,
                            struct arena *scratch)
{
    const struct cut_list *rows = &relaxation->rows;
    int32_t columns = relaxation->graph.link_count;
    struct cut_reader reader;
    if (!ctsp__graph_index(&relaxation->graph, &relaxation->arena) ||
        !ctsp__simplex_resize(lp, rows->count, columns) ||
        !ctsp__cut_reader_init(&reader, lp->effort, scratch, &relaxation->graph)) {
        return false;
    }
    for (int32_t j = 0; j < columns; j++) {
        const struct link *link = &relaxation->graph.links[j];
        struct random random = random_stream((uint64_t)link->from, (uint64_t)link->to);
        double cost = relaxation->columns[j].length + perturbation * random_unit(&random);
        lp->variables[j] = (struct variable){0, 1, cost, 0, 0, relaxation->columns[j].status};
    }
    lp->tolerance = perturbation / 64;
    lp->rows.start[0] = 0;
    for (int32_t r = 0; r < rows->count; r++) {
        const struct cut *cut = &rows->cuts[r];
        int32_t count = ctsp__cut_read(&reader, cut, rows->ranges);
        lp->rows.start[r + 1] = lp->rows.start[r] + count;
        if (!CTSP_GROW(&lp->effort->arena, lp->rows.entries, lp->rows.start[r + 1])) {
            return false;
        }
        memcpy(lp->rows.entries + lp->rows.start[r], reader.entries,
               (size_t)count * sizeof *reader.entries);
        double lower = cut->upper == CUT_UNBOUNDED ? -INFINITY : -(double)cut->upper;
        lp->variables[columns + r] = (struct variable){lower, -cut->lower, 0, 0, 0, cut->status};
    }
    return true;
}

/* A column is of use while its reduced cost is small beside a typical arc of the solution. */
static void relaxation_read_back(struct relaxation *relaxation, const struct simplex *lp)
{
    int32_t columns = relaxation->graph.link_count;
    double useful = 0.25 * lp->objective / relaxation->graph.size;
    for (int32_t j = 0; j < columns; j++) {
        const struct variable *v = &lp->variables[j];
        struct column *column = &relaxation->columns[j];
        relaxation->graph.links[j].value = v->value;
        column->status = v->status;
        column->age =
            v->status.side == SIMPLEX_AT_LOWER && v->reduced > useful ? column->age + 1 : 0;
    }
    for (int32_t r = 0; r < relaxation->rows.count; r++) {
        const struct variable *v = &lp->variables[columns + r];
        struct cut *cut = &relaxation->rows.cuts[r];
        cut->status = v->status;
        cut->age = v->status.side == SIMPLEX_BASIC ? cut->age + 1 : 0;
    }
}

enum simplex_outcome ctsp__relaxation_solve(struct relaxation *relaxation, struct simplex *lp,
                                            double cutoff, double perturbation)
{
    struct arena scratch = ctsp__arena_within(&lp->effort->arena);
    bool loaded = relaxation_load(relaxation, lp, perturbation, &scratch);
    ctsp__arena_clear(&scratch);
    if (!loaded || ctsp__effort_spent(lp->effort)) {
        return SIMPLEX_STOPPED;
    }
    enum simplex_outcome outcome = ctsp__simplex_solve(lp, cutoff);
    relaxation_read_back(relaxation, lp);
    return outcome;
}

bool ctsp__relaxation_solution(const struct relaxation *relaxation, struct arena *arena,
                               struct graph *solution)
{
    *solution = (struct graph){.size = relaxation->graph.size};
    solution->links = CTSP_NEW_RAW(arena, struct link, relaxation->graph.link_count);
    for (int32_t j = 0; solution->links && j < relaxation->graph.link_count; j++) {
        solution->links[solution->link_count] = relaxation->graph.links[j];
        solution->link_count += relaxation->graph.links[j].value > RELAXATION_ZERO;
    }
    return solution->links && ctsp__graph_index(solution, arena);
}
