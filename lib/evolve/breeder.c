/*
 * Each set of the AB-cycles of a member and its mate gives a child, which is scored by its gain
 * for each unit of the population's entropy that it costs. Nagata and Kobayashi keep the best
 * child. But most children change different places, so here the member takes, one after another,
 * all that score above the temperature. The number of generations then does not grow with n.
 */
#include "evolve/breeder.h"

#include "evolve/plan_child.h"
#include "evolve/tour_child.h"
#include "improve/kick.h"

#include <string.h>

#define BREEDER_LEAST_LOSS 1e-6

enum {
    BREEDER_POLL = 32,
    BREEDER_POLL_NODES = 10000
};

struct breeder {
    struct arena arena;
    struct ab_cycles ab;
    struct assembly assembly;
    struct plan_child *child; /* NULL for tours */
    struct lk_queue queue;
    struct keyed *children; /* and as many again, for sorting */
};

struct breeder *ctsp__breeder_new(const struct problem *problem, const struct path_cache *cache)
{
    struct arena arena = ctsp__arena(&problem->arena.allocator);
    struct breeder *breeder = CTSP_NEW(&arena, struct breeder, 1);
    if (breeder) {
        ctsp__ab_init(&breeder->ab, &arena, problem);
        ctsp__assembly_init(&breeder->assembly, &arena, problem);
        if (!cache) {
            ctsp__kick_init(&breeder->queue, &arena, problem);
        } else if ((breeder->child = CTSP_NEW(&arena, struct plan_child, 1))) {
            ctsp__planner_init(&breeder->child->planner, &arena, cache);
        }
        breeder->children = CTSP_NEW_RAW(&arena, struct keyed, 2 * problem->size);
        breeder->arena = arena;
    }
    if (arena.failed) {
        ctsp__arena_clear(&arena);
        return NULL;
    }
    return breeder;
}

void ctsp__breeder_free(struct breeder *breeder)
{
    if (breeder) {
        ctsp__arena_clear(&breeder->arena);
    }
}

void ctsp__individual_read_tour(struct individual *member)
{
    struct tour *tour = &member->tour;
    if (tour->step < 0) {
        ctsp__order_reverse(tour->order, tour->size);
        ctsp__tour_adopt(tour);
    }
    bool sorted = !tour->problem->asymmetric;
    for (int32_t i = 0; i < tour->size; i++) {
        int32_t previous = tour->order[i - 1];
        int32_t next = tour->order[i + 1];
        bool swapped = sorted && previous > next;
        member->latest[tour->order[i]] =
            (struct links){{swapped ? next : previous, swapped ? previous : next}};
    }
}

static double breeder_score(const struct frequencies *frequencies, const struct assembly *assembly,
                            weight gain)
{
    double loss = 0.0;
    for (int32_t i = 0; i < assembly->change_count; i++) {
        const struct link_change *change = &assembly->changes[i];
        loss += ctsp__frequencies_loss(frequencies, change->node, change->before,
                                       assembly->links[change->node]);
    }
    return (double)gain / (loss > BREEDER_LEAST_LOSS ? loss : BREEDER_LEAST_LOSS);
}

/* A child may take time in proportion to the tour, and to the square of its cycle's length. */
static bool breeder_must_stop(ctsp_search *search, const struct breeder *breeder, int32_t turn)
{
    return (breeder->ab.node_count > BREEDER_POLL_NODES ||
            turn % BREEDER_POLL == BREEDER_POLL - 1) &&
           ctsp_search_should_stop(search);
}

static weight breeder_assemble(struct breeder *breeder, int32_t head)
{
    return breeder->child
               ? ctsp__assemble_plan(breeder->child, &breeder->assembly, &breeder->ab, head)
               : ctsp__assemble(&breeder->assembly, &breeder->ab, head);
}

static void breeder_drop(struct breeder *breeder)
{
    ctsp__assembly_drop(&breeder->assembly);
    if (breeder->child) {
        ctsp__cluster_tour_rewind(&breeder->child->planner.plan, MARK_MOVE);
    }
}

/* Lists the children that are worth taking, best first, and returns how many there are. */
static int32_t breeder_rank_children(ctsp_search *search, struct breeder *breeder,
                                     const struct climate *climate, weight mate_lead)
{
    int32_t count = 0;
    for (int32_t head = 0; head < breeder->ab.count && !breeder_must_stop(search, breeder, head);
         head++) {
        if (breeder->ab.cycles[head].head != head) {
            continue;
        }
        weight gain = breeder_assemble(breeder, head);
        /* A child that weighs the same as the mate is most likely a copy of it. */
        if (gain > 0 && gain != mate_lead) {
            double score = breeder_score(&climate->frequencies, &breeder->assembly, gain);
            if (score >= climate->temperature) {
                breeder->children[count++] =
                    (struct keyed){-(keyed_from_double(score) >> 44), head, 0};
            }
        }
        breeder_drop(breeder);
    }
    ctsp__sort(breeder->children, breeder->children + count, (size_t)count);
    return count;
}

static weight breeder_cross(ctsp_search *search, struct breeder *breeder,
                            const struct climate *climate, struct individual *member,
                            const struct individual *mate)
{
    breeder->assembly.parent = &member->tour;
    breeder->assembly.links = member->latest;
    if (breeder->child) {
        breeder->child->planner.plan.ports = member->ports;
        breeder->child->planner.plan.total = 0;
        breeder->child->mate = mate->shown;
    }
    ctsp__ab_split(&breeder->ab, member->links, mate->links, &search->random);
    weight lead = member->weight - mate->weight;
    int32_t count = breeder_rank_children(search, breeder, climate, lead);
    /* In the cold, what is left often pays only as a whole: this is partition crossover. */
    for (int by_cluster = 0; by_cluster < 2 && count == 0 && climate->temperature == 0.0;
         by_cluster++) {
        if (ctsp__ab_coarsen(&breeder->ab, by_cluster)) {
            count = breeder_rank_children(search, breeder, climate, lead);
        }
    }
    weight total = 0;
    for (int32_t i = 0; i < count && !breeder_must_stop(search, breeder, i); i++) {
        weight gain = breeder_assemble(breeder, breeder->children[i].item);
        if (gain > 0 && ctsp__assembly_keep(&breeder->assembly)) {
            total += gain;
        } else {
            breeder_drop(breeder);
        }
    }
    return total;
}

void ctsp__breeder_run(ctsp_search *search, struct breeder *breeder, const struct climate *climate,
                       struct individual *member, const struct individual *mate)
{
    weight crossed = breeder_cross(search, breeder, climate, member, mate);
    weight kicked = 0;
    for (int32_t kicks = (int32_t)(climate->kicks + random_unit(&search->random));
         kicks > 0 && !ctsp_search_should_stop(search); kicks--) {
        kicked += ctsp__kick(search, &breeder->queue, &member->tour);
    }
    if (kicked > 0) {
        ctsp__individual_read_tour(member);
    }
    member->gain = crossed + kicked;
    int32_t count = 0;
    for (int32_t node = 0, size = member->gain > 0 ? member->tour.size : 0; node < size; node++) {
        if (memcmp(&member->links[node], &member->latest[node], sizeof *member->links) != 0) {
            member->changed[count++] =
                (struct revision){node, member->links[node], member->latest[node]};
        }
    }
    member->changed_count = count;
}
