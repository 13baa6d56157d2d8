#include "search/reactive.h"

void ctsp__reactive_note(struct run *run, int32_t alpha, double cost)
{
    if (alpha >= 0) {
        run->reactive.cost_sum[alpha] += cost;
        run->reactive.uses[alpha]++;
    }
}

void ctsp__reactive_update(struct run *run)
{
    struct reactive *reactive = &run->reactive;
    double means[SETTINGS_MAX_ALPHAS];
    double best = INFINITY;
    /* Before there is a problem no alpha has been used, and every chance is 1. */
    int32_t squarings = run->problem ? run->problem->strategy.grasp.alpha_squarings : 0;
    for (int32_t i = 0; i < run->config->alpha_count; i++) {
        means[i] = reactive->uses[i] ? reactive->cost_sum[i] / (double)reactive->uses[i] : 0.0;
        best = reactive->uses[i] && means[i] < best ? means[i] : best;
    }
    for (int32_t i = 0; i < run->config->alpha_count; i++) {
        double chance = means[i] > 0.0 ? best / means[i] : 1.0;
        for (int32_t squaring = 0; squaring < squarings; squaring++) {
            chance *= chance;
        }
        reactive->chance[i] = chance;
    }
}

double ctsp_search_alpha(ctsp_search *search)
{
    if (!search) {
        return 0.0;
    }
    const ctsp_config *config = search->run->config;
    const double *chance = search->run->reactive.chance;
    if (search->alpha < 0) {
        double total = 0.0;
        for (int32_t i = 0; i < config->alpha_count; i++) {
            total += chance[i];
        }
        double left = total * random_unit(&search->random);
        for (search->alpha = 0;
             search->alpha + 1 < config->alpha_count && left >= chance[search->alpha];) {
            left -= chance[search->alpha++];
        }
    }
    return config->alphas[search->alpha];
}
