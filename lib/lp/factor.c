#include "lp/factor.h"

static const double FACTOR_ZERO = 1e-13;

bool ctsp__eta_reserve(struct eta_file *file, struct arena *arena, int32_t terms)
{
    return CTSP_GROW(arena, file->etas, file->count + 1) &&
           CTSP_GROW(arena, file->terms, file->term_count + terms);
}

/* Applies the etas first to last, each as a column. Returns the work. */
static double factor_scatter(const struct eta_file *file, double *vector)
{
    const struct term *terms = file->terms;
    int32_t touched = 0;
    for (int32_t k = 0, begin = 0; k < file->count; begin = file->etas[k++].end) {
        const struct eta *eta = &file->etas[k];
        double value = vector[eta->pivot];
        if (fabs(value) > FACTOR_ZERO) {
            value *= eta->scale;
            vector[eta->pivot] = value;
            for (int32_t i = begin; i < eta->end; i++) {
                vector[terms[i].index] -= value * terms[i].value;
            }
            touched += eta->end - begin + 8;
        }
    }
    return touched + file->count;
}

/* Applies the etas last to first, each as a row. Returns the work. */
static double factor_gather(const struct eta_file *file, double *vector)
{
    const struct term *terms = file->terms;
    for (int32_t k = file->count - 1; k >= 0; k--) {
        const struct eta *eta = &file->etas[k];
        double sums[2] = {vector[eta->pivot], 0};
        int32_t i = k > 0 ? eta[-1].end : 0;
        for (; i + 1 < eta->end; i += 2) {
            sums[0] -= terms[i].value * vector[terms[i].index];
            sums[1] -= terms[i + 1].value * vector[terms[i + 1].index];
        }
        if (i < eta->end) {
            sums[0] -= terms[i].value * vector[terms[i].index];
        }
        vector[eta->pivot] = (sums[0] + sums[1]) * eta->scale;
    }
    return file->term_count + 4.0 * file->count;
}

void ctsp__factor_solve(struct factor *factor, double *vector)
{
    double work = factor_scatter(&factor->lower, vector);
    work += factor_scatter(&factor->upper_columns, vector);
    double extra = factor_scatter(&factor->updates, vector);
    factor->update_work += extra;
    factor->effort->work += work + extra;
}

void ctsp__factor_solve_transposed(struct factor *factor, double *vector)
{
    double extra = factor_gather(&factor->updates, vector);
    double work = factor_scatter(&factor->upper_rows, vector);
    work += factor_gather(&factor->lower, vector);
    factor->update_work += extra;
    factor->effort->work += work + extra;
}

bool ctsp__factor_update(struct factor *factor, int32_t row, const double *column)
{
    struct eta_file *file = &factor->updates;
    if (!ctsp__eta_reserve(file, &factor->effort->arena, factor->size)) {
        return false;
    }
    int32_t count = file->term_count;
    for (int32_t i = 0; i < factor->size; i++) {
        file->terms[count] = (struct term){column[i], i};
        count += (fabs(column[i]) > FACTOR_ZERO) & (i != row);
    }
    file->term_count = count;
    eta_close(file, row, 1 / column[row]);
    return true;
}
