/* The ready-made pipelines, composed from public calls alone. */
#include "base/error.h"
#include "solve/config.h"

#include <ctsp/operators.h>

static ctsp_status preset_grasp(ctsp_config *config, ctsp_preset preset, ctsp_error *error)
{
    CTSP_TRY(ctsp_config_set_construct(config, ctsp_construct_nearest_insertion, NULL, error));
    if (preset == CTSP_PRESET_G5) {
        CTSP_TRY(ctsp_config_add_improve(config, ctsp_improve_vnd, NULL, error));
        return ctsp_config_add_relink(config, CTSP_EACH_ITERATION, ctsp_relink_rc3, NULL, error);
    }
    CTSP_TRY(ctsp_config_add_improve(config, ctsp_improve_two_opt, NULL, error));
    if (preset == CTSP_PRESET_G3 || preset == CTSP_PRESET_G4) {
        CTSP_TRY(ctsp_config_add_relink(config, CTSP_EACH_ITERATION, ctsp_relink_rc2, NULL, error));
    }
    if (preset == CTSP_PRESET_G2 || preset == CTSP_PRESET_G4) {
        CTSP_TRY(ctsp_config_add_relink(config, CTSP_AT_END, ctsp_relink_rc1, NULL, error));
    }
    return CTSP_OK;
}

static ctsp_status preset_auto(ctsp_config *config, ctsp_proof proof, ctsp_error *error)
{
    CTSP_TRY(ctsp_config_set_construct(config, ctsp_construct_cluster_first, NULL, error));
    CTSP_TRY(ctsp_config_add_improve(config, ctsp_improve_lin_kernighan, NULL, error));
    CTSP_TRY(ctsp_config_add_relink(config, CTSP_EACH_ITERATION, ctsp_relink_evolve, NULL, error));
    CTSP_TRY(ctsp_config_set_iterations(config, INT64_MAX, error));
    return ctsp_config_set_proof(config, proof, error);
}

static ctsp_status preset_compose(ctsp_config *config, ctsp_preset preset, ctsp_error *error)
{
    switch (preset) {
    case CTSP_PRESET_AUTO:
        return preset_auto(config, CTSP_PROOF_QUICK, error);
    case CTSP_PRESET_EXACT:
        return preset_auto(config, CTSP_PROOF_EXACT, error);
    case CTSP_PRESET_G1:
    case CTSP_PRESET_G2:
    case CTSP_PRESET_G3:
    case CTSP_PRESET_G4:
    case CTSP_PRESET_G5:
        return preset_grasp(config, preset, error);
    case CTSP_PRESET_EMPTY:
        return CTSP_OK;
    default:
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "%d is not a preset", (int)preset);
    }
}

ctsp_status ctsp_config_create_with(const ctsp_allocator *allocator, ctsp_preset preset,
                                    ctsp_config **out, ctsp_error *error)
{
    if (!out) {
        return ctsp__fail_null(error, "the place for the config");
    }
    *out = NULL;
    CTSP_TRY(ctsp__check_allocator(allocator, error));
    ctsp_config *config = ctsp__config_new(allocator);
    ctsp_status status = config ? preset_compose(config, preset, error) : ctsp__fail_memory(error);
    if (status != CTSP_OK) {
        ctsp_config_free(config);
        return status;
    }
    *out = config;
    return CTSP_OK;
}

ctsp_status ctsp_config_create(ctsp_preset preset, ctsp_config **out, ctsp_error *error)
{
    return ctsp_config_create_with(NULL, preset, out, error);
}
