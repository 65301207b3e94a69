#include "render/steps/lanes/lane_folds.h"

#include "render/clip.h"

#include <limits.h>

/* The copies of the lanes' end are what the table is for, so a few of them stay apart. */
enum { LEAST_FOLD = 2, LEAST_FOLD_OF_END = 4, COUNT_ROOM = 5, TITLE_TOKEN_ROOM = 24 };

static bool has_token(const LaneGrid *grid, const GridRow *row, int column, SymbolId token) {
    return bitset_has(row->cells + column * grid->lalr->grammar->set_words, token);
}

static int column_count(const LaneGrid *grid) {
    return grid->lalr->states[grid->conflict].reduction_count;
}

static void add_to_fold(const LaneGrid *grid, int index, SymbolId token, Interner *sayings,
                        Folds *folds) {
    const GridRow *row = &grid->rows.items[index];
    Buffer saying = {0};
    buffer_printf(&saying, "%d%d%d", row->name.core == grid->conflict, row->is_lanehead,
                  row->name.ordinal > 0);
    for (int column = 0; column < column_count(grid); column++)
        buffer_char(&saying, has_token(grid, row, column, token) ? 'y' : 'n');
    const int fold = interner_add(sayings, saying.data, saying.length, NULL);
    if (fold >= folds->count)
        VECTOR_PUSH(folds,
                    (Fold){.key = (FoldKey)(hash_bytes(saying.data, saying.length) % INT_MAX)});
    VECTOR_PUSH(&folds->items[fold].rows, index);
    buffer_free(&saying);
}

Folds lane_grid_fold(const LaneGrid *grid, SymbolId token) {
    Folds folds = {0};
    VECTOR_RESERVE(&folds, 1);
    Interner sayings = {0};
    for (int pass = 0; pass < 2; pass++)
        for (int i = 0; i < grid->rows.count; i++)
            if ((grid->rows.items[i].name.core == grid->conflict) == (pass == 0))
                add_to_fold(grid, i, token, &sayings, &folds);
    interner_free(&sayings);
    return folds;
}

void folds_free(Folds *folds) {
    for (int i = 0; i < folds->count; i++)
        VECTOR_FREE(&folds->items[i].rows);
    VECTOR_FREE(folds);
}

typedef struct {
    const LaneGrid *grid;
    const Focus *focus;
    GridLayout layout;
    int width;
    StepText *out;
} Folder;

static void add_cells(const Folder *folder, const GridRow *row) {
    Text *text = &folder->out->table;
    for (int column = 0; column < column_count(folder->grid); column++) {
        grid_start_column(text, folder->layout, column);
        if (has_token(folder->grid, row, column, folder->focus->token))
            text_focus(text, folder->focus, folder->layout.cell_width);
        else
            text_add(text, STYLE_DIM, "-");
    }
    grid_start_column(text, folder->layout, column_count(folder->grid));
}

/* All that the rows lead to, each once: as many as fit in `width`, and a count of the rest. */
static void add_targets(const Folder *folder, const int *rows, int count, int width) {
    Text *text = &folder->out->table;
    Interner targets = {0};
    for (int i = 0; i < count; i++) {
        const GridRow *row = &folder->grid->rows.items[rows[i]];
        for (int e = 0; e < row->leads_to.count; e++)
            interner_add(&targets, &row->leads_to.items[e], sizeof(CopyName), NULL);
    }
    for (int i = 0; i < targets.keys.count; i++) {
        const CopyName name = *(const CopyName *)targets.keys.items[i].bytes;
        const int needed = 1 + number_width(name.core) + int_min(name.ordinal, 3) +
                           (i + 1 < targets.keys.count ? COUNT_ROOM : 0);
        if (i > 0 && text_column(text) + needed > width) {
            text_add(text, STYLE_DIM, " +%d", targets.keys.count - i);
            break;
        }
        text_add(text, STYLE_PLAIN, "%s", i ? " " : "");
        text_copy_name(text, folder->grid->lalr, name);
    }
    text_newline(text);
    interner_free(&targets);
}

