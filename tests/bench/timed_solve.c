/*
 * Times solves of one generated instance by the caller's clock, and prints a JSON line for each.
 *
 *     timed_solve cells|clouds|interleaved|duplicates VERTICES CLUSTERS auto|g1|g5|exact
 *                 THREADS SECONDS|inf REPEATS TRACED
 */
#include <ctsp/ctsp.h>
#include <ctsp/generate.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    COPIES_OF_A_POINT = 100,
    MOST_TRACE_POINTS = 100000
};

struct points {
    int32_t count, clusters;
    double *x, *y;
    int32_t *cluster;
};

struct trace {
    double start;
    int count;
    double seconds[MOST_TRACE_POINTS], costs[MOST_TRACE_POINTS];
};

static ctsp_error error;

static void fail(const char *message)
{
    fprintf(stderr, "timed_solve: %s\n", message);
    exit(EXIT_FAILURE);
}

static void require(ctsp_status status)
{
    if (status != CTSP_OK) {
        fail(error.message);
    }
}

static void *zeroed(int32_t count, size_t size)
{
    void *block = calloc((size_t)count, size);
    if (block == NULL) {
        fail("out of memory");
    }
    return block;
}

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* From Linux's account of this process; getrusage() would include the parent's peak. */
static double peak_megabytes(void)
{
    double megabytes = 0;
    FILE *status = fopen("/proc/self/status", "r");
    if (status != NULL) {
        char line[256];
        while (fgets(line, sizeof line, status) != NULL) {
            if (strncmp(line, "VmHWM:", 6) == 0) {
                megabytes = strtod(line + 6, NULL) * 1024 / 1e6;
            }
        }
        fclose(status);
    }
    return megabytes;
}

static struct points make_points(const char *layout, int32_t count, int32_t clusters)
{
    ctsp_instance *model = NULL;
    ctsp_style style = strcmp(layout, "clouds") == 0 ? CTSP_STYLE_OVERLAPPING : CTSP_STYLE_GRID;
    require(ctsp_generate(style, count, clusters, 1, &model, &error));
    struct points points = {count, clusters, zeroed(count, sizeof(double)),
                            zeroed(count, sizeof(double)), zeroed(count, sizeof(int32_t))};
    int32_t distinct = strcmp(layout, "duplicates") == 0 ? 1 + count / COPIES_OF_A_POINT : count;
    bool interleaved = strcmp(layout, "interleaved") == 0;
    for (int32_t vertex = 0; vertex < count; vertex++) {
        int32_t original = vertex % distinct;
        ctsp_instance_point(model, original, &points.x[vertex], &points.y[vertex]);
        points.cluster[vertex] =
            interleaved ? vertex % clusters : ctsp_instance_cluster(model, original);
    }
    ctsp_instance_free(model);
    return points;
}

/* Judges the tour from the arrays alone. */
static void check_tour(const struct points *points, const ctsp_solution *tour)
{
    const int32_t *order = ctsp_solution_order(tour);
    bool *visited = zeroed(points->count, sizeof(bool));
    bool *entered = zeroed(points->clusters, sizeof(bool));
    double length = 0;
    for (int32_t i = 0; i < points->count; i++) {
        int32_t from = order[i];
        int32_t to = order[(i + 1) % points->count];
        bool crossing = points->cluster[from] != points->cluster[to];
        if (visited[to] || (crossing && entered[points->cluster[to]])) {
            fail("the tour repeats a vertex or splits a cluster");
        }
        visited[to] = true;
        entered[points->cluster[to]] |= crossing;
        length += round(hypot(points->x[from] - points->x[to], points->y[from] - points->y[to]));
    }
    if (length != ctsp_solution_cost(tour)) {
        fail("the tour does not cost what the solution says");
    }
    free(visited);
    free(entered);
}

static bool trace_best(const ctsp_solution *best, void *user)
{
    struct trace *trace = user;
    if (best != NULL &&
        (trace->count == 0 || ctsp_solution_cost(best) < trace->costs[trace->count - 1])) {
        trace->count -= trace->count == MOST_TRACE_POINTS;
        trace->seconds[trace->count] = now() - trace->start;
        trace->costs[trace->count++] = ctsp_solution_cost(best);
    }
    return true;
}

static void time_solve(const struct points *points, const ctsp_instance *instance,
                       const ctsp_config *config, struct trace *trace)
{
    ctsp_solution *tour = NULL;
    trace->count = 0;
    trace->start = now();
    require(ctsp_solve(instance, config, &tour, &error));
    double seconds = now() - trace->start;
    check_tour(points, tour);
    printf("{\"seconds\": %.9f, \"cost\": %.0f, \"megabytes\": %.1f, \"trace\": [", seconds,
           ctsp_solution_cost(tour), peak_megabytes());
    for (int i = 0; i < trace->count; i++) {
        printf("[%.6f, %.0f], ", trace->seconds[i], trace->costs[i]);
    }
    printf("[%.6f, %.0f]]}\n", seconds, ctsp_solution_cost(tour));
    ctsp_solution_free(tour);
}

static ctsp_preset preset_named(const char *name)
{
    if (strcmp(name, "g1") == 0) {
        return CTSP_PRESET_G1;
    }
    if (strcmp(name, "g5") == 0) {
        return CTSP_PRESET_G5;
    }
    return strcmp(name, "exact") == 0 ? CTSP_PRESET_EXACT : CTSP_PRESET_AUTO;
}

static int32_t whole(const char *text)
{
    return (int32_t)strtol(text, NULL, 10);
}

int main(int argc, char **argv)
{
    static struct trace trace;
    if (argc != 9) {
        fail("usage: timed_solve LAYOUT VERTICES CLUSTERS PRESET THREADS SECONDS REPEATS TRACED");
    }
    struct points points = make_points(argv[1], whole(argv[2]), whole(argv[3]));
    ctsp_instance *instance = NULL;
    ctsp_config *config = NULL;
    require(ctsp_instance_from_points(points.count, points.x, points.y, points.cluster,
                                      CTSP_METRIC_TSPLIB_EUC, &instance, &error));
    require(ctsp_config_create(preset_named(argv[4]), &config, &error));
    require(ctsp_config_set_threads(config, whole(argv[5]), &error));
    require(ctsp_config_set_time_limit(config, strtod(argv[6], NULL), &error));
    require(ctsp_config_set_progress(config, whole(argv[8]) ? trace_best : NULL, &trace, &error));
    for (int32_t seed = 1; seed <= whole(argv[7]); seed++) {
        require(ctsp_config_set_seed(config, (uint64_t)seed, &error));
        time_solve(&points, instance, config, &trace);
    }
    ctsp_config_free(config);
    ctsp_instance_free(instance);
    free(points.x);
    free(points.y);
    free(points.cluster);
    return EXIT_SUCCESS;
}
