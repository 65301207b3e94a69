#include "render/steps/lanes/lane_grid.h"

#include "render/clip.h"
#include "render/names.h"

enum {
    GAP = 2,
    NAME_WIDTH = 8,
    LEADS_WIDTH = 8,
    NARROWEST_CELL = 6,
    COUNT_ROOM = 4,
    LEAST_NAME_ROOM = 10
};

Word *contested_tokens(const Machine *lalr, StateId state) {
    Word *tokens = NEW(Word, lalr->grammar->set_words);
    for (int i = 0; i < lalr->states[state].decision_count; i++)
        bitset_add(tokens, lalr->states[state].decisions[i].token);
    return tokens;
}

Word *leading_tokens(const Machine *lalr, StateId state, const Focus *focus) {
    Word *tokens = contested_tokens(lalr, state);
    if (focus->token != NO_SYMBOL)
        bitset_copy(tokens, focus_tokens(focus), lalr->grammar->set_words);
    return tokens;
}

void text_tokens_within(Text *text, const Grammar *grammar, const Word *tokens, const Word *first,
                        int width) {
    const int start = text_column(text), count = bitset_count(tokens, grammar->set_words);
    int shown = 0;
    for (int pass = 0; pass < 2; pass++)
        BITSET_FOR_EACH (token, tokens, grammar->set_words) {
            if (bitset_has(first, token) != (pass == 0))
                continue;
            const char *space = shown ? " " : "";
            const int room = width - (text_column(text) - start) - (shown > 0) -
                             (shown + 1 < count ? COUNT_ROOM : 0);
            /* A shortened first name says more than a bare count. */
            if (string_width(grammar->symbols[token].name) > room &&
                (shown || room < LEAST_NAME_ROOM)) {
                text_add(text, pass == 0 ? STYLE_MARK : STYLE_DIM, "%s+%d", space, count - shown);
                return;
            }
            text_add(text, STYLE_PLAIN, "%s", space);
            clip_symbol(text, grammar, token, pass == 0 ? STYLE_MARK : STYLE_TOKEN, room);
            shown++;
        }
}

void text_quoted_rule(Text *text, const Grammar *grammar, RuleId rule) {
    text_add(text, STYLE_PLAIN, "“");
    text_rule(text, grammar, rule);
    text_add(text, STYLE_PLAIN, "”");
}

void text_quoted_item(Text *text, const Grammar *grammar, ItemId item) {
    text_add(text, STYLE_PLAIN, "“");
    text_item(text, grammar, item);
    text_add(text, STYLE_PLAIN, "”");
}

GridLayout grid_layout(const LaneGrid *grid, int name_width, int longest_cell, int width) {
    const State *state = &grid->lalr->states[grid->conflict];
    int longest_rule = 0;
    for (int i = 0; i < state->reduction_count; i++) {
        Text heading = {0};
        text_rule(&heading, grid->lalr->grammar, state->reductions[i].rule);
        longest_rule = int_max(longest_rule, text_column(&heading));
        text_free(&heading);
    }
    const int room = int_max((width - name_width) / state->reduction_count - GAP, NARROWEST_CELL);
    const bool legend = longest_rule > room;
    return (GridLayout){
        name_width, int_min(room, int_max(legend ? NARROWEST_CELL : longest_rule, longest_cell)),
        legend};
}

static int longest_cell_of(const LaneGrid *grid) {
    const Grammar *grammar = grid->lalr->grammar;
    const State *state = &grid->lalr->states[grid->conflict];
    int longest = 0;
    for (int i = 0; i < state->reduction_count; i++) {
        int cell = COUNT_ROOM;
        BITSET_FOR_EACH (token, state->reductions[i].context, grammar->set_words)
            cell += string_width(grammar->symbols[token].name) + 1;
        longest = int_max(longest, cell);
    }
    return longest;
}

void grid_start_column(Text *text, GridLayout layout, int column) {
    text_pad(text, int_max(layout.name_width + column * (layout.cell_width + GAP),
                           text_column(text) + 1));
}

