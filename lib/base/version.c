/* The version, and the builds that are refused. This file is compiled first, so they stop here. */
#if defined(__cplusplus)
#error "Compile libctsp as C. A C++ program includes ctsp.h or ctsp.hpp, and links it."
#endif

/* Such a compiler drops the tests for NaN and INFINITY, or rounds in its own way. */
#if defined(__FAST_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__) ||           \
    defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || defined(_M_FP_FAST)
#error "libctsp needs IEEE arithmetic: drop -ffast-math, -Ofast and the like for its files."
#endif

#include <ctsp/base.h>

#define VERSION_QUOTE(major, minor, patch) #major "." #minor "." #patch
#define VERSION_TEXT(major, minor, patch) VERSION_QUOTE(major, minor, patch)

const char *ctsp_version(void)
{
    return VERSION_TEXT(CTSP_VERSION_MAJOR, CTSP_VERSION_MINOR, CTSP_VERSION_PATCH);
}
