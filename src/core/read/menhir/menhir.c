/* Menhir, in its old and its new syntax, and ocamlyacc, whose syntax is a part of the old. */
#include "core/read/common/reader.h"
#include "core/read/front_ends.h"

/* As the manual describes them, and in its order, which decides between reductions. */
static const char LIBRARY[] =
    "%inline endrule(X): X; midrule(X): X;"
    "option(X): | X; %inline ioption(X): | X; boption(X): | X; loption(X): | X;"
    "%inline pair(X, Y): X Y; %inline separated_pair(X, S, Y): X S Y;"
    "%inline preceded(O, X): O X; %inline terminated(X, C): X C;"
    "%inline delimited(O, X, C): O X C;"
    "list(X): | X list(X); nonempty_list(X): X | X nonempty_list(X);"
    "%inline separated_list(S, X): loption(separated_nonempty_list(S, X));"
    "separated_nonempty_list(S, X): X | X S separated_nonempty_list(S, X);"
    "%inline rev(X): X; %inline flatten(X): X; %inline append(X, Y): X Y;"
    "%inline epsilon: ; %inline anonymous(X): X; embedded(X): X;";

typedef struct {
    Location first_feature; /* that ocamlyacc lacks; length 0 if none */
} Usage;

static void note_feature(Reader *reader, Location location) {
    Usage *usage = reader->data;
    if (!usage->first_feature.length && !reader->draft->gave_up)
        usage->first_feature = location;
}

/* An attribute, [@name ...] or %[@name ...], is passed over. */
static int cut_attribute(const char *text, AtomKind *kind) {
    const char *at = text + (*text == '%');
    if (!starts_with(at, "[@"))
        return 0;
    *kind = ATOM_BLANK;
    for (int depth = 0; at && *at; at = *at == '"' ? after_escaped_string(at, true) : at + 1)
        if ((depth += (*at == '[') - (*at == ']')) == 0)
            return (int)(at + 1 - text);
    return -1;
}

static bool at_let(const Reader *reader) {
    const int length = reader_sees(reader, 0, "let") ? head_length(reader, 1) : 0;
    return length &&
           (reader_sees(reader, 1 + length, ":=") || reader_sees(reader, 1 + length, "=="));
}

static bool at_menhir_rule(const Reader *reader) {
    const int length = head_length(reader, 0);
    return (length && reader_sees(reader, length, ":")) || reader_sees(reader, 0, "%public") ||
           reader_sees(reader, 0, "%inline") || at_let(reader);
}

/* "x =", or in the new syntax a pattern such as "~ =" or "(a, b) =". */
static void skip_binding(Reader *reader) {
    const int length =
        reader_sees(reader, 0, "(") ? reader_peek(reader, 0).partner + 1 - reader->at : 1;
    if (reader_sees(reader, length, "=")) {
        note_feature(reader, reader_peek(reader, length).location);
        reader->at += length + 1;
    }
}

static bool at_action(const Reader *reader) {
    return reader_at(reader, ATOM_CODE) || reader_at(reader, ATOM_TYPE);
}

static void read_producers(Reader *reader, Production *production) {
    for (;;) {
        if (reader_accept(reader, "%prec"))
            read_prec(reader, production, reader_last(reader));
        if (!at_declared_symbol(reader) && !reader_sees(reader, 0, "~") &&
            !reader_sees(reader, 0, "("))
            return;
        skip_binding(reader);
        Term term;
        read_term(reader, &term);
        if (term.argument_count)
            note_feature(reader, term.location);
        VECTOR_PUSH(&reader->terms, term);
        while (reader_accept(reader, ";"))
            continue;
        production->rule.prec_slot = reader_last(reader).offset + reader_last(reader).length;
    }
}

/* In the old syntax, the productions from `first` on have had to wait for this one's action. */
static void share_action(Reader *reader, int macro, int first, const Production *last,
                         bool shares_prec) {
    const Macro *definition = &reader->macros->list.items[macro];
    for (int i = first; i < definition->productions.count; i++) {
        Production *production = &definition->productions.items[i];
        production->rule.action = last->rule.action;
        note_feature(reader, production->rule.location);
        if (shares_prec) {
            production->prec = last->prec;
            production->rule.prec_location = last->rule.prec_location;
        }
    }
}

static void read_productions(Reader *reader, int macro, Location head, bool is_old) {
    int waiting = reader->macros->list.items[macro].productions.count;
    int opener = reader_accept(reader, "|") ? reader->at - 1 : -1;
    do {
        Production production = production_start(reader, head);
        read_producers(reader, &production);
        const bool has_action = at_action(reader);
        const int count = reader->macros->list.items[macro].productions.count;
        if (has_action) {
            take_action(reader, &production);
            const bool has_late_prec = reader_accept(reader, "%prec");
            if (has_late_prec)
                read_prec(reader, &production, reader_last(reader));
            if (is_old)
                share_action(reader, macro, waiting, &production, has_late_prec);
        }
        production_finish(reader, macro, production, opener);
        Rule *rule = &VECTOR_LAST(&reader->macros->list.items[macro].productions).rule;
        /* The others need its action; and the new syntax has %prec only beside an action. */
        if (is_old && has_action && waiting < count)
            rule->removal = (Location){0};
        if (!is_old && !has_action)
            rule->prec_slot = 0;
        waiting = has_action ? count + 1 : waiting;
        opener = reader->at;
    } while (reader_accept(reader, "|"));
}

