#include "render/run/position.h"

#include "render/names.h"

enum { LONGEST_VALUE = 24, ELLIPSIS_WIDTH = 2 };

static void text_value(Text *text, const char *value) {
    size_t length = strnlen(value, LONGEST_VALUE);
    while (length > 0 && ((unsigned char)value[length] & 0xC0) == 0x80)
        length--;
    text_add(text, STYLE_DIM, "(%.*s%s)", (int)length, value, value[length] ? "…" : "");
}

void text_terminal(Text *text, const Grammar *grammar, Terminal terminal) {
    text_link(text, STYLE_TOKEN, (Link){LINK_SYMBOL, terminal.token}, "%s",
              terminal_name(grammar, terminal));
}

void text_input_token(Text *text, const Run *run, int position, SymbolId token) {
    const InputToken *read = &run->input.items[position];
    if (read->is_stray) {
        text_add(text, STYLE_BAD, "\"%s\"", read->text);
        return;
    }
    text_terminal(text, run->machine->grammar, run_terminal(run, position, token));
    if (read->text)
        text_value(text, read->text);
}

void text_cell(Text *text, const Run *run, int id) {
    const Cell *cell = &run->cells.items[id];
    if (cell->position == NO_POSITION)
        text_symbol(text, run->machine->grammar, cell->symbol);
    else
        text_input_token(text, run, cell->position, cell->symbol);
}

void text_run_state(Text *text, const Run *run, StateId state) {
    if (state < run->machine->state_count)
        text_state(text, run->machine, state);
    else
        text_add(text, STYLE_DIM, "%d", state);
}

void text_input_place(Text *text, const Run *run, int position) {
    if (position >= run->input.count || run->input.items[position].place.first_line == 0)
        return;
    const InputPlace *place = &run->input.items[position].place;
    text_add(text, STYLE_PLAIN, " at %d.%d", place->first_line, place->first_column);
}

/* Tokens that the parser has passed are shown as what their oracles made them. */
static void text_listed_token(Text *text, const Run *run, int position, bool is_passed) {
    const InputToken *token = &run->input.items[position];
    text_input_token(text, run, position,
                     is_passed && token->is_replaced ? token->answer.token : NO_SYMBOL);
}

/* The first position, from `start` toward `end`, whose token does not fit. Takes from `width`. */
static int fit_tokens(const Run *run, int start, int end, bool is_passed, int *width) {
    Text token = {0};
    for (int direction = start < end ? 1 : -1; start != end; start += direction) {
        text_clear(&token);
        text_listed_token(&token, run, start, is_passed);
        int needed = text_column(&token) + 1;
        if (needed + (start + direction == end ? 0 : ELLIPSIS_WIDTH) > *width)
            break;
        *width -= needed;
    }
    text_free(&token);
    return start;
}

void text_input_range(Text *text, const Run *run, int start, int end, bool is_passed, int width) {
    int shown_end = fit_tokens(run, start, end, is_passed, &width);
    for (int position = start; position < shown_end; position++) {
        text_add(text, STYLE_PLAIN, " ");
        text_listed_token(text, run, position, is_passed);
    }
    if (shown_end < end)
        text_add(text, STYLE_DIM, " …");
}

static void text_stacked_cell(Text *text, const Run *run, int cell) {
    if (cell != 0) {
        text_add(text, STYLE_PLAIN, " ");
        text_cell(text, run, cell);
        text_add(text, STYLE_PLAIN, " ");
    }
    text_run_state(text, run, run_entry(run, cell).state);
}

void text_stack(Text *text, const Run *run, int step, int width) {
    IntVector shown = {0};
    Text measured = {0};
    int cell = run->steps.items[step].top;
    for (; cell != NO_CELL; cell = run_entry(run, cell).below) {
        text_stacked_cell(&measured, run, cell);
        if (shown.count > 0 && text_column(&measured) + (cell != 0) > width)
            break;
        VECTOR_PUSH(&shown, cell);
    }
    if (cell != NO_CELL)
        text_add(text, STYLE_DIM, "…");
    while (shown.count > 0)
        text_stacked_cell(text, run, VECTOR_POP(&shown));
    VECTOR_FREE(&shown);
    text_free(&measured);
}

