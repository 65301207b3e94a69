/* Puts the actions of an alternative's parts together. Inlining `o` into `s`, with `%type <n> o`:
 *
 *     s: o 'a' { $$ = f($1, $2); }         o: 'o' N { $$ = g($2); }
 *     s: 'o' N 'a' { int o_value = g($2); $$ = f(o_value, $3); }
 *
 * The new alternative has two parts, the old rules, and three leaves, its symbols. Each $n is
 * traced to a leaf, which gives its new number, or to a part. The actions run at the end, in their
 * old order. A part that only hands a value on leaves no code. The part whose value is the
 * alternative's writes to $$, and any other to a variable of its type, which later parts read in
 * place of $n. */
#include "core/fix/spelling/spelling.h"
#include "core/fix/transforms/transforms.h"
#include "core/grammar/actions/code.h"
#include "core/grammar/literal.h"

#define WORD_PARTS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"

typedef enum { FROM_LEAF, FROM_PART, FROM_BELOW, FROM_NOWHERE } SourceKind;

/* Where a value comes from. The index of FROM_BELOW is the n of $n. */
typedef struct {
    SourceKind kind;
    int index;
} ValueSource;

typedef struct {
    const char *variable, *location; /* NULL until they are read */
    bool is_whole;                   /* the variable is a YYSTYPE */
    Statements statements;
} PartCode;

typedef struct {
    const Writing *writing;
    const Grammar *grammar;
    const Alternative *alternative;
    Arena *arena;
    PartCode *parts;
    int main;          /* the part that writes to $$; or NO_PART */
    int midrule;       /* the leaf whose action is being written; or NO_LEAF */
    bool has_tags;     /* some reference picks a member of its own */
    Statements places; /* that work out locations */
} Composer;

static const Rule *rule_of(const Composer *composer, int part) {
    return &composer->grammar->rules[composer->alternative->parts[part].rule];
}

static const Symbol *symbol_of(const Composer *composer, int part) {
    return &composer->grammar->symbols[rule_of(composer, part)->lhs];
}

/* A slot below 0 is one of the part's parent. */
static ValueSource child_source(const Composer *composer, int part, int slot) {
    const Part *parts = composer->alternative->parts;
    for (; slot < 0 && part > 0; part = parts[part].parent)
        slot += parts[part].slot;
    if (slot < 0)
        return (ValueSource){FROM_BELOW, slot + 1};
    const Child child = alternative_child(composer->alternative, part, slot);
    if (child.leaf != NO_LEAF)
        return (ValueSource){FROM_LEAF, child.leaf};
    return (ValueSource){child.part == NO_PART ? FROM_NOWHERE : FROM_PART, child.part};
}

static int handed_on(const Composer *composer, int part) {
    return rule_hands_on(composer->grammar, composer->alternative->parts[part].rule);
}

static ValueSource past_handing_on(const Composer *composer, ValueSource source) {
    while (source.kind == FROM_PART && handed_on(composer, source.index) != NO_SLOT)
        source = child_source(composer, source.index, handed_on(composer, source.index));
    return source;
}

static ValueSource value_source(const Composer *composer, int part, int slot) {
    return past_handing_on(composer, child_source(composer, part, slot));
}

static const char *source_type(const Composer *composer, ValueSource source) {
    return source.kind == FROM_PART ? symbol_of(composer, source.index)->type
                                    : kin_of(composer->writing->speller->rewrite,
                                             composer->alternative->leaves[source.index].symbol)
                                          ->type;
}

static const char *fresh_name(const Composer *composer, int part, const char *ending) {
    const char *stem = name_stem(composer->writing->speller->rewrite, rule_of(composer, part)->lhs);
    char *plain = arena_printf(composer->arena, "%s_%s", stem, ending);
    for (char *at = plain; (at = strpbrk(at, ".-"));)
        *at = '_';
    const char *name = plain;
    for (int number = 2;; name = arena_printf(composer->arena, "%s%d", plain, number++)) {
        bool is_taken = text_has_word(composer->grammar->source->text, name);
        for (const PartCode *other = composer->parts;
             other < composer->parts + composer->alternative->part_count; other++)
            is_taken |= same_type(other->variable, name) || same_type(other->location, name);
        if (!is_taken)
            return name;
    }
}

