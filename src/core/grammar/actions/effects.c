/* What the actions of rules and symbols do, as far as a rewrite has to know. */
#include "core/grammar/actions/code.h"
#include "core/grammar/extensions.h"

static bool has_code(const Grammar *grammar, const Code *action) {
    return grammar->dialect == DIALECT_UNREAD
               ? action->text && action->text[strspn(action->text, " \t\n")]
               : !code_is_blank(action);
}

bool rule_has_effect(const Grammar *grammar, RuleId rule) {
    return rule != NO_RULE &&
           (has_code(grammar, &grammar->rules[rule].action) || rule_builds_tree(grammar, rule) ||
            rule_selection_depth(grammar, rule) != NO_SELECTION);
}

static bool is_spelt(const Grammar *grammar, int start, int end, const char *text) {
    return end - start == (int)strlen(text) &&
           strncmp(grammar->visible->text + start, text, strlen(text)) == 0;
}

int rule_hands_on(const Grammar *grammar, RuleId id) {
    if (id == NO_RULE)
        return 0;
    const Rule *rule = &grammar->rules[id];
    const char *type = grammar->symbols[rule->lhs].type;
    if (rule->length == 0)
        return NO_SLOT;
    if (!rule_has_effect(grammar, id))
        return !grammar_has_variants(grammar) ||
                       (!rule->action.text && same_type(type, grammar->symbols[rule->rhs[0]].type))
                   ? 0
                   : NO_SLOT;
    const Location value = code_sole_value(&rule->action);
    if (!value.length || rule->action.reference_count != 2 || rule_builds_tree(grammar, id))
        return NO_SLOT;
    const Reference *result = &rule->action.references[0], *source = &rule->action.references[1];
    const Location place = source->location;
    const int after = place.offset + place.length, end = value.offset + value.length;
    const bool is_plain = place.offset == value.offset && after == end;
    const bool is_moved = is_spelt(grammar, value.offset, place.offset, "std::move(") &&
                          is_spelt(grammar, after, end, ")");
    return (is_plain || is_moved) && !source->is_location && source->position > 0 &&
                   !source->has_tag && !result->has_tag && same_type(type, source->type)
               ? source->position - 1
               : NO_SLOT;
}

void rule_write_action(const Grammar *grammar, RuleId id, Buffer *out) {
    const Code *code = &grammar->rules[id].action;
    const Reference *next = code->references;
    for (int i = 0; i < code->location.length; i++) {
        if (code->reference_count && next < code->references + code->reference_count &&
            next->location.offset == code->location.offset + i) {
            buffer_printf(out, "%c<%s>%d", next->is_location ? '@' : '$',
                          next->type ? next->type : "",
                          next->is_result ? INT32_MIN : next->position);
            i += next++->location.length - 1;
        } else if (!strchr(" \t\n", code->text[i])) {
            buffer_char(out, code->text[i]);
        } else if (memchr(code->text, '"', (size_t)i) && strchr(code->text + i, '"')) {
            buffer_char(out, ' '); /* it may be within a string */
        }
    }
}

bool rules_act_alike(const Grammar *grammar, RuleId one, RuleId other) {
    const int slot = rule_hands_on(grammar, one);
    if (slot != NO_SLOT || other == NO_RULE)
        return slot == rule_hands_on(grammar, other);
    Buffer a = {0}, b = {0};
    rule_write_action(grammar, one, &a);
    rule_write_action(grammar, other, &b);
    const bool are_alike = strcmp(buffer_text(&a), buffer_text(&b)) == 0 &&
                           !rule_builds_tree(grammar, one) && !rule_builds_tree(grammar, other);
    buffer_free(&a);
    buffer_free(&b);
    return are_alike;
}

static bool reads_slot(const Code *action, int slot) {
    for (int i = 0; i < action->reference_count; i++) {
        const Reference *reference = &action->references[i];
        if (!reference->is_result && !reference->is_location &&
            (reference->position == slot + 1 || reference->position <= 0))
            return true;
    }
    return false;
}

