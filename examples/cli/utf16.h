/* Between the command's UTF-8 and Windows' UTF-16. Free each result; NULL is out of memory. */
#ifndef CLI_UTF16_H
#define CLI_UTF16_H

#if defined(_WIN32)

#include <stdlib.h>
#include <windows.h>

static inline char *utf16_narrow(const wchar_t *wide)
{
    int size = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
    char *bytes = malloc((size_t)size);
    if (bytes != NULL) {
        WideCharToMultiByte(CP_UTF8, 0, wide, -1, bytes, size, NULL, NULL);
    }
    return bytes;
}

static inline wchar_t *utf16_widen(const char *bytes)
{
    int size = MultiByteToWideChar(CP_UTF8, 0, bytes, -1, NULL, 0);
    wchar_t *wide = malloc((size_t)size * sizeof *wide);
    if (wide != NULL) {
        MultiByteToWideChar(CP_UTF8, 0, bytes, -1, wide, size);
    }
    return wide;
}

#endif

#endif
