#include "options.h"

#include <ctsp/ctsp.h>
#include <stdio.h>

enum {
    SOLVERS = FOR_SOLVE | FOR_BATCH,
    READERS = SOLVERS | FOR_CHECK | FOR_INFO | FOR_CONVERT | FOR_MERGE,
    ALL = READERS | FOR_GENERATE,
    HELP_COLUMN = 28
};

static const char search[] = "Search";
static const char generating[] = "Instance";
static const char batches[] = "Files";
static const char route[] = "Route (rules on two names may be repeated)";
static const char reading[] = "Input";
static const char warehouse[] = "Warehouse";
static const char writing[] = "Output";

const option options[OPTION_COUNT] = {
    [OPTION_ALGORITHM] = {"--algorithm", "auto|g1|g2|g3|g4|g5|exact", VALUE_CHOICE, SOLVERS, search,
                          .help = "the pipeline to run (auto)"},
    [OPTION_SEED] = {"--seed", "N", VALUE_WHOLE, SOLVERS | FOR_MERGE | FOR_GENERATE, search,
                     .help = "the same seed gives the same result (1)", .least = 0,
                     .most = UINT64_MAX},
    [OPTION_THREADS] = {"--threads", "N", VALUE_WHOLE, SOLVERS | FOR_MERGE, search,
                        .help = "the most threads (0: one for each core)", .least = 0,
                        .most = CTSP_MAX_THREADS},
    [OPTION_ITERATIONS] = {"--iterations", "N", VALUE_WHOLE, SOLVERS, search,
                           .help = "stop after N iterations (g1 to g5: 200)", .least = 1,
                           .most = INT64_MAX},
    [OPTION_TIME_LIMIT] = {"--time-limit", "SECONDS", VALUE_REAL, SOLVERS | FOR_MERGE, search,
                           .help = "search for this long, set-up included"},
    [OPTION_TARGET] = {"--target", "COST", VALUE_REAL, SOLVERS, search,
                       .help = "stop at a tour that costs no more"},
    [OPTION_STALL] = {"--stall", "N", VALUE_WHOLE, SOLVERS, search,
                      .help = "stop after N iterations without a better tour", .least = 0,
                      .most = INT64_MAX},
    [OPTION_ADMIT] = {"--admit", "all|iterations", VALUE_CHOICE, SOLVERS, search,
                      .help = "which tours may enter the elite pool (all)"},
    [OPTION_BOUND] = {"--bound", "", VALUE_NONE, SOLVERS, search,
                      .help = "also compute a lower bound"},
    [OPTION_GAP] = {"--gap", "GAP", VALUE_FRACTION, SOLVERS, search,
                    .help = "stop this near the bound, as 1% or 0.01"},
    [OPTION_INITIAL] = {"--initial", "TOUR", VALUE_INPUT, FOR_SOLVE, search,
                        .help = "start from this tour; the result is never worse"},
    [OPTION_REPAIR] = {"--repair", "", VALUE_NONE, FOR_SOLVE, search,
                       .help = "mend that tour if it is partial or infeasible"},

    [OPTION_VERTICES] = {"--vertices", "N", VALUE_WHOLE, FOR_GENERATE, generating,
                         .help = "the number of points (100)", .least = 1,
                         .most = CTSP_MAX_VERTICES},
    [OPTION_CLUSTER_COUNT] = {"--clusters", "N", VALUE_WHOLE, FOR_GENERATE, generating,
                              .help = "the number of clusters (10); in FILE, by k-means",
                              .least = 1, .most = CTSP_MAX_VERTICES},
    [OPTION_STYLE] = {"--style", "kmeans|clouds|islands|strips|overlapping|grid", VALUE_CHOICE,
                      FOR_GENERATE, generating, .help = "the look of the instance (kmeans)"},
    [OPTION_GRID] = {"--grid", "COLUMNSxROWS", VALUE_TWO_WHOLE, FOR_GENERATE, generating,
                     .help = "cluster the points by the cells of a grid"},

    [OPTION_LIST] = {"--list", "FILE", VALUE_INPUT, FOR_BATCH, batches,
                     .help = "solve the files that this one names, one a line"},
    [OPTION_SHARD] = {"--shard", "K/N", VALUE_TWO_WHOLE, FOR_BATCH, batches,
                      .help = "solve only every Nth file, from the Kth"},

    [OPTION_START] = {"--start", "ID", VALUE_TEXT, READERS, route, .help = "begin at this vertex"},
    [OPTION_END] = {"--end", "ID", VALUE_TEXT, READERS, route,
                    .help = "make the route a path that ends here"},
    [OPTION_OPEN] = {"--open", "", VALUE_NONE, READERS, route,
                     .help = "make the route a path that ends anywhere"},
    [OPTION_ORDERED] = {"--ordered", "", VALUE_NONE, READERS, route,
                        .help = "visit the clusters in the file's order"},
    [OPTION_PRECEDENCE] = {"--precedence", "A B", VALUE_TWO_TEXTS, READERS, route,
                           .help = "visit cluster A before cluster B"},
    [OPTION_BEFORE] = {"--before", "ID ID", VALUE_TWO_TEXTS, READERS, route,
                       .help = "visit the first stop before the second"},
    [OPTION_FIX] = {"--fix", "ID ID", VALUE_TWO_TEXTS, READERS, route,
                    .help = "use this edge, in either direction"},
    [OPTION_FIX_ONE_WAY] = {"--fix-one-way", "FROM TO", VALUE_TWO_TEXTS, READERS, route,
                            .help = "use this edge, in this direction"},
    [OPTION_FORBID] = {"--forbid", "ID ID", VALUE_TWO_TEXTS, READERS, route,
                       .help = "never use this edge"},
    [OPTION_FORBID_ONE_WAY] = {"--forbid-one-way", "FROM TO", VALUE_TWO_TEXTS, READERS, route,
                               .help = "never use this edge in this direction"},
    [OPTION_END_ANY] = {"--end-any", "ID", VALUE_TEXT, READERS, route,
                        .help = "end at the best of these"},
    [OPTION_CLUSTER_ORDER] = {"--cluster-order", "A,B,...", VALUE_TEXT, READERS, route,
                              .help = "those of these clusters that exist, in this order"},
    [OPTION_ONE_PER_CLUSTER] = {"--one-per-cluster", "", VALUE_NONE, READERS, route,
                                .help = "visit one vertex of each cluster"},
    [OPTION_REVISIT] = {"--revisit", "", VALUE_NONE, READERS, route,
                        .help = "let the route pass a stop again, as on roads"},
    [OPTION_RANK_COLUMN] = {"--rank-column", "NAME", VALUE_TEXT, READERS, route,
                            .help = "in each cluster, lower values here come first"},
    [OPTION_WINDOWS] = {"--windows", "", VALUE_NONE, READERS, route,
                        .help = "keep a table's time windows and service times"},
    [OPTION_SPEED] = {"--speed", "X", VALUE_REAL, READERS, route,
                      .help = "a leg takes its cost divided by this (1)"},
    [OPTION_TIMES] = {"--times", "FILE", VALUE_INPUT, READERS, route,
                      .help = "a matrix of how long each leg takes"},
    [OPTION_LATE_COST] = {"--late-cost", "X", VALUE_REAL, READERS, route,
                          .help = "allow lateness, at this cost for a unit of time"},

    [OPTION_CLUSTER_LIST] = {"--clusters", "FILE", VALUE_INPUT, READERS, reading,
                             .help = "take the clusters from this table of IDs"},
    [OPTION_METRIC] = {"--metric", "euclidean|manhattan|chebyshev|great-circle", VALUE_CHOICE, ALL,
                       reading, .help = "the costs between a table's points"},
    [OPTION_ID_COLUMN] = {"--id-column", "NAME", VALUE_TEXT, ALL, reading,
                          .help = "the column of IDs"},
    [OPTION_CLUSTER_COLUMN] = {"--cluster-column", "NAME", VALUE_TEXT, READERS, reading,
                               .help = "the column of clusters; \"\" for none"},
    [OPTION_LEVEL_COLUMN] = {"--level-column", "NAME", VALUE_TEXT, READERS, reading,
                             .help = "a column that nests the clusters in larger ones"},
    [OPTION_CHOICE_COLUMN] = {"--choice-column", "NAME", VALUE_TEXT, READERS, reading,
                              .help = "rows that share a value here are alternatives"},
    [OPTION_X_COLUMN] = {"--x-column", "NAME", VALUE_TEXT, ALL, reading, .help = "the column of x"},
    [OPTION_Y_COLUMN] = {"--y-column", "NAME", VALUE_TEXT, ALL, reading, .help = "the column of y"},
    [OPTION_LAT_COLUMN] = {"--lat-column", "NAME", VALUE_TEXT, ALL, reading,
                           .help = "the column of latitudes"},
    [OPTION_LON_COLUMN] = {"--lon-column", "NAME", VALUE_TEXT, ALL, reading,
                           .help = "the column of longitudes"},
    [OPTION_AISLE_COLUMN] = {"--aisle-column", "NAME", VALUE_TEXT, READERS, reading,
                             .help = "a pick list's column of aisles"},
    [OPTION_POSITION_COLUMN] = {"--position-column", "NAME", VALUE_TEXT, READERS, reading,
                                .help = "a pick list's column of positions"},
    [OPTION_NODE_COLUMN] = {"--node-column", "NAME", VALUE_TEXT, READERS, reading,
                            .help = "a pick list's column of walkway nodes"},
    [OPTION_FROM_COLUMN] = {"--from-column", "NAME", VALUE_TEXT, READERS, reading,
                            .help = "an edge list's column of origins"},
    [OPTION_TO_COLUMN] = {"--to-column", "NAME", VALUE_TEXT, READERS, reading,
                          .help = "an edge list's column of destinations"},
    [OPTION_COST_COLUMN] = {"--cost-column", "NAME", VALUE_TEXT, READERS, reading,
                            .help = "its column of costs, or a router's table"},
    [OPTION_OPEN_COLUMN] = {"--open-column", "NAME", VALUE_TEXT, READERS, reading,
                            .help = "the column of opening times"},
    [OPTION_CLOSE_COLUMN] = {"--close-column", "NAME", VALUE_TEXT, READERS, reading,
                             .help = "the column of closing times"},
    [OPTION_WINDOW_COLUMN] = {"--window-column", "NAME", VALUE_TEXT, READERS, reading,
                              .help = "the column of windows such as 8:30-10:00"},
    [OPTION_SERVICE_COLUMN] = {"--service-column", "NAME", VALUE_TEXT, READERS, reading,
                               .help = "the column of service times"},
    [OPTION_SHAPE] = {"--shape", "points|matrix|edges", VALUE_CHOICE, ALL, reading,
                      .help = "what the rows are, where that is ambiguous"},
    [OPTION_HEADER] = {"--header", "no|yes", VALUE_CHOICE, ALL, reading,
                       .help = "whether there is one, where that is ambiguous"},
    [OPTION_MIRROR] = {"--mirror", "no|yes", VALUE_CHOICE, READERS, reading,
                       .help = "whether a cost given one way holds both ways"},
    [OPTION_ENCODING] = {"--encoding", "NAME", VALUE_TEXT, ALL, reading,
                         .help = "the text's encoding, such as windows-1250"},
    [OPTION_DECIMAL] = {"--decimal", "point|comma", VALUE_CHOICE, ALL, reading,
                        .help = "the decimal mark, where 1,234 is ambiguous"},

    [OPTION_LAYOUT] = {"--layout", "FILE", VALUE_INPUT, READERS, warehouse,
                       .help = "read a pick list for this warehouse layout"},
    [OPTION_NODES] = {"--nodes", "FILE", VALUE_INPUT, READERS, warehouse,
                      .help = "the nodes of the layout, as a table"},
    [OPTION_BINS] = {"--bins", "FILE", VALUE_INPUT, READERS, warehouse,
                     .help = "a table of bins, by their coordinates"},
    [OPTION_STOCK] = {"--stock", "FILE", VALUE_INPUT, READERS, warehouse,
                      .help = "choose the bins for an order of sku,quantity"},
    [OPTION_FROM] = {"--from", "WHERE", VALUE_TEXT, READERS, warehouse,
                     .help = "start at AISLE:POSITION, a bin or a place"},
    [OPTION_FROM_ZONE] = {"--from-zone", "ZONE", VALUE_TEXT, READERS, warehouse,
                          .help = "finish this zone first; \"\" for none"},
    [OPTION_BLOCK] = {"--block", "AISLE[:FROM-TO]", VALUE_TEXT, READERS, warehouse,
                      .help = "close an aisle, or part of it"},
    [OPTION_BLOCK_WALKWAY] = {"--block-walkway", "A B", VALUE_TWO_TEXTS, READERS, warehouse,
                              .help = "close the walkway between two nodes"},
    [OPTION_SKIP_UNREACHABLE] = {"--skip-unreachable", "", VALUE_NONE, READERS, warehouse,
                                 .help = "leave out the picks that cannot be reached"},

    [OPTION_OUTPUT] = {"--output", "FILE", VALUE_TEXT, FOR_SOLVE | FOR_CHECK | FOR_MERGE, writing,
                       .help = "write .tour .csv .json .svg or .geojson (also -o)"},
    [OPTION_INSTANCE_OUTPUT] = {"--output", "FILE", VALUE_TEXT, FOR_GENERATE, writing,
                                .help = "write .gtsp .csv .lp or .tsp (also -o)"},
    [OPTION_RESULTS] = {"--output", "FILE", VALUE_TEXT, FOR_BATCH, writing,
                        .help = "append here, and skip what it holds (also -o)"},
    [OPTION_TRACE] = {"--trace", "FILE", VALUE_TEXT, FOR_SOLVE | FOR_MERGE, writing,
                      .help = "log the time and cost of each better tour, as CSV"},
    [OPTION_JSON] = {"--json", "", VALUE_NONE, ALL, writing,
                     .help = "print the result as one JSON object"},
    [OPTION_QUIET] = {"--quiet", "", VALUE_NONE, ALL, writing,
                      .help = "no progress or notes (also -q)"},
    [OPTION_HELP] = {"--help", "", VALUE_NONE, ALL, writing, .help = "this text (also -h)"},
};

void options_print(unsigned command)
{
    const char *heading = NULL;
    for (const option *entry = options; entry < options + OPTION_COUNT; entry++) {
        if ((entry->commands & command) == 0) {
            continue;
        }
        if (entry->heading != heading) {
            heading = entry->heading;
            printf("\n%s:\n", heading);
        }
        int width = printf("  %s %s", entry->name, entry->value);
        if (width >= HELP_COLUMN) {
            printf("\n");
            width = 0;
        }
        printf("%*s%s\n", HELP_COLUMN - width, "", entry->help);
    }
}
