#include "core/shrink/spelling.h"

#include "core/base/unicode.h"
#include "core/grammar/literal.h"

static bool is_name_character(char c, bool is_first) {
    return is_letter(c) || c == '.' || (!is_first && (is_digit(c) || c == '-'));
}

static bool is_reserved(const char *name) {
    return !strcmp(name, "error") || !strcmp(name, "YYerror") || !strcmp(name, "YYUNDEF") ||
           !strcmp(name, "YYEOF");
}

static bool is_identifier(const char *name) {
    for (const char *at = name; *at; at++)
        if (!is_name_character(*at, at == name))
            return false;
    return *name != '\0' && !is_reserved(name);
}

/* A string without raw quotes or control characters, or one character. */
static bool is_literal(const char *name) {
    const int length = (int)strlen(name);
    bool is_good = length > 2 && (*name == '"' || *name == '\'') && name[length - 1] == *name;
    for (int i = 1; is_good && i < length - 1; i++) {
        is_good = name[i] != *name;
        i += name[i] == '\\';
    }
    Buffer decoded = {0};
    escape_for_terminal(&decoded, name, (size_t)length);
    is_good = is_good && strcmp(buffer_text(&decoded), name) == 0;
    buffer_truncate(&decoded, 0);
    is_good = is_good && literal_decode(name + 1, length - 2, &decoded) < 0 &&
              (*name == '"' || decoded.length == 1);
    buffer_free(&decoded);
    return is_good;
}

static const char *own_spelling(const Grammar *grammar, SymbolId id) {
    const Symbol *symbol = &grammar->symbols[id];
    if (id == SYMBOL_ERROR || id == SYMBOL_UNDEFINED)
        return id == SYMBOL_ERROR ? "error" : "YYUNDEF";
    if (id != SYMBOL_END && (is_identifier(symbol->name) ||
                             (grammar_is_token(grammar, id) && is_literal(symbol->name))))
        return symbol->name;
    if (symbol->identifier && is_identifier(symbol->identifier))
        return symbol->identifier;
    return id == SYMBOL_END ? "YYEOF" : NULL;
}

/* "list(expr)" becomes list_expr. */
static const char *invent_spelling(const char *name, Interner *taken, Arena *arena) {
    Buffer made = {0};
    for (const char *at = name; *at; at++)
        if (is_name_character(*at, made.length == 0))
            buffer_char(&made, *at);
        else if (made.length && is_name_character(at[1], false))
            buffer_char(&made, '_');
    if (!is_identifier(buffer_text(&made)))
        buffer_string(&made, made.length ? "_" : "SYMBOL");
    const size_t stem = made.length;
    bool is_new = false;
    for (int number = 2; interner_add(taken, made.data, made.length, &is_new), !is_new; number++) {
        buffer_truncate(&made, stem);
        buffer_printf(&made, "_%d", number);
    }
    const char *spelling = arena_string(arena, made.data, made.length);
    buffer_free(&made);
    return spelling;
}

const char *const *spellings_choose(const Grammar *grammar, Arena *arena) {
    const char **spellings = ARENA_NEW(arena, const char *, grammar->symbol_count);
    Interner taken = {0};
    for (SymbolId id = 0; id < grammar->symbol_count; id++) {
        const char *own = own_spelling(grammar, id), *identifier = grammar->symbols[id].identifier;
        bool is_new = false;
        if (own)
            interner_add(&taken, own, strlen(own), &is_new);
        if (identifier)
            interner_add(&taken, identifier, strlen(identifier), NULL);
        spellings[id] = is_new ? own : NULL;
    }
    for (SymbolId id = 0; id < grammar->symbol_count; id++)
        if (grammar->symbols[id].is_midrule)
            spellings[id] = "{}";
        else if (!spellings[id])
            spellings[id] = invent_spelling(grammar->symbols[id].name, &taken, arena);
    interner_free(&taken);
    return spellings;
}

typedef struct {
    const Sketch *sketch;
    const Grammar *grammar;
    const char *const *spellings;
    Buffer *out;
    IntVector *origins;
} SketchWriter;

/* The tokens that the text mentions. The caller frees the set. */
static Word *mentioned_tokens(const Sketch *sketch) {
    Word *tokens = NEW(Word, sketch->grammar->set_words);
    for (int i = 0; i < sketch->rules.count; i++) {
        const SketchRule *rule = &sketch->rules.items[i];
        for (int k = 0; k < rule->length; k++)
            if (grammar_is_token(sketch->grammar, sketch_rhs(sketch, rule)[k]))
                bitset_add(tokens, sketch_rhs(sketch, rule)[k]);
        if (sketch_prec(sketch, rule) != NO_SYMBOL)
            bitset_add(tokens, sketch_prec(sketch, rule));
    }
    if (sketch_level(sketch, SYMBOL_END))
        bitset_add(tokens, SYMBOL_END);
    return tokens;
}

