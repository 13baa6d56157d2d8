/* For benchmarks, which cannot go on after a call has failed. */
#ifndef CTSP_TESTS_MUST_H
#define CTSP_TESTS_MUST_H

#include <ctsp/base.h>

#include <stdio.h>
#include <stdlib.h>

static inline void must(ctsp_status status)
{
    if (status != CTSP_OK) {
        fprintf(stderr, "a call failed: %s\n", ctsp_status_name(status));
        abort();
    }
}

#endif
