/* The Table view: ACTION and GOTO, and what the selected cell means. Rows are written for just the
 * columns in sight, so the states' numbers and the headings never scroll away. */
#include "tui/views/action_table/action_table.h"

#include "render/names.h"
#include "render/state.h"
#include "render/table/grid.h"
#include "tui/cursor.h"

#include <ctype.h>
#include <limits.h>

enum { PANE_GRID, PANE_CELL };
enum { CELL_ROWS = 7, DENSE_SCREENS = 3, NEIGHBOURS = 8 };
enum { MARGIN_COLUMNS = 9 }; /* for the states' numbers and the rules between the parts */

typedef struct {
    ActionTable table; /* without a machine until it is needed */
    TableGrid grid;
    bool has_cell; /* else the cursor is on the state's number */
    SymbolId symbol;
    bool is_switched;  /* the user wants the other choice of columns */
    IntVector columns; /* those that the cursor can go to */
    int first;         /* of them in sight */
    Columns in_sight;
} Table;

static Table *table_of(Session *session) {
    Table *view = session_data(session, VIEW_TABLE);
    if (!view->table.machine) {
        view->table = action_table_make(session->machine);
        view->grid = table_grid_measure(&view->table);
    }
    return view;
}

static void release(Session *session) {
    Table *view = session_data(session, VIEW_TABLE);
    action_table_free(&view->table);
    table_grid_free(&view->grid);
    VECTOR_FREE(&view->columns);
    *view = (Table){.is_switched = view->is_switched};
}

static void rebuilt(Session *session, const Machine *old) {
    (void)old;
    release(session);
}

/* The index of the selected column among these; -1 for the states' numbers. */
static int selected_among(const Table *view, const IntVector *columns) {
    int index = view->has_cell ? columns->count - 1 : -1;
    while (index >= 0 && columns->items[index] != view->symbol)
        index--;
    return index;
}

static void select_column(Table *view, SymbolId symbol) {
    view->has_cell = symbol != NO_SYMBOL;
    view->symbol = symbol;
}

/* Marks the columns in which the state has an entry, while there is room, and returns what is left.
 */
static int want_columns_of(const Table *view, StateId state, bool *wanted, int room) {
    const Machine *machine = view->table.machine;
    for (int i = 0; i < view->table.columns.count && state >= 0 && state < machine->state_count;
         i++) {
        const SymbolId symbol = view->table.columns.items[i];
        if (!wanted[symbol] && view->grid.widths[symbol] <= room &&
            table_cell(machine, state, symbol).kind != CELL_EMPTY) {
            wanted[symbol] = true;
            room -= view->grid.widths[symbol];
        }
    }
    return room;
}

/* Most cells of a wide table are empty, so it shows the columns that the current state uses, and in
 * any room left those of its neighbours. Returns whether all are there. */
static bool choose_columns(Session *session, Table *view, int width) {
    const Columns all = {view->table.columns.items, view->table.columns.count};
    const bool is_narrow =
        table_grid_fit(&view->grid, all, DENSE_SCREENS * width).count == all.count;
    const bool has_all = is_narrow != view->is_switched;
    bool *wanted = NEW(bool, session->grammar->symbol_count);
    int room =
        width - MARGIN_COLUMNS - (INT_MAX - want_columns_of(view, session->state, wanted, INT_MAX));
    for (int distance = 1; distance <= NEIGHBOURS; distance++) {
        room = want_columns_of(view, session->state + distance, wanted, room);
        room = want_columns_of(view, session->state - distance, wanted, room);
    }
    view->columns.count = 0;
    VECTOR_RESERVE(&view->columns, all.count);
    for (int i = 0; i < all.count; i++)
        if (has_all || wanted[all.symbols[i]] || (view->has_cell && all.symbols[i] == view->symbol))
            VECTOR_PUSH(&view->columns, all.symbols[i]);
    free(wanted);
    return has_all;
}

static Columns fit_from(const Table *view, int first, int width) {
    return table_grid_fit(
        &view->grid, (Columns){view->columns.items + first, view->columns.count - first}, width);
}