static void write_tokens(const SketchWriter *writer, const Word *tokens) {
    Buffer *out = writer->out;
    const size_t start = out->length;
    BITSET_FOR_EACH (token, tokens, writer->grammar->set_words) {
        const char *spelling = writer->spellings[token];
        const char *identifier = writer->grammar->symbols[token].identifier;
        const bool is_alias = *spelling == '"' && identifier && is_identifier(identifier);
        if (!is_alias && (!is_identifier(spelling) ||
                          (token != SYMBOL_END && sketch_level(writer->sketch, token))))
            continue;
        buffer_string(out, out->length == start ? "%token " : " ");
        buffer_printf(out, "%s%s%s%s", is_alias ? identifier : "", is_alias ? " " : "", spelling,
                      token == SYMBOL_END ? " 0" : "");
    }
    buffer_string(out, out->length == start ? "" : "\n");
}

static void write_levels(const SketchWriter *writer, const Word *tokens) {
    static const char *const directives[] = {[ASSOC_NONE] = "%precedence",
                                             [ASSOC_LEFT] = "%left",
                                             [ASSOC_RIGHT] = "%right",
                                             [ASSOC_NONASSOC] = "%nonassoc"};
    const Sketch *sketch = writer->sketch;
    IntVector levels = {0};
    for (int i = 0; i < sketch->ranked.count; i++)
        if (bitset_has(tokens, sketch->ranked.items[i]))
            VECTOR_PUSH(&levels, sketch_level(sketch, sketch->ranked.items[i]));
    ints_sort(levels.items, levels.count);
    for (int at = 0; at < levels.count;) {
        const int first = at;
        for (int i = 0; i < sketch->ranked.count; i++) {
            const SymbolId token = sketch->ranked.items[i];
            const Precedence precedence = writer->grammar->symbols[token].precedence;
            if (precedence.level == levels.items[first] && bitset_has(tokens, token))
                buffer_printf(writer->out, "%s %s",
                              at++ == first ? directives[precedence.associativity] : "",
                              writer->spellings[token]);
        }
        buffer_char(writer->out, '\n');
    }
    VECTOR_FREE(&levels);
}

/* A mid-rule action stays as empty braces, since it is a rule of its own. */
static void write_alternative(const SketchWriter *writer, const SketchRule *rule) {
    enum { NOTE_COLUMN = 44 };
    const size_t start = writer->out->length;
    const Symbol *last = NULL;
    for (int i = 0; i < rule->length; i++) {
        const SymbolId symbol = sketch_rhs(writer->sketch, rule)[i];
        last = &writer->grammar->symbols[symbol];
        buffer_printf(writer->out, " %s", writer->spellings[symbol]);
        if (last->is_midrule)
            VECTOR_PUSH(writer->origins, last->rules[0]);
    }
    buffer_string(writer->out, !last ? " %empty" : last->is_midrule ? " {}" : "");
    const SymbolId token = sketch_prec(writer->sketch, rule);
    if (token != NO_SYMBOL)
        buffer_printf(writer->out, " %%prec %s", writer->spellings[token]);
    buffer_repeat(writer->out, ' ', int_max(NOTE_COLUMN - (int)(writer->out->length - start), 2));
    buffer_printf(writer->out, "// from line %d\n", rule_line(writer->grammar, rule->origin));
    VECTOR_PUSH(writer->origins, rule->origin);
}

void sketch_write(const Sketch *sketch, const char *const *spellings, Buffer *out,
                  IntVector *origins) {
    const SketchWriter writer = {sketch, sketch->grammar, spellings, out, origins};
    Word *tokens = mentioned_tokens(sketch);
    write_tokens(&writer, tokens);
    write_levels(&writer, tokens);
    free(tokens);
    origins->count = 0;
    VECTOR_PUSH(origins, 0);
    SymbolId open = NO_SYMBOL;
    for (int i = 0; i < sketch->rules.count; i++) {
        const SketchRule *rule = &sketch->rules.items[i];
        if (sketch->grammar->symbols[rule->lhs].is_midrule)
            continue;
        if (open == NO_SYMBOL && rule->lhs != sketch->start)
            buffer_printf(out, "%%start %s\n", spellings[sketch->start]);
        if (rule->lhs == open)
            buffer_string(out, "    |");
        else
            buffer_printf(out, "%s\n%s\n    :", open == NO_SYMBOL ? "%%" : "    ;",
                          spellings[rule->lhs]);
        open = rule->lhs;
        write_alternative(&writer, rule);
    }
    buffer_string(out, "    ;\n");
}
