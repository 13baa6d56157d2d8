/* The pieces of JSON that the command writes itself. */
#ifndef CLI_JSON_H
#define CLI_JSON_H

#include "text.h"

/* Adds a quoted string, or null. A byte that is not UTF-8 becomes one of U+DC80 to U+DCFF. */
void json_add_string(text *self, const char *string);

/* Adds the members "status" and "error". */
void json_add_failure(text *self, const ctsp_error *error);

#endif
