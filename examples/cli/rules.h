/* The route rules that options give. */
#ifndef CLI_RULES_H
#define CLI_RULES_H

#include "arguments.h"

/* Adds them to an instance. `file` names it in messages. */
ctsp_status rules_apply(ctsp_instance *instance, const char *file, const arguments *args,
                        ctsp_error *error);

#endif
