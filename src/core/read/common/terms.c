/* Names with arguments, suffixes and groups. */
#include "core/read/common/reader.h"

enum { LONGEST_GROUP_NAME = 200 };

static int find_parameter(const Reader *reader, Atom atom) {
    for (int i = 0; i < reader->parameter_count; i++)
        if (reader->parameters[i].length == atom.location.length &&
            memcmp(reader->text + reader->parameters[i].offset, reader->text + atom.location.offset,
                   (size_t)atom.location.length) == 0)
            return i;
    return NO_PARAMETER;
}

static char sign_at(const Reader *reader, int index) {
    const Atom atom = reader->atoms.items[index];
    return (char)(atom.kind == ATOM_SIGN ? reader->text[atom.location.offset] : '\0');
}

/* The index after the atom, or after the parentheses that it opens. */
static int index_after(const Reader *reader, int index) {
    return sign_at(reader, index) == '(' ? reader->atoms.items[index].partner + 1 : index + 1;
}

/* The index after what a group's name leaves out here: actions, %prec and the names of values. */
static int after_unnamed(const Reader *reader, int index) {
    const AtomKind kind = reader->atoms.items[index].kind;
    if (kind == ATOM_CODE || kind == ATOM_TYPE || sign_at(reader, index) == ';')
        return index + 1;
    if (kind == ATOM_DIRECTIVE)
        return index + 2;
    if (sign_at(reader, index) == '[')
        return index + 3;
    const int next = index_after(reader, index);
    return sign_at(reader, next) == '=' ? next + 1 : index;
}

static const char *name_group(Reader *reader, int from, int to, bool in_parentheses) {
    Buffer name = {0};
    buffer_string(&name, in_parentheses ? "(" : "");
    for (int i = from; i < to && name.length < LONGEST_GROUP_NAME;) {
        if (after_unnamed(reader, i) > i) {
            i = after_unnamed(reader, i);
            continue;
        }
        const Atom atom = reader->atoms.items[i];
        const char sign = sign_at(reader, i++);
        const bool hugs = sign && strchr(reader->notation->has_calls ? "()?*+," : ")?*+", sign);
        if (name.length && name.data[name.length - 1] != '(' && !hugs)
            buffer_char(&name, ' ');
        const int parameter = find_parameter(reader, atom);
        if (parameter != NO_PARAMETER)
            buffer_printf(&name, "\1%c", 'A' + parameter);
        else
            buffer_append(&name, reader->text + atom.location.offset, (size_t)atom.location.length);
    }
    buffer_string(&name, in_parentheses ? ")" : name.length ? "" : "{}");
    const char *kept = arena_string(&reader->macros->arena, name.data, name.length);
    buffer_free(&name);
    return kept;
}

int make_group(Reader *reader, Term *term, int from, int to, bool is_inline) {
    const Location first = reader->atoms.items[from].location;
    const Location last = reader->atoms.items[int_max(from, to - 1)].location;
    Macro macro = {name_group(reader, from, to, !reader->notation->has_calls),
                   {first.offset, last.offset + last.length - first.offset},
                   reader->parameter_count,
                   .is_inline = is_inline,
                   .is_group = true};
    for (int i = from; i < to && reader->parameter_count; i++) {
        const int parameter = find_parameter(reader, reader->atoms.items[i]);
        if (parameter != NO_PARAMETER && sign_at(reader, i + 1) != '=')
            macro.captured |= (uint32_t)1 << parameter;
    }
    *term = (Term){TERM_GROUP, .parameter = NO_PARAMETER, .location = macro.location,
                   .group = macros_define(reader->macros, macro)};
    return term->group;
}

/* Jison writes a group without bars out in its place. Racc shares a group with its equals. */
static void read_group(Reader *reader, Term *term) {
    const int from = reader->at + 1, to = reader_peek(reader, 0).partner;
    bool has_bar = false;
    for (int i = from; i < to; i = index_after(reader, i))
        has_bar |= sign_at(reader, i) == '|';
    reader->at = to + 1;
    Macros *macros = reader->macros;
    const int known = macros->list.count;
    int group = NO_MACRO;
    if (reader->notation->calls_are_fresh) {
        group = make_group(reader, term, from, to, !has_bar);
    } else {
        *term = (Term){TERM_NAME, name_group(reader, from, to, true), .parameter = NO_PARAMETER};
        const Location place = reader_span(reader, reader->atoms.items[from - 1].location);
        group = macros_define(macros, (Macro){term->name, place, .is_shared_group = true});
    }
    if (group == known)
        VECTOR_PUSH(&reader->deferred, (Deferred){from, to, NULL, group});
}

static void read_arguments(Reader *reader, Term *term) {
    const int open = reader->at, close = reader_peek(reader, 0).partner;
    int count = 1;
    for (int i = open + 1; i < close; i = index_after(reader, i))
        count += sign_at(reader, i) == ',';
    if (!draft_within_limit(reader->draft, count, PARAMETER_LIMIT, "arguments"))
        return;
    term->arguments = ARENA_NEW(&reader->macros->arena, Term, count);
    for (int i = open + 1, from = i; i <= close; i = index_after(reader, i)) {
        if (i < close && sign_at(reader, i) != ',')
            continue;
        VECTOR_PUSH(&reader->deferred,
                    (Deferred){from, i, &term->arguments[term->argument_count++], NO_MACRO});
        from = i + 1;
    }
    reader->at = close + 1;
}

