/* Solves eight points in three clusters, with the default settings. */
#include <ctsp/ctsp.h>
#include <stdio.h>

int main(void)
{
    const double x[] = {0, 0, 4, 4, 8, 8, 2, 6};
    const double y[] = {0, 3, 0, 3, 0, 3, 6, 6};
    const int32_t cluster[] = {1, 2, 1, 2, 1, 2, 3, 3};
    ctsp_instance *instance = NULL;
    ctsp_solution *best = NULL;
    ctsp_error error;

    /* CTSP_OK is 0, so the first call that fails ends the chain. */
    bool failed =
        ctsp_instance_from_points(8, x, y, cluster, CTSP_METRIC_EUCLIDEAN, &instance, &error) ||
        ctsp_solve(instance, NULL, &best, &error);
    if (failed) {
        fprintf(stderr, "%s\n", error.message);
    } else {
        printf("cost %.2f:", ctsp_solution_cost(best));
        for (int32_t i = 0; i < ctsp_solution_size(best); i++) {
            printf(" %d", (int)ctsp_solution_order(best)[i]);
        }
        printf("\n");
    }
    ctsp_solution_free(best);
    ctsp_instance_free(instance);
    return failed;
}
