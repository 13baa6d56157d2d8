/* Meeting a route's open choices by insertion. */
#ifndef CTSP_CHOOSE_RECREATE_H
#define CTSP_CHOOSE_RECREATE_H

#include "choose/gaps.h"
#include "choose/tuning.h"

struct recreation {
    struct chooser *chooser;
    struct gaps gaps;
    struct route route;
    bool *visited;   /* per item */
    double *found;   /* per choice: what the route holds of it */
    double *detours; /* scratch, per item of a choice */
    double noise;    /* of the current iteration */
    bool heeds_time;
};

/* With an empty route. False if memory ran out. */
bool ctsp__recreation_init(struct recreation *work, struct chooser *chooser, struct arena *arena);

/* Makes the route a copy of another. */
void ctsp__recreation_load(struct recreation *work, const struct route *route);

void ctsp__recreation_remove(struct recreation *work, int32_t place);

/* What leaving out a stop would save. */
double ctsp__recreation_saving(const struct recreation *work, int32_t place);

/* Inserts an item where it costs least; false if the rules leave it no gap. */
bool ctsp__recreation_insert(struct recreation *work, int32_t item);

/* Inserts items until a choice is met, and drops any that it then does not need. False likewise. */
bool ctsp__recreation_meet(struct recreation *work, int32_t choice);

static inline bool recreation_may_remove(const struct menu *menu, int32_t item)
{
    return item != menu->hub && !choices_force(&menu->view, menu->view.end, menu->vertex[item]);
}

#endif
