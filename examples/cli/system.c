#if defined(__linux__) && !defined(CTSP_PORTABLE)
#define _GNU_SOURCE /* for the cores that this process may use */
#endif

#include "system.h"

#include "text.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#if !defined(CTSP_PORTABLE)
#include <dirent.h>
#include <fcntl.h>
#include <pthread.h>
#include <sched.h>
#include <sys/stat.h>
#include <unistd.h>
#endif

/* 0, or one more than the second of the hour at which the first signal came. */
static volatile sig_atomic_t interrupted_at;

/* Tools such as timeout(1) send their one signal twice, so only a later one means "now". */
static void on_interrupt(int number)
{
    enum {
        HOUR = 3600,
        PATIENCE = 2
    };
    /* NOLINTNEXTLINE(bugprone-signal-handler,cert-sig30-c): POSIX lists time() as safe here. */
    int now = (int)(time(NULL) % HOUR) + 1;
    signal(number, on_interrupt);
    if (interrupted_at == 0) {
        interrupted_at = now;
    } else if ((now - interrupted_at + HOUR) % HOUR >= PATIENCE) {
        _Exit(128 + number);
    }
}

void system_catch_interrupts(void)
{
    signal(SIGINT, on_interrupt);
    signal(SIGTERM, on_interrupt);
}

bool system_interrupted(void)
{
    return interrupted_at != 0;
}

#if !defined(CTSP_PORTABLE)

bool system_has_terminal(void)
{
    return isatty(STDERR_FILENO) != 0;
}

ctsp_status system_check_writable(const char *path, ctsp_error *error)
{
    if (system_is_folder(path)) {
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

bool system_is_folder(const char *path)
{
    struct stat about;
    return stat(path, &about) == 0 && S_ISDIR(about.st_mode);
}

ctsp_status system_list_folder(const char *path, visit_fn visit, void *user, ctsp_error *error)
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

bool system_truncate(FILE *file, long size)
{
    return ftruncate(fileno(file), (off_t)size) == 0;
}

/* Where there are no locks, the file's append mode is the only protection. */
void system_lock_file(FILE *file, bool lock)
{
#if defined(_WIN32)
    (void)file;
    (void)lock;
#else
    struct flock whole = {.l_type = lock ? F_WRLCK : F_UNLCK, .l_whence = SEEK_SET};
    fcntl(fileno(file), F_SETLKW, &whole);
#endif
}

static long core_count(void)
{
#if defined(__linux__)
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return CPU_COUNT(&allowed);
    }
#endif
#if defined(_SC_NPROCESSORS_ONLN)
    return sysconf(_SC_NPROCESSORS_ONLN);
#elif defined(_WIN32)
    return pthread_num_processors_np();
#else
    return 1;
#endif
}

int system_worker_count(int wanted)
{
    long count = wanted > 0 ? wanted : core_count();
    if (count > CTSP_MAX_THREADS) {
        return CTSP_MAX_THREADS;
    }
    return count > 1 ? (int)count : 1;
}

void system_run_workers(int count, void *(*work)(void *user), void *user)
{
    pthread_t threads[CTSP_MAX_THREADS];
    int started = 0;
    while (started + 1 < count && pthread_create(&threads[started], NULL, work, user) == 0) {
        started++;
    }
    work(user);
    while (started > 0) {
        pthread_join(threads[--started], NULL);
    }
}

void system_lock_workers(bool lock)
{
    static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
    if (lock) {
        pthread_mutex_lock(&mutex);
    } else {
        pthread_mutex_unlock(&mutex);
    }
}

#else

bool system_has_terminal(void)
{
    return false;
}

ctsp_status system_check_writable(const char *path, ctsp_error *error)
{
    (void)path;
    (void)error;
    return CTSP_OK;
}

bool system_is_folder(const char *path)
{
    (void)path;
    return false;
}

ctsp_status system_list_folder(const char *path, visit_fn visit, void *user, ctsp_error *error)
{
    (void)visit;
    (void)user;
    return fail(error, CTSP_ERROR_UNSUPPORTED, "%s: this build cannot list folders", path);
}

bool system_truncate(FILE *file, long size)
{
    (void)file;
    (void)size;
    return false;
}

void system_lock_file(FILE *file, bool lock)
{
    (void)file;
    (void)lock;
}

int system_worker_count(int wanted)
{
    (void)wanted;
    return 1;
}

void system_run_workers(int count, void *(*work)(void *user), void *user)
{
    (void)count;
    work(user);
}

void system_lock_workers(bool lock)
{
    (void)lock;
}

#endif