/* Collects the symbols that get its value by default, and looks for a reader of any of them. */
bool symbol_value_is_read(const Grammar *grammar, SymbolId symbol) {
    bool *holds = NEW(bool, grammar->symbol_count), is_read = false;
    holds[symbol] = true;
    for (bool grew = true; grew && !is_read;) {
        grew = false;
        for (RuleId id = grammar->rule_count - 1; id > 0; id--) {
            const Rule *rule = &grammar->rules[id];
            const Rule *holder = rule->holder == NO_RULE ? rule : &grammar->rules[rule->holder];
            for (int i = 0; i < holder->length; i++)
                is_read |= holds[holder->rhs[i]] && reads_slot(&rule->action, i);
            if (rule->length > 0 && holds[rule->rhs[0]] && !holds[rule->lhs]) {
                is_read |=
                    code_has_result(&rule->action) || grammar->symbols[rule->lhs].destructor.text;
                grew = holds[rule->lhs] = true;
            }
        }
    }
    free(holds);
    return is_read || grammar->symbols[symbol].destructor.text;
}

/* Marks what the rule's action reads, and what its symbols' actions read below themselves. */
static void mark_read(const Grammar *grammar, const Rule *rule, const int *reach_below,
                      bool *is_read) {
    const Rule *holder = rule->holder == NO_RULE ? rule : &grammar->rules[rule->holder];
    for (int i = 0; i < rule->action.reference_count; i++) {
        const Reference *own = &rule->action.references[i];
        if (!own->is_result && !own->is_location && own->position > 0 &&
            own->position <= holder->length)
            is_read[holder->rhs[own->position - 1]] = true;
    }
    for (int i = 0; i < rule->length; i++)
        for (int j = int_max(i - reach_below[rule->rhs[i]], 0); j < i; j++)
            is_read[rule->rhs[j]] = true;
}

/* Where there are types, they tell. Else a value may also be read after `$$ = $1` has handed it on.
 */
bool *tokens_with_values(const Grammar *grammar) {
    bool *is_read = NEW(bool, grammar->symbol_count), has_types = false;
    int *reach_below = symbols_reach_below(grammar);
    for (SymbolId id = 0; id < grammar->symbol_count; id++) {
        has_types |= grammar->symbols[id].type != NULL;
        is_read[id] = grammar->symbols[id].type || grammar->symbols[id].destructor.text;
    }
    if (has_types)
        memset(reach_below, 0, (size_t)grammar->symbol_count * sizeof *reach_below);
    for (RuleId id = 0; id < grammar->rule_count; id++)
        mark_read(grammar, &grammar->rules[id], reach_below, is_read);
    for (bool grew = !has_types; grew;) {
        grew = false;
        for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++)
            if (rule->length > 0 && !is_read[rule->rhs[0]] &&
                (code_has_result(&rule->action) ? !code_sets_result_first(&rule->action)
                                                : is_read[rule->lhs]))
                grew = is_read[rule->rhs[0]] = true;
    }
    free(reach_below);
    return is_read;
}

bool symbol_runs_code(const Grammar *grammar, SymbolId root) {
    Interner symbols = {0};
    interner_add(&symbols, &root, sizeof root, NULL);
    bool runs = false;
    for (int next = 0; next < symbols.keys.count && !runs; next++) {
        const Symbol *symbol = &grammar->symbols[*(const SymbolId *)symbols.keys.items[next].bytes];
        for (int r = 0; r < symbol->rule_count; r++) {
            const Rule *rule = &grammar->rules[symbol->rules[r]];
            runs |= rule_has_effect(grammar, symbol->rules[r]) &&
                    rule_hands_on(grammar, symbol->rules[r]) == NO_SLOT;
            for (int i = 0; i < rule->length; i++)
                interner_add(&symbols, &rule->rhs[i], sizeof root, NULL);
        }
    }
    interner_free(&symbols);
    return runs;
}

static int reach_of_rule(const Rule *rule, const int *reach_below) {
    int reach = 0;
    for (int i = 0; i < rule->action.reference_count; i++)
        if (!rule->action.references[i].is_result)
            reach = int_max(reach, rule->holder_position * (rule->holder != NO_RULE) + 1 -
                                       rule->action.references[i].position);
    for (int i = 0; i < rule->length; i++)
        reach = int_max(reach, reach_below[rule->rhs[i]] - i);
    return reach;
}

int *symbols_reach_below(const Grammar *grammar) {
    int *reach_below = NEW(int, grammar->symbol_count);
    for (bool grew = true; grew;) {
        grew = false;
        for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count;
             rule++) {
            const int reach = reach_of_rule(rule, reach_below);
            grew |= reach > reach_below[rule->lhs];
            reach_below[rule->lhs] = int_max(reach, reach_below[rule->lhs]);
        }
    }
    return reach_below;
}
