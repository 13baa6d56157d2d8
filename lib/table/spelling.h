/* Names that look the same to a reader, although their bytes differ. */
#ifndef CTSP_TABLE_SPELLING_H
#define CTSP_TABLE_SPELLING_H

#include "text/span.h"

struct spelling_room {
    char text[512];
};

/*
 * The same text for names that differ only in the case of ASCII letters, in how an accent is
 * encoded, in the width of characters or blanks, or in a final point. A long name stays as it is.
 */
struct span ctsp__spelling_key(struct span name, struct spelling_room *room);

#endif