static void add_row(const Folder *folder, int index, bool is_inside, bool is_whole) {
    const GridRow *row = &folder->grid->rows.items[index];
    Text *text = &folder->out->table;
    if (index == folder->grid->current)
        folder->out->table_line = text->lines.count;
    text_rigid(text);
    text_add(text, STYLE_MARK, "%s%s", index == folder->grid->current ? ">" : " ",
             is_inside ? "  " : "");
    text_copy_name(text, folder->grid->lalr, row->name);
    text_add(text, STYLE_PLAIN, "%s", row->is_lanehead ? "*" : "");
    add_cells(folder, row);
    add_targets(folder, &index, 1, is_whole ? INT_MAX : folder->width);
}

static void add_fold(const Folder *folder, const Fold *fold) {
    const LaneGrid *grid = folder->grid;
    const GridRow *first = &grid->rows.items[fold->rows.items[0]];
    const bool is_end = first->name.core == grid->conflict;
    const bool is_folded = fold->rows.count >= (is_end ? LEAST_FOLD_OF_END : LEAST_FOLD);
    const bool is_open = focus_has_opened(folder->focus, fold->key);
    if (is_folded) {
        Text *text = &folder->out->table;
        text_rigid(text);
        text_add(text, STYLE_PLAIN, " ");
        text_link(text, STYLE_HEADING, (Link){LINK_ENTRY, fold->key}, "%s %d %s",
                  is_open ? "[-]" : "[+]", fold->rows.count,
                  first->is_lanehead        ? "laneheads"
                  : first->name.ordinal > 0 ? "copies"
                                            : "states");
        add_cells(folder, first);
        add_targets(folder, fold->rows.items, fold->rows.count, folder->width);
    }
    for (int i = 0; i < fold->rows.count; i++)
        if (!is_folded || is_open || fold->rows.items[i] == grid->current)
            add_row(folder, fold->rows.items[i], is_folded, is_open);
}

static void add_title(Text *title, const Focus *focus) {
    text_add(title, STYLE_PLAIN, ", on ");
    text_focus(title, focus, TITLE_TOKEN_ROOM);
    if (focus->classes.list.count > 1)
        text_add(title, STYLE_DIM, "  (key ]: other tokens)");
}

void lane_folds_render(const LaneGrid *grid, const Focus *focus, int width, StepText *out) {
    enum { FOLD_NAME_WIDTH = 20, FOLD_LEADS_WIDTH = 14 };
    if (focus->token != NO_SYMBOL)
        add_title(&out->table_title, focus);
    if (focus->token == NO_SYMBOL || focus->is_unfolded) {
        lane_grid_render(grid, focus, width, out);
        return;
    }
    Text cell = {0};
    text_focus(&cell, focus, width);
    const Folder folder = {
        grid, focus,
        grid_layout(grid, FOLD_NAME_WIDTH, text_column(&cell), width - FOLD_LEADS_WIDTH), width,
        out};
    text_free(&cell);
    grid_add_headings(grid, folder.layout, out);
    Folds folds = lane_grid_fold(grid, focus->token);
    for (int i = 0; i < folds.count; i++)
        add_fold(&folder, &folds.items[i]);
    grid_add_key(grid, out);
    folds_free(&folds);
}

void lane_folds_draw(const LaneGrid *grid, const Focus *focus, Scene *out) {
    lane_grid_draw(grid, out);
    if (focus->token == NO_SYMBOL)
        return;
    Folds folds = lane_grid_fold(grid, focus->token);
    for (int i = 0; i < folds.count; i++) {
        const IntVector *rows = &folds.items[i].rows;
        bool *supplies = ARENA_NEW(&out->arena, bool, column_count(grid));
        for (int column = 0; column < column_count(grid); column++)
            supplies[column] =
                has_token(grid, &grid->rows.items[rows->items[0]], column, focus->token);
        for (int k = 0; k < rows->count; k++) {
            out->nodes.items[rows->items[k]].fold = folds.items[i].key;
            out->nodes.items[rows->items[k]].has_token = supplies;
        }
    }
    folds_free(&folds);
}
