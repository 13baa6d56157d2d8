/*
 * Every threshold and budget of the search, for one problem. strategy.c gives the values and their
 * reasons. What stays with its code is the size of a buffer, a numerical tolerance, how often a
 * loop asks whether to stop, and the inner workings of branch and cut.
 */
#ifndef CTSP_PROBLEM_STRATEGY_H
#define CTSP_PROBLEM_STRATEGY_H

#include "problem/sequence_strategy.h"

/* What a strategy is chosen by. */
struct measures {
    int32_t vertices;
    int32_t nodes; /* with a path's hub */
    int32_t clusters;
    int32_t largest_cluster;
    double usual_cluster; /* the size of the cluster that a node is in, on average */
    double path_bytes;    /* what a full path cache would take */
    bool points;
    bool planar; /* and Euclidean, so that a weight is quick to compute */
    bool asymmetric;
    const ctsp_instance *instance; /* for its rules of order; or NULL */
};

/* A choice of gates looks at four clusters in a row, and a path holds its nodes as bytes. */
static inline bool measures_fit_plans(const struct measures *measures)
{
    return measures->clusters >= 4 && measures->largest_cluster <= UINT8_MAX + 1;
}

struct strategy;

/* Lets a test run a regime on an input that would not get it. It also applies to reductions. */
typedef void (*retune_fn)(struct strategy *strategy);

/* Noise and temperatures are in spacings; see struct problem. */
struct strategy {
    struct measures measures;
    retune_fn retune;

    struct lookup_strategy {
        bool localise; /* number the nodes that are near in space near each other */
        bool table;    /* of all weights */
        int32_t deep;  /* the length of the long lists for exact pruning; 0 for none */
    } lookup;

    /* See docs/reductions.md. */
    struct reduction_strategy {
        bool used;
        bool screened;         /* spots are sought only if a quick count finds that share */
        double least_share;    /* of the vertices, that a reduction must take away */
        double chain_share;    /* the same for chains with a direction, which cost points their */
        int32_t most_strokes;  /* k-d trees; and the most vertices that these may leave */
        int32_t crowd;         /* so many stops at one spot are merged, whatever their share */
        int32_t probes;        /* other vertices, by which two are seen to be at one spot */
        double hair_share;     /* of the vertices, that must be a hair from another */
        double hair_length;    /* the most that all hairs add up to, as a share of a tour */
        int32_t least_spots;   /* fewer are towns, rather than addresses */
        double drift;          /* a tour that lifting makes dearer by this share is improved */
        int32_t most_copied;   /* vertices whose reduced costs are kept in a matrix */
        int32_t sampled_rows;  /* to judge a matrix by */
        double discord;        /* above this, row or column constants hide who is near whom */
        double outlier;        /* a length of so many medians does not count for the spacing */
        double relaxed_time;   /* the share of a time limit for a try without the caller's rules */
        double gathering_work; /* vertices x spots, up to which spots are gathered one by one */
    } reductions;

    struct neighbour_strategy {
        int32_t far;           /* inside a cluster, in directions that the nearest leave open */
        int32_t per_cluster;   /* from each other cluster */
        int32_t outer;         /* from all other clusters */
        int32_t large_cluster; /* in a larger one, a node deep inside has no outer neighbours */
        int32_t leaves;        /* of a k-d tree, that an inexact query may look into */
    } neighbours;

    struct construct_strategy {
        int32_t boldness_doublings; /* a tour's boldness is from 1 to 2^this, even on a log scale */
        double order_noise, gate_noise; /* for each unit of boldness */
        double path_noise;              /* likewise, as a share of a length */
        double listed_bridges;          /* the share that comes from the neighbour lists */
        double facing_noise;            /* on the others, as a share of the gate noise */
        int32_t middle_samples;         /* to find the node that stands for a cluster */
        bool exact_gaps;                /* of a coarse problem: its edges are closest pairs */
        int64_t insertion_trials;       /* beyond these, a repair inserts beside neighbours only */
    } construct;

    /* G1 to G5. What a caller may set is in the config. */
    struct grasp_strategy {
        int32_t insertion_run;   /* the most nodes that nearest insertion builds at once */
        int32_t blind_draws;     /* before it writes out the candidate list */
        int32_t alpha_squarings; /* a chance is (the best mean cost / its own) ^ 2 ^ this */
        double drop_reach;       /* in spacings: how far DropCheap looks beyond half a detour */
        int32_t trial_edges, trial_moves; /* the most in one trial for a quick gain on a walk */
        int32_t margin;      /* one part in so many, at a walk's ends, is not sampled */
        int32_t challengers; /* the tours after the best that RC3 improves and walks in full */
        int32_t tolerance;   /* in spacings: the loss at which RC3 ends a trial */
    } grasp;

