/* Every format that is read or written. To add one, give it a row in formats.c. */
#ifndef CTSP_FORMATS_FORMATS_H
#define CTSP_FORMATS_FORMATS_H

#include "formats/codecs.h"

/*
 * What a format cannot do is NULL. After a reader's failure *out may hold a part of an instance,
 * which the caller frees. A writer refuses, through sink->error, before it writes anything.
 */
struct format {
    ctsp_format id; /* and the extension: only if it is written */
    const char *extension;
    bool (*fits)(const struct scanner *scanner); /* by the top of the file; NULL fits all */
    ctsp_status (*read_instance)(struct scanner *scanner, ctsp_instance **out);
    ctsp_status (*read_order)(struct order_reader *reader);
    ctsp_status (*write_instance)(struct sink *sink, const ctsp_instance *instance);
    ctsp_status (*write_solution)(struct sink *sink, const ctsp_instance *instance,
                                  const ctsp_solution *solution);
    ctsp_status (*write_notes)(struct sink *sink, const ctsp_instance *instance);
};

/* A row that can do nothing if there is no such format. */
const struct format *ctsp__format(ctsp_format id);

/* The first format that reads an order, or else an instance, and fits the file. */
const struct format *ctsp__format_of_content(const struct scanner *scanner, bool order);

#endif
