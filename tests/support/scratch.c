#include "support/scratch.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

int scratch_create(void **state)
{
    const char *parent = getenv("TMPDIR");
    struct path *folder = malloc(sizeof *folder);
    if (!folder) {
        return -1;
    }
    snprintf(folder->text, sizeof folder->text, "%s/ctsp-XXXXXX", parent ? parent : "/tmp");
    *state = folder;
    return mkdtemp(folder->text) ? 0 : -1;
}

int scratch_remove(void **state)
{
    struct path *folder = *state;
    bool removed = scratch_run((const char *[]){"rm", "-rf", folder->text, NULL});
    free(folder);
    return removed ? 0 : -1;
}

struct path scratch_path(void **state, const char *name)
{
    const struct path *folder = *state;
    struct path path;
    snprintf(path.text, sizeof path.text, "%.400s/%.100s", folder->text, name);
    return path;
}

int scratch_count(void **state)
{
    const struct path *folder = *state;
    DIR *listing = opendir(folder->text);
    if (!listing) {
        return -1;
    }
    int count = 0;
    for (const struct dirent *entry; (entry = readdir(listing)) != NULL;) {
        count += strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
    }
    closedir(listing);
    return count;
}

bool scratch_run(const char *const *arguments)
{
    pid_t child = fork();
    if (child == 0) {
        char *const *plain; /* execvp() changes nothing, whatever its type says */
        memcpy(&plain, &arguments, sizeof plain);
        int nowhere = open("/dev/null", O_WRONLY);
        dup2(nowhere, STDOUT_FILENO);
        dup2(nowhere, STDERR_FILENO);
        execvp(plain[0], plain);
        _exit(127);
    }
    int status = 0;
    return child > 0 && waitpid(child, &status, 0) == child && WIFEXITED(status) &&
           WEXITSTATUS(status) == 0;
}
