/* Alternatives between bars, as yacc and most of its heirs write them. */
#include "core/read/common/reader.h"

static int label_length(const Reader *reader, int ahead) {
    return reader->notation->has_labels && reader_sees(reader, ahead, "[") &&
                   reader_sees(reader, ahead + 2, "]")
               ? 3
               : 0;
}

/* A [name] or a <type> says nothing about the machine. */
static void skip_labels(Reader *reader) {
    for (;;) {
        if (label_length(reader, 0))
            reader->at += label_length(reader, 0);
        else if (!reader->notation->has_labels || !reader_accept_kind(reader, ATOM_TYPE))
            return;
    }
}

bool at_rule(const Reader *reader) {
    if (reader->notation->at_rule)
        return reader->notation->at_rule(reader);
    const int length = head_length(reader, 0);
    return length && reader_sees(reader, length + label_length(reader, length), ":");
}

void take_action(Reader *reader, Production *production) {
    const Location code = reader_take(reader).location;
    const Location inner = {code.offset + 1, int_max(code.length - 2, 0)};
    production->rule.action = (Code){.text = draft_text(reader->draft, inner), .location = inner};
}

static int end_of_last(const Reader *reader) {
    return reader_last(reader).offset + reader_last(reader).length;
}

Production production_start(Reader *reader, Location head) {
    reader->terms.count = 0;
    return (Production){.rule = {.location = reader_peek(reader, 0).location,
                                 .lhs_mention = {head, NULL},
                                 .prec_slot = end_of_last(reader)}};
}

void production_finish(Reader *reader, int macro, Production production, int opener) {
    Rule *rule = &production.rule;
    production.count = reader->terms.count;
    production.terms = ARENA_NEW(&reader->macros->arena, Term, production.count);
    for (int i = 0; i < production.count; i++)
        production.terms[i] = reader->terms.items[i];
    rule->location = reader_span(reader, rule->location);
    if (opener >= 0) {
        rule->removal = reader_span(reader, reader->atoms.items[opener].location);
    } else if (reader_sees(reader, 0, "|")) {
        const int start = rule->location.offset;
        rule->removal = (Location){start, reader_peek(reader, 0).location.offset + 1 - start};
    }
    VECTOR_PUSH(&reader->macros->list.items[macro].productions, production);
}

/* An action with more after it is in mid-rule. */
static void settle_midrule(Reader *reader, Production *production) {
    const Code action = production->rule.action;
    if (!action.text)
        return;
    const Location braces = {action.location.offset - 1, action.location.length + 2};
    if (!reader->notation->has_midrules)
        reader_fail(reader, braces, "%s has no mid-rule actions; is a | or a ; missing after this?",
                    syntax_tool(reader->draft->grammar->syntax)->name);
    VECTOR_PUSH(&reader->terms, (Term){TERM_ACTION, .location = braces});
    production->rule.action = (Code){0};
}

static bool at_term(const Reader *reader) {
    return at_declared_symbol(reader) ||
           (reader->notation->has_groups && reader_sees(reader, 0, "("));
}

static bool read_part(Reader *reader, Production *production) {
    if (reader->notation->read_part && reader->notation->read_part(reader, production))
        return true;
    if (at_term(reader)) {
        settle_midrule(reader, production);
        Term term;
        read_term(reader, &term);
        VECTOR_PUSH(&reader->terms, term);
        skip_labels(reader);
        production->rule.prec_slot = end_of_last(reader);
    } else if (reader_at(reader, ATOM_CODE)) {
        if (!reader->notation->joins_actions)
            settle_midrule(reader, production);
        take_action(reader, production);
        skip_labels(reader);
        return !reader->notation->needs_action;
    } else if (reader_accept(reader, "%prec")) {
        read_prec(reader, production, reader_last(reader));
    } else if (reader_accept(reader, "%empty")) {
        production->rule.empty_location = reader_last(reader);
        production->rule.prec_slot = end_of_last(reader);
    } else {
        return false;
    }
    return true;
}

void read_alternatives(Reader *reader, int macro, Location head) {
    int opener = -1;
    do {
        Production production = production_start(reader, head);
        while (read_part(reader, &production))
            continue;
        if (reader->notation->needs_action && !production.rule.action.text)
            reader_unexpected(reader, "a symbol, or the action that ends each alternative");
        production_finish(reader, macro, production, opener);
        while (reader_accept(reader, ";"))
            continue;
        opener = reader->at;
    } while (reader_accept(reader, "|"));
}

void read_rule(Reader *reader) {
    const Location head = reader_peek(reader, 0).location;
    const int macro = read_head(reader, false);
    skip_labels(reader);
    reader_expect(reader, ":", "a colon after the name of the rule");
    read_alternatives(reader, macro, head);
    read_deferred(reader);
}
