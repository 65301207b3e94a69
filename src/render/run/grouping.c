#include "render/run/grouping.h"

#include "render/clip.h"
#include "render/example.h"

enum { LONGEST_UNFOLDED = 5 };

typedef struct {
    const Run *run;
    Example example;
    Text line;
    int width, bracket_count;
    bool is_folded; /* somewhere the depth has run out */
} Grouping;

static int start_of(const Run *run, int cell) {
    return run->cells.items[run_entry(run, cell).below].end;
}

static int length_of(const Run *run, int cell) {
    return run->cells.items[cell].end - start_of(run, cell);
}

/* The innermost phrase with the same tokens. `children` gets its own. */
static int descend(const Run *run, int cell, IntVector *children) {
    for (int inner = cell; inner != NO_CELL;) {
        run_children(run, cell = inner, children);
        inner = NO_CELL;
        for (int i = 0; i < children->count; i++)
            inner = length_of(run, children->items[i]) == length_of(run, cell) ? children->items[i]
                                                                               : inner;
    }
    return cell;
}

/* Round brackets of the user's own say it already. */
static bool is_in_round_brackets(const Run *run, const IntVector *children) {
    const Grammar *grammar = run->machine->grammar;
    const SymbolId first =
        children->count == 3 ? run->cells.items[children->items[0]].symbol : NO_SYMBOL;
    return first != NO_SYMBOL && grammar_is_token(grammar, first) &&
           token_is_written(grammar, first, "(");
}

static void write_flat(Grouping *grouping, int start, int end) {
    const bool is_long = end - start > LONGEST_UNFOLDED;
    text_example(&grouping->line, &grouping->example, start, NO_MARK, is_long ? start + 2 : end);
    if (is_long) {
        text_add(&grouping->line, STYLE_DIM, " … ");
        text_example_token(&grouping->line, &grouping->example, end - 1);
    }
}

/* The depth is less than the width of a line. */
static void write_phrase(Grouping *grouping, int cell, int depth, bool needs_brackets) {
    const Run *run = grouping->run;
    IntVector children = {0};
    cell = descend(run, cell, &children);
    const int start = start_of(run, cell), length = length_of(run, cell);
    const bool is_enclosed = is_in_round_brackets(run, &children);
    needs_brackets &= length > 1 && !is_enclosed;
    grouping->bracket_count += needs_brackets;
    if (needs_brackets)
        text_bracket(&grouping->line, &grouping->example, true);
    grouping->is_folded |= depth == 0 && length > 2;
    if (depth == 0 || length == 1)
        write_flat(grouping, start, start + length);
    for (int i = 0; depth > 0 && length > 1 && i < children.count &&
                    text_column(&grouping->line) <= grouping->width;
         i++) {
        const int child = children.items[i];
        if (length_of(run, child) == 0)
            continue;
        if (start_of(run, child) > start)
            text_example_gap(&grouping->line, &grouping->example, start_of(run, child));
        write_phrase(grouping, child, depth - 1, !is_enclosed);
    }
    if (needs_brackets)
        text_bracket(&grouping->line, &grouping->example, false);
    VECTOR_FREE(&children);
}

static int phrase_at(const Run *run, int step) {
    int cell = run->steps.items[step + (run->steps.items[step].kind == STEP_REDUCE)].top;
    if (run->cells.items[cell].symbol == SYMBOL_END)
        cell = run_entry(run, cell).below;
    return cell > 0 && length_of(run, cell) > 2 ? cell : NO_CELL;
}

void render_grouping(Text *text, const char *label, const Run *run, int step, int width) {
    const int cell = phrase_at(run, step);
    Grouping grouping = {run, example_of_run(run), .width = width - string_width(label),
                         .is_folded = true};
    Text best = {0};
    for (int depth = 1; cell != NO_CELL && grouping.is_folded && depth < grouping.width; depth++) {
        text_clear(&grouping.line);
        grouping.is_folded = false;
        write_phrase(&grouping, cell, depth, false);
        if (depth > 1 && text_column(&grouping.line) > grouping.width)
            break;
        text_clear(&best);
        text_append(&best, &grouping.line);
    }
    if (grouping.bracket_count > 0 && best.lines.count > 0) {
        text_add(text, STYLE_HEADING, "%s", label);
        clip_line(text, &best, 0, grouping.width);
        text_newline(text);
    }
    text_free(&best);
    text_free(&grouping.line);
}
