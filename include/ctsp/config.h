/* A config: which callbacks make up the pipeline, and when it stops. */
#ifndef CTSP_CONFIG_H
#define CTSP_CONFIG_H

#include <ctsp/search.h>

CTSP_BEGIN_DECLS

/**
 * Once it is set up, concurrent solves may share a config. A setter that fails changes nothing.
 * The first limit that is reached stops the solve. Each callback's `user` is passed on as it is,
 * and must outlive the solves.
 */
typedef struct ctsp_config ctsp_config;

/** Ready-made pipelines. Each is composed from the public calls below and in operators.h. */
typedef enum ctsp_preset {
    CTSP_PRESET_AUTO = 0,  /**< The strongest. Without a time limit it stops by itself. */
    CTSP_PRESET_G1 = 1,    /**< Nearest insertion and 2-opt. */
    CTSP_PRESET_G2 = 2,    /**< G1, with RC1 at the end. */
    CTSP_PRESET_G3 = 3,    /**< G1, with RC2 in each iteration. */
    CTSP_PRESET_G4 = 4,    /**< G1, with RC2 in each iteration and RC1 at the end. */
    CTSP_PRESET_G5 = 5,    /**< Nearest insertion, VND, and RC3. */
    CTSP_PRESET_EMPTY = 6, /**< No callbacks yet. */
    CTSP_PRESET_EXACT = 7  /**< CTSP_PRESET_AUTO with CTSP_PROOF_EXACT. */
} ctsp_preset;

/** When a relinking callback runs. */
typedef enum ctsp_when {
    CTSP_EACH_ITERATION = 0,
    CTSP_AT_END = 1 /**< Once, after the last iteration; it gets a fifth of any time limit. */
} ctsp_when;

/** How hard a solve tries to show that its tour is good. */
typedef enum ctsp_proof {
    CTSP_PROOF_NONE = 0,
    CTSP_PROOF_QUICK = 1, /**< Only where a proof costs about as little as the search. */
    CTSP_PROOF_BOUND = 2, /**< Also compute a Held-Karp lower bound. */
    CTSP_PROOF_EXACT = 3  /**< Branch and bound, until the tour is proved optimal. */
} ctsp_proof;

/** Which tours of a solve may enter its elite pool. */
typedef enum ctsp_admission {
    CTSP_ADMIT_ALL = 0,       /**< Those of the iterations, and those that relinking finds. */
    CTSP_ADMIT_ITERATIONS = 1 /**< Only those of the iterations, as the G1 to G5 paper reads. */
} ctsp_admission;

/**
 * Called on the thread that called ctsp_solve(): for each better tour, and about every 50 ms.
 * `best` is NULL until there is a tour, and valid during the call; its iterations, seconds and
 * lower bound are those of now. Return false to cancel.
 */
typedef bool (*ctsp_progress_fn)(const ctsp_solution *best, void *user);

/** Makes a config: seed 1, one thread. Release *out with ctsp_config_free(). */
CTSP_API ctsp_status ctsp_config_create(ctsp_preset preset, ctsp_config **out, ctsp_error *error);

/** ctsp_config_create() with the caller's allocator. */
CTSP_API ctsp_status ctsp_config_create_with(const ctsp_allocator *allocator, ctsp_preset preset,
                                             ctsp_config **out, ctsp_error *error);

/** Releases a config. Accepts NULL. */
CTSP_API void ctsp_config_free(ctsp_config *config);

/** Sets the seed. With the other settings it decides the tour, unless a clock or cancel does. */
CTSP_API ctsp_status ctsp_config_set_seed(ctsp_config *config, uint64_t seed, ctsp_error *error);

/**
 * Sets the most threads to use, up to CTSP_MAX_THREADS; 0 means one per core. The tour does not
 * depend on it.
 */
CTSP_API ctsp_status ctsp_config_set_threads(ctsp_config *config, int32_t threads,
                                             ctsp_error *error);

/**
 * Sets the most iterations, from 1 to INT64_MAX. Where it was never set the limit is 200, unless
 * there is a time or stall limit. CTSP_PRESET_AUTO sets INT64_MAX.
 */
CTSP_API ctsp_status ctsp_config_set_iterations(ctsp_config *config, int64_t iterations,
                                                ctsp_error *error);

/**
 * Sets the most wall-clock seconds, set-up included; INFINITY for no limit. CTSP_PRESET_AUTO then
 * searches on until a limit or a proof stops it. Even with 0 a solve looks for one feasible tour.
 */
