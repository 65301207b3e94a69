/* Generic tokens: their constants, and the tables for precedence at run time. */
#include "core/emit/extensions.h"

#include "core/grammar/extensions.h"
#include "core/grammar/literal.h"

static const char *word_for(char character) {
    static const char MARKS[] = "!\"#$%&'()*+,-./:;<=>?@[\\]^`{|}~ ";
    static const char *const WORDS[] = {
        "BANG",   "QUOTE",    "HASH",      "DOLLAR",   "PERCENT", "AMPERSAND", "APOSTROPHE",
        "LPAREN", "RPAREN",   "STAR",      "PLUS",     "COMMA",   "MINUS",     "DOT",
        "SLASH",  "COLON",    "SEMICOLON", "LESS",     "EQUAL",   "GREATER",   "QUESTION",
        "AT",     "LBRACKET", "BACKSLASH", "RBRACKET", "CARET",   "BACKQUOTE", "LBRACE",
        "BAR",    "RBRACE",   "TILDE",     "SPACE"};
    _Static_assert(COUNT_OF(WORDS) == sizeof MARKS - 1, "one word for each mark");
    const char *mark = strchr(MARKS, character);
    return mark ? WORDS[mark - MARKS] : NULL;
}

static bool is_word_character(char character) {
    return is_letter(character) || is_digit(character);
}

/* op.'<=' is op_LESS_EQUAL. A name that is taken gets underscores until it is free. */
static const char *constant_name(Emitter *emitter, const Subtoken *subtoken, Interner *taken) {
    Buffer name = {0};
    for (const char *next = subtoken->name; next[1] != '\''; next++)
        buffer_char(&name, is_word_character(*next) ? *next : '_');
    for (const char *next = subtoken->text; *next; next++) {
        if (next == subtoken->text || !is_word_character(*next) || !is_word_character(next[-1]))
            buffer_char(&name, '_');
        if (is_word_character(*next))
            buffer_char(&name, *next);
        else if (word_for(*next))
            buffer_string(&name, word_for(*next));
        else
            buffer_printf(&name, "%02X", (unsigned char)*next);
    }
    while (interner_find(&emitter->grammar->spellings, name.data, name.length) >= 0 ||
           interner_find(taken, name.data, name.length) >= 0)
        buffer_char(&name, '_');
    interner_add(taken, name.data, name.length, NULL);
    const char *kept = arena_string(emitter->arena, name.data, name.length);
    buffer_free(&name);
    return kept;
}

/* 1 if the selected token is on top of the stack when the rule's action runs; 0 if it has none. */
static int selection_distance(const Grammar *grammar, RuleId id) {
    const Rule *rule = &grammar->rules[id];
    const bool is_midrule = rule->holder != NO_RULE;
    const int selected = grammar->extensions->rules[is_midrule ? rule->holder : id].selected;
    if (selected == NO_SELECTION)
        return 0;
    return int_max((is_midrule ? rule->holder_position : rule->length) - selected, 0);
}

/* Has the parser keep the code of each token on its stack. */
static void need_subtoken_stack(Emitter *emitter) {
    if (record_find(emitter->model, "subtoken_stack"))
        return;
    record_number(emitter->model, "subtoken_stack", 1);
    emitter_attribute(emitter, "c", "int", "yychar", "yyno_code");
}

static void describe_selections(Emitter *emitter) {
    const Grammar *grammar = emitter->grammar;
    int *distances = ARENA_NEW(emitter->arena, int, grammar->rule_count);
    bool any = false;
    for (RuleId rule = 0; rule < grammar->rule_count; rule++)
        any |= (distances[rule] = selection_distance(grammar, rule)) > 0;
    if (!any)
        return;
    record_number(emitter->model, "selections", 1);
    describe_extension_table(emitter, "rule_selection", distances, grammar->rule_count);
    need_subtoken_stack(emitter);
}

void describe_subtokens(Emitter *emitter) {
    const Grammar *grammar = emitter->grammar;
    const Extensions *extensions = grammar->extensions;
    emitter_need(emitter, "generic_tokens", "generic tokens", extensions->subtokens[0].location);
    Interner taken = {0};
    int longest = 0;
    for (SubtokenId id = 0; id < extensions->subtoken_count; id++) {
        const Subtoken *subtoken = &extensions->subtokens[id];
        Record *record = record_append(emitter->model, "subtokens");
        record_text(record, "constant", constant_name(emitter, subtoken, &taken));
        record_text(record, "name", subtoken->name);
        record_text(record, "text", subtoken->text);
        record_number(record, "code", subtoken->code);
        record_number(record, "token", subtoken->token);
        longest = int_max(longest, (int)strlen(subtoken->name));
    }
    interner_free(&taken);
    record_number(emitter->model, "subtoken_count", extensions->subtoken_count);
    record_number(emitter->model, "first_subtoken_code", extensions->subtokens[0].code);
    record_number(emitter->model, "longest_subtoken", longest);
    record_text(record_append(emitter->model, "externals"), "name", "subtoken");
    record_text(record_append(emitter->model, "externals"), "name", "subtoken_text");
    describe_selections(emitter);
}

/* The level and the associativity in one number, which is 0 where there is no level. */
static int rank(Precedence precedence) {
    return precedence.level * 4 + (int)precedence.associativity;
}

/* The list for one choice: the token's rank, the action if no rule wins, and then for each rule
 * its number, its rank, and its selection distance if it borrows its precedence. */
static void add_ruling(const Grammar *grammar, const Decision *decision, IntVector *list) {
    VECTOR_PUSH(list, rank(grammar->symbols[decision->token].precedence));
    VECTOR_PUSH(list, action_encode(decision->winner));
    for (int i = 1; i < decision->contender_count; i++) {
        const RuleId rule = decision->contenders[i].action.target;
        VECTOR_PUSH(list, rule);
        VECTOR_PUSH(list, rank(grammar->rules[rule].precedence));
        VECTOR_PUSH(list,
                    rule_borrows_precedence(grammar, rule) ? selection_distance(grammar, rule) : 0);
    }
}

void describe_run_time_precedence(Emitter *emitter) {
    const Extensions *extensions = emitter->grammar->extensions;
    IntVector starts = {0}, list = {0};
    for (int i = 0; i < emitter->tables->choices.count; i++) {
        const Decision *decision = emitter->tables->choices.items[i].decision;
        VECTOR_PUSH(&starts, list.count);
        if (decision->at_run_time)
            add_ruling(emitter->grammar, decision, &list);
    }
    VECTOR_PUSH(&starts, list.count);
    if (list.count) {
        record_number(emitter->model, "run_time_precedence", 1);
        need_subtoken_stack(emitter);
        describe_extension_table(emitter, "ruling_first", starts.items, starts.count);
        describe_extension_table(emitter, "rulings", list.items, list.count);
        list.count = 0;
        for (SubtokenId id = 0; id < extensions->subtoken_count; id++)
            VECTOR_PUSH(&list, rank(extensions->subtokens[id].precedence));
        describe_extension_table(emitter, "subtoken_rank", list.items, list.count);
    }
    VECTOR_FREE(&starts);
    VECTOR_FREE(&list);
}
