/* Files under POSIX. */
#include "text/os_file.h"

#if !defined(_WIN32) && !defined(CTSP_PORTABLE)

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#if defined(__linux__)
#include <sys/xattr.h>
#endif

#define FILE_LINK_LENGTH 4096
#define FILE_LINK_DEPTH 40

FILE *ctsp__file_open(const char *path)
{
    return fopen(path, "rb");
}

void ctsp__file_set_binary(FILE *stream)
{
    (void)stream;
}

static const char *file_name_in(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* Writes a path to the folder that holds `path`. */
static const char *file_folder_of(const char *path, char *folder)
{
    size_t length = (size_t)(file_name_in(path) - path);
    memcpy(folder, path, length);
    memcpy(folder + length, ".", 2);
    return folder;
}

/* Takes over a descriptor, which may be the -1 of a failure. */
static FILE *file_stream_on(int descriptor)
{
    FILE *stream = descriptor < 0 ? NULL : fdopen(descriptor, "wb");
    if (descriptor >= 0 && !stream) {
        int cause = errno == EINVAL ? EBADF : errno;
        (void)close(descriptor);
        errno = cause;
    }
    return stream;
}

static bool file_is_same(const struct stat *one, const struct stat *other)
{
    return one->st_dev == other->st_dev && one->st_ino == other->st_ino;
}

/*
 * Names such as /dev/fd/1 and /proc/7/fd/1 stand for a file that is open already, with an offset
 * and perhaps with earlier output. Such a file must be neither replaced nor emptied.
 */
static bool file_names_a_descriptor(const char *path, char *scratch)
{
    const char *name = file_name_in(path);
    struct stat folder;
    struct stat known;
    if (*name == '\0' || name[strspn(name, "0123456789")] != '\0' ||
        stat(file_folder_of(path, scratch), &folder) != 0) {
        return false;
    }
    return (stat("/dev/fd", &known) == 0 && file_is_same(&known, &folder)) ||
           (stat("/proc/self/fd", &known) == 0 && known.st_dev == folder.st_dev);
}

/* A descriptor of our own is shared, offset and all. Another process's is appended to. */
static FILE *file_join_descriptor(const char *path)
{
    long number = strtol(file_name_in(path), NULL, 10);
    struct stat named;
    struct stat own;
    if (stat(path, &named) != 0) {
        return NULL;
    }
    if (number > INT32_MAX || fstat((int)number, &own) != 0 || !file_is_same(&named, &own)) {
        return fopen(path, "ab");
    }
    if (number == STDOUT_FILENO) {
        (void)fflush(stdout); /* what the program printed earlier comes first */
    }
    return file_stream_on(fcntl((int)number, F_DUPFD_CLOEXEC, 0));
}

/* Follows symbolic links, so that the file they lead to is replaced and they stay links. */
static bool file_follow_links(const char **path, FILE **stream, struct arena *arena)
{
    for (int depth = 0; depth <= FILE_LINK_DEPTH; depth++) {
        size_t folder = (size_t)(file_name_in(*path) - *path);
        char *target = CTSP_NEW_RAW(arena, char, folder + FILE_LINK_LENGTH + 1);
        if (!target) {
            return false;
        }
        if (file_names_a_descriptor(*path, target)) {
            *stream = file_join_descriptor(*path);
            return *stream != NULL;
        }
        ssize_t length = readlink(*path, target + folder, FILE_LINK_LENGTH);
        if (length < 0) {
            return true; /* no link; any other fault shows when the file is made */
        }
        memcpy(target, *path, folder);
        target[folder + (size_t)length] = '\0';
        *path = target[folder] == '/' ? target + folder : target;
    }
    errno = ELOOP;
    return false;
}

bool ctsp__file_locate(const char **path, FILE **stream, struct arena *arena)
{
    struct stat facts;
    if (!file_follow_links(path, stream, arena)) {
        return false;
    }
    if (*stream || stat(*path, &facts) != 0) {
        return true;
    }
    if (!S_ISREG(facts.st_mode)) {
        *stream = fopen(*path, "wb");
        return *stream != NULL;
    }
    /* Renaming would replace even a file that its owner has protected. */
    return faccessat(AT_FDCWD, *path, W_OK, AT_EACCESS) == 0 || errno != EACCES;
}

/* With an access list, the group's bits are its mask, and would open the file up without it. */
static void file_copy_access_list(int descriptor, const char *replaced)
{
#if defined(__linux__)
    static const char name[] = "system.posix_acl_access";
    char list[4096];
    ssize_t size = getxattr(replaced, name, list, sizeof list);
    if (size > 0) {
        (void)fsetxattr(descriptor, name, list, (size_t)size, 0);
    } else {
        (void)fremovexattr(descriptor, name); /* one that came from the folder */
    }
#else
    (void)descriptor;
    (void)replaced;
#endif
}

/* Only root may give a file away. A group that cannot be kept passes no rights to the new one. */
static void file_inherit(int descriptor, const char *replaced, const struct stat *facts)
{
    mode_t mode = facts->st_mode & 0777;
    if (fchown(descriptor, facts->st_uid, facts->st_gid) != 0 &&
        fchown(descriptor, (uid_t)-1, facts->st_gid) != 0) {
        mode &= (mode_t)(0707 | (mode & 07) << 3);
    }
    file_copy_access_list(descriptor, replaced);
    (void)fchmod(descriptor, mode);
}

FILE *ctsp__file_create(const char *path, const char *replaced, bool *taken)
{
    struct stat facts;
    bool exists = stat(replaced, &facts) == 0;
    int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, exists ? 0600 : 0666);
    *taken = descriptor < 0 && errno == EEXIST;
    if (descriptor < 0) {
        return NULL;
    }
    if (exists) {
        file_inherit(descriptor, replaced, &facts);
    }
    FILE *stream = file_stream_on(descriptor);
    if (!stream) {
        (void)remove(path);
    }
    return stream;
}

/* Some file systems cannot sync, and say so in one of these ways. */
static bool file_sync(int descriptor)
{
    return fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP || errno == EBADF;
}

bool ctsp__file_persist(FILE *stream)
{
    return file_sync(fileno(stream));
}

bool ctsp__file_move(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

bool ctsp__file_persist_name(const char *path, char *scratch)
{
    int folder = open(file_folder_of(path, scratch), O_RDONLY | O_CLOEXEC);
    if (folder < 0) {
        return true; /* a folder may allow writing and not reading */
    }
    bool synced = file_sync(folder);
    int cause = errno;
    (void)close(folder);
    errno = cause;
    return synced;
}

void ctsp__file_remove(const char *path)
{
    (void)remove(path);
}

#endif
