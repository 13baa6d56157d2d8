/* The weights of a plain TSP whose shortest tour keeps an instance's clusters whole. */
#ifndef CTSP_TSPLIB_PENALTY_H
#define CTSP_TSPLIB_PENALTY_H

#include "model/instance.h"

/* LKH multiplies weights by its PRECISION of 100, and keeps them below half of 32 bits. */
#define PENALTY_LKH_WEIGHT 10737418.0

struct penalised_costs {
    const ctsp_instance *instance;
    int32_t levels;  /* that are penalised; those above hold one cluster each */
    double scale;    /* of the costs, before they are rounded; INFINITY if none makes them whole */
    double penalty;  /* for each level on which an edge leaves a cluster */
    double heaviest; /* weight; INFINITY if an edge is forbidden */
};

/* Weights without a penalty yet, which only know their levels. */
struct penalised_costs ctsp__penalty_begin(const ctsp_instance *instance);

/* Chooses the scale and the penalty. O(n^2 x levels). */
void ctsp__penalty_choose(struct penalised_costs *costs);

/* `user` is the struct penalised_costs. */
double ctsp__penalised_weight(int32_t from, int32_t to, const void *user);

/* The sum of the penalties on a tour that splits no cluster. */
double ctsp__penalty_of_tour(const struct penalised_costs *costs);

#endif
