/* Making a config without its preset's callbacks. */
#ifndef CTSP_SOLVE_CONFIG_H
#define CTSP_SOLVE_CONFIG_H

#include "search/settings.h"

/* The default settings and no callbacks; NULL if memory ran out. */
ctsp_config *ctsp__config_new(const ctsp_allocator *allocator);

#endif
