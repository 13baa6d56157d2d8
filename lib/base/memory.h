/* Arenas: every allocation belongs to one, and goes when it does. */
#ifndef CTSP_BASE_MEMORY_H
#define CTSP_BASE_MEMORY_H

#include <ctsp/base.h>

struct arena_block;

/*
 * A failed allocation sets `failed` and leaves it set, so code can make all of its arrays and
 * test once. An arena may be moved by assignment. It serves one thread at a time.
 */
struct arena {
    ctsp_allocator allocator;
    struct arena_block *newest;
    bool failed;
};

/* An empty arena. NULL means malloc and free. */
struct arena ctsp__arena(const ctsp_allocator *allocator);

/* `count` zeroed items; NULL only on failure, even if count is 0. */
void *ctsp__arena_alloc(struct arena *arena, size_t count, size_t size);

/* The same, not zeroed: large arrays then cost nothing until they are filled. */
void *ctsp__arena_alloc_raw(struct arena *arena, size_t count, size_t size);

void *ctsp__arena_copy(struct arena *arena, const void *items, size_t count, size_t size);

/*
 * Returns `block`, which may be NULL, or a larger copy that replaces it, with room for `count`
 * items. Growth is geometric and not zeroed. On failure it returns NULL and `block` stays.
 */
void *ctsp__arena_reserve(struct arena *arena, void *block, size_t count, size_t size);

/* Releases one block early. Accepts NULL. */
void ctsp__arena_drop(struct arena *arena, void *block);

/* Releases every block and forgets any failure. The arena may live in one of its own blocks. */
void ctsp__arena_clear(struct arena *arena);

/* Checks a caller's allocator, which may be NULL. */
ctsp_status ctsp__check_allocator(const ctsp_allocator *allocator, ctsp_error *error);

#define CTSP_NEW(arena, type, count)                                                               \
    ((type *)ctsp__arena_alloc((arena), (size_t)(count), sizeof(type)))
#define CTSP_NEW_RAW(arena, type, count)                                                           \
    ((type *)ctsp__arena_alloc_raw((arena), (size_t)(count), sizeof(type)))

/* An arena that takes its memory from another, fails with it, and goes when it does. */
struct arena ctsp__arena_within(struct arena *parent);

/* Makes room for `count` items in the array whose address is given. False if memory ran out. */
bool ctsp__grow(struct arena *arena, void *address, size_t count, size_t size);

#define CTSP_GROW(arena, array, count)                                                             \
    ctsp__grow((arena), (void *)&(array), (size_t)(count), sizeof *(array))

#endif