static void text_passed_input(Text *text, const Run *run, int position, int width) {
    int first = position > 0 ? fit_tokens(run, position - 1, -1, true, &width) + 1 : 0;
    Text passed = {0};
    if (first > 0)
        text_add(&passed, STYLE_DIM, "… ");
    for (int i = first; i < position; i++) {
        text_listed_token(&passed, run, i, true);
        text_add(&passed, STYLE_PLAIN, " ");
    }
    for (int i = 0; i < passed.spans.count; i++)
        passed.spans.items[i].style = STYLE_DIM;
    text_append(text, &passed);
    text_free(&passed);
}

/* The tokens on both sides of a dot, with the lookahead in brackets once it is read. */
static void text_input(Text *text, const Run *run, int index, int width) {
    const RunStep *step = &run->steps.items[index];
    int right = text_column(text) + width, next = step->position, spare = width - 4;
    bool rest_fits = fit_tokens(run, next, run->input.count, false, &spare) == run->input.count;
    text_passed_input(text, run, next, int_max(rest_fits ? spare : 0, width / 3));
    text_add(text, STYLE_MARK, "•");
    if (step->token != NO_SYMBOL) {
        text_add(text, STYLE_MARK, " [");
        if (step->is_inserted)
            text_symbol(text, run->machine->grammar, step->token);
        else
            text_input_token(text, run, next++, step->token);
        text_add(text, STYLE_MARK, "]");
    }
    text_input_range(text, run, next, run->input.count, false, right - text_column(text));
}

void render_position(Text *text, const Run *run, int step, int width) {
    text_add(text, STYLE_HEADING, "Stack  ");
    text_stack(text, run, step, width - text_column(text));
    text_newline(text);
    text_add(text, STYLE_HEADING, "Input  ");
    text_input(text, run, step, width - text_column(text));
    text_newline(text);
}

void render_stack(Text *text, const Run *run, int step, int limit) {
    enum { SYMBOL_COLUMN = 6, ITEM_COLUMN = 22 };
    int id = run->steps.items[step].top;
    for (; id != NO_CELL && limit-- > 0; id = run_entry(run, id).below) {
        const State *state = &run->machine->states[run_entry(run, id).state];
        text_run_state(text, run, run_entry(run, id).state);
        text_pad(text, SYMBOL_COLUMN);
        if (id != 0)
            text_cell(text, run, id);
        text_pad(text, int_max(ITEM_COLUMN, text_column(text) + 2));
        text_item(text, run->machine->grammar, state->kernel[0]);
        if (state->kernel_count > 1)
            text_add(text, STYLE_DIM, "  and %d more", state->kernel_count - 1);
        text_rigid(text);
        text_newline(text);
    }
    if (id != NO_CELL)
        text_add(text, STYLE_DIM, "… and %d below\n", run_entry(run, id).depth + 1);
}

static bool item_does(const Grammar *grammar, ItemId item, Action action, SymbolId token) {
    if (action.kind == ACTION_SHIFT)
        return grammar->items[item].next == token;
    return action.kind == ACTION_REDUCE && item == rule_last_item(grammar, action.target);
}

static bool item_contends(const Grammar *grammar, ItemId item, const Decision *decision) {
    for (int i = 0; decision && i < decision->contender_count; i++)
        if (item_does(grammar, item, decision->contenders[i].action, decision->token))
            return true;
    return false;
}

int render_acting_items(Text *text, const Run *run, int index) {
    const Grammar *grammar = run->machine->grammar;
    const RunStep *step = &run->steps.items[index];
    const Decision *decision = run_decision(run, index);
    SymbolId token = step->kind == STEP_RECOVER ? SYMBOL_ERROR : step->token;
    StateId state = run_state(run, index);
    IntVector items = {0};
    int first_acting = -1;
    machine_closure(run->machine, state, &items);
    for (int i = 0; i < items.count; i++) {
        bool acts = item_does(grammar, items.items[i], run_action(run, index), token);
        bool contends = item_contends(grammar, items.items[i], decision);
        if (!acts && !contends && i >= run->machine->states[state].kernel_count)
            continue;
        if (acts && first_acting < 0)
            first_acting = text->lines.count;
        text_add(text, acts ? STYLE_MARK : STYLE_WARNING, acts ? "* " : contends ? "? " : "  ");
        text_hang(text);
        text_item(text, grammar, items.items[i]);
        text_newline(text);
    }
    VECTOR_FREE(&items);
    return int_max(first_acting, 0);
}
