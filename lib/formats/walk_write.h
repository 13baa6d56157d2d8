/* A pick list's walk in JSON and in CSV. For any other instance, these write nothing. */
#ifndef CTSP_FORMATS_WALK_WRITE_H
#define CTSP_FORMATS_WALK_WRITE_H

#include "model/floor_plan.h"
#include "text/sink.h"

/* The steps that are still to be written. Its memory is the sink's. */
struct walk_cursor {
    const struct plan_step *step, *end; /* NULL if the instance is no pick list */
    char *text;                         /* room for a cell */
};

ctsp_status ctsp__walk_open(struct walk_cursor *walk, struct sink *sink,
                            const ctsp_instance *instance, const ctsp_solution *solution);

/* A comma and the member "walk". */
void ctsp__write_walk_member(struct sink *sink, const ctsp_instance *instance,
                             struct walk_cursor walk);

/* A comma and a cell that tells the way on to the next stop, to which it moves the cursor. */
ctsp_status ctsp__write_walk_cell(struct sink *sink, struct walk_cursor *walk);

#endif
