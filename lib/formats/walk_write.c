#include "formats/walk_write.h"

#include "formats/takes_write.h"
#include "text/number.h"
#include "text/quote.h"

#include <math.h>
#include <stdio.h>

/* Room for the words and numbers of one step, without its names. */
#define WALK_STEP_BYTES 160

ctsp_status ctsp__walk_open(struct walk_cursor *walk, struct sink *sink,
                            const ctsp_instance *instance, const ctsp_solution *solution)
{
    *walk = (struct walk_cursor){NULL, NULL, NULL};
    if (instance->picks) {
        int32_t count = 0;
        walk->step = instance->picks->trace(instance, solution, &sink->arena, &count);
        if (!walk->step) {
            return ctsp__fail_memory(sink->error);
        }
        walk->end = walk->step + count;
    }
    return CTSP_OK;
}

static void walk_write_text(struct sink *sink, const char *key, const char *text)
{
    if (text) {
        ctsp__sink_print(sink, ",\"%s\":", key);
        ctsp__sink_json_string(sink, text);
    }
}

void ctsp__write_walk_member(struct sink *sink, const ctsp_instance *instance,
                             struct walk_cursor walk)
{
    for (const struct plan_step *step = walk.step; step != walk.end; step++) {
        ctsp__sink_print(sink, "%s{\"turn\":\"%s\",\"length\":%g,\"x\":%g,\"y\":%g,\"floor\":%d,",
                         step == walk.step ? ",\"walk\":[" : ",", ctsp_turn_name(step->told.turn),
                         step->told.length, step->told.x, step->told.y, (int)step->told.floor);
        if (step->told.node) {
            ctsp__sink_text(sink, "\"node\":");
            ctsp__sink_json_string(sink, step->told.node);
        } else {
            ctsp__sink_print(sink, "\"aisle\":%d,\"position\":%g", (int)step->told.aisle,
                             step->told.position);
        }
        walk_write_text(sink, "aisle_name", step->aisle_name);
        walk_write_text(sink, "direction", step->direction);
        if (step->told.stop != CTSP_NO_VERTEX) {
            ctsp__sink_text(sink, ",\"stop\":");
            ctsp__write_json_stop(sink, instance, step->told.stop);
        }
        walk_write_text(sink, "bin", step->bin);
        ctsp__sink_text(sink, step + 1 == walk.end ? "}]" : "}");
    }
}

/* Words for people, so the length is rounded. Returns how many bytes they take. */
static size_t walk_describe(const struct plan_step *step, char *text, size_t room)
{
    const char *turn = step->direction ? step->direction : ctsp_turn_name(step->told.turn);
    struct number_text length = ctsp__number_text(round(step->told.length * 1e3) / 1e3);
    struct number_text position = ctsp__number_text(step->told.position);
    if (step->told.turn == CTSP_TURN_STAY) {
        return (size_t)snprintf(text, room, "%s", turn);
    }
    if (step->told.turn == CTSP_TURN_UP || step->told.turn == CTSP_TURN_DOWN) {
        return (size_t)snprintf(text, room, "%s %s to %s on floor %ld", turn, length.text,
                                step->told.node, (long)step->told.floor);
    }
    if (step->told.node) {
        return (size_t)snprintf(text, room, "%s %s to %s", turn, length.text, step->told.node);
    }
    struct number_text aisle = ctsp__number_text(step->told.aisle);
    return (size_t)snprintf(text, room, "%s %s to aisle %s at %s", turn, length.text,
                            step->aisle_name ? step->aisle_name : aisle.text, position.text);
}

ctsp_status ctsp__write_walk_cell(struct sink *sink, struct walk_cursor *walk)
{
    if (!walk->step) {
        return CTSP_OK;
    }
    size_t used = 0;
    for (bool arrived = walk->step + 1 == walk->end; !arrived;) {
        const struct plan_step *step = ++walk->step;
        size_t room = WALK_STEP_BYTES + (step->told.node ? strlen(step->told.node) : 0) +
                      (step->aisle_name ? strlen(step->aisle_name) : 0) +
                      (step->bin ? strlen(step->bin) : 0);
        walk->text = ctsp__arena_reserve(&sink->arena, walk->text, used + room, 1);
        if (!walk->text) {
            return ctsp__fail_memory(sink->error);
        }
        used += walk_describe(step, walk->text + used, room);
        if (step->bin && (!step->told.node || strcmp(step->bin, step->told.node) != 0 ||
                          step->told.turn == CTSP_TURN_STAY)) {
            used += (size_t)snprintf(walk->text + used, strlen(step->bin) + sizeof " for bin ",
                                     " for bin %s", step->bin);
        }
        arrived = step->told.stop != CTSP_NO_VERTEX;
        if (!arrived) {
            memcpy(walk->text + used, " > ", sizeof " > ");
            used += strlen(" > ");
        }
    }
    ctsp__sink_text(sink, ",");
    ctsp__sink_csv_cell(sink, used > 0 ? walk->text : "");
    return CTSP_OK;
}
