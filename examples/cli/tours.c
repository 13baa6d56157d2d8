#include "tours.h"

#include <stdlib.h>

static ctsp_status add_tour(ctsp_solution *tour, void *user, ctsp_error *error)
{
    tours *self = user;
    if ((size_t)self->count == self->room) {
        ctsp_solution **all =
            realloc((void *)self->all, (2 * self->room + 8) * sizeof(ctsp_solution *));
        if (all == NULL) {
            ctsp_solution_free(tour);
            return fail_memory(error);
        }
        self->all = all;
        self->room = 2 * self->room + 8;
    }
    self->all[self->count++] = tour;
    return CTSP_OK;
}

ctsp_status tours_read(tours *self, const reader *source, const ctsp_instance *instance,
                       ctsp_error *error)
{
    ctsp_status status = CTSP_OK;
    for (int i = 1; i < source->args->operand_count && status == CTSP_OK; i++) {
        status = ctsp_solution_read_each(instance, reader_input(source->args->operands[i]),
                                         source->options, add_tour, self, error);
    }
    return status;
}

void tours_free(tours *self)
{
    for (int i = 0; i < self->count; i++) {
        ctsp_solution_free(self->all[i]);
    }
    free((void *)self->all);
}
