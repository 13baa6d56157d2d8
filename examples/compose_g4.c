/* Composes G4 from its callbacks, and shows that this gives the preset's tour. */
#include <ctsp/ctsp.h>
#include <stdio.h>
#include <string.h>

static bool compose_g4(ctsp_config **out, ctsp_error *error)
{
    return !(ctsp_config_create(CTSP_PRESET_EMPTY, out, error) ||
             ctsp_config_set_construct(*out, ctsp_construct_nearest_insertion, NULL, error) ||
             ctsp_config_add_improve(*out, ctsp_improve_two_opt, NULL, error) ||
             ctsp_config_add_relink(*out, CTSP_EACH_ITERATION, ctsp_relink_rc2, NULL, error) ||
             ctsp_config_add_relink(*out, CTSP_AT_END, ctsp_relink_rc1, NULL, error));
}

int main(void)
{
    enum {
        POINTS = 100,
        CLUSTERS = 8
    };
    ctsp_instance *instance = NULL;
    ctsp_config *by_hand = NULL;
    ctsp_config *preset = NULL;
    ctsp_solution *ours = NULL;
    ctsp_solution *theirs = NULL;
    ctsp_error error;
    bool same = false;

    if (ctsp_generate(CTSP_STYLE_KMEANS, POINTS, CLUSTERS, 1, &instance, &error) ||
        !compose_g4(&by_hand, &error) || ctsp_solve(instance, by_hand, &ours, &error) ||
        ctsp_config_create(CTSP_PRESET_G4, &preset, &error) ||
        ctsp_solve(instance, preset, &theirs, &error)) {
        fprintf(stderr, "%s\n", error.message);
    } else {
        same = memcmp(ctsp_solution_order(ours), ctsp_solution_order(theirs),
                      POINTS * sizeof(int32_t)) == 0;
        printf("by hand %.0f, preset %.0f: %s\n", ctsp_solution_cost(ours),
               ctsp_solution_cost(theirs), same ? "the same tour" : "different tours");
    }
    ctsp_solution_free(theirs);
    ctsp_solution_free(ours);
    ctsp_config_free(preset);
    ctsp_config_free(by_hand);
    ctsp_instance_free(instance);
    return !same;
}
