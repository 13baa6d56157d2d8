/* The tours in the files that a subcommand's operands name. */
#ifndef CLI_TOURS_H
#define CLI_TOURS_H

#include "reader.h"

/* Start from {0}. */
typedef struct tours {
    ctsp_solution **all;
    int count;
    size_t room;
} tours;

/* Reads every tour of each operand but the first. Call tours_free() even if it fails. */
ctsp_status tours_read(tours *self, const reader *source, const ctsp_instance *instance,
                       ctsp_error *error);

void tours_free(tours *self);

#endif
