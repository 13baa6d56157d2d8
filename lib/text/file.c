#include "text/file.h"

#include <errno.h>
#include <string.h>

#if defined(CTSP_PORTABLE)
#elif defined(_WIN32)
#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>
#include <windows.h>
#else
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#endif

/*
 * Each platform has four steps:
 *   file_locate   sets the path to replace, or opens the stream if it cannot be replaced;
 *   file_create   opens a file that does not exist yet, and sets *taken if it does;
 *   file_persist  makes flushed bytes survive a crash;
 *   file_move     puts a file in another's place.
 */
#if defined(CTSP_PORTABLE) || defined(_WIN32)

static bool file_locate(struct replacement *file, struct arena *arena)
{
    (void)arena;
    if (strncmp(file->path, "/dev/", 5) != 0 || strncmp(file->path, "/dev/shm/", 9) == 0) {
        return true;
    }
    file->stream = fopen(file->path, "wb");
    return file->stream != NULL;
}

#endif

#if defined(CTSP_PORTABLE)

static FILE *file_create(const char *path, const char *replaced, bool *taken)
{
    (void)replaced;
    FILE *existing = fopen(path, "rb");
    *taken = existing != NULL;
    if (existing) {
        (void)fclose(existing);
        return NULL;
    }
    return fopen(path, "wb");
}

static bool file_persist(FILE *stream)
{
    (void)stream;
    return true;
}

static bool file_move(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

#elif defined(_WIN32)

static FILE *file_create(const char *path, const char *replaced, bool *taken)
{
    (void)replaced;
    int descriptor = _open(path, _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY, _S_IREAD | _S_IWRITE);
    *taken = descriptor < 0 && errno == EEXIST;
    FILE *stream = descriptor < 0 ? NULL : _fdopen(descriptor, "wb");
    if (descriptor >= 0 && !stream) {
        (void)_close(descriptor);
        (void)remove(path);
    }
    return stream;
}

static bool file_persist(FILE *stream)
{
    return _commit(_fileno(stream)) == 0;
}

static bool file_move(const char *from, const char *to)
{
    errno = EACCES;
    return MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH) != 0;
}

#else

#define FILE_LINK_LENGTH 4096
#define FILE_LINK_DEPTH 40

/* Follows symbolic links, so that the file they lead to is replaced and they stay links. */
static bool file_follow_links(struct replacement *file, struct arena *arena)
{
    struct stat facts;
    for (int depth = 0; lstat(file->path, &facts) == 0 && S_ISLNK(facts.st_mode); depth++) {
        if (depth == FILE_LINK_DEPTH) {
            errno = ELOOP;
            return false;
        }
        const char *slash = strrchr(file->path, '/');
        size_t folder = slash ? (size_t)(slash - file->path) + 1 : 0;
        char *target = CTSP_NEW(arena, char, folder + FILE_LINK_LENGTH + 1);
        if (!target || readlink(file->path, target + folder, FILE_LINK_LENGTH) < 0) {
            return false;
        }
        memcpy(target, file->path, folder);
        file->path = target[folder] == '/' ? target + folder : target;
    }
    return true;
}

static bool file_locate(struct replacement *file, struct arena *arena)
{
    struct stat facts;
    bool exists = stat(file->path, &facts) == 0;
    if (exists && !S_ISREG(facts.st_mode)) {
        file->stream = fopen(file->path, "wb");
        return file->stream != NULL;
    }
    /* Renaming would replace even a file that its owner has protected. */
    if (exists && faccessat(AT_FDCWD, file->path, W_OK, AT_EACCESS) != 0 && errno == EACCES) {
        return false;
    }
    return file_follow_links(file, arena);
}

static FILE *file_create(const char *path, const char *replaced, bool *taken)
{
    struct stat facts;
    bool exists = stat(replaced, &facts) == 0;
    mode_t mode = exists ? facts.st_mode & 0777 : 0666;
    int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    *taken = descriptor < 0 && errno == EEXIST;
    if (descriptor < 0) {
        return NULL;
    }
    if (exists) {
        (void)fchmod(descriptor, mode); /* gives back what the umask took */
    }
    FILE *stream = fdopen(descriptor, "wb");
    if (!stream) {
        (void)close(descriptor);
        (void)remove(path);
    }
    return stream;
}

static bool file_persist(FILE *stream)
{
    return fsync(fileno(stream)) == 0 || errno == EINVAL;
}

static bool file_move(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

#endif

#define FILE_ATTEMPTS 10000

bool ctsp__replacement_open(struct replacement *file, const char *path, struct arena *arena)
{
    file->path = path;
    if (!file_locate(file, arena)) {
        return false;
    }
    if (file->stream) {
        return true;
    }
    size_t size = strlen(file->path) + 32;
    char *temporary = CTSP_NEW_RAW(arena, char, size);
    bool taken = temporary != NULL;
    for (int attempt = 0; taken && attempt < FILE_ATTEMPTS; attempt++) {
        (void)snprintf(temporary, size, "%s.%d.tmp", file->path, attempt);
        file->stream = file_create(temporary, file->path, &taken);
    }
    file->temporary = file->stream ? temporary : NULL;
    return file->stream != NULL;
}

bool ctsp__replacement_commit(struct replacement *file)
{
    if (fflush(file->stream) != 0 || (file->temporary && !file_persist(file->stream))) {
        return false;
    }
    FILE *stream = file->stream;
    file->stream = NULL;
    if (fclose(stream) != 0 || (file->temporary && !file_move(file->temporary, file->path))) {
        return false;
    }
    file->temporary = NULL;
    return true;
}

void ctsp__replacement_discard(struct replacement *file)
{
    if (file->stream) {
        (void)fclose(file->stream);
    }
    if (file->temporary) {
        (void)remove(file->temporary);
    }
}

const char *ctsp__file_failure(int code)
{
#if defined(ENOENT)
    static const struct {
        int code;
        const char *text;
    } failures[] = {
        {ENOENT, "no such file or directory"},
        {EACCES, "permission denied"},
        {EPERM, "the operation is not permitted"},
        {EISDIR, "it is a directory"},
        {ENOTDIR, "a part of the path is not a directory"},
        {ENOSPC, "no space is left on the disk"},
        {EFBIG, "the file is too large"},
        {EROFS, "the file system is read-only"},
        {ENAMETOOLONG, "the name is too long"},
        {EMFILE, "too many files are open"},
        {ELOOP, "its symbolic links form a loop"},
        {EPIPE, "the pipe was closed"},
#if defined(EDQUOT)
        {EDQUOT, "the disk quota is used up"},
#endif
    };
    for (size_t i = 0; i < sizeof failures / sizeof *failures; i++) {
        if (failures[i].code == code) {
            return failures[i].text;
        }
    }
#endif
    return code == 0 ? "the system gave no reason" : "an input or output error";
}
