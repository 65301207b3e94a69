#include "render/run/forest.h"

#include "render/run/position.h"

#include <limits.h>

enum { INDENT = 2 };

/* A line of the outline. The lines of its children are consecutive. */
typedef struct {
    int cell;
    int last; /* the end of the chain of only children that starts at `cell` */
    int first_child, child_count;
    int depth;
    bool is_last_child;
} Row;

typedef struct {
    const Run *run;
    int width;
    VECTOR(Row) rows;
    Buffer has_more; /* for each level above the row being drawn, whether a sibling follows */
} Outline;

static int child_count(const Run *run, int cell) {
    RuleId rule = run->cells.items[cell].rule;
    return rule == NO_RULE ? 0 : run->machine->grammar->rules[rule].length;
}

static void add_row(Outline *outline, int cell, int depth, bool is_last_child) {
    int last = cell;
    while (child_count(outline->run, last) == 1)
        last = outline->run->cells.items[last].last_child;
    VECTOR_PUSH(&outline->rows, (Row){cell, last, 0, 0, depth, is_last_child});
}

/* Rows are added from right to left, so what was parsed last is opened first. */
static void unfold(Outline *outline, int index, int line_limit) {
    const Cell *cells = outline->run->cells.items;
    Row *row = &outline->rows.items[index];
    int count = child_count(outline->run, row->last), depth = row->depth + 1;
    if (count > line_limit - outline->rows.count)
        return;
    row->first_child = outline->rows.count;
    row->child_count = count;
    for (int i = 0, child = cells[row->last].last_child; i < count;
         i++, child = run_entry(outline->run, child).below)
        add_row(outline, child, depth, i == 0);
}

static void draw_branches(Text *text, Outline *outline, const Row *row) {
    buffer_truncate(&outline->has_more, (size_t)row->depth);
    buffer_char(&outline->has_more, (char)!row->is_last_child);
    int first = int_max(1, row->depth - outline->width / (2 * INDENT));
    if (first > 1)
        text_add(text, STYLE_DIM, "%d…", row->depth);
    for (int level = first; level < row->depth; level++)
        text_add(text, STYLE_DIM, outline->has_more.data[level] ? "│ " : "  ");
    if (row->depth > 0)
        text_add(text, STYLE_DIM, row->is_last_child ? "└ " : "├ ");
}

static void draw_chain(Text *text, const Outline *outline, const Row *row) {
    const Run *run = outline->run;
    Text rest = {0};
    text_cell(text, run, row->cell);
    for (int cell = row->cell; cell != row->last;) {
        cell = run->cells.items[cell].last_child;
        text_add(&rest, STYLE_DIM, " → ");
        text_cell(&rest, run, cell);
    }
    bool has_middle = row->cell != row->last && run->cells.items[row->cell].last_child != row->last;
    if (has_middle && text_column(text) + text_column(&rest) > outline->width) {
        text_add(text, STYLE_DIM, " →…→ ");
        text_cell(text, run, row->last);
    } else {
        text_append(text, &rest);
    }
    text_free(&rest);
}

static void draw_row(Text *text, Outline *outline, const Row *row) {
    const Run *run = outline->run;
    const Cell *last = &run->cells.items[row->last];
    draw_branches(text, outline, row);
    draw_chain(text, outline, row);
    if (row->child_count < child_count(run, row->last)) {
        text_add(text, STYLE_PLAIN, " ");
        text_link(text, STYLE_MARK, (Link){LINK_ENTRY, row->last}, "[+]");
        text_input_range(text, run, run->cells.items[run_entry(run, row->last).below].end,
                         last->end, true, outline->width - text_column(text));
    } else if (last->rule != NO_RULE && row->child_count == 0) {
        text_add(text, STYLE_DIM, " → %%empty");
    }
    text_rigid(text);
    text_newline(text);
}

static void draw_rows(Text *text, Outline *outline, int root_count) {
    IntVector waiting = {0};
    for (int i = 0; i < root_count; i++)
        VECTOR_PUSH(&waiting, i);
    while (waiting.count > 0) {
        const Row *row = &outline->rows.items[VECTOR_POP(&waiting)];
        draw_row(text, outline, row);
        for (int i = 0; i < row->child_count; i++)
            VECTOR_PUSH(&waiting, row->first_child + i);
    }
    VECTOR_FREE(&waiting);
}

void render_forest(Text *text, const Run *run, int step, int line_limit, int width) {
    Outline outline = {.run = run, .width = width};
    int limit = line_limit ? line_limit : INT_MAX, cell = run->steps.items[step].top;
    if (run->cells.items[cell].symbol == SYMBOL_END)
        cell = run_entry(run, cell).below;
    int depth = run_entry(run, cell).depth;
    int root_count = depth <= limit ? depth : int_max(limit / 2, 1);
    for (int i = 0; i < root_count; i++, cell = run_entry(run, cell).below)
        add_row(&outline, cell, 0, true);
    if (root_count < depth) {
        text_add(text, STYLE_DIM, "… %d more on the stack\n", depth - root_count);
        limit--;
    }
    for (int root = 0; root < root_count; root++) {
        int next = outline.rows.count;
        unfold(&outline, root, limit);
        for (; next < outline.rows.count; next++)
            unfold(&outline, next, limit);
    }
    draw_rows(text, &outline, root_count);
    VECTOR_FREE(&outline.rows);
    buffer_free(&outline.has_more);
}
