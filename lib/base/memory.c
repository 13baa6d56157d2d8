#include "base/memory.h"

#include "base/error.h"

#include <stdlib.h>
#include <string.h>

/* Four words, so that what follows is aligned as the allocator's own result is. */
struct arena_block {
    struct arena_block *older;
    struct arena_block *newer;
    size_t bytes;
    size_t padding;
};

static void *arena_malloc(void *user, size_t size)
{
    (void)user;
    return malloc(size);
}

static void arena_free(void *user, void *block)
{
    (void)user;
    free(block);
}

struct arena ctsp__arena(const ctsp_allocator *allocator)
{
    struct arena arena = {{arena_malloc, arena_free, NULL}, NULL, false};
    if (allocator) {
        arena.allocator = *allocator;
    }
    return arena;
}

ctsp_status ctsp__check_allocator(const ctsp_allocator *allocator, ctsp_error *error)
{
    if (allocator && (!allocator->allocate || !allocator->release)) {
        return CTSP_FAIL(error, CTSP_ERROR_INVALID, "an allocator needs both of its functions");
    }
    return CTSP_OK;
}

void *ctsp__arena_alloc_raw(struct arena *arena, size_t count, size_t size)
{
    struct arena_block *block = NULL;
    if (size == 0 || count <= (SIZE_MAX / 2 - sizeof *block) / size) {
        block = arena->allocator.allocate(arena->allocator.user, sizeof *block + count * size);
    }
    if (!block) {
        arena->failed = true;
        return NULL;
    }
    block->older = arena->newest;
    block->newer = NULL;
    block->bytes = count * size;
    if (arena->newest) {
        arena->newest->newer = block;
    }
    arena->newest = block;
    return block + 1;
}

void *ctsp__arena_alloc(struct arena *arena, size_t count, size_t size)
{
    void *items = ctsp__arena_alloc_raw(arena, count, size);
    return items ? memset(items, 0, count * size) : NULL;
}

void *ctsp__arena_copy(struct arena *arena, const void *items, size_t count, size_t size)
{
    void *copy = ctsp__arena_alloc_raw(arena, count, size);
    return copy && count > 0 ? memcpy(copy, items, count * size) : copy;
}

void *ctsp__arena_reserve(struct arena *arena, void *block, size_t count, size_t size)
{
    size_t bytes = block ? ((struct arena_block *)block - 1)->bytes : 0;
    size_t room = bytes / size;
    if (block && count <= room) {
        return block;
    }
    void *larger = ctsp__arena_alloc_raw(arena, count > 2 * room ? count : 2 * room, size);
    if (larger && block) {
        memcpy(larger, block, bytes);
        ctsp__arena_drop(arena, block);
    }
    return larger;
}

void ctsp__arena_drop(struct arena *arena, void *block)
{
    if (!block) {
        return;
    }
    struct arena_block *header = (struct arena_block *)block - 1;
    if (header->older) {
        header->older->newer = header->newer;
    }
    if (header->newer) {
        header->newer->older = header->older;
    } else {
        arena->newest = header->older;
    }
    arena->allocator.release(arena->allocator.user, header);
}

void ctsp__arena_clear(struct arena *arena)
{
    ctsp_allocator allocator = arena->allocator;
    struct arena_block *block = arena->newest;
    arena->newest = NULL;
    arena->failed = false;
    while (block) {
        struct arena_block *older = block->older;
        allocator.release(allocator.user, block);
        block = older;
    }
}

static void *arena_borrow(void *parent, size_t size)
{
    return ctsp__arena_alloc_raw(parent, size, 1);
}

static void arena_give_back(void *parent, void *block)
{
    ctsp__arena_drop(parent, block);
}

struct arena ctsp__arena_within(struct arena *parent)
{
    ctsp_allocator allocator = {arena_borrow, arena_give_back, parent};
    return ctsp__arena(&allocator);
}

bool ctsp__grow(struct arena *arena, void *address, size_t count, size_t size)
{
    void *array;
    memcpy((void *)&array, address, sizeof array);
    array = ctsp__arena_reserve(arena, array, count, size);
    if (array) {
        memcpy(address, (void *)&array, sizeof array);
    }
    return array != NULL;
}
