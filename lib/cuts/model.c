#include "cuts/model.h"

#include "base/sort.h"

#include <string.h>

enum {
    MODEL_INNER_NEIGHBOURS = 4,
    MODEL_OUTER_NEIGHBOURS = 2
};

bool ctsp__model_add_column(struct model *model, int32_t from, int32_t to, double length)
{
    struct graph *graph = &model->graph;
    if (!CTSP_GROW(&model->arena, graph->links, graph->link_count + 1) ||
        !CTSP_GROW(&model->arena, model->columns, graph->link_count + 1)) {
        return false;
    }
    graph->links[graph->link_count] = (struct link){from, to, 0};
    model->columns[graph->link_count++] = (struct column){length, {1, SIMPLEX_AT_LOWER}, 0};
    return true;
}

static bool model_add_rule(struct model *model, struct cut cut, const struct stretch *stretches)
{
    cut.upper = cut.lower;
    cut.permanent = true;
    return ctsp__cuts_add(&model->rows, &model->arena, cut, stretches);
}

static void model_add_degrees_and_fixed_edges(struct model *model, const struct network *network)
{
    const struct problem *problem = network->problem;
    for (int32_t place = 0; place < network->size; place++) {
        struct stretch stretches[2] = {{place, place + 1, 0}};
        struct cut cut = cut_at_least(network->directed, 1, 1);
        model_add_rule(model, cut, stretches);
        if (network->directed) {
            cut.way = CUT_ENTERING;
            model_add_rule(model, cut, stretches);
        }
        for (int slot = 0; problem->fixed && slot < 2; slot++) {
            const struct fixed_edges *edges = &problem->fixed[network->node_at[place]];
            int32_t other = edges->partner[slot] < 0 ? -1 : network->place_of[edges->partner[slot]];
            if (other > place) {
                stretches[1] = (struct stretch){other, other + 1, 0};
                model_add_rule(model, cut_at_least(network->directed, 1, 2), stretches);
            }
        }
    }
}

/* A tour passes exactly once through each cluster and group, and so through the rest as well. */
static void model_add_group(struct model *model, const struct network *network, struct pair range,
                            struct stretch *stretches)
{
    bool small = 2 * (range.second - range.first) <= network->size;
    int32_t count = 0;
    for (int32_t place = 0; place < network->size; place++) {
        int32_t node = network->node_at[place];
        if ((node >= range.first && node < range.second) == small) {
            count = stretches_append(stretches, count, place, 0);
        }
    }
    model_add_rule(model, cut_at_least(network->directed, 1, count), stretches);
}

static void model_add_groups(struct model *model, const struct network *network,
                             struct stretch *stretches)
{
    const struct problem *problem = network->problem;
    for (int32_t level = 0; level < problem->depth; level++) {
        bool repeats = true; /* a single node, or a single group of the level below */
        for (int32_t end = 1, first = 0; end <= problem->size; end++) {
            int32_t apart =
                end < problem->size ? problem_levels_apart(problem, end - 1, end) : INT32_MAX;
            repeats &= apart != level;
            if (apart > level) {
                if (!repeats && end - first < problem->size) {
                    model_add_group(model, network, (struct pair){first, end}, stretches);
                }
                first = end;
                repeats = true;
            }
        }
    }
}

/* Lists an arc under its own number, so that sorting brings repeats together. */
static size_t model_suggest(const struct network *network, struct keyed *arcs, size_t count,
                            int32_t tail, int32_t head)
{
    int32_t from = network->place_of[tail];
    int32_t to = network->place_of[head];
    bool turn = !network->directed && from > to;
    arcs[count] = turn ? (struct keyed){0, to, from} : (struct keyed){0, from, to};
    arcs[count].key = (int64_t)arcs[count].item * network->size + arcs[count].extra;
    return count + 1;
}

static void model_add_near_arcs(struct model *model, const struct network *network,
                                struct arena *scratch)
{
    size_t room = (size_t)network->size * (MODEL_INNER_NEIGHBOURS + MODEL_OUTER_NEIGHBOURS + 1);
    struct keyed *arcs = CTSP_NEW_RAW(scratch, struct keyed, 2 * room);
    size_t count = 0;
    for (int32_t place = 0; arcs && place < network->size; place++) {
        int32_t node = network->node_at[place];
        struct neighbour_list list = neighbours_of(&network->problem->out, node);
        count = model_suggest(network, arcs, count, node,
                              network->node_at[(place + 1) % network->size]);
        for (int32_t i = 0; i < MODEL_INNER_NEIGHBOURS && list.inner + i < list.outer; i++) {
            count = model_suggest(network, arcs, count, node, list.inner[i].node);
        }
        for (int32_t i = 0; i < MODEL_OUTER_NEIGHBOURS && list.outer + i < list.end; i++) {
            count = model_suggest(network, arcs, count, node, list.outer[i].node);
        }
    }
    if (arcs) {
        ctsp__sort(arcs, arcs + room, count);
    }
    for (size_t i = 0; i < count; i++) {
        double length = ctsp__network_length(network, arcs[i].item, arcs[i].extra);
        if (length < INFINITY && (i == 0 || arcs[i].key != arcs[i - 1].key)) {
            ctsp__model_add_column(model, arcs[i].item, arcs[i].extra, length);
        }
    }
}

