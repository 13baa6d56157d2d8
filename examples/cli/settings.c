#include "settings.h"

static ctsp_status apply_setting(ctsp_config *config, const argument *use, ctsp_error *error)
{
    switch (use->id) {
    case OPTION_SEED:
        return ctsp_config_set_seed(config, use->whole[0], error);
    case OPTION_THREADS:
        return ctsp_config_set_threads(config, (int32_t)use->whole[0], error);
    case OPTION_ITERATIONS:
        return ctsp_config_set_iterations(config, (int64_t)use->whole[0], error);
    case OPTION_TIME_LIMIT:
        return ctsp_config_set_time_limit(config, use->real, error);
    case OPTION_TARGET:
        return ctsp_config_set_target(config, use->real, error);
    case OPTION_STALL:
        return ctsp_config_set_stall(config, (int64_t)use->whole[0], error);
    case OPTION_ADMIT:
        return ctsp_config_set_admission(config, (ctsp_admission)use->whole[0], error);
    case OPTION_GAP:
        return ctsp_config_set_gap(config, use->real, error);
    default:
        return CTSP_OK;
    }
}

static ctsp_preset chosen_preset(const arguments *args)
{
    static const ctsp_preset presets[] = {CTSP_PRESET_AUTO, CTSP_PRESET_G1, CTSP_PRESET_G2,
                                          CTSP_PRESET_G3,   CTSP_PRESET_G4, CTSP_PRESET_G5,
                                          CTSP_PRESET_EXACT};
    return presets[arguments_whole(args, OPTION_ALGORITHM, 0)];
}

bool settings_want_a_bound(const arguments *args)
{
    return arguments_has(args, OPTION_BOUND) || arguments_has(args, OPTION_GAP) ||
           chosen_preset(args) == CTSP_PRESET_EXACT;
}

ctsp_status settings_create(const arguments *args, ctsp_config **out, ctsp_error *error)
{
    ctsp_preset preset = chosen_preset(args);
    ctsp_status status = ctsp_config_create(preset, out, error);
    if (status == CTSP_OK) {
        status = ctsp_config_set_threads(*out, 0, error);
    }
    if (status == CTSP_OK && arguments_has(args, OPTION_BOUND) && preset != CTSP_PRESET_EXACT) {
        status = ctsp_config_set_proof(*out, CTSP_PROOF_BOUND, error);
    }
    for (int i = 0; i < args->given_count && status == CTSP_OK; i++) {
        status = apply_setting(*out, &args->given[i], error);
    }
    return status;
}
