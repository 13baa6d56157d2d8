/* A pipeline of three callbacks of our own, one of each kind, from public calls alone. */
#include <ctsp/ctsp.h>
#include <stdio.h>

static void swap(int32_t *order, int32_t i, int32_t j)
{
    int32_t vertex = order[i];
    order[i] = order[j];
    order[j] = vertex;
}

/* Construction: from a random vertex on to the nearest one, finishing each cluster first. */
static ctsp_status nearest_neighbour(ctsp_search *search, ctsp_solution *tour, void *user)
{
    const ctsp_instance *instance = ctsp_search_instance(search);
    int32_t n = ctsp_instance_size(instance);
    int32_t *order = ctsp_search_edit(search, tour);
    (void)user;

    for (int32_t i = 0; i < n; i++) {
        order[i] = i;
    }
    swap(order, 0, ctsp_search_random(search, n));
    for (int32_t next = 1; next < n; next++) {
        int32_t last = order[next - 1];
        int32_t cluster = ctsp_instance_cluster(instance, last);
        for (int32_t i = next + 1; i < n; i++) {
            bool stays = ctsp_instance_cluster(instance, order[i]) == cluster;
            bool best_stays = ctsp_instance_cluster(instance, order[next]) == cluster;
            bool nearer = ctsp_instance_cost(instance, last, order[i]) <
                          ctsp_instance_cost(instance, last, order[next]);
            if (stays == best_stays ? nearer : stays) {
                swap(order, next, i);
            }
        }
    }
    return CTSP_OK;
}

/* Improvement: a b c d becomes a c b d, where b and c share a cluster and that is shorter. */
static ctsp_status swap_adjacent(ctsp_search *search, ctsp_solution *tour, void *user)
{
    const ctsp_instance *instance = ctsp_search_instance(search);
    int32_t *order = ctsp_search_edit(search, tour);
    (void)user;

    for (int32_t i = 0; i + 3 < ctsp_solution_size(tour); i++) {
        const int32_t *v = order + i;
        double removed =
            ctsp_instance_cost(instance, v[0], v[1]) + ctsp_instance_cost(instance, v[2], v[3]);
        double added =
            ctsp_instance_cost(instance, v[0], v[2]) + ctsp_instance_cost(instance, v[1], v[3]);
        if (added < removed &&
            ctsp_instance_cluster(instance, v[1]) == ctsp_instance_cluster(instance, v[2])) {
            swap(order, i + 1, i + 2);
        }
    }
    return CTSP_OK;
}

/* Relinking: polishes a copy of each elite tour with a built-in search, and offers it back. */
static ctsp_status polish_elite(ctsp_search *search, const ctsp_elite *elite,
                                const ctsp_solution *tour, void *user)
{
    int *polished = user;
    ctsp_status status = CTSP_OK;
    (void)tour;

    /* An offer changes the pool, so take its worst tour anew each time. */
    for (int32_t left = ctsp_elite_size(elite); left > 0 && status == CTSP_OK; left--) {
        ctsp_solution *copy = NULL;
        status = ctsp_solution_copy(ctsp_elite_member(elite, ctsp_elite_size(elite) - 1), &copy,
                                    ctsp_search_error(search));
        if (status == CTSP_OK) {
            status = ctsp_improve_vnd(search, copy, NULL);
        }
        if (status == CTSP_OK) {
            status = ctsp_search_offer(search, copy);
            ++*polished;
        }
        ctsp_solution_free(copy);
    }
    return status;
}

int main(void)
{
    ctsp_instance *instance = NULL;
    ctsp_config *config = NULL;
    ctsp_solution *best = NULL;
    ctsp_error error;
    int polished = 0;

    bool failed = ctsp_generate(CTSP_STYLE_GRID, 120, 9, 1, &instance, &error) ||
                  ctsp_config_create(CTSP_PRESET_EMPTY, &config, &error) ||
                  ctsp_config_set_construct(config, nearest_neighbour, NULL, &error) ||
                  ctsp_config_add_improve(config, swap_adjacent, NULL, &error) ||
                  ctsp_config_add_relink(config, CTSP_AT_END, polish_elite, &polished, &error) ||
                  ctsp_config_set_iterations(config, 30, &error) ||
                  ctsp_solve(instance, config, &best, &error);
    if (failed) {
        fprintf(stderr, "%s\n", error.message);
    } else {
        printf("cost %.0f, after polishing %d elite tours\n", ctsp_solution_cost(best), polished);
    }
    ctsp_solution_free(best);
    ctsp_config_free(config);
    ctsp_instance_free(instance);
    return failed || polished == 0;
}
