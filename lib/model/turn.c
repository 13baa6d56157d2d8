/* The names of turns, which both the writers and callers use. */
#include <ctsp/walk.h>

const char *ctsp_turn_name(ctsp_turn turn)
{
    static const char *const names[] = {"start",  "ahead", "left", "right",
                                        "around", "up",    "down", "stay"};
    return (size_t)turn < sizeof names / sizeof *names ? names[turn] : "unknown";
}
