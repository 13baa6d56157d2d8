/* Files on Windows, where a path is UTF-16. */
#include "text/os_file.h"

#if defined(_WIN32) && !defined(CTSP_PORTABLE)

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>
#include <wchar.h>
#include <windows.h>

enum {
    FILE_WIDE_LENGTH = 4096
};

/* Bytes that are not UTF-8 are taken in the system's code page, as a program's argv has them. */
static bool file_widen(const char *path, wchar_t wide[FILE_WIDE_LENGTH])
{
    if (MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, wide, FILE_WIDE_LENGTH) > 0 ||
        (GetLastError() == ERROR_NO_UNICODE_TRANSLATION &&
         MultiByteToWideChar(CP_ACP, 0, path, -1, wide, FILE_WIDE_LENGTH) > 0)) {
        return true;
    }
    errno = ENAMETOOLONG;
    return false;
}

FILE *ctsp__file_open(const char *path)
{
    wchar_t wide[FILE_WIDE_LENGTH];
    return file_widen(path, wide) ? _wfopen(wide, L"rb") : NULL;
}

void ctsp__file_set_binary(FILE *stream)
{
    (void)_setmode(_fileno(stream), _O_BINARY);
}

/* Devices such as NUL and CON, and pipes, have full names that begin with two \ and a dot. */
bool ctsp__file_locate(const char **path, FILE **stream, struct arena *arena)
{
    (void)arena;
    wchar_t wide[FILE_WIDE_LENGTH];
    wchar_t full[MAX_PATH] = L"";
    if (!file_widen(*path, wide)) {
        return false;
    }
    if (GetFullPathNameW(wide, MAX_PATH, full, NULL) < MAX_PATH &&
        wcsncmp(full, L"\\\\.\\", 4) == 0) {
        *stream = _wfopen(wide, L"wb");
        return *stream != NULL;
    }
    return true;
}

FILE *ctsp__file_create(const char *path, const char *replaced, bool *taken)
{
    (void)replaced;
    wchar_t wide[FILE_WIDE_LENGTH];
    int flags = _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY | _O_NOINHERIT;
    int descriptor = file_widen(path, wide) ? _wopen(wide, flags, _S_IREAD | _S_IWRITE) : -1;
    *taken = descriptor < 0 && errno == EEXIST;
    FILE *stream = descriptor < 0 ? NULL : _fdopen(descriptor, "wb");
    if (descriptor >= 0 && !stream) {
        (void)_close(descriptor);
        (void)_wremove(wide);
    }
    return stream;
}

bool ctsp__file_persist(FILE *stream)
{
    return _commit(_fileno(stream)) == 0;
}

bool ctsp__file_move(const char *from, const char *to)
{
    wchar_t wide_from[FILE_WIDE_LENGTH];
    wchar_t wide_to[FILE_WIDE_LENGTH];
    errno = EACCES;
    return file_widen(from, wide_from) && file_widen(to, wide_to) &&
           MoveFileExW(wide_from, wide_to, MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH) != 0;
}

/* The move was written through. */
bool ctsp__file_persist_name(const char *path, char *scratch)
{
    (void)path;
    (void)scratch;
    return true;
}

void ctsp__file_remove(const char *path)
{
    wchar_t wide[FILE_WIDE_LENGTH];
    if (file_widen(path, wide)) {
        (void)_wremove(wide);
    }
}

#endif
