#include "core/fix/edits.h"

#include "core/fix/foreign.h"
#include "core/grammar/declarations.h"
#include "core/read/yacc/scanner.h"

static bool is_blank(char character) {
    return character == ' ' || character == '\t';
}

static int blanks_before(const Source *source, int offset) {
    while (offset > 0 && is_blank(source->text[offset - 1]))
        offset--;
    return offset;
}

static int blanks_after(const Source *source, int offset) {
    while (is_blank(source->text[offset]))
        offset++;
    return offset;
}

int line_start(const Source *source, int offset) {
    return source_line(source, source_line_of(source, offset)).offset;
}

bool starts_its_line(const Source *source, int offset) {
    return blanks_before(source, offset) == line_start(source, offset);
}

static bool ends_its_line(const Source *source, int offset) {
    const char next = source->text[blanks_after(source, offset)];
    return next == '\n' || next == '\0';
}

static Lexeme lexeme_after(const Source *source, Location location) {
    return lexeme_from(source, location_end(location));
}

Location mention_extent(const Source *source, const Mention *mention) {
    const Location last =
        mention->reference ? lexeme_after(source, mention->location).location : mention->location;
    return location_between(mention->location.offset, location_end(last));
}

int rule_opener(const Grammar *grammar, RuleId id) {
    const Rule *rule = &grammar->rules[id];
    int opener = rule->lhs_mention.location.offset;
    for (Lexeme lexeme = lexeme_from(grammar->visible, opener);
         lexeme.kind != LEXEME_END && location_end(lexeme.location) <= rule->location.offset;
         lexeme = lexeme_after(grammar->visible, lexeme.location))
        opener = location_end(lexeme.location) - 1;
    return opener;
}

void edits_replace(Edits *edits, Location location, const char *format, ...) {
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    VECTOR_PUSH(&edits->list, (Edit){0});
    Edit *list = edits->list.items;
    int place = edits->list.count - 1;
    for (; place > 0 && list[place - 1].location.offset > location.offset; place--)
        list[place] = list[place - 1];
    /* Neighbouring removals may both claim the blanks between them. */
    int start = location.offset, end = location_end(location);
    if (place > 0)
        start = int_max(start, location_end(list[place - 1].location));
    if (place + 1 < edits->list.count)
        end = int_min(end, list[place + 1].location.offset);
    list[place] = (Edit){location_between(start, int_max(start, end)),
                         arena_string(&edits->arena, text.data, text.length)};
    buffer_free(&text);
}

void edits_amend(Edits *edits, Location word, const char *text) {
    int growth = 0;
    for (Edit *edit = edits->list.items; edit < edits->list.items + edits->list.count; edit++) {
        const int within = word.offset - growth - edit->location.offset,
                  length = (int)strlen(edit->text);
        if (within < 0)
            break;
        if (within < length) {
            edit->text = arena_printf(&edits->arena, "%.*s%s%s", within, edit->text, text,
                                      edit->text + int_min(within + word.length, length));
            return;
        }
        growth += length - edit->location.length;
    }
    edits_replace(edits, (Location){word.offset - growth, word.length}, "%s", text);
}

void edits_remove(Edits *edits, Location location) {
    const Source *source = edits->source;
    int start = location.offset, end = location_end(location);
    if (!starts_its_line(source, start)) {
        const bool is_spaced = is_blank(source->text[end]) || ends_its_line(source, end);
        start = is_spaced || source->text[end] == ';' ? blanks_before(source, start) : start;
    } else if (!ends_its_line(source, end)) {
        end = blanks_after(source, end);
    } else {
        start = line_start(source, start);
        end = int_min(blanks_after(source, end) + 1, source->length);
        if (start >= 2 && source->text[start - 2] == '\n' && source->text[end] == '\n')
            end++;
    }
    edits_replace(edits, location_between(start, end), "%s", "");
}

void edits_insert_above(Edits *edits, int offset, const char *line) {
    if (starts_its_line(edits->source, offset))
        offset = line_start(edits->source, offset);
    edits_replace(edits, (Location){offset, 0}, "%s\n", line);
}

/* Comments stay with what they follow, so the line goes after any that start on the same line. */
void edits_insert_below(Edits *edits, int offset, const char *line) {
    const Source *source = edits->source;
    const char *rest = source->text + blanks_after(source, offset);
    for (const char *close; strncmp(rest, "/*", 2) == 0 && (close = strstr(rest + 2, "*/"));)
        rest = close + 2 + strspn(close + 2, " \t");
    const char *line_end = rest + strcspn(rest, "\n");
    if (strncmp(rest, "//", 2) == 0 || strncmp(rest, "--", 2) == 0 || *rest == '#' ||
        (strncmp(rest, "(*", 2) == 0 && strncmp(line_end - 2, "*)", 2) == 0))
        rest = line_end;
    edits_replace(edits, (Location){(int)(rest - source->text), 0}, "\n%s%s", line,
                  *rest == '\n' ? "" : " ");
}

int group_end(const Source *source, const Rule *last) {
    int end = location_end(last->location);
    for (Lexeme next; (next = lexeme_from(source, end)).kind == LEXEME_SEMICOLON;)
        end = location_end(next.location);
    return end;
}

static void remove_group(Edits *edits, const Rule *last) {
    edits_remove(
        edits, location_between(last->lhs_mention.location.offset, group_end(edits->source, last)));
}

