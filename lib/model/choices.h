/* Which vertices a route must visit, where that is not all of them. */
#ifndef CTSP_MODEL_CHOICES_H
#define CTSP_MODEL_CHOICES_H

#include "model/instance.h"

#include <ctsp/choices.h>

enum vertex_role {
    ROLE_STOP,        /* visited, or one of a choice */
    ROLE_STATION,     /* visited only if the route ends there */
    ROLE_UNREACHABLE, /* never visited; the rest of its choice makes up for it */
    ROLE_SKIPPED      /* never visited, and its choice may fall short for it */
};

struct choices {
    int32_t count;
    int32_t *of;      /* per vertex: its choice, from 0, or -1. NULL if there are none */
    int32_t *labels;  /* per choice; NULL if they are their own numbers */
    struct names ids; /* by label, if a reader left them */
    double *held;     /* per vertex; NULL if the route visits one of each choice */
    double *wanted;   /* per choice, likewise */

    int32_t *ends; /* of which the route ends at one, unless the instance has an end */
    int32_t end_count;
    unsigned char *roles; /* per vertex; NULL if all are stops */
};

static inline int32_t choices_of(const struct choices *choices, int32_t vertex)
{
    return choices->of ? choices->of[vertex] : -1;
}

static inline enum vertex_role choices_role(const struct choices *choices, int32_t vertex)
{
    return choices->roles ? (enum vertex_role)choices->roles[vertex] : ROLE_STOP;
}

static inline double choices_held(const struct choices *choices, int32_t vertex)
{
    return choices->held ? choices->held[vertex] : 1;
}

static inline bool instance_has_stock(const ctsp_instance *instance)
{
    return instance->choices && instance->choices->held;
}

/* The least sum that counts as `amount`: 0.7 + 0.1 is a hair less than 0.8. */
static inline double choices_enough(double amount)
{
    return amount * (1 - 1e-12);
}

/* The instance's choices, which are made if it has none; NULL if memory ran out. */
struct choices *ctsp__choices_open(ctsp_instance *instance);

/* False if memory ran out. */
bool ctsp__choices_set_role(ctsp_instance *instance, int32_t vertex, enum vertex_role role);

/* Per choice: what is wanted, or what can be reached if that is less. NULL if memory ran out. */
double *ctsp__choices_needs(const ctsp_instance *instance, struct arena *arena);

/* Fails with CTSP_ERROR_INFEASIBLE, naming each article of which `there` is less than is wanted. */
ctsp_status ctsp__choices_check_amounts(const struct choices *choices, const double *there,
                                        const char *where, ctsp_error *error);

struct mention ctsp__mention_choice(const struct choices *choices, int32_t choice);

/* Whether a rule makes a route that ends at `end`, or CTSP_NO_VERTEX, visit a vertex. */
static inline bool choices_force(const ctsp_instance *instance, int32_t end, int32_t vertex)
{
    return vertex == instance->start || vertex == end ||
           (instance->fixed && instance->fixed[vertex].partner[0] >= 0);
}

/* How many ends a solve has to try, and each of them. */
static inline int32_t choices_end_count(const ctsp_instance *instance)
{
    return instance->end < 0 && instance->choices->end_count > 0 ? instance->choices->end_count : 1;
}

static inline int32_t choices_end(const ctsp_instance *instance, int32_t index)
{
    const struct choices *choices = instance->choices;
    return instance->end < 0 && choices->end_count > 0 ? choices->ends[index] : instance->end;
}

/* The end of a route of vertices that exist: its last, or the start if it returns, or another. */
int32_t ctsp__choices_end_of(const ctsp_instance *instance, const ctsp_solution *route);

/* A shallow copy of an instance, in which the end that a solution took is the fixed one. */
ctsp_instance ctsp__instance_as_ended(const ctsp_instance *instance, const ctsp_solution *solution);

/* Fails with CTSP_ERROR_INFEASIBLE if, with this end, the rules force what the choices forbid. */
ctsp_status ctsp__choices_check_forced(const ctsp_instance *instance, int32_t end,
                                       ctsp_error *error);

/* ctsp_instance_check_rules() and ctsp__solution_check() for an instance with choices. */
ctsp_status ctsp__choices_check_rules(const ctsp_instance *instance, ctsp_error *error);
ctsp_status ctsp__choices_check(const ctsp_instance *instance, ctsp_solution *solution,
                                ctsp_error *error);

/* ctsp_solution_amounts() for a checked solution. False if memory ran out. */
bool ctsp__choices_takes(const ctsp_instance *instance, const ctsp_solution *solution,
                         double *amounts);

/* Fails with CTSP_ERROR_UNSUPPORTED if the instance has choices. `what` is as in "a pool". */
ctsp_status ctsp__refuse_choices(const ctsp_instance *instance, const char *what,
                                 ctsp_error *error);

#endif