static void read_suffixes(Reader *reader, Term *term) {
    while (reader_sees(reader, 0, "?") || reader_sees(reader, 0, "*") ||
           reader_sees(reader, 0, "+")) {
        const char suffix = reader->text[reader_take(reader).location.offset];
        *term = (Term){TERM_NAME,
                       suffix == '?'   ? "option"
                       : suffix == '*' ? "list"
                                       : "nonempty_list",
                       NO_PARAMETER,
                       .arguments = ARENA_COPY(&reader->macros->arena, term, 1),
                       .argument_count = 1,
                       .suffix = suffix,
                       .is_fresh = reader->notation->calls_are_fresh,
                       .location = reader_span(reader, term->location)};
    }
}

static void read_name(Reader *reader, Term *term) {
    const Atom atom = reader_take(reader);
    *term = (Term){TERM_NAME, reader_spelling(reader, atom), find_parameter(reader, atom),
                   .location = atom.location};
}

void read_term(Reader *reader, Term *term) {
    const Notation *notation = reader->notation;
    const Location start = reader_peek(reader, 0).location;
    *term = (Term){.parameter = NO_PARAMETER};
    if (notation->has_groups && reader_sees(reader, 0, "(")) {
        read_group(reader, term);
    } else if (reader_at(reader, ATOM_NAME) || reader_at(reader, ATOM_QUOTED)) {
        read_name(reader, term);
        if (notation->has_calls && reader_sees(reader, 0, "("))
            read_arguments(reader, term);
    } else {
        reader_unexpected(reader, "a symbol");
    }
    term->location = reader_span(reader, start);
    if (notation->has_suffixes)
        read_suffixes(reader, term);
}

void read_prec(Reader *reader, Production *production, Location start) {
    if (production->prec)
        reader_fail(reader, start, "a rule can have only one precedence");
    if (!reader_at(reader, ATOM_NAME) && !reader_at(reader, ATOM_QUOTED)) {
        reader_unexpected(reader, "the token whose precedence the rule takes");
        return;
    }
    production->prec = ARENA_NEW(&reader->macros->arena, Term, 1);
    read_name(reader, production->prec);
    production->rule.prec_location = reader_span(reader, start);
}

int head_length(const Reader *reader, int ahead) {
    const AtomKind kind = reader_peek(reader, ahead).kind;
    const Quoting quoting = reader->notation->quoting;
    if (kind != ATOM_NAME &&
        (kind != ATOM_QUOTED || quoting == QUOTES_AS_BISON || quoting == QUOTES_ALIKE))
        return 0;
    if (!reader->notation->has_calls || !reader_sees(reader, ahead + 1, "("))
        return 1;
    return reader_peek(reader, ahead + 1).partner + 1 - (reader->at + ahead);
}

int read_head(Reader *reader, bool is_inline) {
    if (!head_length(reader, 0))
        reader_unexpected(reader, "the name of a rule");
    const Atom name = reader_take(reader);
    reader->parameter_count = 0;
    if (reader->notation->has_calls && reader_accept(reader, "(")) {
        do {
            if (reader_expect_kind(reader, ATOM_NAME, "the name of a parameter") &&
                draft_within_limit(reader->draft, reader->parameter_count + 1, PARAMETER_LIMIT,
                                   "parameters"))
                reader->parameters[reader->parameter_count++] = reader_last(reader);
        } while (reader_accept(reader, ","));
        reader_expect(reader, ")", "a comma or )");
    }
    const int macro = macros_define(reader->macros, (Macro){reader_spelling(reader, name),
                                                            name.location, reader->parameter_count,
                                                            .is_library = reader->is_library});
    reader->macros->list.items[macro].is_inline |= is_inline;
    return macro;
}

void read_deferred(Reader *reader) {
    const int at = reader->at, limit = reader->limit;
    for (int next = 0; next < reader->deferred.count && !reader->draft->gave_up; next++) {
        const Deferred deferred = reader->deferred.items[next];
        reader->at = deferred.from;
        reader->limit = deferred.to;
        /* Each level looks through all that it holds. */
        reader->draft->word_count += deferred.to - deferred.from;
        if (!draft_count_word(reader->draft))
            break;
        if (!deferred.argument)
            read_alternatives(reader, deferred.group, NOWHERE);
        else if (reader->notation->read_argument)
            reader->notation->read_argument(reader, deferred.argument);
        else
            read_term(reader, deferred.argument);
        if (!reader_at(reader, ATOM_END))
            reader_unexpected(reader, deferred.argument ? "a comma or )" : "a symbol, | or )");
    }
    reader->deferred.count = 0;
    reader->at = at;
    reader->limit = limit;
}