/* Scrolls no further than the selected column needs, and leaves no room unused on the right. */
static void scroll_to_cell(Table *view, int width) {
    const int selected = int_max(selected_among(view, &view->columns), 0);
    int first = int_min(view->first, selected);
    while (first < selected && first + fit_from(view, first, width).count <= selected)
        first++;
    while (first > 0 && first - 1 + fit_from(view, first - 1, width).count == view->columns.count)
        first--;
    view->first = first;
    view->in_sight = fit_from(view, first, width);
}

static void write_row(Session *session, int row, int width, Text *out) {
    (void)width;
    const Table *view = table_of(session);
    render_grid_row(out, &view->grid, view->in_sight, row,
                    row == session->state && view->has_cell ? view->symbol : NO_SYMBOL);
}

static void fill_grid(Session *session, Table *view, Pane *pane) {
    const bool has_all = choose_columns(session, view, pane->width);
    scroll_to_cell(view, pane->width);
    if (!has_all || view->in_sight.count < view->columns.count) {
        text_add(&pane->title, STYLE_PLAIN, "; columns %d-%d of %d",
                 int_min(view->first + 1, view->columns.count), view->first + view->in_sight.count,
                 view->columns.count);
        if (!has_all)
            text_add(&pane->title, STYLE_PLAIN, " used here");
    }
    render_grid_head(&pane->head, &view->grid, view->in_sight);
    pane_list(pane, session->machine->state_count, write_row, session->state);
}

static void explain_cell(Text *text, const Machine *machine, Cell cell, SymbolId symbol) {
    if (cell.decision) {
        render_contenders(text, machine, cell.decision, false);
        return;
    }
    if (cell.kind == CELL_GOTO) {
        text_add(text, STYLE_PLAIN, "after a reduction to ");
        text_symbol(text, machine->grammar, symbol);
        text_add(text, STYLE_PLAIN, ", go to ");
        text_state(text, machine, cell.action.target);
    } else if (cell.kind == CELL_ACTION) {
        text_action(text, machine, cell.action);
    } else {
        text_add(text, STYLE_PLAIN,
                 cell.kind == CELL_ACCEPT                     ? "accept: $end has been shifted"
                 : grammar_is_token(machine->grammar, symbol) ? "syntax error"
                                                              : "never looked up");
    }
    text_newline(text);
}

static void fill_cell(Session *session, const Table *view, Pane *pane) {
    const State *state = &session->machine->states[session->state];
    text_add(&pane->title, STYLE_PLAIN, "State ");
    text_state_with_origin(&pane->title, session->machine, session->state);
    pane_subject(pane, session->state);
    if (view->has_cell) {
        const Cell cell = table_cell(session->machine, session->state, view->symbol);
        text_add(&pane->title, STYLE_PLAIN, " on ");
        text_symbol(&pane->title, session->grammar, view->symbol);
        text_add(&pane->title, STYLE_BAD, "%s", cell_has_conflict(cell) ? ": conflict" : "");
        explain_cell(&pane->text, session->machine, cell, view->symbol);
    }
    for (int i = 0; i < state->kernel_count; i++) {
        text_add(&pane->text, STYLE_DIM, "%-7s", i ? "" : "Items");
        text_hang(&pane->text);
        text_item(&pane->text, session->grammar, state->kernel[i]);
        text_newline(&pane->text);
    }
    if (!view->has_cell)
        render_table_key(&pane->text, &view->table);
}

static void draw(Session *session, Frame *frame) {
    Table *view = table_of(session);
    Area area = frame->area;
    const int rows = int_min(int_max(CELL_ROWS, area.height / 4), area.height / 3);
    const Area below = area_cut_bottom(&area, rows);
    Pane *pane = frame_pane(frame, PANE_GRID, area);
    text_add(&pane->title, STYLE_PLAIN, "%s", frame->is_printed ? "Table by " : "");
    text_table_title(&pane->title, &view->table);
    if (frame->is_printed) {
        render_table(&pane->text, &view->table, pane->width);
        return;
    }
    fill_grid(session, view, pane);
    fill_cell(session, view, frame_pane(frame, PANE_CELL, below));
}

static void select_row(Session *session, int pane, int row) {
    (void)pane;
    session->state = row;
}

static void open_cell(Session *session, int pane, int row) {
    (void)pane;
    const Table *view = table_of(session);
    const Link link =
        view->has_cell ? cell_link(table_cell(session->machine, row, view->symbol)) : (Link){0};
    session_follow(session, link.kind == LINK_NONE ? (Link){LINK_STATE, row} : link);
}

