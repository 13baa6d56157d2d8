#include "formats/walk_write.h"

#include "text/number.h"
#include "text/quote.h"

#include <math.h>
#include <stdio.h>

/* Room for the words and numbers of one step, without its node's name. */
#define WALK_STEP_BYTES 160

ctsp_status ctsp__walk_cursor_open(struct walk_cursor *walk, struct sink *sink,
                                   const ctsp_instance *instance, const int32_t *order)
{
    *walk = (struct walk_cursor){NULL, NULL, NULL};
    if (instance->picks) {
        int32_t count = 0;
        walk->step = instance->picks->trace(instance, order, &sink->arena, &count);
        if (!walk->step) {
            return ctsp__fail_memory(sink->error);
        }
        walk->end = walk->step + count;
    }
    return CTSP_OK;
}

void ctsp__write_walk_member(struct sink *sink, const ctsp_instance *instance,
                             struct walk_cursor walk)
{
    for (const ctsp_step *step = walk.step; step != walk.end; step++) {
        ctsp__sink_print(sink, "%s{\"turn\":\"%s\",\"length\":%g,\"x\":%g,\"y\":%g,\"floor\":%d,",
                         step == walk.step ? ",\"walk\":[" : ",", ctsp_turn_name(step->turn),
                         step->length, step->x, step->y, (int)step->floor);
        if (step->node) {
            ctsp__sink_text(sink, "\"node\":");
            ctsp__sink_json_string(sink, step->node);
        } else {
            ctsp__sink_print(sink, "\"aisle\":%d,\"position\":%g", (int)step->aisle,
                             step->position);
        }
        const char *id = names_at(&instance->vertex_ids, step->stop);
        if (id) {
            ctsp__sink_text(sink, ",\"stop\":");
            ctsp__sink_json_string(sink, id);
        } else if (step->stop != CTSP_NO_VERTEX) {
            ctsp__sink_print(sink, ",\"stop\":%d", (int)step->stop);
        }
        ctsp__sink_text(sink, step + 1 == walk.end ? "}]" : "}");
    }
}

/* Words for people, so the length is rounded. Returns how many bytes they take. */
static size_t walk_describe(const ctsp_step *step, char *text, size_t room)
{
    const char *turn = ctsp_turn_name(step->turn);
    struct number_text length = ctsp__number_text(round(step->length * 1e3) / 1e3);
    struct number_text position = ctsp__number_text(step->position);
    if (step->turn == CTSP_TURN_STAY) {
        return (size_t)snprintf(text, room, "%s", turn);
    }
    if (step->turn == CTSP_TURN_UP || step->turn == CTSP_TURN_DOWN) {
        return (size_t)snprintf(text, room, "%s %s to %s on floor %ld", turn, length.text,
                                step->node, (long)step->floor);
    }
    if (step->node) {
        return (size_t)snprintf(text, room, "%s %s to %s", turn, length.text, step->node);
    }
    return (size_t)snprintf(text, room, "%s %s to aisle %ld at %s", turn, length.text,
                            (long)step->aisle, position.text);
}

ctsp_status ctsp__write_walk_cell(struct sink *sink, struct walk_cursor *walk)
{
    if (!walk->step) {
        return CTSP_OK;
    }
    size_t used = 0;
    for (bool arrived = walk->step + 1 == walk->end; !arrived;) {
        const ctsp_step *step = ++walk->step;
        size_t room = WALK_STEP_BYTES + (step->node ? strlen(step->node) : 0);
        walk->text = ctsp__arena_reserve(&sink->arena, walk->text, used + room, 1);
        if (!walk->text) {
            return ctsp__fail_memory(sink->error);
        }
        used += walk_describe(step, walk->text + used, room);
        arrived = step->stop != CTSP_NO_VERTEX;
        if (!arrived) {
            memcpy(walk->text + used, " > ", sizeof " > ");
            used += strlen(" > ");
        }
    }
    ctsp__sink_text(sink, ",");
    ctsp__sink_csv_cell(sink, used > 0 ? walk->text : "");
    return CTSP_OK;
}
