/* The route options that may leave something out: --one-per-cluster, --end-any, --cluster-order. */
#ifndef CLI_CHOICES_H
#define CLI_CHOICES_H

#include "arguments.h"

/* `file` is for messages. */
ctsp_status choices_apply(ctsp_instance *instance, const char *file, const arguments *args,
                          ctsp_error *error);

#endif
