#include "choose/tuning.h"

static int32_t tuning_clamp(double value, int32_t least, int32_t most)
{
    return (int32_t)fmax(least, fmin(value, most));
}

struct choose_tuning ctsp__choose_tuning(const struct menu *menu, bool exact)
{
    struct choose_tuning tuning;
    double stops = 0;
    for (int32_t choice = 0; choice < menu->count; choice++) {
        double held = 0;
        for (int32_t item = menu->first[choice]; item < menu->first[choice + 1]; item++) {
            held += menu->held[item];
        }
        stops += menu->need[choice] * menu_width(menu, choice) / held;
    }
    tuning.table_bytes = (size_t)64 << 20;
    bool tabled = 8.0 * menu->size * menu->size <= (double)tuning.table_bytes;

    /* A solve of a dozen stops is a proof, and takes some microseconds. */
    tuning.most_selections = exact ? 1e6 : stops <= 14 ? 256 : 1;

    /* Edge assembly knows no rules, and below some dozens of stops annealing is the quicker. */
    tuning.breeds = menu->single && menu->symmetric && !menu->zoned && !menu->ruled &&
                    menu->count >= 50 && menu->count <= 50000;
    tuning.keeps_blocks =
        tuning.breeds && menu->size > 400 && menu->size <= 12 * menu->count && menu->widest <= 1000;
    tuning.population = 30;
    tuning.most_population = tuning_clamp(2e7 / menu->count, 30, 400);
    tuning.children = 30;
    tuning.most_swaps = 40;
    tuning.most_joined = 20;
    tuning.patience = 40;
    tuning.near = 10;

    /* An iteration weighs each ruined choice's items in every gap. A round takes a few seconds at
     * most. */
    tuning.most_ruined = tuning_clamp(0.75 * stops, 4, 36);
    double work = (tabled ? 1 : 30) * (menu->zoned || menu->ruled ? 3 : 1) * menu->size *
                  (double)tuning.most_ruined / 2;
    tuning.ruins = work * stops <= 1e10;
    tuning.runs = 5;
    tuning.iterations =
        tuning_clamp(fmin(7 * stops * fmax(1, stops / 40), 1e9 / work / tuning.runs), 1, 1000000);
    tuning.most_iterations = 16 * tuning.iterations;
    tuning.heat = 2;
    tuning.closeness = 12;
    tuning.noise = 0.5;
    return tuning;
}
