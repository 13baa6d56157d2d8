#include <ctsp/base.h>

#define VERSION_QUOTE(major, minor, patch) #major "." #minor "." #patch
#define VERSION_TEXT(major, minor, patch) VERSION_QUOTE(major, minor, patch)

const char *ctsp_version(void)
{
    return VERSION_TEXT(CTSP_VERSION_MAJOR, CTSP_VERSION_MINOR, CTSP_VERSION_PATCH);
}