void edits_remove_rule(Edits *edits, const Grammar *grammar, RuleId id) {
    if (is_foreign(grammar)) {
        foreign_remove_rule(edits, grammar, id);
        return;
    }
    const Rule *rule = &grammar->rules[id];
    const Source *source = edits->source;
    const int opener = rule_opener(grammar, id);
    if (source->text[opener] == '|') {
        edits_remove(edits, location_between(opener, location_end(rule->location)));
        return;
    }
    Lexeme next = lexeme_after(source, rule->location);
    while (next.kind == LEXEME_SEMICOLON)
        next = lexeme_after(source, next.location);
    if (next.kind != LEXEME_BAR) {
        remove_group(edits, rule);
        return;
    }
    const int end = location_end(rule->location), after_bar = location_end(next.location);
    if (end + (int)strspn(source->text + end, " \t\n;") < next.location.offset) {
        /* A comment lies between the two. */
        edits_remove(edits, rule->location);
        edits_replace(edits, next.location, " ");
        return;
    }
    const int stop = rule->location.length ? blanks_after(source, after_bar) : after_bar;
    edits_replace(edits, location_between(rule->location.offset, stop), "%s", "");
}

static SymbolId symbol_named(const Grammar *grammar, Lexeme lexeme) {
    if (lexeme.kind != LEXEME_NAME)
        return NO_SYMBOL;
    Buffer name = {0};
    buffer_append(&name, grammar->visible->text + lexeme.location.offset,
                  (size_t)lexeme.location.length);
    const SymbolId symbol = grammar_find_symbol(grammar, name.data);
    buffer_free(&name);
    return symbol;
}

static bool lists_symbols(const Source *source, Lexeme directive) {
    static const char *const names[] = {"%type", "%nterm", "%destructor", "%printer"};
    for (int i = 0; i < COUNT_OF(names) && directive.kind == LEXEME_DIRECTIVE; i++)
        if (strncmp(source->text + directive.location.offset, names[i], strlen(names[i])) == 0)
            return true;
    return false;
}

/* Takes the names out of one declaration, or all of it if no others are left. */
static void change_list(Edits *edits, const Grammar *grammar, const bool *goes,
                        const char *const *additions, Location directive) {
    VECTOR(Location) names = {0};
    bool others = false;
    Location last = directive;
    for (Lexeme next; (next = lexeme_after(edits->source, last)).kind == LEXEME_NAME ||
                      next.kind == LEXEME_CHARACTER || next.kind == LEXEME_STRING ||
                      next.kind == LEXEME_TAG || next.kind == LEXEME_CODE;
         last = next.location) {
        const SymbolId symbol = symbol_named(grammar, next);
        const char *addition = symbol == NO_SYMBOL ? NULL : additions[symbol];
        if (addition)
            edits_replace(edits, (Location){location_end(next.location), 0}, "%s", addition);
        if (symbol != NO_SYMBOL && goes[symbol])
            VECTOR_PUSH(&names, next.location);
        else if (next.kind != LEXEME_CODE && last.offset != directive.offset)
            others = true;
        else
            others |= next.kind != LEXEME_CODE && next.kind != LEXEME_TAG;
    }
    if (lexeme_after(edits->source, last).kind == LEXEME_SEMICOLON)
        last = lexeme_after(edits->source, last).location;
    if (names.count > 0 && !others)
        edits_remove(edits, location_between(directive.offset, location_end(last)));
    for (int i = 0; i < names.count && others; i++)
        edits_remove(edits, names.items[i]);
    VECTOR_FREE(&names);
}

void edits_change_nonterminals(Edits *edits, const Grammar *grammar, const bool *goes,
                               const char *const *additions) {
    for (Lexeme next = lexeme_from(edits->source, 0);
         next.kind != LEXEME_END && next.kind != LEXEME_SEPARATOR;
         next = lexeme_after(edits->source, next.location))
        if (lists_symbols(edits->source, next))
            change_list(edits, grammar, goes, additions, next.location);
    for (SymbolId id = grammar->token_count; id < grammar->symbol_count; id++) {
        const Symbol *symbol = &grammar->symbols[id];
        for (int i = 0; goes[id] && i < symbol->rule_count; i++) {
            const Rule *rule = &grammar->rules[symbol->rules[i]];
            if (i + 1 == symbol->rule_count ||
                grammar->rules[symbol->rules[i + 1]].lhs_mention.location.offset !=
                    rule->lhs_mention.location.offset)
                remove_group(edits, rule);
        }
    }
}

void edits_apply(const Edit *edits, int count, const Source *source, Location stretch,
                 Buffer *out) {
    int at = stretch.offset;
    for (int i = 0; i < count; i++) {
        buffer_append(out, source->text + at, (size_t)(edits[i].location.offset - at));
        buffer_string(out, edits[i].text);
        at = location_end(edits[i].location);
    }
    buffer_append(out, source->text + at, (size_t)int_max(0, location_end(stretch) - at));
}

int edits_size(const Edit *edits, int count) {
    int size = 0;
    for (int i = 0; i < count; i++)
        size += edits[i].location.length + (int)strlen(edits[i].text);
    return size;
}

void edits_free(Edits *edits) {
    VECTOR_FREE(&edits->list);
    arena_free(&edits->arena);
}

bool edits_has_at(const Edits *edits, int offset) {
    for (int i = 0; i < edits->list.count; i++)
        if (edits->list.items[i].location.offset == offset)
            return true;
    return false;
}
