/* One reader for each kind of instance file, and the steps that they share. */
#ifndef CTSP_TABLE_READERS_H
#define CTSP_TABLE_READERS_H

#include "model/instance.h"
#include "text/scanner.h"

/* After a failure *out may hold a part of an instance, which the caller frees. */
ctsp_status ctsp__read_tsplib(struct scanner *scanner, ctsp_instance **out);
ctsp_status ctsp__read_csv(struct scanner *scanner, ctsp_instance **out);

/* Whether the top of a file, without its leading blanks, is JSON. */
bool ctsp__is_json(struct span top);

/* Gives an instance this name; if that is NULL or empty, the file's without folder or extension. */
ctsp_status ctsp__name_instance(const struct scanner *scanner, ctsp_instance *instance,
                                const char *name);

/* ctsp__names_intern() for a number's text. */
int32_t ctsp__intern_number(struct names *names, struct arena *arena, int32_t number);

/* Fails if the instance has longitudes and latitudes, and those of the vertex are out of range. */
ctsp_status ctsp__check_on_globe(const struct scanner *scanner, int32_t line,
                                 const ctsp_instance *instance, int32_t vertex);

#endif
