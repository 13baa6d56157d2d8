/* The steps that the readers of instances share. */
#ifndef CTSP_INTERCHANGE_READERS_H
#define CTSP_INTERCHANGE_READERS_H

#include "model/instance.h"
#include "text/scanner.h"

/* Gives an instance this name; if that is NULL or empty, the file's without folder or extension. */
ctsp_status ctsp__name_instance(const struct scanner *scanner, ctsp_instance *instance,
                                const char *name);

/* Moves the scanner's notes to the instance. */
ctsp_status ctsp__keep_notes(struct scanner *scanner, ctsp_instance *instance);

/* Notes points that lie so close that their metric rounds the costs between them away. */
ctsp_status ctsp__note_rounding(struct scanner *scanner, int32_t line,
                                const ctsp_instance *instance);

/* ctsp__names_intern() for a number's text. */
int32_t ctsp__intern_number(struct names *names, struct arena *arena, int32_t number);

/* Fails if the instance has longitudes and latitudes, and those of the vertex are out of range. */
ctsp_status ctsp__check_on_globe(const struct scanner *scanner, int32_t line,
                                 const ctsp_instance *instance, int32_t vertex);

#endif
