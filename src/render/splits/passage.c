#include "render/splits/passage.h"

#include "core/splits/copy_names.h"
#include "core/splits/role.h"
#include "render/clip.h"
#include "render/losses/sentence.h"
#include "render/names.h"

#include <stdio.h>

/* Paragraphs wrap, so only a name that would fill most of a line is shortened. */
enum { NAME_ROOM = 56, ITEM_ROOM = 58, RULE_ROOM = 110, INPUT_LINES = 2, MOST_BESIDE_DOT = 80 };

void passage_say(Passage *passage, const char *format, ...) {
    Buffer words = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&words, format, arguments);
    va_end(arguments);
    text_add(&passage->words, STYLE_PLAIN, "%s", buffer_text(&words));
    buffer_free(&words);
}

static void write_name(Text *text, const Grammar *grammar, SymbolId symbol) {
    clip_symbol(text, grammar, symbol,
                grammar_is_token(grammar, symbol) ? STYLE_TOKEN : STYLE_NONTERMINAL, NAME_ROOM);
}

void passage_start(Passage *passage) {
    const Buffer *bytes = &passage->words.bytes;
    if (text_column(&passage->words) && bytes->data[bytes->length - 1] != ' ')
        passage_say(passage, " ");
}

void passage_name(Passage *passage, SymbolId symbol) {
    write_name(&passage->words, passage->machine->grammar, symbol);
}

void passage_symbol(Passage *passage, SymbolId symbol) {
    const bool is_quoted = symbol_needs_quotes(passage->machine->grammar, symbol);
    passage_say(passage, "%s", is_quoted ? "“" : "");
    passage_name(passage, symbol);
    passage_say(passage, "%s", is_quoted ? "”" : "");
}

void passage_state(Passage *passage, const Machine *machine, StateId state) {
    const int ordinal = copy_ordinal(machine, state);
    passage_say(passage, ordinal ? "copy " : "state ");
    if (passage->is_renumbered) {
        Buffer name = {0};
        copy_name_write(&name, machine->states[state].origin, ordinal);
        passage_say(passage, "%s", buffer_text(&name));
        buffer_free(&name);
    } else if (ints_find(passage->titled, passage->titled_count, state) >= 0) {
        text_state_name(&passage->words, machine, state);
    } else {
        text_state_with_origin(&passage->words, machine, state);
    }
}

void text_titled_state(Text *text, const Machine *machine, StateId state, bool is_renumbered) {
    Passage passage = {.machine = machine, .is_renumbered = is_renumbered};
    passage_state(&passage, machine, state);
    text_add(text, STYLE_HEADING, "%s", buffer_text(&passage.words.bytes));
    text_free(&passage.words);
}

void passage_renumbering(Passage *passage) {
    if (!passage->is_renumbered)
        return;
    passage_start(passage);
    passage_say(passage,
                "These states go by their LALR(1) numbers, from before unit rules were skipped.");
}

/* There is no dot for a negative `dot`. */
static void write_rule(Text *text, const Grammar *grammar, RuleId id, int dot) {
    const Rule *rule = &grammar->rules[id];
    Text lhs = {0};
    write_name(&lhs, grammar, rule->lhs);
    text_link(text, STYLE_NONTERMINAL, (Link){LINK_RULE, id}, "%s", buffer_text(&lhs.bytes));
    text_free(&lhs);
    text_add(text, STYLE_PLAIN, ":");
    text_add(text, STYLE_DIM, "%s", rule->length == 0 && dot < 0 ? " %empty" : "");
    for (int i = 0; i <= rule->length; i++) {
        if (i == dot) {
            text_add(text, STYLE_PLAIN, " ");
            text_add(text, STYLE_MARK, "•");
        }
        if (i < rule->length) {
            text_add(text, STYLE_PLAIN, " ");
            write_name(text, grammar, rule->rhs[i]);
        }
    }
}

void passage_item(Passage *passage, ItemId item) {
    const Grammar *grammar = passage->machine->grammar;
    Text whole = {0};
    write_rule(&whole, grammar, grammar->items[item].rule, item_dot(grammar, item));
    passage_say(passage, "“");
    clip_item_softly(&passage->words, &whole, 0, ITEM_ROOM);
    passage_say(passage, "”");
    text_free(&whole);
}

/* Of a very long rule, the end is what the input has just before its dot. */
static void say_rule(Passage *passage, RuleId rule) {
    Text whole = {0};
    write_rule(&whole, passage->machine->grammar, rule, -1);
    if (text_column(&whole) > RULE_ROOM) {
        passage_item(passage, rule_last_item(passage->machine->grammar, rule));
    } else {
        passage_say(passage, "“");
        text_append_line(&passage->words, &whole, 0);
        passage_say(passage, "”");
    }
    text_free(&whole);
}