static bool run_sideways(Session *session, const Call *call) {
    const int direction = key_is(call, "l", "Right") ? 1 : -1;
    Table *view = table_of(session);
    if (session_frame(session)->focus != PANE_GRID) {
        cursor_sideways(session, direction);
        return true;
    }
    const int by = strchr("<>", call->key[0])
                       ? view->in_sight.count * (call->key[0] == '>' ? 1 : -1)
                       : direction;
    const int index = int_min(selected_among(view, &view->columns) + by, view->columns.count - 1);
    select_column(view, index < 0 ? NO_SYMBOL : view->columns.items[index]);
    return true;
}

/* Goes through the cells in the order of reading, and round at the end. */
static bool run_conflict(Session *session, const Call *call) {
    Table *view = table_of(session);
    const IntVector *columns = &view->table.columns;
    const int direction = call->key[0] == ']' ? 1 : -1, count = session->machine->state_count;
    if (!view->table.conflict_count) {
        session_say(session, "This table has no conflicts.");
        return true;
    }
    for (int index = selected_among(view, columns) + direction;; index += direction) {
        if (index < 0 || index >= columns->count ||
            !state_has_conflict(&session->machine->states[session->state])) {
            session->state = (session->state + count + direction) % count;
            index = direction > 0 ? 0 : columns->count - 1;
        }
        select_column(view, columns->items[index]);
        if (cell_has_conflict(table_cell(session->machine, session->state, view->symbol)))
            return true;
    }
}

static bool run_cell(Session *session, const Call *call) {
    StateId state = session->state;
    SymbolId symbol = NO_SYMBOL;
    const bool has_state = call->count == 2 || isdigit((unsigned char)call->words[0][0]);
    if ((has_state && !operand_state(session, call->words[0], &state)) ||
        (call->count > has_state && !operand_symbol(session, call->words[has_state], &symbol)))
        return false;
    Table *view = table_of(session);
    if (symbol != NO_SYMBOL) {
        select_column(view, symbol);
        if (selected_among(view, &view->table.columns) < 0) {
            select_column(view, NO_SYMBOL);
            return session_fail(session, "no rule uses %s, so the table has no column for it",
                                session->grammar->symbols[symbol].name);
        }
    }
    session_show(session, VIEW_TABLE);
    session->state = state;
    return true;
}

static bool run_columns(Session *session, const Call *call) {
    (void)call;
    table_of(session)->is_switched ^= true;
    return true;
}

static bool run_export(Session *session, const Call *call) {
    (void)call;
    session_prompt(session, "table table.csv");
    return true;
}

static bool run_states(Session *session, const Call *call) {
    (void)call;
    session_show(session, VIEW_STATES);
    return true;
}

static const Command commands[] = {
    {NULL, NULL, "l h Right Left", "cell", "go to the next or previous cell", .run = run_sideways},
    {NULL, NULL, "> <", NULL, "go a screen to the right or left", .run = run_sideways},
    {NULL, NULL, "] [", "conflict", "go to the next or previous conflict", .run = run_conflict},
    {"cell", "N|SYMBOL [SYMBOL]", "s", "go to", "go to a state's row, a symbol's column, or both",
     run_cell, .completion = COMPLETE_SYMBOL},
    {NULL, NULL, "a", "columns",
     "show all columns, or only those that this row and its neighbours use", .run = run_columns},
    {NULL, NULL, "x", "export", "write the table as CSV or Markdown", .run = run_export},
    {NULL, NULL, "t", NULL, "show this state in the States view", .run = run_states},
    {"table", "[FILE...]", NULL, NULL,
     "show the table, or write it as .csv or .md; with -c, a bare csv or md prints that", run_table,
     .completion = COMPLETE_FILE},
    {0},
};

const View table_view = {
    .name = "Table",
    .summary = "The ACTION and GOTO table: what each state does on each token, and where it goes "
               "after a reduction. ! marks a conflict. Enter follows the selected cell to its "
               "state or rule.",
    .data_size = sizeof(Table),
    .commands = commands,
    .draw = draw,
    .select = select_row,
    .open = open_cell,
    .rebuilt = rebuilt,
    .free = release,
};
