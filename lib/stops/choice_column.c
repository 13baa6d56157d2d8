#include "stops/choice_column.h"

#include "model/choices.h"

ctsp_status ctsp__read_choice_column(struct table *table, const int32_t *vertex_of,
                                     ctsp_instance *instance)
{
    struct scanner *scanner = table->scanner;
    int32_t column = -1;
    if (!options_name_column(scanner->options, CTSP_COLUMN_CHOICE)) {
        return CTSP_OK;
    }
    CTSP_TRY(ctsp__table_require(table, CTSP_COLUMN_CHOICE, &column));
    int32_t *labels = CTSP_NEW_RAW(&scanner->arena, int32_t, instance->size);
    struct names ids = {0};
    for (int32_t vertex = 0; labels && vertex < instance->size; vertex++) {
        labels[vertex] = CTSP_NO_CHOICE;
    }
    for (int32_t row = 0; labels && row < table->row_count; row++) {
        struct span name = table_cell(table, row, column);
        if (name.length > 0) {
            labels[vertex_of ? vertex_of[row] : instance->size - table->row_count + row] =
                ctsp__names_intern(&ids, &instance->arena, name.text, name.length);
        }
    }
    if (!labels || instance->arena.failed) {
        return ctsp__fail_memory(scanner->error);
    }
    CTSP_TRY(ctsp_instance_set_choices(instance, labels, scanner->error));
    if (instance->choices) {
        instance->choices->ids = ids;
    }
    return CTSP_OK;
}
