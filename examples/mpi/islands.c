/*
 * Islands: every MPI rank runs one solve with a seed of its own, and passes its best tours to the
 * others as it goes. At the end rank 0 merges them.
 *
 *     mpirun -n 4 build/examples/mpi/islands FILE SECONDS SEED [OUT.tour]
 *
 * In a swap each rank sends one message to all. One swap is always under way, and a rank that is
 * searching only looks whether it has ended. A rank whose solve is over, or has failed, goes on
 * swapping until a swap shows that all are done. So all take part in the same number of swaps.
 */
#include <ctsp/ctsp.h>
#include <math.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    POOL_SIZE = 10,
    MIN_DIFFERENCE = 3
};

/* Where the parts of a message are, in an array of int32_t. */
enum {
    IS_DONE,
    HAS_TOUR,
    ORDER
};

typedef struct island {
    int rank;
    int ranks;
    ctsp_instance *instance;
    ctsp_config *config;
    ctsp_elite *elite;
    ctsp_error error;

    MPI_Request swap;
    int length;       /* of a message */
    int32_t *swapped; /* a message for each rank; MPI's while a swap is under way */
    int32_t *inbox;   /* a message for each rank: its latest tour, until that is taken in */
    double sent_cost;
    int taken_count;
} island;

static int32_t *message_of(const island *self, int32_t *messages, int rank)
{
    return messages + (size_t)rank * (size_t)self->length;
}

/* The analyser knows neither MPI_Test() nor a request that outlives a callback. */
/* NOLINTBEGIN(clang-analyzer-optin.mpi.MPI-Checker) */

/* `best` may be NULL. It is sent only if it is news. */
static void begin_swap(island *self, const ctsp_solution *best, bool is_done)
{
    int32_t *ours = message_of(self, self->swapped, self->rank);
    ours[IS_DONE] = is_done;
    ours[HAS_TOUR] = best != NULL && ctsp_solution_cost(best) < self->sent_cost;
    if (ours[HAS_TOUR]) {
        memcpy(ours + ORDER, ctsp_solution_order(best),
               (size_t)ctsp_solution_size(best) * sizeof *ours);
        self->sent_cost = ctsp_solution_cost(best);
    }
    MPI_Iallgather(MPI_IN_PLACE, 0, MPI_DATATYPE_NULL, self->swapped, self->length, MPI_INT32_T,
                   MPI_COMM_WORLD, &self->swap);
}

/* Moves the tours of a swap that has ended to the inbox. Returns whether all ranks are done. */
static bool end_swap(island *self)
{
    bool all_done = true;
    for (int rank = 0; rank < self->ranks; rank++) {
        const int32_t *theirs = message_of(self, self->swapped, rank);
        if (rank != self->rank && theirs[HAS_TOUR]) {
            memcpy(message_of(self, self->inbox, rank), theirs,
                   (size_t)self->length * sizeof *theirs);
        }
        all_done = all_done && theirs[IS_DONE];
    }
    return all_done;
}

/* The progress callback. Unlike relinking it runs every 50 ms, also while a population evolves. */
static bool keep_swapping(const ctsp_solution *best, void *user)
{
    island *self = user;
    int has_ended = 0;
    MPI_Test(&self->swap, &has_ended, MPI_STATUS_IGNORE);
    if (has_ended) {
        end_swap(self);
        begin_swap(self, best, false);
    }
    return true;
}

static void finish_swapping(island *self, const ctsp_solution *best)
{
    MPI_Wait(&self->swap, MPI_STATUS_IGNORE);
    while (!end_swap(self)) {
        begin_swap(self, best, true);
        MPI_Wait(&self->swap, MPI_STATUS_IGNORE);
    }
}

/* NOLINTEND(clang-analyzer-optin.mpi.MPI-Checker) */

/* Checks the inbox's tours and offers them to the pool: through the search, if one is running. */
static ctsp_status take_in(island *self, ctsp_search *search, ctsp_error *error)
{
    ctsp_status status = CTSP_OK;
    for (int rank = 0; rank < self->ranks && status == CTSP_OK; rank++) {
        int32_t *message = message_of(self, self->inbox, rank);
        if (!message[HAS_TOUR]) {
            continue;
        }
        message[HAS_TOUR] = false;
        ctsp_solution *tour = NULL;
        status = ctsp_solution_create(self->instance, self->length - ORDER, message + ORDER, &tour,
                                      error);
        if (status == CTSP_OK) {
            status = search != NULL ? ctsp_search_offer(search, tour)
                                    : ctsp_elite_offer(self->elite, tour, NULL, error);
            self->taken_count++;
        }
        ctsp_solution_free(tour);
    }
    return status;
}

/* The pool's tours join a population only once it has settled, so guests cannot take it over. */
static ctsp_status evolve_with_guests(ctsp_search *search, const ctsp_elite *elite,
                                      const ctsp_solution *tour, void *user)
{
    ctsp_status status = take_in(user, search, ctsp_search_error(search));
    return status == CTSP_OK ? ctsp_relink_evolve(search, elite, tour, NULL) : status;
}

