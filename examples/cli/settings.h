/* The search settings that options give. */
#ifndef CLI_SETTINGS_H
#define CLI_SETTINGS_H

#include "arguments.h"

/* Makes the config, which uses every core unless told. The caller frees *out, even if it fails. */
ctsp_status settings_create(const arguments *args, ctsp_config **out, ctsp_error *error);

/* Whether the options ask for a lower bound. */
bool settings_want_a_bound(const arguments *args);

#endif
