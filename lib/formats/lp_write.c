/*
 * An instance as Chisman's integer model, in the LP format of CPLEX, which GLPK, CBC and HiGHS
 * read.
 *
 * x_i_j is 1 if the tour goes from i to j, and u_i is how many steps i comes after the root. Nodes
 * are the vertices from 1, and none of the users' text is written. A path becomes a tour through
 * an extra node 0, which is then the root.
 */
#include "formats/codecs.h"

#include "interchange/refuse.h"
#include "model/precedence.h"

#include <math.h>

/* The model then has 25 million rows. */
#define LP_MAX_VERTICES 5000

/* Readers limit the length of a line. */
#define LP_TERMS_PER_LINE 6

struct lp_model {
    struct sink *sink;
    const ctsp_instance *instance;
    int32_t first, last; /* node */
    int32_t root;
    int32_t terms; /* in the current row */
};

static double lp_cost(const struct lp_model *model, int32_t from, int32_t to)
{
    const ctsp_instance *instance = model->instance;
    if (from == 0) {
        return instance->start < 0 || instance->start == to - 1 ? 0 : INFINITY;
    }
    if (to == 0) {
        return instance->end < 0 || instance->end == from - 1 ? 0 : INFINITY;
    }
    return ctsp_instance_cost(instance, from - 1, to - 1);
}

/* Only the tour of a single node has an edge from a node to itself. */
static bool lp_is_edge(const struct lp_model *model, int32_t from, int32_t to)
{
    return from != to || model->first == model->last;
}

static void lp_write_sign(struct lp_model *model)
{
    bool wraps = model->terms > 0 && model->terms % LP_TERMS_PER_LINE == 0;
    ctsp__sink_text(model->sink, wraps ? "\n   " : "");
    ctsp__sink_text(model->sink, model->terms++ > 0 ? " + " : " ");
}

static void lp_write_term(struct lp_model *model, int32_t from, int32_t to)
{
    if (lp_is_edge(model, from, to)) {
        lp_write_sign(model);
        ctsp__sink_print(model->sink, "x_%d_%d", from, to);
    }
}

static void lp_end_row(struct lp_model *model, int32_t total)
{
    ctsp__sink_print(model->sink, " = %d\n", total);
    model->terms = 0;
}

/* Calls `write` for each edge, until the output fails. */
static void lp_each_edge(struct lp_model *model,
                         void (*write)(struct lp_model *model, int32_t from, int32_t to))
{
    for (int32_t from = model->first; from <= model->last && model->sink->status == CTSP_OK;
         from++) {
        for (int32_t to = model->first; to <= model->last; to++) {
            if (lp_is_edge(model, from, to)) {
                write(model, from, to);
            }
        }
    }
    model->terms = 0;
}

static void lp_write_cost(struct lp_model *model, int32_t from, int32_t to)
{
    double cost = lp_cost(model, from, to);
    lp_write_sign(model);
    ctsp__sink_print(model->sink, "%g x_%d_%d", isinf(cost) ? 0 : cost, from, to);
}

/* Miller, Tucker and Zemlin: an edge that is used leads to a later step, so no cycle avoids the
 * root. */
static void lp_write_step(struct lp_model *model, int32_t from, int32_t to)
{
    int32_t steps = model->last - model->first;
    if (from != model->root && to != model->root) {
        ctsp__sink_print(model->sink, " mtz_%d_%d: u_%d - u_%d + %d x_%d_%d <= %d\n", from, to,
                         from, to, steps, from, to, steps - 1);
    }
}

static void lp_write_forbidden(struct lp_model *model, int32_t from, int32_t to)
{
    if (isinf(lp_cost(model, from, to))) {
        ctsp__sink_print(model->sink, " forbidden_%d_%d: x_%d_%d = 0\n", from, to, from, to);
    }
}

static void lp_write_binary(struct lp_model *model, int32_t from, int32_t to)
{
    ctsp__sink_print(model->sink, " x_%d_%d\n", from, to);
}

static void lp_write_assignment(struct lp_model *model)
{
    for (int32_t node = model->first; node <= model->last && model->sink->status == CTSP_OK;
         node++) {
        ctsp__sink_print(model->sink, " leave_%d:", node);
        for (int32_t other = model->first; other <= model->last; other++) {
            lp_write_term(model, node, other);
        }
        lp_end_row(model, 1);
        ctsp__sink_print(model->sink, " enter_%d:", node);
        for (int32_t other = model->first; other <= model->last; other++) {
            lp_write_term(model, other, node);
        }
        lp_end_row(model, 1);
    }
}

/* A cluster is visited in one piece exactly if it holds one edge fewer than vertices. */
static void lp_write_cluster(struct lp_model *model, int32_t level, int32_t cluster,
                             int32_t *members)
{
    const ctsp_instance *instance = model->instance;
    int32_t count = 0;
    for (int32_t vertex = 0; vertex < instance->size; vertex++) {
        if (instance_group(instance, level, vertex) == cluster) {
            members[count++] = vertex + 1;
        }
    }
    if (count == 1 || count == instance->size) {
        return;
    }
    ctsp__sink_print(model->sink, " cluster_%d", cluster + 1);
    if (level > 0) {
        ctsp__sink_print(model->sink, "_level_%d", level + 1);
    }
    ctsp__sink_text(model->sink, ":");
    for (int32_t i = 0; i < count; i++) {
        for (int32_t j = 0; j < count; j++) {
            lp_write_term(model, members[i], members[j]);
        }
    }
    lp_end_row(model, count - 1);
}

