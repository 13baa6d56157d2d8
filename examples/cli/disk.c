#include "disk.h"

#if !defined(CTSP_PORTABLE)

#include "text.h"

#include <dirent.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

ctsp_status disk_check_writable(const char *path, ctsp_error *error)
{
    if (disk_is_folder(path)) {
        return fail(error, CTSP_ERROR_IO, "%s: cannot write: it is a folder", path);
    }
    const char *slash = strrchr(path, '/');
    text folder = {0};
    text_write(path, slash != NULL ? (size_t)(slash - path) + 1 : 0, &folder);
    text_add(&folder, ".");
    bool writable = folder.failed || access(path, W_OK) == 0 || access(folder.bytes, W_OK) == 0;
    ctsp_status status = writable ? CTSP_OK : fail_file(error, "write", path);
    text_free(&folder);
    return status;
}

bool disk_is_folder(const char *path)
{
    struct stat about;
    return stat(path, &about) == 0 && S_ISDIR(about.st_mode);
}

ctsp_status disk_list_folder(const char *path, visit_fn visit, void *user, ctsp_error *error)
{
    DIR *folder = opendir(path);
    if (folder == NULL) {
        return fail_file(error, "open", path);
    }
    ctsp_status status = CTSP_OK;
    for (const struct dirent *entry; status == CTSP_OK && (entry = readdir(folder)) != NULL;) {
        status = visit(entry->d_name, user, error);
    }
    closedir(folder);
    return status;
}

bool disk_truncate(FILE *file, long size)
{
    return ftruncate(fileno(file), (off_t)size) == 0;
}

/* Where there are no locks, the file's append mode is the only protection. */
void disk_lock_file(FILE *file, bool lock)
{
#if defined(_WIN32)
    (void)file;
    (void)lock;
#else
    struct flock whole = {.l_type = lock ? F_WRLCK : F_UNLCK, .l_whence = SEEK_SET};
    fcntl(fileno(file), F_SETLKW, &whole);
#endif
}

#else

ctsp_status disk_check_writable(const char *path, ctsp_error *error)
{
    (void)path;
    (void)error;
    return CTSP_OK;
}

bool disk_is_folder(const char *path)
{
    (void)path;
    return false;
}

ctsp_status disk_list_folder(const char *path, visit_fn visit, void *user, ctsp_error *error)
{
    (void)visit;
    (void)user;
    return fail(error, CTSP_ERROR_UNSUPPORTED, "%s: this build cannot list folders", path);
}

bool disk_truncate(FILE *file, long size)
{
    (void)file;
    (void)size;
    return false;
}

void disk_lock_file(FILE *file, bool lock)
{
    (void)file;
    (void)lock;
}

#endif
