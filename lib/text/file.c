#include "text/file.h"

#include "text/os_file.h"

#include <errno.h>
#include <string.h>

#define FILE_ATTEMPTS 10000

bool ctsp__replacement_open(struct replacement *file, const char *path, struct arena *arena)
{
    file->path = path;
    if (!ctsp__file_locate(&file->path, &file->stream, arena)) {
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
        file->stream = ctsp__file_create(temporary, file->path, &taken);
    }
    file->temporary = file->stream ? temporary : NULL;
    return file->stream != NULL;
}

bool ctsp__replacement_commit(struct replacement *file)
{
    if (fflush(file->stream) != 0 || (file->temporary && !ctsp__file_persist(file->stream))) {
        return false;
    }
    FILE *stream = file->stream;
    file->stream = NULL;
    if (fclose(stream) != 0 || (file->temporary && !ctsp__file_move(file->temporary, file->path))) {
        return false;
    }
    char *spare = file->temporary;
    file->temporary = NULL;
    return !spare || ctsp__file_persist_name(file->path, spare);
}

void ctsp__replacement_discard(struct replacement *file)
{
    if (file->stream) {
        (void)fclose(file->stream);
    }
    if (file->temporary) {
        ctsp__file_remove(file->temporary);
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
        {EBADF, "it is not open for that"},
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
