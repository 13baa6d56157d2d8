/*
 * The gates are first joined by an imaginary edge from the exit to the entry. The greedy rule then
 * completes a cycle, which is cut at that edge.
 */
#include "construct/greedy_path.h"

enum {
    GREEDY_EDGES_PER_NODE = 5,
    GREEDY_POLL = 4096
};

void ctsp__greedy_init(struct greedy *greedy, struct arena *arena, const struct problem *problem)
{
    int32_t largest = 0;
    for (int32_t cluster = 0; cluster < problem->clusters.count; cluster++) {
        int32_t size = problem_cluster_size(problem, cluster);
        largest = size > largest ? size : largest;
    }
    greedy->problem = problem;
    greedy->nodes = CTSP_NEW_RAW(arena, struct greedy_node, problem->size);
    greedy->edges = CTSP_NEW_RAW(arena, struct keyed, 2 * GREEDY_EDGES_PER_NODE * largest);
    struct site *sites = CTSP_NEW_RAW(arena, struct site, largest);
    greedy->kdtree = kdtree_over(problem, sites, CTSP_NEW_RAW(arena, struct box, largest / 2), 0);
}

/* The slot in which a node can take an edge that leaves it (1) or enters it (0), or -1. */
static int greedy_free_slot(const struct greedy *greedy, int32_t node, int leaving)
{
    const int32_t *link = greedy->nodes[node].link;
    if (link[leaving] < 0) {
        return leaving;
    }
    return !greedy->problem->asymmetric && link[!leaving] < 0 ? !leaving : -1;
}

static bool greedy_join(struct greedy *greedy, int32_t from, int32_t to)
{
    struct greedy_node *nodes = greedy->nodes;
    int from_slot = greedy_free_slot(greedy, from, 1);
    int to_slot = greedy_free_slot(greedy, to, 0);
    if (from_slot < 0 || to_slot < 0 || from == to || nodes[from].other_end == to) {
        return false;
    }
    int32_t head = nodes[from].other_end;
    int32_t tail = nodes[to].other_end;
    nodes[from].link[from_slot] = to;
    nodes[to].link[to_slot] = from;
    nodes[head].other_end = tail;
    nodes[tail].other_end = head;
    greedy->fragments--;
    return true;
}

/* The key keeps seven bits of the mantissa, which makes the sort quick. */
static struct keyed greedy_edge(ctsp_search *search, const struct greedy *greedy, int32_t from,
                                int32_t to, weight length)
{
    double blurred = ((double)length + 0.5) * (1.0 + greedy->noise * random_unit(&search->random));
    struct keyed edge = {keyed_from_double(fabs(blurred)) >> 45, from, to};
    return edge;
}

static void greedy_join_shortest(struct greedy *greedy, int32_t count)
{
    ctsp__sort(greedy->edges, greedy->edges + count, (size_t)count);
    for (int32_t i = 0; i < count; i++) {
        greedy_join(greedy, greedy->edges[i].item, greedy->edges[i].extra);
    }
}

static void greedy_join_neighbours(ctsp_search *search, struct greedy *greedy, struct pair range)
{
    const struct problem *problem = greedy->problem;
    int32_t count = 0;
    for (int32_t node = range.first; node < range.second; node++) {
        struct neighbour_list list = neighbours_of(&problem->out, node);
        for (int32_t i = 0; i < GREEDY_EDGES_PER_NODE && list.inner + i < list.outer; i++) {
            /* Most short edges are on the lists of both of their ends. */
            if (problem->asymmetric || list.inner[i].node > node || i == 0) {
                greedy->edges[count++] =
                    greedy_edge(search, greedy, node, list.inner[i].node, list.inner[i].weight);
            }
        }
    }
    greedy_join_shortest(greedy, count);
}

/* One round over the fragments' ends, which the k-d tree's sites list. Some pair is always joined.
 */
