/* Every option of the command. Parsing and --help both work from this one table. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include <stdint.h>

/* One bit for each subcommand. */
enum {
    FOR_SOLVE = 1,
    FOR_CHECK = 2,
    FOR_INFO = 4,
    FOR_CONVERT = 8,
    FOR_GENERATE = 16,
    FOR_MERGE = 32,
    FOR_BATCH = 64
};

/* In the order of --help. */
typedef enum option_id {
    OPTION_ALGORITHM,
    OPTION_SEED,
    OPTION_THREADS,
    OPTION_ITERATIONS,
    OPTION_TIME_LIMIT,
    OPTION_TARGET,
    OPTION_STALL,
    OPTION_ADMIT,
    OPTION_BOUND,
    OPTION_GAP,
    OPTION_INITIAL,
    OPTION_REPAIR,
    OPTION_VERTICES,
    OPTION_CLUSTER_COUNT,
    OPTION_STYLE,
    OPTION_GRID,
    OPTION_LIST,
    OPTION_SHARD,
    OPTION_START,
    OPTION_END,
    OPTION_OPEN,
    OPTION_ORDERED,
    OPTION_PRECEDENCE,
    OPTION_BEFORE,
    OPTION_FIX,
    OPTION_FIX_ONE_WAY,
    OPTION_FORBID,
    OPTION_FORBID_ONE_WAY,
    OPTION_END_ANY,
    OPTION_CLUSTER_ORDER,
    OPTION_ONE_PER_CLUSTER,
    OPTION_REVISIT,
    OPTION_RANK_COLUMN,
    OPTION_WINDOWS,
    OPTION_SPEED,
    OPTION_TIMES,
    OPTION_LATE_COST,
    OPTION_CLUSTER_LIST,
    OPTION_METRIC,
    OPTION_ID_COLUMN,
    OPTION_CLUSTER_COLUMN,
    OPTION_LEVEL_COLUMN,
    OPTION_CHOICE_COLUMN,
    OPTION_X_COLUMN,
    OPTION_Y_COLUMN,
    OPTION_LAT_COLUMN,
    OPTION_LON_COLUMN,
    OPTION_AISLE_COLUMN,
    OPTION_POSITION_COLUMN,
    OPTION_NODE_COLUMN,
    OPTION_FROM_COLUMN,
    OPTION_TO_COLUMN,
    OPTION_COST_COLUMN,
    OPTION_OPEN_COLUMN,
    OPTION_CLOSE_COLUMN,
    OPTION_WINDOW_COLUMN,
    OPTION_SERVICE_COLUMN,
    OPTION_SHAPE,
    OPTION_HEADER,
    OPTION_MIRROR,
    OPTION_ENCODING,
    OPTION_DECIMAL,
    OPTION_LAYOUT,
    OPTION_NODES,
    OPTION_BINS,
    OPTION_STOCK,
    OPTION_FROM,
    OPTION_FROM_ZONE,
    OPTION_BLOCK,
    OPTION_BLOCK_WALKWAY,
    OPTION_SKIP_UNREACHABLE,
    OPTION_OUTPUT,
    OPTION_INSTANCE_OUTPUT,
    OPTION_RESULTS,
    OPTION_TRACE,
    OPTION_JSON,
    OPTION_QUIET,
    OPTION_HELP,
    OPTION_COUNT
} option_id;

typedef enum value_kind {
    VALUE_NONE,
    VALUE_TEXT,
    VALUE_INPUT, /* a file to read, or - */
    VALUE_TWO_TEXTS,
    VALUE_WHOLE,     /* from `least` to `most` */
    VALUE_TWO_WHOLE, /* both from 1 to INT32_MAX, in the form of `value`, such as K/N */
    VALUE_REAL,      /* not negative */
    VALUE_FRACTION,  /* 0.01 or 1% */
    VALUE_CHOICE     /* one of the words in `value`; it is stored as its index */
} value_kind;

typedef struct option {
    const char *name;
    const char *value; /* as --help shows it */
    value_kind kind;
    unsigned commands;
    const char *heading;
    const char *help;
    uint64_t least;
    uint64_t most;
} option;

extern const option options[OPTION_COUNT];

/* Lists on standard output the options of the subcommand with this bit. */
void options_print(unsigned command);

#endif
