/*
 * In a generation every member meets a random mate. Mates and the edge frequencies are read as they
 * were when the generation began, so members can breed at the same time and in any order.
 */
#include "evolve/population.h"

#include <string.h>

ctsp_status ctsp__population_create(ctsp_search *search, const struct problem *problem,
                                    int32_t capacity, struct population **out)
{
    struct arena arena = ctsp__arena(&problem->arena.allocator);
    struct population population = {
        .problem = problem, .strategy = &problem->strategy.population, .capacity = capacity};
    *out = CTSP_NEW(&arena, struct population, 1);
    population.members = CTSP_NEW(&arena, struct individual, capacity);
    population.ring = CTSP_NEW(&arena, int32_t, capacity);
    population.mate = CTSP_NEW(&arena, int32_t, capacity);
    population.breeder_count = search->run->thread_count;
    population.breeders = CTSP_NEW(&arena, struct breeder *, population.breeder_count);
    ctsp__frequencies_init(&population.climate.frequencies, &arena, problem, capacity);
    if (!*out || arena.failed) {
        *out = NULL;
        ctsp__arena_clear(&arena);
        return search_fail_memory(search);
    }
    population.arena = arena;
    **out = population;
    return CTSP_OK;
}

ctsp_status ctsp__population_of_plans(ctsp_search *search, const struct path_cache *cache,
                                      int32_t capacity, struct population **out)
{
    CTSP_TRY(ctsp__population_create(search, &cache->order, capacity, out));
    struct population *population = *out;
    population->plan = CTSP_NEW(&population->arena, struct cluster_tour, 1);
    if (population->plan) {
        ctsp__cluster_tour_init(population->plan, &population->arena, cache);
    }
    return population->arena.failed ? search_fail_memory(search) : CTSP_OK;
}

void ctsp__population_free(struct population *population)
{
    if (!population) {
        return;
    }
    for (int32_t i = 0; i < population->breeder_count; i++) {
        ctsp__breeder_free(population->breeders[i]);
    }
    ctsp__arena_clear(&population->arena);
}

static void population_read_plan(struct population *population, struct individual *member,
                                 const struct tour *tour)
{
    size_t count = (size_t)population->plan->tour.size;
    member->shown = member->ports + count;
    population->plan->ports = memset(member->ports, 0, count * sizeof *member->ports);
    ctsp__cluster_tour_read(population->plan, tour);
    memcpy(member->shown, member->ports, count * sizeof *member->ports);
    for (int32_t i = 0; i < member->tour.size; i++) {
        member->tour.order[i] = population->plan->tour.order[(ptrdiff_t)2 * i] / 2;
    }
    ctsp__tour_adopt(&member->tour);
    member->weight = cluster_tour_weight(population->plan);
}

void ctsp__population_write(struct population *population, const struct individual *member,
                            struct tour *tour)
{
    if (population->plan) {
        population->plan->ports = member->ports;
        ctsp__cluster_tour_write(population->plan, 0, tour);
    } else {
        ctsp__tour_copy(tour, &member->tour);
    }
    CTSP_ASSERT(ctsp__tour_is_sound(tour) && ctsp__tour_allowed(tour));
    CTSP_ASSERT(ctsp__tour_weight(tour) == member->weight);
}

ctsp_status ctsp__population_add(ctsp_search *search, struct population *population,
                                 const struct tour *tour)
{
    CTSP_ASSERT(population->count < population->capacity);
    struct individual *member = &population->members[population->count];
    int32_t size = population->problem->size;
    ctsp__tour_init(&member->tour, &population->arena, population->problem);
    member->links = CTSP_NEW_RAW(&population->arena, struct links, 2 * size);
    member->changed = CTSP_NEW_RAW(&population->arena, struct revision, size);
    member->ports =
        population->plan ? CTSP_NEW_RAW(&population->arena, struct port, 4 * size) : NULL;
    if (population->arena.failed) {
        return search_fail_memory(search);
    }
    member->latest = member->links + size;
    if (population->plan) {
        population_read_plan(population, member, tour);
    } else {
        ctsp__tour_copy(&member->tour, tour);
        member->weight = ctsp__tour_weight(tour);
    }
    ctsp__individual_read_tour(member);
    for (int32_t node = 0; node < size; node++) {
        member->links[node] = member->latest[node];
        ctsp__frequencies_update(&population->climate.frequencies, node, (struct links){{-1, -1}},
                                 member->links[node]);
    }
    if (member->weight < population_best(population)->weight) {
        population->best = population->count;
    }
    population->ring[population->count] = population->count;
    population->count++;
    return CTSP_OK;
}

static double population_effort(const struct population *population)
{
    return fmin(2.0, population->count / (double)population->strategy->full_effort);
}

void ctsp__population_warm(struct population *population)
{
    double effort = fmin(population_effort(population), 1.0);
    population->climate.temperature =
        population->strategy->warm * (double)population->problem->scale.spacing;
    population->cooling = 1.0 - population->strategy->cooling / (0.3 + 0.7 * effort);
}

void ctsp__population_heat(struct population *population)
{
    const struct problem *problem = population->problem;
    double effort = population_effort(population);
    ctsp__population_warm(population);
    population->climate.temperature = population->strategy->hot * (double)problem->scale.spacing;
    if (problem->clusters.count - (problem->hub >= 0) > 1) {
        population->climate.kicks = population->strategy->kicks * effort * problem->clusters.count;
    }
}

