/*
 * In a generation every member A meets a random mate B. Each set of their AB-cycles gives a child
 * of A, which is scored by its gain for each unit of the population's entropy that it costs.
 * Nagata and Kobayashi keep the best child. On a long tour most children change different places,
 * so here A takes the best share of them one after another, which needs far fewer generations.
 *
 * Mates and the census are read as they were when the generation began, so members can breed at
 * the same time and in any order.
 */
#include "relink/population.h"

#include "relink/assembly.h"

#include <string.h>

struct breeder {
    struct arena arena;
    struct ab_cycles ab;
    struct assembly assembly;
    struct keyed *children; /* and as many again, for sorting */
};

ctsp_status ctsp__population_create(ctsp_search *search, const struct problem *problem,
                                    int32_t capacity, struct population **out)
{
    struct arena arena = ctsp__arena(&problem->arena.allocator);
    struct population population = {.problem = problem, .capacity = capacity};
    *out = CTSP_NEW(&arena, struct population, 1);
    population.members = CTSP_NEW(&arena, struct individual, capacity);
    population.ring = CTSP_NEW(&arena, int32_t, capacity);
    population.breeder_count = search->run->thread_count;
    population.breeders = CTSP_NEW(&arena, struct breeder *, population.breeder_count);
    ctsp__census_init(&population.census, &arena, problem, capacity);
    if (!*out || arena.failed) {
        *out = NULL;
        ctsp__arena_clear(&arena);
        return search_fail_memory(search);
    }
    population.arena = arena;
    **out = population;
    return CTSP_OK;
}

void ctsp__population_free(struct population *population)
{
    if (!population) {
        return;
    }
    for (int32_t i = 0; i < population->breeder_count; i++) {
        if (population->breeders[i]) {
            ctsp__arena_clear(&population->breeders[i]->arena);
        }
    }
    ctsp__arena_clear(&population->arena);
}

ctsp_status ctsp__population_add(ctsp_search *search, struct population *population,
                                 const struct tour *tour)
{
    struct individual *member = &population->members[population->count];
    int32_t size = tour->size;
    ctsp__tour_init(&member->tour, &population->arena, population->problem);
    member->links = CTSP_NEW_RAW(&population->arena, struct links, 2 * size);
    member->changed = CTSP_NEW_RAW(&population->arena, int32_t, size);
    if (population->arena.failed) {
        return search_fail_memory(search);
    }
    member->latest = member->links + size;
    for (int32_t i = 0; i < size; i++) {
        member->tour.order[i] = tour->order[tour->step > 0 ? i : size - 1 - i];
    }
    ctsp__tour_adopt(&member->tour);
    for (int32_t node = 0; node < size; node++) {
        int32_t previous = tour_previous(tour, node);
        int32_t next = tour_next(tour, node);
        bool swapped = previous > next && !population->problem->directed;
        struct links links = {{swapped ? next : previous, swapped ? previous : next}};
        member->links[node] = member->latest[node] = links;
        ctsp__census_update(&population->census, node, (struct links){{-1, -1}}, links);
    }
    member->weight = ctsp__tour_weight(tour);
    if (member->weight < population->members[population->best].weight) {
        population->best = population->count;
    }
    population->ring[population->count] = population->count;
    population->count++;
    population->idle = population->stale = 0;
    return CTSP_OK;
}

static struct breeder *population_breeder(struct population *population, int32_t thread)
{
    if (!population->breeders[thread]) {
        const struct problem *problem = population->problem;
        struct arena arena = ctsp__arena(&problem->arena.allocator);
        struct breeder *breeder = CTSP_NEW(&arena, struct breeder, 1);
        if (breeder) {
            ctsp__ab_init(&breeder->ab, &arena, problem);
            ctsp__assembly_init(&breeder->assembly, &arena, problem);
            breeder->children = CTSP_NEW_RAW(&arena, struct keyed, 2 * problem->size);
            breeder->arena = arena;
        }
        if (arena.failed) {
            ctsp__arena_clear(&arena);
            return NULL;
        }
        population->breeders[thread] = breeder;
    }
    return population->breeders[thread];
}