void passage_deed(Passage *passage, Action action, bool does) {
    if (action.kind != ACTION_REDUCE) {
        text_deed(&passage->words, passage->machine->grammar, action, does);
        return;
    }
    passage_say(passage, "reduce%s by ", does ? "s" : "");
    say_rule(passage, action.target);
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

/* The phrase starts at or before the dot, and ends at or after it. */
static void write_phrase(Text *text, const Example *example, Extent part, int dot, Extent phrase) {
    const int from = int_max(phrase.start, part.start), to = int_min(phrase.end, part.end);
    text_add(text, STYLE_DIM, "%s", part.start > 0 && phrase.start >= part.start ? "… " : "");
    text_example(text, example, part.start, NO_MARK, from);
    if (from > part.start)
        text_example_gap(text, example, from);
    text_bracket(text, example, true);
    text_add(text, STYLE_DIM, "%s", phrase.start < part.start ? "… " : "");
    text_example(text, example, from, to > dot ? dot : NO_MARK, to);
    text_add(text, STYLE_DIM, "%s", phrase.end > part.end ? " …" : "");
    text_bracket(text, example, false);
    if (to == dot)
        text_add(text, STYLE_PLAIN, " ");
    else if (to < part.end)
        text_example_gap(text, example, to);
    text_example(text, example, to, to == dot ? dot : NO_MARK, part.end);
}

/* Returns whether the tokens from `start` up to `end` fit. `phrase` may be NULL. */
static bool write_input(Passage *passage, const char *label, const Example *example, int dot,
                        int start, int end, const Extent *phrase) {
    text_clear(&passage->words);
    text_add(&passage->words, STYLE_HEADING, "%s", label);
    text_hang(&passage->words);
    if (phrase) {
        write_phrase(&passage->words, example, (Extent){start, end}, dot, *phrase);
    } else {
        text_add(&passage->words, STYLE_DIM, "%s", start > 0 ? "… " : "");
        text_example(&passage->words, example, start, dot, end);
    }
    text_add(&passage->words, STYLE_DIM, "%s", end < example->count ? " …" : "");
    Text wrapped = {0};
    text_wrap(&wrapped, &passage->words, passage->width);
    const bool fits = wrapped.lines.count <= INPUT_LINES;
    text_free(&wrapped);
    return fits;
}

static void keep_brackets(Passage *passage, const Example *example) {
    Text pair = {0};
    text_bracket(&pair, example, true);
    text_add(&pair, STYLE_MARK, " ");
    text_bracket(&pair, example, false);
    snprintf(passage->brackets, sizeof passage->brackets, "%s", buffer_text(&pair.bytes));
    text_free(&pair);
}

void passage_brackets(Passage *passage) {
    text_add(&passage->words, STYLE_MARK, "%s", passage->brackets);
}

static void tell_input(Passage *passage, const char *label, const Way *way, bool is_bracketed) {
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
    Extent phrase = {0};
    is_bracketed = is_bracketed && way_has_reason(way) && dot < example.count;
    if (is_bracketed) {
        const Role role = way_role(passage->machine->grammar, way);
        phrase = (Extent){role.start, int_min(role.end, example.count)};
        keep_brackets(passage, &example);
    }
    int start = int_max(dot - MOST_BESIDE_DOT, 0),
        end = int_min(dot + MOST_BESIDE_DOT, int_max(example.count, dot + 1));
    /* What comes before the dot is what tells inputs apart, so the end gives way first. */
    while (!write_input(passage, label, &example, dot, start, end, is_bracketed ? &phrase : NULL) &&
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

void passage_input(Passage *passage, const char *label, const Way *way) {
    tell_input(passage, label, way, false);
}

void passage_bracketed_input(Passage *passage, const char *label, const Way *way) {
    tell_input(passage, label, way, true);
}

void passage_outcome(Passage *passage, Outcome outcome, const char *input) {
    if (outcome.kind != OUTCOME_REJECTED) {
        text_add(&passage->words, STYLE_BAD, "builds the wrong tree for %s", input);
        return;
    }
    text_add(&passage->words, STYLE_BAD, "rejects %s", input);
    if (outcome.token == SYMBOL_END) {
        passage_say(passage, " at its end");
        return;
    }
    passage_say(passage, " at ");
    passage_symbol(passage, outcome.token);
    passage_say(passage, " (token %d)", outcome.shifted + 1);
}