static ctsp_status population_take_turn(ctsp_search *search, int32_t index, void *context)
{
    struct population *population = context;
    struct breeder **breeder = &population->breeders[search->member];
    const struct path_cache *cache = population->plan ? population->plan->cache : NULL;
    if (!*breeder && !(*breeder = ctsp__breeder_new(population->problem, cache))) {
        return search_fail_memory(search);
    }
    struct individual *member = &population->members[index];
    member->changed_count = 0;
    if (!ctsp_search_should_stop(search)) {
        ctsp__breeder_run(search, *breeder, &population->climate, member,
                          &population->members[population->mate[index]]);
    }
    return CTSP_OK;
}

/* Makes a generation's changes known: in one thread's share of the edge frequencies, and of the
 * members. */
static ctsp_status population_publish(ctsp_search *search, int32_t share, void *context)
{
    (void)search;
    struct population *population = context;
    int64_t shares = population->breeder_count;
    int64_t first = population->problem->size * (int64_t)share / shares;
    int64_t end = population->problem->size * (int64_t)(share + 1) / shares;
    for (int32_t i = 0; i < population->count; i++) {
        const struct individual *member = &population->members[i];
        bool owns_member = i * shares / population->count == share;
        if (owns_member && member->ports && member->gain > 0) {
            memcpy(member->shown, member->ports,
                   (size_t)(member->shown - member->ports) * sizeof *member->ports);
        }
        for (const struct revision *change = member->changed;
             change < member->changed + member->changed_count; change++) {
            if (change->node >= first && change->node < end) {
                ctsp__frequencies_update(&population->climate.frequencies, change->node,
                                         change->before, change->after);
            }
            if (owns_member) {
                member->links[change->node] = change->after;
            }
        }
    }
    return CTSP_OK;
}

static ctsp_status population_breed(ctsp_search *search, struct population *population)
{
    random_shuffle(&search->random, population->ring, population->count);
    for (int32_t i = 0; i < population->count; i++) {
        population->mate[population->ring[i]] = population->ring[(i + 1) % population->count];
    }
    CTSP_TRY(ctsp__parallel(search, population->count, population_take_turn, population));
    return ctsp__parallel(search, population->breeder_count, population_publish, population);
}

/* Counts a generation's gains. Returns whether the members differ in weight. */
static bool population_rank(struct population *population)
{
    weight best = population_best(population)->weight;
    weight worst = INT64_MIN;
    for (int32_t i = 0; i < population->count; i++) {
        struct individual *member = &population->members[i];
        population->idle = member->gain > 0 ? 0 : population->idle;
        member->weight -= member->gain;
        member->gain = 0;
        worst = member->weight > worst ? member->weight : worst;
        if (member->weight < best) {
            best = member->weight;
            population->best = i;
            population->stale = 0;
        }
    }
    return worst > best;
}

static void population_record(ctsp_search *search, struct population *population)
{
    const struct problem *problem = search->problem;
    const struct individual *best = population_best(population);
    weight least =
        best->weight - problem->scale.feasible_offset - (problem->scale.exact ? 0 : problem->size);
    if (!search->run->has_best || (double)least < search->run->best->cost * problem->scale.factor) {
        ctsp__population_write(population, best, &search->tour);
        ctsp__search_store(&search->tour, population->record);
        if (!population->record->breached) {
            ctsp__record(search->run, population->record);
        }
    }
}

static bool population_member_is_sound(const struct population *population,
                                       const struct individual *member)
{
    const struct tour *tour = &member->tour;
    for (int32_t node = 0; node < tour->size; node++) {
        const int32_t *to = member->links[node].to;
        if (to[0] + to[1] != tour_previous(tour, node) + tour_next(tour, node)) {
            return false;
        }
    }
    return ctsp__tour_allowed(tour) &&
           (population->plan ||
            (ctsp__tour_is_sound(tour) && member->weight == ctsp__tour_weight(tour))) &&
           member->weight >= population_best(population)->weight;
}

ctsp_status ctsp__population_evolve(ctsp_search *search, struct population *population)
{
    struct climate *climate = &population->climate;
    double cold = population->strategy->cold * (double)population->problem->scale.spacing;
    population->idle = population->stale = 0;
    if (population->record && population->count > 0) {
        population_record(search, population);
    }
    for (bool varied = population->problem->size > 3;
         varied && population->idle < population->strategy->idle &&
         population->stale < population->strategy->stale && !ctsp_search_should_stop(search);) {
        climate->temperature *= population->cooling;
        if (climate->temperature <= cold) {
            climate->temperature = climate->kicks = 0.0;
            population->idle++;
            population->stale++;
        }
        CTSP_TRY(population_breed(search, population));
        weight before = population_best(population)->weight;
        varied = population_rank(population);
        if (population->record && population_best(population)->weight < before) {
            population_record(search, population);
        }
    }
    for (int32_t i = 0; CTSP_ASSERTING && i < population->count; i++) {
        CTSP_ASSERT(population_member_is_sound(population, &population->members[i]));
    }
    climate->temperature = 0.0;
    return CTSP_OK;
}
