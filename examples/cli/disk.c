#include "disk.h"

#if !defined(CTSP_PORTABLE) && !defined(_WIN32)

#include "text.h"

#include <dirent.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_link(const char *path)
{
    struct stat about;
    return lstat(path, &about) == 0 && S_ISLNK(about.st_mode);
}

/* The descriptor of standard output or error if the path leads there, or else -1. */
static int standard_stream_at(const char *path)
{
    struct stat named;
    struct stat stream;
    for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        if (stat(path, &named) == 0 && fstat(descriptor, &stream) == 0 &&
            named.st_dev == stream.st_dev && named.st_ino == stream.st_ino) {
            return descriptor;
        }
    }
    return -1;
}

FILE *disk_open(const char *path, const char *mode)
{
    int descriptor = mode[0] == 'w' ? standard_stream_at(path) : -1;
    return descriptor < 0 ? fopen(path, mode) : fdopen(dup(descriptor), mode);
}

/* A file is replaced by a new one beside it, so its folder must be writable even if it exists. */
static ctsp_status check_folder_of(const char *path, ctsp_error *error)
{
    const char *slash = strrchr(path, '/');
    text folder = {0};
    text_write(path, slash != NULL ? (size_t)(slash - path) + 1 : 0, &folder);
    text_add(&folder, ".");
    bool writable = folder.failed || access(folder.bytes, W_OK) == 0;
    ctsp_status status = writable ? CTSP_OK : fail_file(error, "write in its folder", path);
    text_free(&folder);
    return status;
}

ctsp_status disk_check_writable(const char *path, ctsp_error *error)
{
    if (disk_is_folder(path)) {
        return fail(error, CTSP_ERROR_IO, "%s: cannot write: it is a folder", path);
    }
    struct stat about;
    bool exists = stat(path, &about) == 0;
    if (exists && access(path, W_OK) != 0 && standard_stream_at(path) < 0) {
        return fail_file(error, "write", path);
    }
    /* A device or a pipe is written directly, and a link leads to a folder of its own. */
    bool replaced_here = !exists || (S_ISREG(about.st_mode) && !is_link(path));
    return replaced_here ? check_folder_of(path, error) : CTSP_OK;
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

static bool set_lock(FILE *file, bool locked)
{
    struct flock whole = {.l_type = locked ? F_WRLCK : F_UNLCK, .l_whence = SEEK_SET};
    return fcntl(fileno(file), F_SETLKW, &whole) == 0;
}

bool disk_lock(FILE *file)
{
    return set_lock(file, true);
}

void disk_unlock(FILE *file)
{
    set_lock(file, false);
}

#elif defined(CTSP_PORTABLE)

#include <string.h>

FILE *disk_open(const char *path, const char *mode)
{
    bool is_device = strncmp(path, "/dev/", 5) == 0 && strncmp(path, "/dev/shm/", 9) != 0;
    return fopen(path, mode[0] == 'w' && is_device ? "ab" : mode);
}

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

#endif

/* Windows' locks would also keep out this process's second stream on the file. */
#if defined(CTSP_PORTABLE) || defined(_WIN32)

bool disk_lock(FILE *file)
{
    (void)file;
    return false;
}

void disk_unlock(FILE *file)
{
    (void)file;
}

#endif
