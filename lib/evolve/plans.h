/* The evolution's share in planning: tours that are made, and polished, with a path cache. */
#ifndef CTSP_EVOLVE_PLANS_H
#define CTSP_EVOLVE_PLANS_H

#include "clusters/survey.h"
#include "evolve/population.h"

struct plans {
    struct arena arena;
    const struct problem *problem;
    struct path_cache *cache;
    struct tour *tours; /* they last from round to round, and gain as the path cache does */
    int32_t count;
    int32_t learnt; /* the size of the last stock */
};

static inline struct plans plans_begin(const struct problem *problem)
{
    return (struct plans){ctsp__arena(&problem->arena.allocator), problem, NULL, NULL, 0, 0};
}

void ctsp__plans_release(struct plans *plans);

/* What a round's population is made of. */
struct lineup {
    int32_t stock;   /* the tours that the iterations have brought */
    int32_t built;   /* those that join as they are */
    int32_t planned; /* and the plans that are made from them */
};

/*
 * For a round that has `stock` built tours to draw on, and room for `most`. If it is to be `mixed`,
 * built tours join even where plans usually evolve alone.
 */
struct lineup ctsp__plans_lineup(const struct problem *problem, int32_t stock, int32_t most,
                                 bool mixed);

/*
 * Brings the path cache up to date with the stock, and the plans up to the lineup's number. If the
 * search must stop before they can join the population, one of them is offered.
 */
ctsp_status ctsp__plans_renew(ctsp_search *search, struct plans *plans, const struct tour *stock,
                              struct lineup lineup, struct population *population);

/* Evolves the plans among themselves, and adds the winner to a population of tours. */
ctsp_status ctsp__plans_evolve(ctsp_search *search, const struct plans *plans,
                               struct population *tours);

/*
 * Learns from a population that has evolved, and replans its best tour. A result that weighs less
 * than `best` is offered, and lowers that.
 */
ctsp_status ctsp__plans_polish(ctsp_search *search, struct plans *plans,
                               struct population *population, weight *best);

#endif