static const char *spell_variable(Composer *composer, int part, const char *type) {
    PartCode *code = &composer->parts[part];
    const char *own_type = symbol_of(composer, part)->type;
    if (!code->variable) {
        code->variable = fresh_name(composer, part, "value");
        const bool tag_is_type =
            own_type && value_type(composer->grammar, own_type, composer->arena) == own_type;
        code->is_whole =
            !tag_is_type &&
            (composer->has_tags || !value_type(composer->grammar, own_type, composer->arena));
    }
    if (!code->is_whole && !same_type(type, own_type))
        note_obstacle(composer->writing->speller,
                      "the value of %s is read as another type than its own; convert it",
                      symbol_of(composer, part)->name);
    return code->is_whole && type ? arena_printf(composer->arena, "%s.%s", code->variable, type)
                                  : code->variable;
}

/* NULL if there is none to be had. */
static const char *spell_value(Composer *composer, ValueSource source, const char *type,
                               bool has_tag, bool by_name) {
    if (source.kind == FROM_NOWHERE || (source.kind == FROM_PART && composer->midrule != NO_LEAF))
        return NULL;
    if (source.kind == FROM_PART && source.index == composer->main)
        return "$$";
    if (source.kind == FROM_PART) {
        const char *moves = grammar_define(composer->grammar, "api.value.automove");
        return arena_printf(composer->arena,
                            moves && strcmp(moves, "false") != 0 ? "std::move(%s)" : "%s",
                            spell_variable(composer, source.index, type));
    }
    const int number = source.index + (source.kind == FROM_LEAF);
    if (type &&
        (has_tag || source.kind == FROM_BELOW || !same_type(type, source_type(composer, source))))
        return arena_printf(composer->arena, "$<%s>%d", type, number);
    const char *label =
        source.kind == FROM_LEAF && by_name ? leaf_label(composer->writing, source.index) : NULL;
    if (label)
        return arena_printf(composer->arena, strpbrk(label, ".-") ? "$[%s]" : "$%s", label);
    return arena_printf(composer->arena, "$%d", number);
}

static bool lies_within(const Alternative *alternative, int part, int outer) {
    while (part > outer)
        part = alternative->parts[part].parent;
    return part == outer;
}

/* The number of leaves before a part, and within it. */
static Location leaves_of(const Composer *composer, int part) {
    IntVector events = {0};
    alternative_events(composer->grammar, composer->alternative, &events);
    Location leaves = {0};
    for (const int *event = events.items; *event != ~part; event++)
        if (*event >= 0)
            *(lies_within(composer->alternative, composer->alternative->leaves[*event].part, part)
                  ? &leaves.length
                  : &leaves.offset) += 1;
    VECTOR_FREE(&events);
    return leaves;
}

/* The parser's own macro gives the location that it would have given. */
static const char *spell_location(Composer *composer, ValueSource source) {
    Arena *arena = composer->arena;
    if (source.kind != FROM_PART)
        return source.kind == FROM_NOWHERE
                   ? NULL
                   : arena_printf(arena, "@%d", source.index + (source.kind == FROM_LEAF));
    const Location leaves = leaves_of(composer, source.index);
    if (leaves.length == 1)
        return arena_printf(arena, "@%d", leaves.offset + 1);
    if (composer->midrule != NO_LEAF)
        return NULL;
    if (leaves.length == composer->alternative->length)
        return "@$";
    PartCode *code = &composer->parts[source.index];
    if (code->location || grammar_is_cxx(composer->grammar))
        return code->location;
    const char *places = "";
    code->location = fresh_name(composer, source.index, "place");
    const char *list = arena_printf(arena, "%s_parts", code->location);
    for (int i = 0; i <= leaves.length; i++)
        places = arena_printf(arena, "%s%s@%d", places, i ? ", " : "", leaves.offset + i);
    VECTOR_PUSH(&composer->places, (Statement){arena_printf(arena, "YYLTYPE %s, %s[] = {%s};",
                                                            code->location, list, places),
                                               0});
    VECTOR_PUSH(&composer->places, (Statement){arena_printf(arena, "YYLLOC_DEFAULT(%s, %s, %d);",
                                                            code->location, list, leaves.length),
                                               0});
    return code->location;
}

/* A name stays if it still means the same, and nothing else. */
static bool keeps_name(const Composer *composer, int part, const Reference *reference) {
    const Rule *host = rule_of(composer, part);
    const Alternative *alternative = composer->alternative;
    if (!reference->is_named)
        return false;
    if (reference->is_result)
        return part == 0 && composer->writing->is_in_place && composer->writing->lhs == host->lhs &&
               (host->lhs_mention.reference || !alternative_has(alternative, host->lhs));
    const int leaf = alternative_child(alternative, part, reference->position - 1).leaf;
    return leaf != NO_LEAF && leaf_label(composer->writing, leaf);
}

