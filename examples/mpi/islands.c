/*
 * Islands: every MPI rank searches with a seed of its own. After each round the ranks swap their
 * best tours, and each recombines those with its elite pool.
 *
 *     mpirun -n 4 build/examples/mpi/islands FILE ROUNDS SECONDS_PER_ROUND SEED [OUT.tour]
 */
#include <ctsp/ctsp.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    POOL_SIZE = 16,
    MIN_DIFFERENCE = 1
};

/* The part of a round's time that recombining may take. */
static const double merge_share = 0.1;

typedef struct island {
    int rank;
    int ranks;
    ctsp_instance *instance;
    ctsp_config *config;
    ctsp_elite *elite;
    int32_t *received; /* one tour for each rank */
    ctsp_error error;
} island;

/* One rank that gave up alone would leave the others waiting for its tour. */
static void require(const island *self, ctsp_status status)
{
    if (status != CTSP_OK) {
        fprintf(stderr, "rank %d: %s\n", self->rank, self->error.message);
        MPI_Abort(MPI_COMM_WORLD, 1);
    }
}

static void keep(island *self, ctsp_solution *tour)
{
    require(self, ctsp_elite_offer(self->elite, tour, NULL, &self->error));
    ctsp_solution_free(tour);
}

static ctsp_solution *search(island *self, uint64_t seed, double seconds)
{
    ctsp_solution *found = NULL;
    require(self, ctsp_config_set_seed(self->config, seed, &self->error));
    require(self, ctsp_config_set_time_limit(self->config, seconds, &self->error));
    require(self, ctsp_solve(self->instance, self->config, &found, &self->error));
    return found;
}

/* A tour travels as its list of vertices, and is checked as it becomes a solution again. */
static void swap_tours(island *self, const ctsp_solution *ours)
{
    int32_t n = ctsp_instance_size(self->instance);
    MPI_Allgather(ctsp_solution_order(ours), n, MPI_INT32_T, self->received, n, MPI_INT32_T,
                  MPI_COMM_WORLD);
    for (int rank = 0; rank < self->ranks; rank++) {
        ctsp_solution *theirs = NULL;
        const int32_t *order = self->received + (size_t)rank * (size_t)n;
        require(self, ctsp_solution_create(self->instance, n, order, &theirs, &self->error));
        keep(self, theirs);
    }
}

static void recombine(island *self, double seconds)
{
    const ctsp_solution *members[POOL_SIZE];
    int32_t count = ctsp_elite_size(self->elite);
    ctsp_solution *merged = NULL;
    for (int32_t i = 0; i < count; i++) {
        members[i] = ctsp_elite_member(self->elite, i);
    }
    require(self, ctsp_config_set_time_limit(self->config, seconds, &self->error));
    require(self, ctsp_merge(self->instance, self->config, count, members, &merged, &self->error));
    keep(self, merged);
}

static void set_up(island *self, const char *path)
{
    require(self, ctsp_instance_read_file(path, &self->instance, &self->error));
    require(self, ctsp_config_create(CTSP_PRESET_AUTO, &self->config, &self->error));
    require(self, ctsp_elite_create(self->instance, POOL_SIZE, MIN_DIFFERENCE, &self->elite,
                                    &self->error));
    self->received =
        calloc((size_t)self->ranks * (size_t)ctsp_instance_size(self->instance), sizeof(int32_t));
    if (self->received == NULL) {
        snprintf(self->error.message, sizeof self->error.message, "out of memory");
        require(self, CTSP_ERROR_MEMORY);
    }
}

int main(int argc, char **argv)
{
    long rounds = argc == 5 || argc == 6 ? strtol(argv[2], NULL, 10) : 0;
    if (rounds < 1) {
        fprintf(stderr, "usage: islands FILE ROUNDS SECONDS_PER_ROUND SEED [OUT.tour]\n");
        return 2;
    }
    double seconds = strtod(argv[3], NULL);
    uint64_t seed = strtoull(argv[4], NULL, 10) << 32U;

    island self = {0};
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &self.rank);
    MPI_Comm_size(MPI_COMM_WORLD, &self.ranks);
    set_up(&self, argv[1]);

    for (long round = 0; round < rounds; round++) {
        ctsp_solution *found = search(&self, seed + (uint64_t)(round * self.ranks + self.rank),
                                      (1 - merge_share) * seconds);
        swap_tours(&self, found);
        ctsp_solution_free(found);
        recombine(&self, merge_share * seconds);
    }
    swap_tours(&self, ctsp_elite_member(self.elite, 0));

    const ctsp_solution *best = ctsp_elite_member(self.elite, 0);
    printf("rank %d of %d: cost %.15g\n", self.rank, self.ranks, ctsp_solution_cost(best));
    if (self.rank == 0 && argc == 6) {
        require(&self, ctsp_solution_write_file(self.instance, best, argv[5], &self.error));
    }
    free(self.received);
    ctsp_elite_free(self.elite);
    ctsp_config_free(self.config);
    ctsp_instance_free(self.instance);
    MPI_Finalize();
    return 0;
}
