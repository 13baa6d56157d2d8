/* Files in strict C99. */
#include "text/os_file.h"

#if defined(CTSP_PORTABLE)

#include <errno.h>
#include <string.h>

#if defined(_WIN32)
#include <fcntl.h>
#include <io.h>
#endif

FILE *ctsp__file_open(const char *path)
{
    return fopen(path, "rb");
}

/* C99 has no way to do this, and no other system needs it. */
void ctsp__file_set_binary(FILE *stream)
{
#if defined(_WIN32)
    (void)_setmode(_fileno(stream), _O_BINARY);
#else
    (void)stream;
#endif
}

static bool file_is_under(const char *path, const char *folder)
{
    return strncmp(path, folder, strlen(folder)) == 0;
}

bool ctsp__file_locate(const char **path, FILE **stream, struct arena *arena)
{
    (void)arena;
    if ((file_is_under(*path, "/dev/") && !file_is_under(*path, "/dev/shm/")) ||
        file_is_under(*path, "/proc/")) {
        *stream = fopen(*path, "ab"); /* /dev/stdout may lead to a file with earlier output */
        return *stream != NULL;
    }
    return true;
}

static bool file_opens(const char *path, const char *mode)
{
    FILE *stream = fopen(path, mode);
    if (stream) {
        (void)fclose(stream);
    }
    return stream != NULL;
}

FILE *ctsp__file_create(const char *path, const char *replaced, bool *taken)
{
    (void)replaced;
    *taken = file_opens(path, "rb");
    return *taken ? NULL : fopen(path, "wb");
}

bool ctsp__file_persist(FILE *stream)
{
    (void)stream;
    return true;
}

/*
 * C lets rename() refuse a name that exists, and Windows does. The old file then steps aside, and
 * comes back if the new one cannot take its place. A folder or a protected file does not open for
 * update, and so stays.
 */
bool ctsp__file_move(const char *from, const char *to)
{
    if (rename(from, to) == 0) {
        return true;
    }
    char aside[FILENAME_MAX];
    if (snprintf(aside, sizeof aside, "%s~", from) >= (int)sizeof aside || !file_opens(to, "r+b") ||
        rename(to, aside) != 0) {
        return false;
    }
    if (rename(from, to) == 0) {
        (void)remove(aside);
        return true;
    }
    int cause = errno;
    (void)rename(aside, to);
    errno = cause;
    return false;
}

bool ctsp__file_persist_name(const char *path, char *scratch)
{
    (void)path;
    (void)scratch;
    return true;
}

void ctsp__file_remove(const char *path)
{
    (void)remove(path);
}

#endif