    struct lk_strategy {
        int32_t steps;      /* in a chain */
        int32_t most_steps; /* which later iterations reach, gaining one in each `period` */
        int32_t period;
        int32_t kick_steps;
    } lk;

    struct kick_strategy {
        double other_gate;     /* the share that only moves a gate */
        int32_t draws;         /* of edges, for the others to force the best */
        int32_t most_clusters; /* that move together */
        int32_t for_repair;    /* the most to rid a tour of its breaches */
    } kicks;

    struct plan_strategy {
        double ratio;        /* plans for each built tour; 0 for no planning */
        bool alone;          /* only plans evolve */
        int32_t mixed_stock; /* from here on, built tours join after a round that gained nothing */
        double least_stock;  /* planning waits for so many built tours */
        int32_t variations;  /* of paths, for each node and built tour */
        int32_t loop_neighbours; /* that a variation of a path tries */
        int32_t near_clusters;   /* that get bridges, of the `measured_clusters` nearest */
        int32_t measured_clusters;
        double remote;   /* more get them if they are within this multiple of the second nearest */
        int32_t bridges; /* on each list */
        int32_t gates;   /* of each cluster, that a list is picked from */
        double child_slack;  /* what choosing gates may yet gain on the price of a splice */
        int32_t few_bridges; /* most of the search looks at only these first ones of a list */
        double kicks, polish_kicks;  /* for each plan and cluster: to make it; for a winner */
        double two_cuts;             /* the share of kicks that turn a stretch round */
        double three_cuts;           /* and of the others, that are no double bridge */
        int32_t cut_tries, cut_hops; /* hops lead from one cut's cluster to the next one's */
        int32_t margin;              /* what all of the bridges may yet gain on the first few */
    } plans;

    struct population_strategy {
        double hot, warm, cold;
        double cooling;      /* the share of the temperature that goes in a generation */
        double kicks;        /* for each member, cluster and generation */
        int32_t full_effort; /* a smaller population cools faster, and kicks less */
        int32_t idle, stale; /* cold generations without a gain: of any member; of the best */
        int32_t scanned; /* the nodes of a subtour that are looked through, on average at most */
    } population;

    /* Each is a number of tours. */
    struct round_strategy {
        int32_t first;   /* built before the first round, unless there are plans */
        int32_t most;    /* in a population */
        int32_t guests;  /* from the pool, that join a round at its end */
        int32_t trusted; /* in a round that may confirm the best tour; with plans, half */
        int32_t last;    /* in a round after which the search has converged anyway */
        /* The last round before a deadline: the margin on its time, and the most that it grows. */
        double caution, stretch;
    } rounds;

    struct subpath_strategy {
        bool used;    /* by Lin-Kernighan search */
        bool evolved; /* too */
        int32_t lk_width, first_width, most_width, least_width;
        int32_t first_population, most_population;
        int32_t batch; /* subpaths between two reports of the tour */
        int64_t work;  /* vertices x tours, after which the search has converged */
    } subpaths;

    struct sequence_strategy sequence;

    struct loop_strategy {
        int32_t wave;           /* iterations for each thread at a time; 0 gives each all threads */
        int32_t fruitless;      /* iterations in a row without a tour, after which it stalls */
        double final_relinking; /* its share of the search's time */
    } loop;

    /* Work is in steps of roughly a nanosecond, so that no budget depends on the clock. */
    struct proof_strategy {
        double tiny_work;      /* up to this, the dynamic programme runs before any search */
        double doubt_work;     /* for a small route whose search is known to miss; or 0 */
        double layered_work;   /* for a shortest path through clusters in a fixed order */
        int32_t doubt_cluster; /* the search is known to miss in a larger one, too */
        int32_t layered_size;  /* of the clusters that such a path improves among large ones */
        double iteration_work; /* what one iteration of the search takes */
        double exact_turn;     /* an exact solve's work for each step of the search */
        double bound_work, ascent_work, tie_break_work;
        double short_work;             /* for a last resort */
        double bound_time, exact_time; /* shares of a time limit */
        bool small;                    /* branch and cut is quick, and needs no 1-trees first */
        int32_t most_nodes, most_arcs; /* for branch and cut */
        int32_t best_first;            /* with more open branches, it goes deep */
        bool ordered_trees;            /* 1-trees leave out the arcs that precedence rules out */
        int32_t first_steps, steps;    /* of an ascent: before branch and cut, and instead of it */
        int32_t fruitless;             /* iterations without a tour, before the last resort */
    } proofs;
};

struct strategy ctsp__strategy(const struct measures *measures, retune_fn retune);

/* Whether a deadline, or a cancel if one can come, may well precede the first tour. */
bool ctsp__strategy_wants_fallback(int32_t vertices, bool points, double seconds, bool cancellable);

#endif