static bool report(const island *self, ctsp_status status)
{
    if (status != CTSP_OK) {
        fprintf(stderr, "rank %d: %s\n", self->rank, self->error.message);
    }
    return status == CTSP_OK;
}

/* For the steps before and after the search, where a failure ends the whole job. */
static void require(const island *self, ctsp_status status)
{
    if (!report(self, status)) {
        MPI_Abort(MPI_COMM_WORLD, 1);
    }
}

/* The config is the auto pipeline, with its relinking wrapped. */
static void set_up(island *self, const char *path, uint64_t seed)
{
    ctsp_error *error = &self->error;
    require(self, ctsp_instance_read_file(path, &self->instance, error));
    require(self,
            ctsp_elite_create(self->instance, POOL_SIZE, MIN_DIFFERENCE, &self->elite, error));
    require(self, ctsp_config_create(CTSP_PRESET_EMPTY, &self->config, error));
    ctsp_config *config = self->config;
    require(self, ctsp_config_set_construct(config, ctsp_construct_cluster_first, NULL, error));
    require(self, ctsp_config_add_improve(config, ctsp_improve_lin_kernighan, NULL, error));
    require(self,
            ctsp_config_add_relink(config, CTSP_EACH_ITERATION, evolve_with_guests, self, error));
    require(self, ctsp_config_set_iterations(config, INT64_MAX, error));
    require(self, ctsp_config_set_proof(config, CTSP_PROOF_QUICK, error));
    require(self, ctsp_config_set_progress(config, keep_swapping, self, error));
    require(self, ctsp_config_set_elite(config, self->elite, error));
    require(self, ctsp_config_set_seed(config, seed, error));

    self->length = ORDER + ctsp_instance_size(self->instance);
    self->swapped = calloc((size_t)self->ranks * (size_t)self->length, sizeof(int32_t));
    self->inbox = calloc((size_t)self->ranks * (size_t)self->length, sizeof(int32_t));
    if (self->swapped == NULL || self->inbox == NULL) {
        snprintf(error->message, sizeof error->message, "out of memory");
        require(self, CTSP_ERROR_MEMORY);
    }
}

/* Gives NULL if the solve fails. The other ranks go on without this one. */
static ctsp_solution *solve(island *self, double seconds)
{
    ctsp_solution *best = NULL;
    if (report(self, ctsp_config_set_time_limit(self->config, seconds, &self->error)) &&
        report(self, ctsp_solve(self->instance, self->config, &best, &self->error))) {
        printf("rank %d: cost %.15g, with %d tours from other ranks\n", self->rank,
               ctsp_solution_cost(best), self->taken_count);
    }
    return best;
}

/* Merges the pool, once every rank's last tour has been offered to it. `ours` may be NULL. */
static void merge(island *self, const ctsp_solution *ours, const char *path)
{
    require(self, take_in(self, NULL, &self->error));
    if (ours != NULL) {
        require(self, ctsp_elite_offer(self->elite, ours, NULL, &self->error));
    }
    const ctsp_solution *members[POOL_SIZE];
    int32_t count = ctsp_elite_size(self->elite);
    for (int32_t i = 0; i < count; i++) {
        members[i] = ctsp_elite_member(self->elite, i);
    }
    ctsp_solution *merged = NULL;
    require(self, ctsp_merge(self->instance, NULL, count, members, &merged, &self->error));
    printf("merged: cost %.15g, in %.2f s\n", ctsp_solution_cost(merged),
           ctsp_solution_seconds(merged));
    if (path != NULL) {
        require(self, ctsp_solution_write_file(self->instance, merged, path, &self->error));
    }
    ctsp_solution_free(merged);
}

int main(int argc, char **argv)
{
    if (argc != 4 && argc != 5) {
        fprintf(stderr, "usage: islands FILE SECONDS SEED [OUT.tour]\n");
        return 2;
    }
    island self = {.swap = MPI_REQUEST_NULL, .sent_cost = INFINITY};
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &self.rank);
    MPI_Comm_size(MPI_COMM_WORLD, &self.ranks);
    uint64_t seed = strtoull(argv[3], NULL, 10);
    set_up(&self, argv[1], seed * (uint64_t)self.ranks + (uint64_t)self.rank);

    ctsp_solution *best = solve(&self, strtod(argv[2], NULL));
    finish_swapping(&self, best);
    if (self.rank == 0) {
        merge(&self, best, argc == 5 ? argv[4] : NULL);
    }

    int exit_status = best != NULL ? 0 : 1;
    ctsp_solution_free(best);
    free(self.swapped);
    free(self.inbox);
    ctsp_config_free(self.config);
    ctsp_elite_free(self.elite);
    ctsp_instance_free(self.instance);
    fflush(stdout); /* mpirun stops every rank as soon as one exits with a failure */
    MPI_Finalize();
    return exit_status;
}
