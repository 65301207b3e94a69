#include "render/table/grid.h"

#include "core/base/unicode.h"
#include "core/lr/deferred.h"

/* A name of more than SHORT_NAME columns is broken between its words, so that more columns fit. */
enum { SHORT_NAME = 10, MOST_NAME_LINES = 3, MARGINS = 2 };

/* The bytes of a name that go on one line: whole words, and at least one. */
static size_t piece_of(const char *name, int width) {
    size_t length = 0;
    while (name[length]) {
        size_t end = length + strcspn(name + length, "_ ");
        end += name[end] != '\0';
        width -= utf8_width(name + length, end - length);
        if (length && width < 0)
            break;
        length = end;
    }
    return length;
}

/* Widens `width` until the name fits, and returns the lines that it takes. */
static int fit_name(const char *name, int *width) {
    for (*width = int_max(*width, int_min(string_width(name), SHORT_NAME));;
         *width += 1 + *width / 16) {
        const char *rest = name;
        int lines = 0;
        for (; *rest && lines < MOST_NAME_LINES; lines++) {
            const size_t length = piece_of(rest, *width);
            if (utf8_width(rest, length) > *width)
                break;
            rest += length;
        }
        if (!*rest)
            return lines;
    }
}

/* A name may hold control characters, which take more room once they are spelt out. */
static const char *heading_of(const TableGrid *grid, SymbolId symbol, Buffer *heading) {
    const char *name = grid->machine->grammar->symbols[symbol].name;
    buffer_truncate(heading, 0);
    escape_for_terminal(heading, name, strlen(name));
    return buffer_text(heading);
}

static void widen_for_conflicts(TableGrid *grid, StateId state, Buffer *scratch) {
    const State *row = &grid->machine->states[state];
    for (const Decision *at = row->decisions; at < row->decisions + row->decision_count; at++) {
        if (!at->is_conflict && !decision_is_deferred(at))
            continue;
        buffer_truncate(scratch, 0);
        cell_spell(scratch, (Cell){CELL_ACTION, at->winner, at});
        grid->widths[at->token] = int_max(grid->widths[at->token], (int)scratch->length);
    }
}

TableGrid table_grid_measure(const ActionTable *table) {
    const Machine *machine = table->machine;
    const Grammar *grammar = machine->grammar;
    TableGrid grid = {machine, NEW(int, grammar->symbol_count), 1};
    const int of_goto = number_width(machine->state_count - 1);
    const int of_action =
        int_max(1 + int_max(of_goto, number_width(grammar->rule_count - 1)), (int)strlen("acc"));
    Buffer scratch = {0};
    for (StateId state = 0; state < machine->state_count; state++)
        widen_for_conflicts(&grid, state, &scratch);
    for (int i = 0; i < table->columns.count; i++) {
        const SymbolId symbol = table->columns.items[i];
        int *width = &grid.widths[symbol];
        *width = int_max(*width, grammar_is_token(grammar, symbol) ? of_action : of_goto);
        grid.name_lines =
            int_max(grid.name_lines, fit_name(heading_of(&grid, symbol, &scratch), width));
        *width += MARGINS;
    }
    buffer_free(&scratch);
    return grid;
}

void table_grid_free(TableGrid *grid) {
    free(grid->widths);
    *grid = (TableGrid){0};
}

/* A number, and the mark of a conflict. */
static int state_width(const TableGrid *grid) {
    return int_max(number_width(grid->machine->state_count - 1), (int)strlen("state")) + 1;
}

/* ACTION and GOTO each start with a rule. */
static bool starts_part(const TableGrid *grid, Columns columns, int index) {
    const Grammar *grammar = grid->machine->grammar;
    return index == 0 || grammar_is_token(grammar, columns.symbols[index - 1]) !=
                             grammar_is_token(grammar, columns.symbols[index]);
}

Columns table_grid_fit(const TableGrid *grid, Columns columns, int width) {
    width -= state_width(grid);
    for (int i = 0; i < columns.count; i++) {
        width -= starts_part(grid, columns, i) + grid->widths[columns.symbols[i]];
        if (width < 0 && i > 0)
            columns.count = i;
    }
    return columns;
}

/* Goes to the place of a column, which starts at `*edge`, and moves that on to the next one. */
static void start_column(Text *text, const TableGrid *grid, Columns columns, int index, int *edge) {
    text_pad(text, *edge);
    if (starts_part(grid, columns, index))
        text_add(text, STYLE_DIM, "│");
    *edge = text_column(text) + grid->widths[columns.symbols[index]];
}

static void add_part_names(Text *text, const TableGrid *grid, Columns columns) {
    for (int i = 0, edge = state_width(grid); i < columns.count; i++) {
        if (starts_part(grid, columns, i)) {
            text_pad(text, ++edge);
            text_add(text, STYLE_HEADING,
                     grammar_is_token(grid->machine->grammar, columns.symbols[i]) ? " ACTION"
                                                                                  : " GOTO");
        }
        edge += grid->widths[columns.symbols[i]];
    }
}

static void add_name_piece(Text *text, const TableGrid *grid, SymbolId symbol, int line) {
    Buffer heading = {0};
    const char *rest = heading_of(grid, symbol, &heading);
    const int width = grid->widths[symbol] - MARGINS;
    for (; line > 0; line--)
        rest += piece_of(rest, width);
    text_link(text,
              grammar_is_token(grid->machine->grammar, symbol) ? STYLE_TOKEN : STYLE_NONTERMINAL,
              (Link){LINK_SYMBOL, symbol}, " %.*s", (int)piece_of(rest, width), rest);
    buffer_free(&heading);
}

void render_grid_head(Text *text, const TableGrid *grid, Columns columns) {
    text_rigid(text);
    add_part_names(text, grid, columns);
    text_newline(text);
    for (int line = 0; line < grid->name_lines; line++) {
        text_rigid(text);
        text_add(text, STYLE_DIM, "%s", line ? "" : "state");
        for (int i = 0, edge = state_width(grid); i < columns.count; i++) {
            start_column(text, grid, columns, i, &edge);
            add_name_piece(text, grid, columns.symbols[i], line);
        }
        text_newline(text);
    }
}

void render_grid_row(Text *text, const TableGrid *grid, Columns columns, StateId state,
                     SymbolId marked) {
    text_rigid(text);
    text_pad(text, state_width(grid) - 1 - number_width(state));
    text_link(text, STYLE_STATE, (Link){LINK_STATE, state}, "%d", state);
    if (state_has_conflict(&grid->machine->states[state]))
        text_add(text, STYLE_BAD, "!");
    Buffer spelt = {0};
    for (int i = 0, edge = state_width(grid); i < columns.count; i++) {
        const Cell cell = table_cell(grid->machine, state, columns.symbols[i]);
        const bool is_marked = columns.symbols[i] == marked;
        start_column(text, grid, columns, i, &edge);
        buffer_truncate(&spelt, 0);
        cell_spell(&spelt, cell);
        text_add(text, STYLE_MARK, is_marked ? "[" : " ");
        text_link(text,
                  cell_has_conflict(cell)            ? STYLE_BAD
                  : cell.action.kind == ACTION_SHIFT ? STYLE_STATE
                                                     : STYLE_PLAIN,
                  cell_link(cell), "%s", buffer_text(&spelt));
        if (is_marked) {
            text_pad(text, edge - 1);
            text_add(text, STYLE_MARK, "]");
        }
    }
    buffer_free(&spelt);
}
