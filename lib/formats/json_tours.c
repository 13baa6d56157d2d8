/* The tours in JSON: arrays of IDs, alone, in objects or in lines, or the points of GeoJSON. */
#include "formats/codecs.h"

static ctsp_status json_tour_add(struct order_reader *reader, struct json_text *text,
                                 struct json id)
{
    struct span word;
    CTSP_TRY(ctsp__json_scalar(text, id, &word));
    return ctsp__order_add(reader, word, id.line);
}

static ctsp_status json_tour_take(struct order_reader *reader, struct json_text *text,
                                  struct json array)
{
    enum order_words kind = ORDER_IDS_OR_NUMBERS;
    struct json id = ctsp__json_first(array);
    for (; json_is_scalar(id); id = ctsp__json_next(id)) {
        kind = json_is(id, '"') ? ORDER_IDS : kind;
        CTSP_TRY(json_tour_add(reader, text, id));
    }
    if (id.at || !json_is(array, '[')) {
        return SCAN_FAIL_AT(reader->scanner, id.at ? id.line : array.line,
                            "the tour must be a JSON array of IDs");
    }
    return ctsp__order_take_all(reader, kind);
}

static ctsp_status json_tour_take_features(struct order_reader *reader, struct json_text *text,
                                           struct json features)
{
    for (struct json feature = ctsp__json_first(features); feature.at;
         feature = ctsp__json_next(feature)) {
        struct json id = ctsp__json_member(ctsp__json_member(feature, "properties"), "id");
        CTSP_TRY(id.at ? json_tour_add(reader, text, id) : CTSP_OK);
    }
    if (reader->word_count == 0) {
        return SCAN_FAIL_AT(reader->scanner, features.line, "no feature has the property \"id\"");
    }
    return ctsp__order_take_all(reader, ORDER_IDS);
}

/* An array of IDs, or of such arrays. */
static ctsp_status json_tour_take_arrays(struct order_reader *reader, struct json_text *text,
                                         struct json array)
{
    if (!json_is(ctsp__json_first(array), '[')) {
        return json_tour_take(reader, text, array);
    }
    for (struct json tour = ctsp__json_first(array); tour.at; tour = ctsp__json_next(tour)) {
        CTSP_TRY(json_tour_take(reader, text, tour));
    }
    return CTSP_OK;
}

static ctsp_status json_tour_take_object(struct order_reader *reader, struct json_text *text,
                                         struct json object)
{
    struct json tour = ctsp__json_member(object, "tour");
    tour = tour.at ? tour : ctsp__json_member(object, "tours route order sequence");
    struct json features = ctsp__json_member(object, "features");
    if (!tour.at && !features.at) {
        return SCAN_FAIL_AT(reader->scanner, object.line,
                            "the wrong kind of file: the JSON object has no \"tour\"");
    }
    return tour.at ? json_tour_take_arrays(reader, text, tour)
                   : json_tour_take_features(reader, text, features);
}

ctsp_status ctsp__order_read_json(struct order_reader *reader)
{
    struct json_text text;
    ctsp__scanner_prefer_utf8(reader->scanner);
    CTSP_TRY(ctsp__json_load(&text, reader->scanner));
    struct json inside = ctsp__json_first(text.first);
    for (struct json value = json_is(inside, '{') ? inside : text.first; value.at;
         value = ctsp__json_next(value)) {
        CTSP_TRY((json_is(value, '{') ? json_tour_take_object
                                      : json_tour_take_arrays)(reader, &text, value));
    }
    return CTSP_OK;
}
