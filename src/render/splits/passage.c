#include "render/splits/passage.h"

#include "render/clip.h"
#include "render/losses/sentence.h"
#include "render/names.h"

enum {
    NAME_ROOM = 30,
    SHORT_NAME_ROOM = 20,
    ITEM_ROOM = 58,
    INPUT_LINES = 2,
    MOST_BESIDE_DOT = 80
};

void passage_say(Passage *passage, const char *format, ...) {
    Buffer words = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&words, format, arguments);
    va_end(arguments);
    text_add(&passage->words, STYLE_PLAIN, "%s", buffer_text(&words));
    buffer_free(&words);
}

void passage_symbol(Passage *passage, SymbolId symbol) {
    Text name = {0};
    text_symbol(&name, passage->machine->grammar, symbol);
    clip_line(&passage->words, &name, 0, NAME_ROOM);
    text_free(&name);
}

void passage_state(Passage *passage, const Machine *machine, StateId state) {
    if (passage->is_renumbered)
        passage_say(passage, "%d", state);
    else
        text_state(&passage->words, machine, state);
}

void passage_renumbering(Passage *passage) {
    if (passage->is_renumbered)
        passage_say(passage, "%sThese states are numbered as before unit rules were skipped.",
                    text_column(&passage->words) ? " " : "");
}

/* Cutting its names leaves more of a long item's shape than cutting its symbols would. */
static void write_item(Text *text, const Grammar *grammar, ItemId item, int name_room) {
    const Rule *rule = item_rule(grammar, item);
    text_clear(text);
    for (int i = -1; i <= rule->length; i++) {
        if (i == item_dot(grammar, item)) {
            text_add(text, STYLE_PLAIN, " ");
            text_add(text, STYLE_MARK, "•");
        }
        if (i == rule->length)
            break;
        const SymbolId symbol = i < 0 ? rule->lhs : rule->rhs[i];
        Text name = {0};
        clip_string(&name, STYLE_PLAIN, grammar->symbols[symbol].name, name_room);
        text_add(text, STYLE_PLAIN, "%s", i < 0 ? "" : " ");
        text_link(text, grammar_is_token(grammar, symbol) ? STYLE_TOKEN : STYLE_NONTERMINAL,
                  i < 0 ? (Link){LINK_RULE, grammar->items[item].rule}
                        : (Link){LINK_SYMBOL, symbol},
                  "%s", buffer_text(&name.bytes));
        text_add(text, STYLE_PLAIN, "%s", i < 0 ? ":" : "");
        text_free(&name);
    }
}

void passage_item(Passage *passage, ItemId item) {
    Text whole = {0};
    write_item(&whole, passage->machine->grammar, item, ITEM_ROOM);
    if (text_column(&whole) > ITEM_ROOM)
        write_item(&whole, passage->machine->grammar, item, SHORT_NAME_ROOM);
    passage_say(passage, "“");
    clip_item(&passage->words, &whole, 0, ITEM_ROOM);
    passage_say(passage, "”");
    text_free(&whole);
}

void passage_deed(Passage *passage, Action action, bool does) {
    if (action.kind != ACTION_REDUCE) {
        text_deed(&passage->words, passage->machine->grammar, action, does);
        return;
    }
    passage_say(passage, "reduce%s by ", does ? "s" : "");
    passage_item(passage, rule_last_item(passage->machine->grammar, action.target));
}

void passage_more_tokens(Passage *passage, int count) {
    if (count > 0)
        passage_say(passage, " (and %d more token%s)", count, plural(count));
}

void passage_end(Passage *passage, int most_lines) {
    Text wrapped = {0};
    text_wrap(&wrapped, &passage->words, passage->width);
    for (int line = 0; line < int_min(wrapped.lines.count, most_lines); line++) {
        Text shown = {0};
        text_append_line(&shown, &wrapped, line);
        if (line == most_lines - 1 && wrapped.lines.count > most_lines)
            text_add(&shown, STYLE_DIM, " …");
        clip_line(passage->out, &shown, 0, passage->width);
        text_newline(passage->out);
        text_free(&shown);
    }
    text_free(&wrapped);
    text_free(&passage->words);
}

/* Returns whether the tokens from `start` up to `end` fit.  */
static bool write_input(Passage *passage, const char *label, const Example *example, int dot,
                        int start, int end) {
    text_clear(&passage->words);
    text_add(&passage->words, STYLE_HEADING, "%s", label);
    text_hang(&passage->words);
    text_add(&passage->words, STYLE_DIM, "%s", start > 0 ? "… " : "");
    text_example(&passage->words, example, start, dot, end);
    text_add(&passage->words, STYLE_DIM, "%s", end < example->count ? " …" : "");
    Text wrapped = {0};
    text_wrap(&wrapped, &passage->words, passage->width);
    const bool fits = wrapped.lines.count <= INPUT_LINES;
    text_free(&wrapped);
    return fits;
}

void passage_input(Passage *passage, const char *label, const Way *way) {
    if (!way_has_input(way)) {
        text_add(&passage->words, STYLE_HEADING, "%s", label);
        text_add(&passage->words, STYLE_DIM, "(no example without error recovery was found)");
        passage_end(passage, 1);
        return;
    }
    IntVector tokens = {0};
    postfix_tokens(&way->moves, &tokens);
    const int dot = postfix_count_tokens(&way->moves, way->move);
    Example example = example_open(passage->machine, &tokens);
    int start = int_max(dot - MOST_BESIDE_DOT, 0),
        end = int_min(dot + MOST_BESIDE_DOT, int_max(example.count, dot + 1));
    /* What comes before the dot is the way in, so the end gives way first. */
    while (!write_input(passage, label, &example, dot, start, end) &&
           (start < dot || end > dot + 1)) {
        if (end > dot + 2 || start == dot)
            end--;
        else
            start++;
    }
    passage_end(passage, INPUT_LINES);
    example_free(&example);
    VECTOR_FREE(&tokens);
}

void passage_outcome(Passage *passage, Outcome outcome, const char *input) {
    if (outcome.kind != OUTCOME_REJECTED) {
        text_add(&passage->words, STYLE_BAD, "builds the wrong tree for %s", input);
        return;
    }
    text_add(&passage->words, STYLE_BAD, "rejects %s", input);
    if (outcome.token == SYMBOL_END) {
        passage_say(passage, ", at its end");
        return;
    }
    passage_say(passage, ", at token %d, ", outcome.shifted + 1);
    passage_symbol(passage, outcome.token);
}