static const char *spell_reference(Composer *composer, int part, const Reference *reference) {
    const char *written =
        arena_string(composer->arena, composer->grammar->visible->text + reference->location.offset,
                     (size_t)reference->location.length);
    const bool is_own = reference->is_result && composer->midrule != NO_LEAF;
    if (is_own ? !reference->is_named : keeps_name(composer, part, reference))
        return written;
    const char *spelling = NULL;
    if (reference->is_location && (is_own || (reference->is_result && part == 0)))
        spelling = "@$";
    else if (reference->is_location)
        spelling = spell_location(
            composer, reference->is_result ? (ValueSource){FROM_PART, part}
                                           : child_source(composer, part, reference->position - 1));
    else if (is_own || (reference->is_result && (part == composer->main || part == 0)))
        spelling =
            reference->has_tag ? arena_printf(composer->arena, "$<%s>$", reference->type) : "$$";
    else if (reference->is_result)
        spelling = spell_variable(composer, part, reference->type);
    else
        spelling = spell_value(composer, value_source(composer, part, reference->position - 1),
                               reference->type, reference->has_tag, reference->is_named);
    if (spelling)
        return spelling;
    note_obstacle(composer->writing->speller, "%s on line %d would lose its symbol; put the %s in",
                  written, source_line_of(composer->grammar->visible, reference->location.offset),
                  reference->is_location ? "location" : "value");
    return arena_printf(composer->arena, "/* was %s */", written);
}

/* A stretch of one part's code, or of a mid-rule action in it. */
static const char *spell_code(Composer *composer, int part, const Code *code, Location stretch) {
    Edits edits = {.source = composer->grammar->visible};
    for (int i = 0; i < code->reference_count; i++) {
        const Location place = code->references[i].location;
        if (place.offset >= stretch.offset && place.offset < location_end(stretch))
            edits_replace(&edits, place, "%s",
                          spell_reference(composer, part, &code->references[i]));
    }
    Buffer text = {0};
    edits_apply(edits.list.items, edits.list.count, edits.source, stretch, &text);
    const char *kept = arena_string(composer->arena, buffer_text(&text), text.length);
    buffer_free(&text);
    edits_free(&edits);
    return kept;
}

static void add_statement(Composer *composer, int part, const char *format, ...) PRINTF_LIKE(3);
static void add_statement(Composer *composer, int part, const char *format, ...) {
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    VECTOR_PUSH(&composer->parts[part].statements,
                (Statement){arena_string(composer->arena, buffer_text(&text), text.length), 0});
    buffer_free(&text);
}

/* Braces keep its variables from the code that follows. */
static void add_body(Composer *composer, int part, bool is_followed) {
    const Code *action = &rule_of(composer, part)->action;
    char *bare = code_bare(action->text);
    const char *end = strchr(bare, ';');
    const bool needs_braces =
        is_followed && (bare[strspn(bare, " \t\n")] != '$' || !end || strchr(end + 1, ';'));
    free(bare);
    if (code_is_blank(action))
        return;
    if (needs_braces)
        add_statement(composer, part, "{");
    add_statement(composer, part, "%s", spell_code(composer, part, action, action->location));
    VECTOR_LAST(&composer->parts[part].statements).depth = needs_braces;
    if (needs_braces)
        add_statement(composer, part, "}");
}

/* What the parser would have copied to the part's $$ before its action; NULL if that is of no use.
 */
static const char *default_value(Composer *composer, int part) {
    const Rule *rule = rule_of(composer, part);
    if (rule->length == 0 || grammar_has_variants(composer->grammar) ||
        code_sets_result_first(&rule->action))
        return NULL;
    const ValueSource source = value_source(composer, part, 0);
    const char *type = symbol_of(composer, part)->type;
    if (source.kind == FROM_NOWHERE || !same_type(type, source_type(composer, source)) ||
        (part == composer->main && source.kind == FROM_LEAF && source.index == 0) ||
        !(code_has_result(&rule->action) || symbol_value_is_read(composer->grammar, rule->lhs)))
        return NULL;
    return spell_value(composer, source, type, false, false);
}