static void greedy_join_ends(ctsp_search *search, struct greedy *greedy)
{
    const struct problem *problem = greedy->problem;
    struct kdtree *kdtree = &greedy->kdtree;
    int32_t count = 0;
    bool hurry = !ctsp__kdtree_build(&search->worker, kdtree);
    for (int32_t i = 0; i < kdtree->tree.count && !hurry; i++) {
        int32_t head = kdtree->tree.sites[i].node;
        int32_t tail = problem->asymmetric ? greedy->nodes[head].other_end : head;
        struct query query = {.node = tail, .except = greedy->nodes[tail].other_end, .hint = i};
        struct found found[GREEDY_EDGES_PER_NODE];
        query.capacity = 3;
        for (int32_t k = ctsp__find(kdtree, &query, found) - 1; k >= 0; k--) {
            greedy->edges[count++] = greedy_edge(search, greedy, tail, found[k].node,
                                                 problem_weight(problem, tail, found[k].node));
        }
        hurry = i % GREEDY_POLL == GREEDY_POLL - 1 && ctsp_search_should_stop(search);
    }
    int32_t before = greedy->fragments;
    greedy_join_shortest(greedy, count);
    for (int32_t i = 1; (hurry || before == greedy->fragments) && i < kdtree->tree.count; i++) {
        greedy_join(greedy, greedy->nodes[kdtree->tree.sites[0].node].other_end,
                    kdtree->tree.sites[i].node);
    }
}

/* Keeps, of the k-d tree's sites, those that an edge can still enter. */
static void greedy_keep_ends(struct greedy *greedy)
{
    struct kdtree *kdtree = &greedy->kdtree;
    int32_t kept = 0;
    for (int32_t i = 0; i < kdtree->tree.count; i++) {
        if (greedy_free_slot(greedy, kdtree->tree.sites[i].node, 0) >= 0) {
            kdtree->tree.sites[kept++].node = kdtree->tree.sites[i].node;
        }
    }
    kdtree->tree.count = kept;
}

static void greedy_begin(struct greedy *greedy, struct pair range)
{
    const struct problem *problem = greedy->problem;
    greedy->fragments = greedy->kdtree.tree.count = range.second - range.first;
    for (int32_t node = range.first; node < range.second; node++) {
        greedy->nodes[node] = (struct greedy_node){{-1, -1}, node};
        greedy->kdtree.tree.sites[node - range.first].node = node;
    }
    for (int32_t node = range.first; problem->rules.fixed && node < range.second; node++) {
        for (int slot = 0; slot < 2; slot++) {
            int32_t partner = problem->rules.fixed[node].partner[slot];
            if (partner >= range.first && partner < range.second &&
                problem_is_fixed(problem, node, partner)) {
                greedy_join(greedy, node, partner);
            }
        }
    }
}

void ctsp__greedy_path(ctsp_search *search, struct greedy *greedy, int32_t cluster,
                       struct pair gates, int32_t *path)
{
    const int32_t *start = greedy->problem->clusters.start + cluster;
    struct pair range = {start[0], start[1]};
    int32_t size = range.second - range.first;
    greedy_begin(greedy, range);
    bool gated = gates.first >= 0 && greedy_join(greedy, gates.second, gates.first);
    if (greedy->fragments > 1) {
        greedy_join_neighbours(search, greedy, range);
    }
    for (greedy_keep_ends(greedy); greedy->fragments > 1; greedy_keep_ends(greedy)) {
        greedy_join_ends(search, greedy);
    }
    int32_t node = greedy->kdtree.tree.sites[0].node;
    for (int32_t i = 0, previous = -1; i < size; i++) {
        const int32_t *link = greedy->nodes[node].link;
        path[i] = node;
        node = link[link[0] == previous];
        previous = path[i];
    }
    int32_t entry = 0;
    while (gates.first >= 0 && path[entry] != gates.first) {
        entry++;
    }
    if (!greedy->problem->asymmetric &&
        (gated ? entry + 1 < size && path[entry + 1] == gates.second : 2 * entry > size - 1)) {
        ctsp__order_reverse(path, size);
        entry = size - 1 - entry;
    }
    ctsp__order_rotate(path, size, gated ? entry : 0);
}
