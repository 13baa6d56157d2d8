#include "batch_files.h"

#include "disk.h"
#include "text.h"

#include <ctype.h>
#include <string.h>

typedef struct folder_visit {
    const char *path;
    names *files;
} folder_visit;

static bool is_instance_name(const char *name)
{
    static const char *const extensions[] = {".gtsp", ".clt",   ".tsp", ".atsp",
                                             ".sop",  ".tsptw", ".csv", ".tsv"};
    const char *dot = strrchr(name, '.');
    char lower[8] = "";
    for (size_t i = 0; dot != NULL && dot[i] != '\0' && i + 1 < sizeof lower; i++) {
        lower[i] = (char)tolower((unsigned char)dot[i]);
    }
    for (size_t i = 0; i < sizeof extensions / sizeof *extensions; i++) {
        if (strcmp(lower, extensions[i]) == 0) {
            return name[0] != '.';
        }
    }
    return false;
}

/* A rerun knows a file by its path, so "./a.csv" is spelled "a.csv". */
static ctsp_status add_file(names *files, const char *path, ctsp_error *error)
{
    while (strncmp(path, "./", 2) == 0 && path[2] != '/' && path[2] != '-') {
        path += 2;
    }
    return names_add(files, path, strlen(path), error);
}

static ctsp_status add_folder_entry(const char *name, void *user, ctsp_error *error)
{
    const folder_visit *folder = user;
    if (!is_instance_name(name)) {
        return CTSP_OK;
    }
    text path = {0};
    text_add(&path, folder->path);
    text_add(&path, folder->path[strlen(folder->path) - 1] == '/' ? "" : "/");
    text_add(&path, name);
    ctsp_status status =
        path.failed ? fail_memory(error) : add_file(folder->files, path.bytes, error);
    text_free(&path);
    return status;
}

static ctsp_status add_path(names *files, const char *path, ctsp_error *error)
{
    folder_visit folder = {path, files};
    return disk_is_folder(path) ? disk_list_folder(path, add_folder_entry, &folder, error)
                                : add_file(files, path, error);
}

static ctsp_status add_listed(names *files, const char *list, text *line, ctsp_error *error)
{
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    if (strlen(line->bytes) < line->size) {
        return fail(error, CTSP_ERROR_FORMAT,
                    "%s: the list holds NUL bytes, as UTF-16 does; give one path a line, in UTF-8",
                    list);
    }
    line->bytes[strcspn(line->bytes, "\r\n")] = '\0';
    const char *name = line->bytes + (strncmp(line->bytes, byte_order_mark, 3) == 0 ? 3 : 0);
    return *name == '\0' ? CTSP_OK : add_path(files, name, error);
}

static ctsp_status add_list(names *files, const char *path, ctsp_error *error)
{
    FILE *list = strcmp(path, "-") == 0 ? stdin : disk_open(path, "rb");
    if (list == NULL) {
        return fail_file(error, "open", path);
    }
    ctsp_status status = CTSP_OK;
    text line = {0};
    while (status == CTSP_OK && text_read_line(&line, list)) {
        status = add_listed(files, path, &line, error);
    }
    if (status == CTSP_OK && (line.failed || ferror(list))) {
        status = fail_file(error, "read", path);
    }
    text_free(&line);
    if (list != stdin) {
        fclose(list);
    }
    return status;
}

ctsp_status batch_files_collect(const arguments *args, names *files, ctsp_error *error)
{
    ctsp_status status = CTSP_OK;
    for (int i = 0; i < args->operand_count && status == CTSP_OK; i++) {
        status = add_path(files, args->operands[i], error);
    }
    for (int i = 0; i < args->given_count && status == CTSP_OK; i++) {
        if (args->given[i].id == OPTION_LIST) {
            status = add_list(files, args->given[i].text[0], error);
        }
    }
    if (status == CTSP_OK && files->count == 0) {
        return fail(error, CTSP_ERROR_INVALID,
                    "nothing to solve; from a folder, batch takes .gtsp .clt .tsp .atsp .sop "
                    ".tsptw .csv .tsv");
    }
    names_sort(files);
    return status;
}
