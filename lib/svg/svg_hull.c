/* A pale patch behind each cluster: its convex hull, by Andrew's monotone chain. */
#include "svg/svg.h"

#include "base/sort.h"

/* Past these, patches cost more than they show. */
#define HULL_MOST_STOPS 30000
#define HULL_MOST_CLUSTERS 500

static double hull_cross(struct svg_point a, struct svg_point b, struct svg_point c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/* The corners of the hull of points sorted by x and y, the first again at the end. */
static int32_t hull_corners(const struct svg_point *at, const struct keyed *sorted, int32_t count,
                            struct svg_point *corners)
{
    int32_t size = 0;
    int32_t kept = 1;
    for (int32_t i = 0; i < 2 * count - 1; i++) {
        struct svg_point point = at[sorted[i < count ? i : 2 * count - 2 - i].item];
        kept = i == count ? size : kept;
        while (size > kept && hull_cross(corners[size - 2], corners[size - 1], point) <= 0) {
            size--;
        }
        corners[size++] = point;
    }
    return size;
}

static double hull_area(const struct svg_point *corners, int32_t count)
{
    double area = 0;
    for (int32_t i = 2; i < count; i++) {
        area += hull_cross(corners[0], corners[i - 1], corners[i]) / 2;
    }
    return area;
}

static void hull_draw(struct sink *sink, const struct svg_point *corners, int32_t count,
                      const char *colour)
{
    ctsp__sink_print(sink, "<path fill=\"%s\" stroke=\"%s\" d=\"", colour, colour);
    for (int32_t i = 0; i < count; i++) {
        ctsp__svg_path_to(sink, i == 0 ? "M" : " ", corners[i]);
    }
    ctsp__sink_text(sink, "z\"/>\n");
}

/* Adds up the clusters' areas, and draws them if asked. `sorted` goes by cluster, x and y. */
static double hull_visit(const struct picture *picture, const struct keyed *sorted,
                         struct svg_point *corners, bool draw)
{
    double area = 0;
    for (int32_t begin = 0; begin < picture->count;) {
        const struct svg_cluster *cluster = &picture->clusters[sorted[begin].key];
        int32_t count = hull_corners(picture->at, sorted + begin, cluster->size, corners);
        area += hull_area(corners, count);
        if (draw) {
            hull_draw(picture->sink, corners, count, cluster->colour);
        }
        begin += cluster->size;
    }
    return area;
}

bool ctsp__svg_draw_hulls(struct picture *picture)
{
    const ctsp_instance *instance = picture->instance;
    int32_t size = picture->count;
    if (!picture->clustered || !instance->x || size > HULL_MOST_STOPS ||
        picture->visited_count > HULL_MOST_CLUSTERS) {
        return true;
    }
    struct keyed *sorted = CTSP_NEW_RAW(&picture->sink->arena, struct keyed, 2 * size);
    struct svg_point *corners = CTSP_NEW(&picture->sink->arena, struct svg_point, 2 * size);
    if (!sorted || !corners) {
        return false;
    }
    for (int32_t i = 0; i < size; i++) {
        sorted[i] = (struct keyed){keyed_from_double(picture->at[picture->order[i]].y),
                                   picture->order[i], 0};
    }
    ctsp__sort(sorted, sorted + size, (size_t)size);
    for (int32_t i = 0; i < size; i++) {
        sorted[i].key = keyed_from_double(picture->at[sorted[i].item].x);
    }
    ctsp__sort(sorted, sorted + size, (size_t)size);
    double whole = hull_area(corners, hull_corners(picture->at, sorted, size, corners));
    for (int32_t i = 0; i < size; i++) {
        sorted[i].key = instance->cluster_of[sorted[i].item];
    }
    ctsp__sort(sorted, sorted + size, (size_t)size);

    /* The patches of clusters that lie through each other would only muddy the picture. */
    if (hull_visit(picture, sorted, corners, false) <= 1.1 * whole) {
        ctsp__sink_print(picture->sink, "<g opacity=\"0.12\" stroke-width=\"%g\">\n",
                         svg_round(fmin(44, 2 + 240 / sqrt(size))));
        hull_visit(picture, sorted, corners, true);
        ctsp__sink_text(picture->sink, "</g>\n");
    }
    return true;
}
