#include "notes.h"

#include "text.h"

#include <string.h>

static void print_lines(const arguments *args, const char *path, const char *notes)
{
    while (notes != NULL && *notes != '\0' && !arguments_has(args, OPTION_QUIET)) {
        size_t length = strcspn(notes, "\n");
        fprintf(stderr, "ctsp: note: %s%s%.*s\n", path, *path != '\0' ? ": " : "", (int)length,
                notes);
        notes += length + (notes[length] == '\n');
    }
}

void notes_print(const arguments *args, const char *notes)
{
    print_lines(args, "", notes);
}

void notes_print_on_output(const arguments *args, const ctsp_instance *instance, const char *path)
{
    text notes = {0};
    if (ctsp_format_write_notes(instance, ctsp_format_of_path(path),
                                ctsp_output_callback(text_write, &notes), NULL) == CTSP_OK) {
        print_lines(args, path, notes.bytes);
    }
    text_free(&notes);
}