static void declare(Composer *composer, int part, const char *value) {
    const PartCode *code = &composer->parts[part];
    const char *tag = symbol_of(composer, part)->type;
    const bool is_cxx = grammar_is_cxx(composer->grammar);
    const char *type = code->is_whole ? is_cxx ? "value_type" : "YYSTYPE"
                                      : value_type(composer->grammar, tag, composer->arena);
    const char *head = arena_printf(composer->arena, "%s%s%s", type,
                                    type[strlen(type) - 1] == '*' ? "" : " ", code->variable);
    if (value && code->is_whole && tag) {
        add_statement(composer, part, "%s;", head);
        add_statement(composer, part, "%s.%s = %s;", code->variable, tag, value);
    } else if (value) {
        add_statement(composer, part, "%s = %s;", head, value);
    } else {
        add_statement(composer, part, "%s%s;", head, is_cxx ? "{}" : " = {0}");
    }
}

static void write_inner_part(Composer *composer, int part, bool is_followed) {
    const Code *action = &rule_of(composer, part)->action;
    const bool is_read = composer->parts[part].variable != NULL;
    const Location sole = code_sole_value(action);
    if (sole.length && !action->references[0].has_tag) {
        const char *text = arena_string(
            composer->arena, composer->grammar->visible->text + sole.offset, (size_t)sole.length);
        if (is_read)
            declare(composer, part, spell_code(composer, part, action, sole));
        else if (is_letter(*text) && text[strspn(text, WORD_PARTS)] == '(' &&
                 strchr(text, ')') == text + sole.length - 1)
            add_statement(composer, part, "%s;", spell_code(composer, part, action, sole));
        else if (strpbrk(text, "(=") || strstr(text, "++") || strstr(text, "--") ||
                 text_has_word(text, "new"))
            add_statement(composer, part, "(void)(%s);", spell_code(composer, part, action, sole));
        return;
    }
    if (is_read || code_has_result(action)) {
        spell_variable(composer, part, symbol_of(composer, part)->type);
        declare(composer, part, default_value(composer, part));
    }
    add_body(composer, part, is_followed);
    if (!is_read && composer->parts[part].variable)
        add_statement(composer, part, "(void)%s;", composer->parts[part].variable);
}

static bool has_code(const Composer *composer, int part) {
    return handed_on(composer, part) == NO_SLOT &&
           rule_has_effect(composer->grammar, composer->alternative->parts[part].rule);
}

/* For a host that hands on the value of a leaf, in so many words or by default. */
static void write_handing_on(Composer *composer, ValueSource source, bool has_others) {
    const Rewrite *rewrite = composer->writing->speller->rewrite;
    const RuleId host = composer->alternative->parts[0].rule;
    const SymbolId lhs = rewrite->entries[composer->writing->lhs].kin;
    const char *type = composer->grammar->symbols[lhs].type;
    const bool has_variants = grammar_has_variants(composer->grammar);
    if (rule_has_effect(composer->grammar, host)) {
        add_body(composer, 0, false);
    } else if (source.kind == FROM_LEAF &&
               (source.index > 0 || (has_variants && (has_others || host == NO_RULE))) &&
               !type == !source_type(composer, source) &&
               (type || symbol_value_is_read(composer->grammar, lhs))) {
        const bool moves = has_variants && !grammar_define(composer->grammar, "api.value.automove");
        add_statement(composer, 0, moves ? "$$ = std::move(%s);" : "$$ = %s;",
                      spell_value(composer, source, type, false, false));
    } else if (source.kind == FROM_PART) {
        add_statement(composer, 0, "$<%s>$ = %s;", source_type(composer, source),
                      spell_value(composer, source, source_type(composer, source), false, false));
    } else if (source.kind == FROM_NOWHERE && symbol_value_is_read(composer->grammar, lhs)) {
        note_obstacle(composer->writing->speller, "%s would lose its default value; put that in",
                      rewrite->entries[lhs].name);
    }
}

static Composer composer_start(const Writing *writing, int midrule) {
    const Alternative *alternative = writing->alternative;
    Composer composer = {writing,
                         writing->speller->grammar,
                         alternative,
                         writing->speller->arena,
                         ARENA_NEW(writing->speller->arena, PartCode, alternative->part_count),
                         NO_PART,
                         midrule,
                         false,
                         {0}};
    for (int part = 0; part < alternative->part_count; part++)
        for (int i = 0; alternative->parts[part].rule != NO_RULE &&
                        i < rule_of(&composer, part)->action.reference_count;
             i++)
            composer.has_tags |= rule_of(&composer, part)->action.references[i].has_tag;
    return composer;
}

