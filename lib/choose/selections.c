#include "choose/selections.h"

/* The items of a choice of quantities are the bits of a mask. */
#define SELECTIONS_MOST_BITS 12

static bool selections_is_single(const struct menu *menu, int32_t choice)
{
    bool single = true;
    for (int32_t item = menu->first[choice]; !menu->single && item < menu->first[choice + 1];
         item++) {
        single = single && menu->held[item] >= choices_enough(menu->need[choice]);
    }
    return single;
}

/* The way to meet a choice that follows `way`, or 0: an item's place from 1, or a mask. */
static int32_t selections_after(const struct menu *menu, int32_t choice, int32_t way)
{
    int32_t width = menu_width(menu, choice);
    if (selections_is_single(menu, choice)) {
        return way < width ? way + 1 : 0;
    }
    double enough = choices_enough(menu->need[choice]);
    while (++way < 1 << width) {
        double sum = 0;
        double least = INFINITY;
        for (int32_t i = 0; i < width; i++) {
            double held = menu->held[menu->first[choice] + i];
            sum += way >> i & 1 ? held : 0;
            least = way >> i & 1 ? fmin(least, held) : least;
        }
        if (sum >= enough && sum - least < enough) {
            return way;
        }
    }
    return 0;
}

double ctsp__selections_count(const struct menu *menu)
{
    double total = 1;
    for (int32_t choice = 0; choice < menu->count && total < 1e9; choice++) {
        int32_t count = menu_width(menu, choice);
        if (!selections_is_single(menu, choice)) {
            if (count > SELECTIONS_MOST_BITS) {
                return INFINITY;
            }
            count = 0;
            for (int32_t way = 0; (way = selections_after(menu, choice, way)) > 0;) {
                count++;
            }
        }
        total *= count;
    }
    return total < 1e9 ? total : INFINITY;
}

bool ctsp__selections_next(const struct menu *menu, int32_t *state, bool *visited)
{
    bool is_first = state[0] == 0;
    for (int32_t choice = 0; choice < menu->count; choice++) {
        int32_t next = selections_after(menu, choice, state[choice]);
        int32_t way = state[choice] = next > 0 ? next : selections_after(menu, choice, 0);
        bool single = selections_is_single(menu, choice);
        for (int32_t i = 0; i < menu_width(menu, choice); i++) {
            int32_t vertex = menu->vertex[menu->first[choice] + i];
            if (vertex >= 0) {
                visited[vertex] = single ? i + 1 == way : way >> i & 1;
            }
        }
        if (next > 0 && !is_first) {
            return true;
        }
    }
    return is_first;
}

void ctsp__selections_complete(const struct menu *menu, struct random *random, bool *visited)
{
    for (int32_t choice = 0; choice < menu->count - (menu->hub >= 0); choice++) {
        int32_t first = menu->first[choice];
        int32_t width = menu_width(menu, choice);
        double lacking = choices_enough(menu->need[choice]);
        for (int32_t item = first; item < first + width; item++) {
            lacking -= visited[menu->vertex[item]] ? menu->held[item] : 0;
        }
        for (int32_t i = 0, offset = random_below(random, width); i < width && lacking > 0; i++) {
            int32_t item = first + (offset + i) % width;
            lacking -= visited[menu->vertex[item]] ? 0 : menu->held[item];
            visited[menu->vertex[item]] = true;
        }
        for (int32_t item = first + width - 1; item >= first; item--) {
            if (visited[menu->vertex[item]] && lacking + menu->held[item] <= 0) {
                lacking += menu->held[item];
                visited[menu->vertex[item]] = false;
            }
        }
    }
}
