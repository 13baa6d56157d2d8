/* Invariants, which the tests and the fuzzers check. A release build only compiles them. */
#ifndef CTSP_BASE_INVARIANT_H
#define CTSP_BASE_INVARIANT_H

#ifdef CTSP_CHECKED
#undef NDEBUG
#include <assert.h>
#define CTSP_ASSERTING 1 /* for what is computed only to be asserted */
#define CTSP_ASSERT(...) assert(__VA_ARGS__)
#else
#define CTSP_ASSERTING 0
#define CTSP_ASSERT(...) ((void)(0 && (__VA_ARGS__)))
#endif

#endif