static double population_score(const struct population *population, const struct assembly *assembly,
                               weight gain)
{
    double loss = 0.0;
    for (int32_t i = 0; i < assembly->change_count; i++) {
        const struct link_change *change = &assembly->changes[i];
        loss += ctsp__census_loss(&population->census, change->node, change->before,
                                  assembly->links[change->node]);
    }
    return (double)gain / (loss > 1e-6 ? loss : 1e-6);
}

/* Lists the children that gain, best first, and returns how many there are. */
static int32_t population_rank_children(const struct population *population,
                                        struct breeder *breeder, weight lead)
{
    int32_t count = 0;
    for (int32_t head = 0; head < breeder->ab.count; head++) {
        weight gain = breeder->ab.cycles[head].head == head
                          ? ctsp__assemble(&breeder->assembly, &breeder->ab, head)
                          : 0;
        /* A child that weighs the same as the mate is most likely a copy of it. */
        if (gain > 0 && (gain != lead || 0)) {
            double score = population_score(population, &breeder->assembly, gain);
            breeder->children[count++] = (struct keyed){-(keyed_from_double(score) >> 40), head, 0};
        }
        ctsp__assembly_drop(&breeder->assembly);
    }
    ctsp__sort(breeder->children, breeder->children + count, (size_t)count);
    return count;
}

static void population_list_changes(struct individual *member)
{
    int32_t count = 0;
    for (int32_t node = 0; node < member->tour.size; node++) {
        member->changed[count] = node;
        count += memcmp(&member->links[node], &member->latest[node], sizeof *member->links) != 0;
    }
    member->changed_count = count;
}

static ctsp_status population_breed_one(ctsp_search *search, int32_t index, void *context)
{
    struct population *population = context;
    struct individual *member = &population->members[population->ring[index]];
    const struct individual *mate =
        &population->members[population->ring[(index + 1) % population->count]];
    struct breeder *breeder = population_breeder(population, search->member);
    if (!breeder) {
        return search_fail_memory(search);
    }
    if (ctsp_search_should_stop(search)) {
        return CTSP_OK;
    }
    breeder->assembly.parent = &member->tour;
    breeder->assembly.links = member->latest;
    ctsp__ab_split(&breeder->ab, member->links, mate->links, &search->random);
    int32_t count = population_rank_children(population, breeder, member->weight - mate->weight);
    int32_t wanted = 1 + (int32_t)(count * 0.25);
    for (int32_t i = 0; i < count && wanted > 0; i++) {
        weight gain = ctsp__assemble(&breeder->assembly, &breeder->ab, breeder->children[i].item);
        if (gain > 0 && ctsp__assembly_keep(&breeder->assembly)) {
            member->gain += gain;
            wanted--;
        }
    }
    if (member->gain > 0) {
        population_list_changes(member);
    }
    return CTSP_OK;
}

ctsp_status ctsp__population_breed(ctsp_search *search, struct population *population)
{
    random_shuffle(&search->random, population->ring, population->count);
    CTSP_TRY(ctsp__parallel(search, population->count, population_breed_one, population));
    weight best = population->members[population->best].weight;
    population->idle++;
    population->stale++;
    for (int32_t i = 0; i < population->count; i++) {
        struct individual *member = &population->members[i];
        for (int32_t k = 0; k < member->changed_count; k++) {
            int32_t node = member->changed[k];
            ctsp__census_update(&population->census, node, member->links[node],
                                member->latest[node]);
            member->links[node] = member->latest[node];
        }
        population->idle = member->gain > 0 ? 0 : population->idle;
        member->weight -= member->gain;
        member->gain = 0;
        member->changed_count = 0;
        if (member->weight < best) {
            best = member->weight;
            population->best = i;
            population->stale = 0;
        }
    }
    return CTSP_OK;
}

bool ctsp__population_is_spent(const struct population *population)
{
    return population->problem->size < 4 || population->idle >= 3 || population->stale >= 15;
}