CTSP_API ctsp_status ctsp_config_set_time_limit(ctsp_config *config, double seconds,
                                                ctsp_error *error);

/** Stops once a tour costs no more than this; -INFINITY for never. It never steers the search. */
CTSP_API ctsp_status ctsp_config_set_target(ctsp_config *config, double cost, ctsp_error *error);

/** Stops after this many iterations in a row without a better tour; 0 for no limit. */
CTSP_API ctsp_status ctsp_config_set_stall(ctsp_config *config, int64_t iterations,
                                           ctsp_error *error);

/** Sets what to prove. G1 to G5 start with CTSP_PROOF_NONE, and auto with CTSP_PROOF_QUICK. */
CTSP_API ctsp_status ctsp_config_set_proof(ctsp_config *config, ctsp_proof proof,
                                           ctsp_error *error);

/**
 * Stops once cost - lower bound <= gap x cost, for a gap from 0 to 1, where 0.01 is 1%. This
 * computes a bound, as CTSP_PROOF_BOUND does.
 */
CTSP_API ctsp_status ctsp_config_set_gap(ctsp_config *config, double gap, ctsp_error *error);

/** Sets the progress callback; NULL for none. */
CTSP_API ctsp_status ctsp_config_set_progress(ctsp_config *config, ctsp_progress_fn progress,
                                              void *user, ctsp_error *error);

/**
 * Starts from a copy of this tour; NULL for none. The first iteration improves it instead of
 * constructing one, and the result is never worse. A solve fails with CTSP_ERROR_INVALID if the
 * tour does not fit its instance: see ctsp_repair().
 */
CTSP_API ctsp_status ctsp_config_set_initial(ctsp_config *config, const ctsp_solution *tour,
                                             ctsp_error *error);

/**
 * Makes solves use and fill the caller's pool, which must outlive them; NULL for a fresh pool of
 * 10 tours in each solve. A config with a pool serves one solve at a time. The result is never
 * worse than the best tour that it holds.
 */
CTSP_API ctsp_status ctsp_config_set_elite(ctsp_config *config, ctsp_elite *elite,
                                           ctsp_error *error);

/**
 * Sets which tours may enter the pool; a config starts with CTSP_ADMIT_ALL. Under
 * CTSP_ADMIT_ITERATIONS a tour given to ctsp_search_offer() can still be the solve's result, which
 * may then be better than any in the pool. That is for study: it makes G3 to G5 much weaker.
 */
CTSP_API ctsp_status ctsp_config_set_admission(ctsp_config *config, ctsp_admission admission,
                                               ctsp_error *error);

/**
 * Sets the construction callback. Without one, a solve needs an initial tour or a pool that holds
 * one, and each iteration hands the best tour so far to the improvers; unless an iteration or stall
 * limit is set, it ends with the first that gains nothing.
 */
CTSP_API ctsp_status ctsp_config_set_construct(ctsp_config *config, ctsp_construct_fn construct,
                                               void *user, ctsp_error *error);

/** Appends an improvement callback, up to 16. Each tour goes through them in order. */
CTSP_API ctsp_status ctsp_config_add_improve(ctsp_config *config, ctsp_improve_fn improve,
                                             void *user, ctsp_error *error);

/** Appends a relinking callback, up to 16 for each value of `when`. */
CTSP_API ctsp_status ctsp_config_add_relink(ctsp_config *config, ctsp_when when,
                                            ctsp_relink_fn relink, void *user, ctsp_error *error);

/**
 * Appends a neighbourhood for ctsp_improve_vnd(), up to 16. The first call replaces the default
 * four: 1-Shift, DropCheap, 2-Swap and 2-opt.
 */
CTSP_API ctsp_status ctsp_config_add_neighbourhood(ctsp_config *config, ctsp_improve_fn improve,
                                                   void *user, ctsp_error *error);

/**
 * Sets the 1 to 32 values in [0, 1] that ctsp_search_alpha() draws from, and the number of
 * iterations after which their chances are weighed anew.
 */
CTSP_API ctsp_status ctsp_config_set_alphas(ctsp_config *config, int32_t count,
                                            const double *alphas, int32_t period,
                                            ctsp_error *error);

/** Sets how many of the tours on each relinking walk are improved and offered, from 1 to 64. */
CTSP_API ctsp_status ctsp_config_set_walk_samples(ctsp_config *config, int32_t samples,
                                                  ctsp_error *error);

CTSP_END_DECLS

#endif