void grid_add_headings(const LaneGrid *grid, GridLayout layout, StepText *out) {
    Text *text = &out->table;
    const State *state = &grid->lalr->states[grid->conflict];
    for (int i = 0; layout.legend && i < state->reduction_count; i++) {
        text_rigid(text);
        text_add(text, STYLE_HEADING, " [%d] ", i + 1);
        text_rule(text, grid->lalr->grammar, state->reductions[i].rule);
        text_newline(text);
    }
    text_rigid(text);
    text_add(text, STYLE_HEADING, " state");
    for (int i = 0; i < state->reduction_count; i++) {
        grid_start_column(text, layout, i);
        if (layout.legend)
            text_add(text, STYLE_HEADING, "[%d]", i + 1);
        else
            text_rule(text, grid->lalr->grammar, state->reductions[i].rule);
    }
    grid_start_column(text, layout, state->reduction_count);
    text_add(text, STYLE_HEADING, "leads to\n");
    out->table_line = out->table_head = text->lines.count;
}

void grid_add_key(const LaneGrid *grid, StepText *out) {
    bool any_lanehead = false;
    for (int i = 0; i < grid->rows.count; i++)
        any_lanehead |= grid->rows.items[i].is_lanehead;
    text_add(&out->table, STYLE_DIM, " cell: the lookaheads that this state adds for that rule%s\n",
             grid->current >= 0 ? "   > this step" : "");
    if (any_lanehead)
        text_add(&out->table, STYLE_DIM, " * lanehead: the walk back ended here\n");
}

static void render_row(Text *text, const LaneGrid *grid, int index, GridLayout layout,
                       const Word *contested) {
    const Grammar *grammar = grid->lalr->grammar;
    const GridRow *row = &grid->rows.items[index];
    const int columns = grid->lalr->states[grid->conflict].reduction_count;
    text_rigid(text);
    text_add(text, STYLE_MARK, index == grid->current ? ">" : " ");
    text_copy_name(text, grid->lalr, row->name);
    if (row->is_lanehead)
        text_add(text, STYLE_PLAIN, "*");
    for (int i = 0; i < columns; i++) {
        grid_start_column(text, layout, i);
        text_tokens_within(text, grammar, row->cells + i * grammar->set_words, contested,
                           layout.cell_width);
    }
    grid_start_column(text, layout, columns);
    for (int i = 0; i < row->leads_to.count; i++) {
        text_add(text, STYLE_PLAIN, "%s", i ? " " : "");
        text_copy_name(text, grid->lalr, row->leads_to.items[i]);
    }
    text_newline(text);
}

void lane_grid_render(const LaneGrid *grid, const Focus *focus, int width, StepText *out) {
    const GridLayout layout =
        grid_layout(grid, NAME_WIDTH, longest_cell_of(grid), width - LEADS_WIDTH);
    Word *contested = leading_tokens(grid->lalr, grid->conflict, focus);
    grid_add_headings(grid, layout, out);
    out->table_line += int_max(grid->current, 0);
    for (int i = 0; i < grid->rows.count; i++)
        render_row(&out->table, grid, i, layout, contested);
    grid_add_key(grid, out);
    free(contested);
}

void lane_grid_draw(const LaneGrid *grid, Scene *out) {
    for (int i = 0; i < grid->rows.count; i++) {
        const int node = scene_node(out, grid->rows.items[i].name);
        out->nodes.items[node].is_lanehead = grid->rows.items[i].is_lanehead;
    }
    for (int i = 0; i < grid->rows.count; i++)
        for (int e = 0; e < grid->rows.items[i].leads_to.count; e++) {
            const SceneEdge edge = {i, scene_node(out, grid->rows.items[i].leads_to.items[e])};
            VECTOR_PUSH(&out->edges, edge);
        }
    out->current = grid->current;
}

void lane_grid_free(LaneGrid *grid) {
    for (int i = 0; i < grid->rows.count; i++)
        VECTOR_FREE(&grid->rows.items[i].leads_to);
    VECTOR_FREE(&grid->rows);
}