static void lp_write_fixed(struct lp_model *model)
{
    const ctsp_instance *instance = model->instance;
    for (int32_t from = 1; instance->fixed && from <= instance->size; from++) {
        for (int slot = 0; slot < 2; slot++) {
            int32_t to = instance->fixed[from - 1].partner[slot] + 1;
            int32_t heading = instance->fixed[from - 1].heading[slot];
            if (to > 0 && heading > 0) {
                ctsp__sink_print(model->sink, " fixed_%d_%d: x_%d_%d = 1\n", from, to, from, to);
            } else if (to > from && heading == 0) {
                ctsp__sink_print(model->sink, " fixed_%d_%d: x_%d_%d + x_%d_%d >= 1\n", from, to,
                                 from, to, to, from);
            }
        }
    }
}

/* Clusters are contiguous, so one node stands for each; for the root's cluster, the root. */
static void lp_write_precedences(struct lp_model *model, const struct pair *pairs, int32_t count,
                                 int32_t *node_of)
{
    const ctsp_instance *instance = model->instance;
    for (int32_t vertex = 0; vertex < instance->size; vertex++) {
        node_of[instance->cluster_of[vertex]] = vertex + 1;
    }
    if (model->root > 0) {
        node_of[instance->cluster_of[model->root - 1]] = model->root;
    }
    ctsp__sink_print(model->sink, " root: u_%d = 0\n", model->root);
    for (int32_t i = 0; i < count; i++) {
        ctsp__sink_print(model->sink, " before_%d: u_%d - u_%d >= 1\n", i + 1,
                         node_of[pairs[i].second], node_of[pairs[i].first]);
    }
}

static void lp_write_stop_order(struct sink *sink, const ctsp_instance *instance)
{
    for (int32_t i = 0; i < instance->stop_precedence_count; i++) {
        struct pair pair = instance->stop_precedences[i];
        ctsp__sink_print(sink, " stop_before_%d: u_%d - u_%d >= 1\n", i + 1, pair.second + 1,
                         pair.first + 1);
    }
    const int32_t *ranks = instance->ranks;
    for (int32_t a = 0; ranks && a < instance->size; a++) {
        for (int32_t b = 0; ranks[a] != CTSP_NO_RANK && b < instance->size; b++) {
            if (ranks[a] < ranks[b] && instance->cluster_of[a] == instance->cluster_of[b]) {
                ctsp__sink_print(sink, " rank_%d_%d: u_%d - u_%d >= 1\n", a + 1, b + 1, b + 1,
                                 a + 1);
            }
        }
    }
}

ctsp_status ctsp__write_lp(struct sink *sink, const ctsp_instance *instance)
{
    if (instance->rule_count > 0) {
        return ctsp__refuse_stop_rules(sink, instance, "the integer model");
    }
    if (instance_has_deadlines(instance)) {
        return ctsp__refuse_rule(sink, "the integer model", "time windows");
    }
    CTSP_TRY(ctsp__refuse_size(sink, instance, "an integer model", LP_MAX_VERTICES));
    int32_t count = 0;
    const struct pair *pairs = ctsp__precedences(instance, &sink->arena, &count);
    int32_t anchor = ctsp__anchor(instance, pairs, count, &sink->arena);
    int32_t *nodes = CTSP_NEW(&sink->arena, int32_t, instance->size);
    if (sink->arena.failed) {
        return ctsp__fail_memory(sink->error);
    }
    bool path = instance_is_path(instance);
    struct lp_model model = {sink, instance, !path, instance->size, path ? 0 : anchor + 1, 0};

    ctsp__sink_print(sink, "\\ Chisman's model. x_i_j is 1 if vertex j follows vertex i.%s\n",
                     path ? " Node 0 joins the path's ends." : "");
    ctsp__sink_text(sink, "Minimize\n cost:");
    lp_each_edge(&model, lp_write_cost);
    ctsp__sink_text(sink, "\nSubject To\n");
    lp_write_assignment(&model);
    lp_each_edge(&model, lp_write_step);
    for (int32_t level = 0; level < instance->level_count; level++) {
        for (int32_t cluster = 0; cluster < instance->levels[level].count; cluster++) {
            lp_write_cluster(&model, level, cluster, nodes);
        }
    }
    lp_each_edge(&model, lp_write_forbidden);
    lp_write_fixed(&model);
    lp_write_precedences(&model, pairs, count, nodes);
    lp_write_stop_order(sink, instance);
    ctsp__sink_text(sink, "Bounds\n");
    for (int32_t node = model.first; node <= model.last; node++) {
        ctsp__sink_print(sink, " %d <= u_%d <= %d\n", node != model.root, node,
                         model.last - model.first);
    }
    ctsp__sink_text(sink, "Binary\n");
    lp_each_edge(&model, lp_write_binary);
    ctsp__sink_text(sink, "End\n");
    return CTSP_OK;
}