/* An argument is a symbol, or else an anonymous rule. */
static void read_argument(Reader *reader, Term *term) {
    int length = reader_at(reader, ATOM_QUOTED) ? 1 : head_length(reader, 0);
    while (length && (reader_sees(reader, length, "?") || reader_sees(reader, length, "*") ||
                      reader_sees(reader, length, "+")))
        length++;
    if (reader_peek(reader, length).kind == ATOM_END) {
        read_term(reader, term);
        return;
    }
    read_productions(reader, make_group(reader, term, reader->at, reader->limit, true), NOWHERE,
                     false);
}

static void read_menhir_rule(Reader *reader) {
    const int first = reader->at;
    bool is_inline = false;
    while (reader_accept(reader, "%public") || reader_sees(reader, 0, "%inline"))
        is_inline |= reader_accept(reader, "%inline");
    const bool is_old = !at_let(reader);
    if (!is_old) {
        reader_take(reader);
        is_inline = reader_sees(reader, head_length(reader, 0), "==");
    }
    const Location head = reader_peek(reader, 0).location;
    const int macro = read_head(reader, is_inline);
    if (reader->at > first + 1)
        note_feature(reader, reader->atoms.items[first].location);
    if (is_old)
        reader_expect(reader, ":", "a colon after the name of the rule");
    else
        reader_take(reader);
    read_productions(reader, macro, head, is_old);
    while (reader_accept(reader, ";"))
        continue;
    read_deferred(reader);
}

/* A token keeps its name in reports unless the rules call it by its alias. */
static void prefer_names(Reader *reader, int first_rule) {
    Draft *draft = reader->draft;
    bool *is_aliased = NEW(bool, draft->symbols.count);
    for (int i = first_rule; i < reader->limit; i++) {
        const Atom atom = reader->atoms.items[i];
        const int id = atom.kind != ATOM_QUOTED ? -1
                                                : interner_find(&draft->grammar->spellings,
                                                                reader->text + atom.location.offset,
                                                                (size_t)atom.location.length);
        if (id >= 0)
            is_aliased[draft_resolve(draft, id)] = true;
    }
    for (int id = DRAFT_ACCEPT; id < draft->symbols.count; id++) {
        Symbol *symbol = &draft->symbols.items[id].symbol;
        if (symbol->alias && symbol->identifier && !is_aliased[id])
            symbol->name = symbol->identifier;
        if (symbol->alias && symbol->identifier)
            note_feature(reader, symbol->location);
    }
    free(is_aliased);
}

static void refuse_unknown_aliases(Reader *reader) {
    for (int id = 0; id < reader->draft->symbols.count; id++) {
        const DraftSymbol *symbol = &reader->draft->symbols.items[id];
        if (symbol->is_string && symbol->same_as == id && !reader->draft->is_fragment)
            reader_fail(reader, symbol->symbol.location, "%s is the alias of no token",
                        symbol->symbol.name);
    }
}

static void read_menhir_starts(Reader *reader) {
    if (reader_at(reader, ATOM_TYPE))
        note_feature(reader, reader_peek(reader, 0).location);
    read_starts(reader);
}

static void skip_feature(Reader *reader) {
    note_feature(reader, reader_last(reader));
    skip_arguments(reader);
}

static const Directive DIRECTIVES[] = {
    {"%attribute", skip_feature}, {"%on_error_reduce", skip_feature},
    {"%parameter", skip_feature}, {"%start", read_menhir_starts},
    {"%token", read_tokens},      {0},
};

static const Notation MENHIR = {
    {LANGUAGE_OCAML, COMMENTS_BLOCK | COMMENTS_SLASHES | COMMENTS_OCAML, "'",
     "%% := == : = | ; , ( ) ? * + ~", true, .special = cut_attribute},
    QUOTES_AS_BISON,
    DIRECTIVES,
    "%type",
    LIBRARY,
    PLACE_AT_DEFINITION,
    .has_calls = true,
    .has_suffixes = true,
    .at_rule = at_menhir_rule,
    .read_argument = read_argument,
};

void read_menhir(Draft *draft) {
    Usage usage = {0};
    Reader reader;
    reader_open(&reader, draft, &MENHIR);
    reader.data = &usage;
    read_declarations(&reader);
    const int first_rule = reader.at;
    while (at_rule(&reader))
        read_menhir_rule(&reader);
    prefer_names(&reader, first_rule);
    refuse_unknown_aliases(&reader);
    Grammar *grammar = draft->grammar;
    if (grammar->syntax == SYNTAX_OCAMLYACC && usage.first_feature.length) {
        if (grammar->options.is_chosen)
            reader_fail(&reader, usage.first_feature,
                        "ocamlyacc does not have this, and Menhir does; use --syntax menhir");
        grammar->syntax = SYNTAX_MENHIR;
    }
    reader_close(&reader);
}
