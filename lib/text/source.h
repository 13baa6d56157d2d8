/* The bytes of an input, with UTF-16 and UTF-32 turned into UTF-8 and without a byte-order mark. */
#ifndef CTSP_TEXT_SOURCE_H
#define CTSP_TEXT_SOURCE_H

#include "base/memory.h"

#include <ctsp/io.h>

/* One read takes this many bytes of input, and gives at most twice as many. */
#define SOURCE_CHUNK ((size_t)1 << 15)

struct source {
    ctsp_input input; /* memory shrinks as it is read */
    bool owns_stream;
    bool drained; /* the input has no more than is in `chunk` */
    unsigned char *chunk;
    size_t waiting; /* bytes at the front of `chunk` that have not been given out */
    int unit;       /* bytes per code unit: 1, 2 or 4 */
    bool big_endian;
    bool unicode;       /* the file says so itself, so no code page applies */
    bool ended;         /* nothing is left to give */
    ctsp_status status; /* not CTSP_OK if it ended early */
    const char *fault;  /* why it did */
};

/* A source that cannot be opened has ended early. */
void ctsp__source_open(struct source *source, ctsp_input input, struct arena *arena);

void ctsp__source_close(struct source *source);

/* Writes the next bytes to `out`, which has room for 2 * SOURCE_CHUNK, and counts them. */
size_t ctsp__source_read(struct source *source, char *out);

#endif
