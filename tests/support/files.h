/* Files as text in memory, and comparing what was written with what is read. */
#ifndef CTSP_TESTS_FILES_H
#define CTSP_TESTS_FILES_H

#include <ctsp/io.h>

/* All zero is empty. A NUL follows the bytes. The test ends if memory runs out. */
struct text {
    char *bytes;
    size_t size;
};

void text_add(struct text *text, const void *bytes, size_t size);
void text_add_string(struct text *text, const char *string);
void text_free(struct text *text);

/* Empties the text, and gives an output that fills it. */
ctsp_output text_output(struct text *text);

ctsp_input text_input(const struct text *text);

/* An input that messages call "in". */
ctsp_input string_input(const char *string);

/* Empty if the file cannot be read. */
struct text text_of_file(const char *path);

/* The first difference in costs, clusters or rules, or NULL. Labels may differ. O(n^2). */
const char *instance_difference(const ctsp_instance *a, const ctsp_instance *b);

/* The same for the IDs of vertices and clusters, where the first instance has them. */
const char *id_difference(const ctsp_instance *a, const ctsp_instance *b);

#endif