bool ctsp__model_init(struct model *model, const struct network *network, struct effort *effort)
{
    struct arena scratch = ctsp__arena_within(&effort->arena);
    struct stretch *stretches = CTSP_NEW_RAW(&scratch, struct stretch, network->size);
    *model = (struct model){.arena = ctsp__arena_within(&effort->arena)};
    model->graph.size = network->size;
    if (stretches) {
        model_add_degrees_and_fixed_edges(model, network);
        model_add_groups(model, network, stretches);
        model_add_near_arcs(model, network, &scratch);
    }
    ctsp__arena_clear(&scratch);
    return !effort->arena.failed;
}

bool ctsp__model_copy(struct model *copy, const struct model *model, struct effort *effort)
{
    size_t columns = (size_t)model->graph.link_count;
    const struct cut_list *rows = &model->rows;
    struct arena *arena = &copy->arena;
    *copy = *model;
    *arena = ctsp__arena_within(&effort->arena);
    copy->graph.start = NULL;
    copy->graph.halves = NULL;
    copy->graph.links = ctsp__arena_copy(arena, model->graph.links, columns, sizeof(struct link));
    copy->columns = ctsp__arena_copy(arena, model->columns, columns, sizeof(struct column));
    copy->rows.cuts = ctsp__arena_copy(arena, rows->cuts, (size_t)rows->count, sizeof(struct cut));
    copy->rows.stretches = ctsp__arena_copy(arena, rows->stretches, (size_t)rows->stretch_count,
                                            sizeof(struct stretch));
    return !arena->failed;
}

void ctsp__model_trim(struct model *model, int32_t row_age, int32_t column_age)
{
    int32_t kept = 0;
    for (int32_t j = 0; j < model->graph.link_count; j++) {
        model->graph.links[kept] = model->graph.links[j];
        model->columns[kept] = model->columns[j];
        kept += model->columns[j].age < column_age;
    }
    model->graph.link_count = kept;
    for (int32_t r = 0; r < model->rows.count; r++) {
        struct cut *cut = &model->rows.cuts[r];
        cut->dropped |= !cut->permanent && cut->age >= row_age;
    }
    ctsp__cuts_compact(&model->rows);
}

static bool model_load(struct model *model, struct simplex *lp, double blur, struct arena *scratch)
{
    const struct cut_list *rows = &model->rows;
    int32_t columns = model->graph.link_count;
    struct cut_reader reader;
    if (!ctsp__graph_index(&model->graph, &model->arena) ||
        !ctsp__simplex_resize(lp, rows->count, columns) ||
        !ctsp__cut_reader_init(&reader, lp->effort, scratch, &model->graph)) {
        return false;
    }
    for (int32_t j = 0; j < columns; j++) {
        const struct link *link = &model->graph.links[j];
        struct random random = random_stream((uint64_t)link->from, (uint64_t)link->to);
        double cost = model->columns[j].length + blur * random_unit(&random);
        lp->variables[j] = (struct variable){0, 1, cost, 0, 0, model->columns[j].footing};
    }
    lp->tolerance = blur / 64;
    lp->rows.start[0] = 0;
    for (int32_t r = 0; r < rows->count; r++) {
        const struct cut *cut = &rows->cuts[r];
        int32_t count = ctsp__cut_read(&reader, cut, rows->stretches);
        lp->rows.start[r + 1] = lp->rows.start[r] + count;
        if (!CTSP_GROW(&lp->effort->arena, lp->rows.entries, lp->rows.start[r + 1])) {
            return false;
        }
        memcpy(lp->rows.entries + lp->rows.start[r], reader.entries,
               (size_t)count * sizeof *reader.entries);
        double lower = cut->upper == CUT_UNBOUNDED ? -INFINITY : -(double)cut->upper;
        lp->variables[columns + r] = (struct variable){lower, -cut->lower, 0, 0, 0, cut->footing};
    }
    return true;
}

/* A column is of use while its reduced cost is small beside a typical arc of the solution. */
static void model_read_back(struct model *model, const struct simplex *lp)
{
    int32_t columns = model->graph.link_count;
    double useful = 0.25 * lp->objective / model->graph.size;
    for (int32_t j = 0; j < columns; j++) {
        const struct variable *v = &lp->variables[j];
        struct column *column = &model->columns[j];
        model->graph.links[j].value = v->value;
        column->footing = v->footing;
        column->age =
            v->footing.side == SIMPLEX_AT_LOWER && v->reduced > useful ? column->age + 1 : 0;
    }
    for (int32_t r = 0; r < model->rows.count; r++) {
        const struct variable *v = &lp->variables[columns + r];
        struct cut *cut = &model->rows.cuts[r];
        cut->footing = v->footing;
        cut->age = v->footing.side == SIMPLEX_BASIC ? cut->age + 1 : 0;
    }
}

enum simplex_outcome ctsp__model_solve(struct model *model, struct simplex *lp, double cutoff,
                                       double blur)
{
    struct arena scratch = ctsp__arena_within(&lp->effort->arena);
    bool loaded = model_load(model, lp, blur, &scratch);
    ctsp__arena_clear(&scratch);
    if (!loaded || ctsp__effort_spent(lp->effort)) {
        return SIMPLEX_STOPPED;
    }
    enum simplex_outcome outcome = ctsp__simplex_solve(lp, cutoff);
    model_read_back(model, lp);
    return outcome;
}

bool ctsp__model_solution(const struct model *model, struct arena *arena, struct graph *solution)
{
    *solution = (struct graph){.size = model->graph.size};
    solution->links = CTSP_NEW_RAW(arena, struct link, model->graph.link_count);
    for (int32_t j = 0; solution->links && j < model->graph.link_count; j++) {
        solution->links[solution->link_count] = model->graph.links[j];
        solution->link_count += model->graph.links[j].value > MODEL_ZERO;
    }
    return solution->links && ctsp__graph_index(solution, arena);
}
