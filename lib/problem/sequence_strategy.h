/* The part of the strategy for the engine in lib/sequence, which searches under rules of order. */
#ifndef CTSP_PROBLEM_SEQUENCE_STRATEGY_H
#define CTSP_PROBLEM_SEQUENCE_STRATEGY_H

#include "model/instance.h"

/*
 * Work is in the steps that a route counts, of some 8 ns. Temperatures and hopes are in spacings:
 * see struct course.
 */
struct sequence_strategy {
    bool leads; /* auto leaves the whole search to it, and it mends the tours of the others */
    bool weight_table, hop_table, closure;
    bool own_neighbours; /* picked from all nodes, with the rules in mind */

    struct trial_strategy {
        double cluster_splices, splices; /* shares of the trials; the second, of the rest */
        int32_t most_out, longest_string;
        double partners;      /* the share of ruins that take out a node's only relatives too */
        int32_t most_evicted; /* by a splice, for the precedence that it breaks */
        int32_t longest_splice;
        double splice_lateness;                 /* the most that a splice may add, at its price */
        double hope, splice_hope, cluster_hope; /* what a descent may yet win back */
        int32_t near_gaps;    /* the neighbours beside which a node is tried, on each side */
        bool scans;           /* or in every gap: for a table, and no rule of order or time */
        int32_t late_reach;   /* and the gaps on each side of its old place, while it is late */
        int32_t breadth;      /* the neighbours that a descent tries */
        int32_t longest_flip; /* the most nodes that it both moves and turns; 0 in a solve */
        bool transcribes; /* the best route takes stretches from each new one: see transcribe.h */
        double trust; /* it does without the caller's rules while they object to a smaller share */
    } trials;

    struct breeding_strategy {
        double first_work, growth, most_work; /* of rounds */
        double trusted_work; /* a round with this much that finds the best tour again confirms it */
        double last_work;    /* after one with this much, the search has converged anyway */
        double size_factor;  /* a population is this times the root of its work for each node */
        int32_t most_size;
        double founding;        /* the share of a round that makes its first members */
        double hot, warm, cold; /* founders cool to warm, and their children from there on */
        double education;       /* work for each edge of a child that neither parent has */
        double distance;        /* the share of edges in which members must differ at first */
        int32_t fruitless;      /* rounds in a row without a feasible tour, after which it stalls */
    } breeding;

    double mend_work; /* to make a tour feasible */
};

/* For `stops` of an instance, which lie in `clusters` that rule out some tour. */
struct sequence_strategy ctsp__sequence_strategy(const ctsp_instance *instance, int32_t stops,
                                                 int32_t clusters);

#endif