/* Readers come before what they read, so that it is known which values need a variable. */
static void write_parts(Composer *composer, const IntVector *events) {
    const ValueSource source = past_handing_on(composer, (ValueSource){FROM_PART, 0});
    const char *type = kin_of(composer->writing->speller->rewrite, composer->writing->lhs)->type;
    if (source.kind == FROM_PART &&
        (!source_type(composer, source) || same_type(type, source_type(composer, source))))
        composer->main = source.index;
    int with_code = 0;
    for (int part = 0; part < composer->alternative->part_count; part++)
        with_code += has_code(composer, part);
    if (composer->main == NO_PART)
        write_handing_on(composer, source, with_code > 0);
    bool is_followed = composer->parts[0].statements.count > 0;
    for (int i = events->count - 1; i >= 0; i--) {
        const int part = ~events->items[i];
        if (part < 0 || handed_on(composer, part) != NO_SLOT)
            continue;
        const char *first = part == composer->main ? default_value(composer, part) : NULL;
        if (first)
            add_statement(composer, part, "$$ = %s;", first);
        if (part == composer->main)
            add_body(composer, part, is_followed);
        else
            write_inner_part(composer, part, is_followed);
        is_followed |= composer->parts[part].statements.count > 0;
    }
}

const char *compose_action(const Writing *writing) {
    Composer composer = composer_start(writing, NO_LEAF);
    IntVector events = {0};
    alternative_events(composer.grammar, writing->alternative, &events);
    write_parts(&composer, &events);
    Statements all = composer.places;
    int author = 0; /* the last part that has left code */
    for (const int *event = events.items; event < events.items + events.count; event++) {
        Statements *own = *event < 0 ? &composer.parts[~*event].statements : &(Statements){0};
        for (int i = 0; i < own->count; i++)
            VECTOR_PUSH(&all, own->items[i]);
        author = own->count ? ~*event : author;
        VECTOR_FREE(own);
    }
    const RuleId host = writing->alternative->parts[0].rule;
    const Rule *model =
        host != NO_RULE
            ? rule_of(&composer, 0)
            : &composer.grammar->rules[kin_of(writing->speller->rewrite, writing->lhs)->rules[0]];
    const char *action = NULL;
    if (all.count == 1 && author == 0 && rule_has_effect(composer.grammar, host))
        action = all.items[0].text;
    else if (all.count > 0)
        action = lay_out_action(writing->speller, model, &all);
    else if (host != NO_RULE && model->action.text)
        action = rule_has_effect(composer.grammar, host) ? "" : model->action.text;
    if (composer.grammar->dialect != DIALECT_C && all.count > 0 && action != all.items[0].text)
        note_obstacle(writing->speller, "actions are put together only in C and C++, as the diff "
                                        "has them; write that in your language");
    VECTOR_FREE(&all);
    VECTOR_FREE(&events);
    return action;
}

const char *compose_midrule(const Writing *writing, int leaf) {
    Composer composer = composer_start(writing, leaf);
    const Leaf own = writing->alternative->leaves[leaf];
    const Code *action =
        &composer.grammar->rules[composer.grammar->symbols[own.symbol].rules[0]].action;
    return spell_code(&composer, own.part, action, action->location);
}

/* What the action saw as $1, $2, ... lies below the marker on the stack. */
const char *compose_marker(Speller *speller, const Rule *midrule) {
    Edits edits = {.source = speller->grammar->visible};
    for (int i = 0; i < midrule->action.reference_count; i++) {
        const Reference *reference = &midrule->action.references[i];
        const bool has_tag = reference->type && (reference->has_tag || !reference->is_result);
        edits_replace(&edits, reference->location, "%s%s",
                      reference->is_location ? "@"
                      : has_tag ? arena_printf(speller->arena, "$<%s>", reference->type)
                                : "$",
                      reference->is_result
                          ? "$"
                          : arena_printf(speller->arena, "%d",
                                         reference->position - midrule->holder_position));
    }
    Buffer text = {0};
    edits_apply(edits.list.items, edits.list.count, edits.source, midrule->action.location, &text);
    const char *kept = arena_string(speller->arena, buffer_text(&text), text.length);
    buffer_free(&text);
    edits_free(&edits);
    return kept;
}
