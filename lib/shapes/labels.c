#include "shapes/labels.h"

bool ctsp__labels_index(const struct table *table, int32_t header, struct matrix_labels *labels)
{
    struct arena *arena = &table->scanner->arena;
    int32_t width = table->rows[header].cell_count;
    memset(labels, 0, sizeof *labels);
    for (int folded = 0; folded < 2; folded++) {
        labels->column_of[folded] = CTSP_NEW_RAW(arena, int32_t, width);
        for (int32_t column = 0; column < width && !arena->failed; column++) {
            struct fold_room room;
            struct span cell = table_cell(table, header, column);
            cell = folded ? ctsp__span_fold(cell, &room) : cell;
            int32_t index =
                ctsp__names_intern(&labels->names[folded], arena, cell.text, cell.length);
            if (index >= 0) {
                labels->column_of[folded][index] = column;
            }
        }
    }
    return !arena->failed;
}

int32_t ctsp__labels_find(const struct matrix_labels *labels, struct span cell, int32_t own_column)
{
    for (int folded = 0; folded < 2 && cell.length > 0; folded++) {
        struct fold_room room;
        struct span key = folded ? ctsp__span_fold(cell, &room) : cell;
        int32_t index = ctsp__names_find(&labels->names[folded], key.text, key.length);
        if (index >= 0) {
            return labels->column_of[folded][index] != own_column ? labels->column_of[folded][index]
                                                                  : -1;
        }
    }
    return -1;
}
