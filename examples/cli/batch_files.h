/* Which files a batch is about. */
#ifndef CLI_BATCH_FILES_H
#define CLI_BATCH_FILES_H

#include "arguments.h"
#include "names.h"

/* Collects the operands and the lines of each --list, sorted. A folder stands for its instances. */
ctsp_status batch_files_collect(const arguments *args, names *files, ctsp_error *error);

#endif
