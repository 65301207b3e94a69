/* The whole table: as text, as CSV and as Markdown. */
#include "core/base/unicode.h"
#include "render/names.h"
#include "render/table/grid.h"

/* A table is cut into at most so many grids, one below another. */
enum { MOST_GRIDS = 4 };

static Columns columns_after(const ActionTable *table, int count) {
    return (Columns){table->columns.items + count, table->columns.count - count};
}

static bool fits_in_grids(const ActionTable *table, const TableGrid *grid, int width) {
    int done = 0;
    for (int i = 0; i < MOST_GRIDS; i++)
        done += table_grid_fit(grid, columns_after(table, done), width).count;
    return done == table->columns.count;
}

static void add_grids(Text *text, const ActionTable *table, const TableGrid *grid, int width) {
    for (int done = 0; done < table->columns.count;) {
        const Columns columns = table_grid_fit(grid, columns_after(table, done), width);
        render_grid_head(text, grid, columns);
        for (StateId state = 0; state < table->machine->state_count; state++) {
            render_grid_row(text, grid, columns, state, NO_SYMBOL);
            text_newline(text);
        }
        text_newline(text);
        done += columns.count;
    }
}

/* There may be millions of entries, so a row is one plain span. */
static void add_list(Text *text, const ActionTable *table) {
    const Machine *machine = table->machine;
    text_add(text, STYLE_PLAIN,
             "A grid of %d columns is too wide, so each line lists one state's cells, without the "
             "empty ones. 'table FILE.csv' writes the grid.\n\n",
             table->columns.count);
    Buffer row = {0};
    for (StateId state = 0; state < machine->state_count; state++) {
        buffer_truncate(&row, 0);
        for (int i = 0; i < table->columns.count; i++) {
            const Cell cell = table_cell(machine, state, table->columns.items[i]);
            if (cell.kind == CELL_EMPTY)
                continue;
            buffer_string(&row, row.length ? ", " : "");
            buffer_string(&row, machine->grammar->symbols[table->columns.items[i]].name);
            buffer_char(&row, ' ');
            cell_spell(&row, cell);
        }
        text_add(text, STYLE_STATE, "%*d", number_width(machine->state_count - 1), state);
        text_add(text, STYLE_BAD, state_has_conflict(&machine->states[state]) ? "! " : "  ");
        text_hang(text);
        text_add(text, STYLE_PLAIN, "%s\n", buffer_text(&row));
    }
    text_newline(text);
    buffer_free(&row);
}

void render_table(Text *text, const ActionTable *table, int width) {
    const Grammar *grammar = table->machine->grammar;
    TableGrid grid = table_grid_measure(table);
    if (fits_in_grids(table, &grid, width))
        add_grids(text, table, &grid, width);
    else
        add_list(text, table);
    table_grid_free(&grid);
    render_table_key(text, table);
    text_newline(text);
    for (RuleId rule = 1; rule < grammar->rule_count; rule++) {
        text_add(text, STYLE_DIM, "r%-*d  ", number_width(grammar->rule_count - 1), rule);
        text_hang(text);
        text_rule(text, grammar, rule);
        text_newline(text);
    }
}

/* A spreadsheet takes a field that starts with = + - or @ for a formula, even in quotes, but not
 * after an apostrophe. Cells need no such care: they start with a letter or a digit. */
static void add_csv_name(Buffer *out, const char *name) {
    Buffer shown = {0};
    escape_for_terminal(&shown, name, strlen(name));
    const char *at = buffer_text(&shown);
    const char *quote = strpbrk(at, "\",; ") ? "\"" : "";
    buffer_string(out, quote);
    buffer_repeat(out, '\'', strspn(at, "=+-@") > 0);
    for (; *at; at++)
        buffer_repeat(out, *at, *at == '"' ? 2 : 1);
    buffer_string(out, quote);
    buffer_free(&shown);
}

void render_table_csv(Buffer *out, const ActionTable *table) {
    const Machine *machine = table->machine;
    buffer_string(out, "state");
    for (int i = 0; i < table->columns.count; i++) {
        buffer_char(out, ',');
        add_csv_name(out, machine->grammar->symbols[table->columns.items[i]].name);
    }
    for (StateId state = 0; state < machine->state_count; state++) {
        buffer_printf(out, "\n%d", state);
        for (int i = 0; i < table->columns.count; i++) {
            buffer_char(out, ',');
            cell_spell(out, table_cell(machine, state, table->columns.items[i]));
        }
    }
    buffer_char(out, '\n');
}

/* A backslash makes any punctuation plain text, and unlike backticks it also works for | and `. */
static void add_markdown_text(Buffer *out, const char *words) {
    Buffer shown = {0};
    escape_for_terminal(&shown, words, strlen(words));
    for (const char *at = buffer_text(&shown); *at; at++) {
        buffer_repeat(out, '\\', strchr("\\`*_[]<>|&~$^", *at) != NULL);
        buffer_char(out, *at);
    }
    buffer_free(&shown);
}

static void add_markdown_rows(Buffer *out, const ActionTable *table) {
    const Machine *machine = table->machine;
    for (StateId state = 0; state < machine->state_count; state++) {
        buffer_printf(out, "| %d |", state);
        for (int i = 0; i < table->columns.count; i++) {
            const Cell cell = table_cell(machine, state, table->columns.items[i]);
            if (cell.kind != CELL_EMPTY) {
                buffer_string(out, cell_has_conflict(cell) ? " **" : " ");
                cell_spell(out, cell);
                buffer_string(out, cell_has_conflict(cell) ? "**" : "");
            }
            buffer_append(out, " |", 2);
        }
        buffer_char(out, '\n');
    }
}

static void add_markdown_key(Buffer *out, const ActionTable *table) {
    const Grammar *grammar = table->machine->grammar;
    Text key = {0};
    render_table_key(&key, table);
    buffer_string(out, "\nThe columns up to \\$end are ACTION, and the rest are GOTO.\n");
    text_print(&key, (PrintStyle){0}, out);
    text_free(&key);
    buffer_string(out, "\n| cell | reduces by |\n|---|---|\n");
    Buffer spelt = {0};
    for (RuleId rule = 1; rule < grammar->rule_count; rule++) {
        buffer_truncate(&spelt, 0);
        rule_spell(&spelt, grammar, rule, -1, "");
        buffer_printf(out, "| r%d | ", rule);
        add_markdown_text(out, buffer_text(&spelt));
        buffer_string(out, " |\n");
    }
    buffer_free(&spelt);
}

void render_table_markdown(Buffer *out, const ActionTable *table) {
    buffer_string(out, "| state |");
    for (int i = 0; i < table->columns.count; i++) {
        buffer_char(out, ' ');
        add_markdown_text(out, table->machine->grammar->symbols[table->columns.items[i]].name);
        buffer_string(out, " |");
    }
    buffer_string(out, "\n|--:|");
    for (int i = 0; i < table->columns.count; i++)
        buffer_string(out, "---|");
    buffer_char(out, '\n');
    add_markdown_rows(out, table);
    add_markdown_key(out, table);
}
