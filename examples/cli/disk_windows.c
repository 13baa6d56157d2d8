/* disk.h on Windows, where a path is UTF-16. */
#include "disk.h"

#if defined(_WIN32) && !defined(CTSP_PORTABLE)

#include "text.h"
#include "utf16.h"

#include <dirent.h>
#include <errno.h>
#include <io.h>
#include <string.h>

FILE *disk_open(const char *path, const char *mode)
{
    wchar_t *wide_path = utf16_widen(path);
    wchar_t *wide_mode = utf16_widen(mode);
    FILE *file = wide_path != NULL && wide_mode != NULL ? _wfopen(wide_path, wide_mode) : NULL;
    free(wide_path);
    free(wide_mode);
    return file;
}

/* Whether the path exists and has one of these attributes. */
static bool has_attribute(const char *path, DWORD attributes)
{
    wchar_t *wide = utf16_widen(path);
    DWORD found = wide != NULL ? GetFileAttributesW(wide) : INVALID_FILE_ATTRIBUTES;
    free(wide);
    return found != INVALID_FILE_ATTRIBUTES && (found & attributes) != 0;
}

bool disk_is_folder(const char *path)
{
    return has_attribute(path, FILE_ATTRIBUTE_DIRECTORY);
}

ctsp_status disk_check_writable(const char *path, ctsp_error *error)
{
    if (has_attribute(path, FILE_ATTRIBUTE_DIRECTORY | FILE_ATTRIBUTE_READONLY)) {
        return fail(error, CTSP_ERROR_IO, "%s: cannot write: it is %s", path,
                    disk_is_folder(path) ? "a folder" : "read-only");
    }
    size_t length = strlen(path);
    while (length > 0 && strchr("/\\:", path[length - 1]) == NULL) {
        length--;
    }
    text folder = {0};
    text_write(path, length, &folder);
    text_add(&folder, ".");
    bool is_pipe = strncmp(path, "\\\\.\\", 4) == 0;
    bool found = folder.failed || is_pipe || disk_is_folder(folder.bytes);
    text_free(&folder);
    errno = ENOENT;
    return found ? CTSP_OK : fail_file(error, "write in its folder", path);
}

ctsp_status disk_list_folder(const char *path, visit_fn visit, void *user, ctsp_error *error)
{
    wchar_t *wide = utf16_widen(path);
    _WDIR *folder = wide != NULL ? _wopendir(wide) : NULL;
    free(wide);
    if (folder == NULL) {
        return fail_file(error, "open", path);
    }
    ctsp_status status = CTSP_OK;
    for (const struct _wdirent *entry; status == CTSP_OK && (entry = _wreaddir(folder)) != NULL;) {
        char *name = utf16_narrow(entry->d_name);
        status = name != NULL ? visit(name, user, error) : fail_memory(error);
        free(name);
    }
    _wclosedir(folder);
    return status;
}

bool disk_truncate(FILE *file, long size)
{
    return _chsize(_fileno(file), size) == 0;
}

#endif
