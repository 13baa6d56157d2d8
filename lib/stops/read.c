/* An instance from a table: points, a matrix or a list of edges. */
#include "stops/read.h"

#include "interchange/readers.h"
#include "shapes/shape.h"
#include "stops/costs.h"
#include "stops/doubts.h"
#include "stops/stops.h"
#include "table/footer.h"

static bool csv_repeats_cell(const struct table *table, int32_t column)
{
    struct span first = table_cell(table, 0, column);
    struct span last = table_cell(table, table->row_count - 1, column);
    double values[2];
    return span_equals(first, last) ||
           (ctsp__cell_kind(first, &values[0]) == CELL_NUMBER &&
            ctsp__cell_kind(last, &values[1]) == CELL_NUMBER && values[0] == values[1]);
}

/* A round trip may list its depot again at the end. */
static ctsp_status csv_drop_return(struct table *table, const struct table_axes *axes)
{
    int32_t id = -1;
    CTSP_TRY(ctsp__table_find_ids(table, &id));
    bool returns =
        id >= 0 && table->row_count > 2 && table_cell(table, 0, id).length > 0 &&
        span_equals(table_cell(table, 0, id), table_cell(table, table->row_count - 1, id)) &&
        csv_repeats_cell(table, axes->x) && csv_repeats_cell(table, axes->y);
    return returns ? ctsp__table_drop_return(table, id) : CTSP_OK;
}

ctsp_status ctsp__read_points(struct table *table, int32_t paired, ctsp_instance **out)
{
    struct scanner *scanner = table->scanner;
    struct table_axes axes;
    CTSP_TRY(paired >= 0 ? ctsp__table_pair_axes(table, paired, &axes)
                         : ctsp__table_find_axes(table, true, &axes));
    CTSP_TRY(csv_drop_return(table, &axes));
    CTSP_TRY(ctsp__scanner_blame(
        scanner, table_line(table, table->row_count - 1),
        ctsp__instance_begin(&scanner->arena.allocator, table->row_count, out, scanner->error)));
    (*out)->source = COST_FROM_POINTS;
    CTSP_TRY(ctsp__table_place_points(table, &axes, NULL, *out));
    CTSP_TRY(ctsp__note_point_doubts(table, &axes, *out));
    CTSP_TRY(ctsp__note_rounding(scanner, table_line(table, TABLE_HEADER), *out));
    return ctsp__table_finish_instance(table, *out, NULL, 0);
}

ctsp_status ctsp__read_table(struct table *table, ctsp_instance **out)
{
    struct reading reading;
    CTSP_TRY(ctsp__table_decide_shape(table, &reading));
    if (reading.shape == CTSP_SHAPE_POINTS) {
        return ctsp__read_points(table, reading.x == reading.y ? reading.x : -1, out);
    }
    return reading.shape == CTSP_SHAPE_MATRIX ? ctsp__read_matrix(table, &reading, out)
                                              : ctsp__read_edges(table, &reading, out);
}

ctsp_status ctsp__read_csv(struct scanner *scanner, ctsp_instance **out)
{
    struct table table;
    CTSP_TRY(ctsp__table_load(&table, scanner));
    return ctsp__read_table(&table, out);
}
