#include "bound/refine.h"

#include "base/invariant.h"
#include "bound/pricing.h"
#include "cuts/arcs.h"

enum {
    REFINE_LEAST_BITS = 4
};

struct refinement {
    struct subproblem coarse, fine;
    struct simplex *lp;
    int64_t bound, gap;
    int64_t *reduced;  /* per coarse arc, under all duals */
    int64_t *residual; /* per coarse arc, under the duals of the rows that must be tight */
    int64_t base;      /* what the residuals leave out of a tour's length */
};

/* Makes equations of the rows that must be tight. The others lose their duals. */
static void refine_rows(struct refinement *r)
{
    const struct cut_list *rows = &r->fine.relaxation->rows;
    for (int32_t i = 0; i < rows->count; i++) {
        struct cut *cut = &rows->cuts[i];
        if (r->lp->duals[i] >= (double)r->gap) {
            cut->upper = cut->lower;
            cut->permanent = true;
        } else if (cut->upper != cut->lower) {
            r->lp->duals[i] = 0;
            cut->status = (struct basis_status){1, SIMPLEX_BASIC};
        }
    }
}

/*
 * Lists the arcs that are left, with their residuals from 0 upward, and returns the longest. An arc
 * that every better tour must use keeps only as much of its advantage as it takes to show that.
 */
static int64_t refine_list_arcs(struct refinement *r)
{
    const struct network *coarse = r->coarse.network;
    struct network *fine = r->fine.network;
    int32_t count = 0;
    int64_t least = 0;
    int64_t most = 0;
    for (int32_t from = 0; from < coarse->size; from++) {
        for (int32_t i = coarse->start[from]; i < coarse->start[from + 1]; i++) {
            if (r->reduced[i] < r->gap) {
                int64_t surplus = r->reduced[i] < -r->gap ? r->reduced[i] + r->gap : 0;
                int64_t residual = r->residual[i] - surplus;
                r->base += surplus;
                least = residual < least ? residual : least;
                most = residual > most ? residual : most;
                fine->arcs[count++] = (struct live_arc){(double)residual, coarse->arcs[i].to};
            }
        }
        fine->start[from + 1] = count;
    }
    if (most - least >= (INT64_C(1) << NETWORK_BITS)) {
        return most - least;
    }
    for (int32_t i = 0; i < count; i++) {
        fine->arcs[i].length -= (double)least;
    }
    r->base += least * coarse->size;
    return most - least;
}

/* Gives the columns their new lengths, and drops those whose arcs are gone. */
static void refine_columns(struct subproblem fine)
{
    const struct network *network = fine.network;
    for (int32_t j = 0; j < fine.relaxation->graph.link_count; j++) {
        const struct link *link = &fine.relaxation->graph.links[j];
        struct column *column = &fine.relaxation->columns[j];
        column->age = INT32_MAX;
        for (int32_t i = network->start[link->from]; i < network->start[link->from + 1]; i++) {
            if (network->arcs[i].to == link->to) {
                *column = (struct column){network->arcs[i].length, column->status, 0};
            }
        }
    }
    ctsp__relaxation_trim(fine.relaxation, INT32_MAX, INT32_MAX);
    fine.relaxation->bound = 0;
}

static bool refine_run(struct refinement *r, double cost, struct arena *arena)
{
    struct network *coarse = r->coarse.network;
    struct network *fine = r->fine.network;
    const struct arena *memory = &r->lp->effort->arena;
    ctsp__reduce_lengths(coarse, r->coarse.relaxation, r->lp, r->reduced);
    refine_rows(r);
    r->base = ctsp__reduce_lengths(coarse, r->coarse.relaxation, r->lp, r->residual);
    int32_t count = 0;
    for (int32_t i = 0; !memory->failed && i < coarse->start[coarse->size]; i++) {
        count += r->reduced[i] < r->gap;
    }
    *fine = *coarse;
    fine->start = CTSP_NEW(arena, int32_t, coarse->size + 1);
    fine->arcs = CTSP_NEW_RAW(arena, struct live_arc, count);
    if (memory->failed) {
        return false;
    }
    double longest = (double)refine_list_arcs(r);
    /* The cutoff must fit too, as it falls toward the bound. */
    int64_t cutoff = (int64_t)(ctsp__length_cutoff(cost, coarse->shift) - coarse->offset);
    double reach = fmax(fabs((double)(cutoff - r->base)), fabs((double)(r->bound - r->base)));
    int bits = 0;
    (void)frexp(fmax(longest, reach) + 1, &bits);
    if (NETWORK_BITS - bits < REFINE_LEAST_BITS) {
        return false;
    }
    fine->offset += (uint64_t)r->base;
    ctsp__network_add_digits(fine, NETWORK_BITS - bits);
    r->lp->effort->work += 50.0 * count;
    refine_columns(r->fine);
    return true;
}

bool ctsp__refine(struct subproblem coarse, struct subproblem fine, struct simplex *lp,
                  int64_t bound, double cost, struct arena *arena)
{
    struct arena scratch = ctsp__arena_within(&lp->effort->arena);
    int32_t arcs = coarse.network->start[coarse.network->size];
    struct refinement r = {.coarse = coarse, .fine = fine, .lp = lp, .bound = bound};
    r.gap = ctsp__network_cutoff(coarse.network, cost) - bound;
    CTSP_ASSERT(r.gap > 0);
    if (r.gap >= (INT64_C(1) << (NETWORK_BITS - REFINE_LEAST_BITS))) {
        return false;
    }
    r.reduced = CTSP_NEW_RAW(&scratch, int64_t, arcs);
    r.residual = CTSP_NEW_RAW(&scratch, int64_t, arcs);
    bool refined = ctsp__relaxation_copy(fine.relaxation, coarse.relaxation, lp->effort) &&
                   !scratch.failed && refine_run(&r, cost, arena);
    if (!refined) {
        ctsp__arena_clear(&fine.relaxation->arena);
    }
    ctsp__arena_clear(&scratch);
    return refined;
}
