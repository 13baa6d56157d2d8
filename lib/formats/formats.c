#include "formats/formats.h"

#include "stops/read.h"
#include "svg/svg.h"
#include "tsplib/write.h"

/* Readers are tried from the top. The last row takes any text. */
static const struct format formats[] = {
    {CTSP_FORMAT_UNKNOWN, .fits = ctsp__is_csv_route, .read_order = ctsp__order_read_csv_route},
    {CTSP_FORMAT_JSON, ".json", ctsp__is_json, ctsp__read_json, ctsp__order_read_json,
     .write_solution = ctsp__write_json},
    {CTSP_FORMAT_GEOJSON, ".geojson", .write_solution = ctsp__write_geojson,
     .write_notes = ctsp__write_geojson_notes},
    {CTSP_FORMAT_UNKNOWN, .fits = ctsp__is_glns_tour, .read_order = ctsp__order_read_glns},
    {CTSP_FORMAT_GTSP, ".gtsp", ctsp__is_tsplib, ctsp__read_tsplib,
     .write_instance = ctsp__write_gtsp},
    {CTSP_FORMAT_TOUR, ".tour", ctsp__is_tsplib, .read_order = ctsp__order_read_tour,
     .write_solution = ctsp__write_tour},
    {CTSP_FORMAT_TSP, ".tsp", .write_instance = ctsp__write_penalised,
     .write_notes = ctsp__write_penalised_notes},
    {CTSP_FORMAT_LP, ".lp", .write_instance = ctsp__write_lp},
    {CTSP_FORMAT_SVG, ".svg", .write_solution = ctsp__write_svg},
    {CTSP_FORMAT_CSV, ".csv", NULL, ctsp__read_csv, ctsp__order_read_list, ctsp__write_csv_instance,
     .write_solution = ctsp__write_csv_route},
};

#define FORMATS_COUNT (sizeof formats / sizeof *formats)

const struct format *ctsp__format(ctsp_format id)
{
    static const struct format none = {.id = CTSP_FORMAT_UNKNOWN};
    for (size_t i = 0; i < FORMATS_COUNT; i++) {
        if (formats[i].extension && formats[i].id == id) {
            return &formats[i];
        }
    }
    return &none;
}

const struct format *ctsp__format_of_content(const struct scanner *scanner, bool order)
{
    const struct format *format = formats;
    while ((order ? !format->read_order : !format->read_instance) ||
           (format->fits && !format->fits(scanner))) {
        format++;
    }
    return format;
}

ctsp_format ctsp_format_of_path(const char *path)
{
    for (size_t i = 0; path && i < FORMATS_COUNT; i++) {
        if (formats[i].extension && ctsp__span_ends_with(span_of(path), formats[i].extension)) {
            return formats[i].id;
        }
    }
    return CTSP_FORMAT_UNKNOWN;
}
