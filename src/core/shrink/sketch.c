#include "core/shrink/sketch.h"

/* Inlining can double a rule's length each time. */
enum { LONGEST_INLINED = 200 };

static Sketch empty_like(const Sketch *sketch) {
    Sketch empty = {.grammar = sketch->grammar, .start = sketch->start};
    VECTOR_RESERVE(&empty.rules, 1);
    VECTOR_RESERVE(&empty.symbols, 1);
    return empty;
}

/* Its symbols follow by add_symbol. */
static void open_rule(Sketch *sketch, SketchRule rule) {
    rule.first = sketch->symbols.count;
    rule.length = 0;
    VECTOR_PUSH(&sketch->rules, rule);
}

static void add_symbol(Sketch *sketch, SymbolId symbol) {
    VECTOR_PUSH(&sketch->symbols, symbol);
    VECTOR_LAST(&sketch->rules).length++;
}

static SymbolId last_token(const Grammar *grammar, const SymbolId *symbols, int count) {
    while (count > 0 && !grammar_is_token(grammar, symbols[count - 1]))
        count--;
    return count ? symbols[count - 1] : NO_SYMBOL;
}

SymbolId sketch_prec(const Sketch *sketch, const SketchRule *rule) {
    const SymbolId last = last_token(sketch->grammar, sketch_rhs(sketch, rule), rule->length);
    return sketch_level(sketch, last) == sketch_level(sketch, rule->precedence_token)
               ? NO_SYMBOL
               : rule->precedence_token;
}

/* Under %no-default-prec a rule can lack the level of its last token without naming another. It
 * then borrows the lack from `error`. */
static SymbolId precedence_token_of(const Grammar *grammar, const Rule *rule) {
    const SymbolId last = last_token(grammar, rule->rhs, rule->length);
    if (!rule->precedence.level && (last == NO_SYMBOL || !grammar->symbols[last].precedence.level))
        return NO_SYMBOL;
    return rule->precedence_token == NO_SYMBOL ? SYMBOL_ERROR : rule->precedence_token;
}

static void set_landmark(Sketch *sketch, ItemId item) {
    const Grammar *grammar = sketch->grammar;
    const RuleId id = grammar->items[item].rule;
    for (int i = item_dot(grammar, item) - 1; id > 0 && i >= 0; i--)
        if (grammar_is_token(grammar, grammar->rules[id].rhs[i]))
            sketch->rules.items[id - 1].landmark = grammar->rules[id].rhs[i];
}

Sketch sketch_of(const Grammar *grammar, const IntVector *items) {
    Sketch sketch = empty_like(&(Sketch){.grammar = grammar, .start = grammar->rules[0].rhs[0]});
    for (RuleId id = 1; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        const SymbolId token = precedence_token_of(grammar, rule);
        open_rule(&sketch, (SketchRule){id, rule->lhs, token, .landmark = NO_SYMBOL});
        for (int i = 0; i < rule->length; i++)
            add_symbol(&sketch, rule->rhs[i]);
    }
    for (SymbolId token = 0; token < grammar->token_count; token++)
        if (grammar->symbols[token].precedence.level)
            VECTOR_PUSH(&sketch.ranked, token);
    for (int i = 0; i < items->count; i++)
        set_landmark(&sketch, items->items[i]);
    return sketch;
}

static bool all_are_marked(const Sketch *sketch, const SketchRule *rule, const bool *marks) {
    for (int i = 0; i < rule->length; i++)
        if (!marks[sketch_rhs(sketch, rule)[i]])
            return false;
    return true;
}

/* Rules mostly use nonterminals that are defined further down, so going up takes few rounds. */
static bool *find_productive(const Sketch *sketch) {
    bool *is_productive = NEW(bool, sketch->grammar->symbol_count);
    for (SymbolId token = 0; token < sketch->grammar->token_count; token++)
        is_productive[token] = true;
    for (int round = 0, grew = 1; grew; round++) {
        grew = 0;
        for (int i = 0; i < sketch->rules.count; i++) {
            const SketchRule *rule =
                &sketch->rules.items[round % 2 ? i : sketch->rules.count - 1 - i];
            if (!is_productive[rule->lhs] && all_are_marked(sketch, rule, is_productive))
                grew = is_productive[rule->lhs] = true;
        }
    }
    return is_productive;
}

/* Marks the tokens that give rules their precedence too. */
static bool *find_used(const Sketch *sketch, const bool *is_productive) {
    bool *is_used = NEW(bool, sketch->grammar->symbol_count);
    is_used[sketch->start] = true;
    for (int round = 0, grew = 1; grew; round++) {
        grew = 0;
        for (int i = 0; i < sketch->rules.count; i++) {
            const SketchRule *rule =
                &sketch->rules.items[round % 2 ? sketch->rules.count - 1 - i : i];
            if (!is_used[rule->lhs] || !all_are_marked(sketch, rule, is_productive))
                continue;
            grew |= !all_are_marked(sketch, rule, is_used);
            for (int k = 0; k < rule->length; k++)
                is_used[sketch_rhs(sketch, rule)[k]] = true;
            if (rule->precedence_token != NO_SYMBOL)
                is_used[rule->precedence_token] = true;
        }
    }
    return is_used;
}

static void drop_useless(Sketch *sketch) {
    bool *is_productive = find_productive(sketch), *is_used = find_used(sketch, is_productive);
    int kept = 0;
    for (int i = 0; i < sketch->rules.count; i++) {
        const SketchRule rule = sketch->rules.items[i];
        if (is_used[rule.lhs] && all_are_marked(sketch, &rule, is_productive))
            sketch->rules.items[kept++] = rule;
    }
    sketch->rules.count = kept;
    kept = 0;
    for (int i = 0; i < sketch->ranked.count; i++)
        if (is_used[sketch->ranked.items[i]] || sketch->ranked.items[i] == SYMBOL_END)
            sketch->ranked.items[kept++] = sketch->ranked.items[i];
    sketch->ranked.count = kept;
    free(is_productive);
    free(is_used);
}

/* The nonterminal that the cut does away with, or NO_SYMBOL. */
static SymbolId replaced_by(const Sketch *sketch, Cut cut) {
    if (cut.kind != CUT_INLINE && cut.kind != CUT_UNIT)
        return NO_SYMBOL;
    const SketchRule *rule = &sketch->rules.items[cut.rule];
    return cut.kind == CUT_INLINE ? rule->lhs : sketch_rhs(sketch, rule)[0];
}

static bool can_replace(const Sketch *sketch, Cut cut) {
    const Grammar *grammar = sketch->grammar;
    const SketchRule *rule = &sketch->rules.items[cut.rule];
    if (cut.kind == CUT_UNIT)
        return rule->length == 1 && !grammar_is_token(grammar, sketch_rhs(sketch, rule)[0]) &&
               !grammar->symbols[sketch_rhs(sketch, rule)[0]].is_midrule;
    for (int i = 0; i < sketch->rules.count; i++)
        if (i != cut.rule && sketch->rules.items[i].lhs == rule->lhs)
            return false;
    return rule->lhs != sketch->start && rule->length <= LONGEST_INLINED &&
           rule->landmark == NO_SYMBOL;
}

static bool removes_rule(const Sketch *sketch, Cut cut, int index) {
    if (cut.kind == CUT_RULES)
        return index >= cut.rule && index < cut.rule + cut.count &&
               !(cut.spared && cut.spared[sketch->rules.items[index].origin]);
    return (cut.kind == CUT_INLINE || cut.kind == CUT_UNIT) && index == cut.rule;
}

static void copy_rule(Sketch *to, const Sketch *from, int index, Cut cut) {
    const SymbolId replaced = replaced_by(from, cut);
    SketchRule rule = from->rules.items[index];
    if (rule.lhs == replaced)
        rule.lhs = from->rules.items[cut.rule].lhs;
    if ((cut.kind == CUT_RULE_RANK && index == cut.rule) ||
        (cut.kind == CUT_RANK && rule.precedence_token == cut.symbol))
        rule.precedence_token = NO_SYMBOL;
    open_rule(to, rule);
    for (int i = 0; i < rule.length; i++) {
        const SymbolId symbol = sketch_rhs(from, &rule)[i];
        if ((cut.kind == CUT_SYMBOL && symbol == cut.symbol) ||
            (cut.kind == CUT_MENTION && index == cut.rule && i == cut.position))
            continue;
        const SketchRule *gone = symbol == replaced ? &from->rules.items[cut.rule] : NULL;
        if (!gone || cut.kind == CUT_UNIT)
            add_symbol(to, gone ? gone->lhs : symbol);
        for (int k = 0; gone && cut.kind == CUT_INLINE && k < gone->length; k++)
            add_symbol(to, sketch_rhs(from, gone)[k]);
    }
}

static bool keeps_landmarks(const Sketch *sketch) {
    for (int i = 0; i < sketch->rules.count; i++) {
        const SketchRule *rule = &sketch->rules.items[i];
        bool is_kept = rule->landmark == NO_SYMBOL;
        for (int k = 0; k < rule->length; k++)
            is_kept |= sketch_rhs(sketch, rule)[k] == rule->landmark;
        if (!is_kept)
            return false;
    }
    return true;
}

/* Returns whether any rule has moved. */
static bool gather_rules(Sketch *sketch) {
    SketchRule *rules = sketch->rules.items;
    bool has_moved = false;
    SymbolId lhs = sketch->start;
    for (int placed = 0; placed < sketch->rules.count;) {
        for (int i = placed; i < sketch->rules.count; i++) {
            const SketchRule rule = rules[i];
            if (rule.lhs != lhs)
                continue;
            has_moved |= i > placed;
            memmove(rules + placed + 1, rules + placed, (size_t)(i - placed) * sizeof rule);
            rules[placed++] = rule;
        }
        lhs = placed < sketch->rules.count ? rules[placed].lhs : NO_SYMBOL;
    }
    return has_moved;
}

Sketch sketch_cut(const Sketch *sketch, Cut cut) {
    Sketch result = empty_like(sketch);
    if ((cut.kind == CUT_INLINE || cut.kind == CUT_UNIT) && !can_replace(sketch, cut))
        return result;
    if (cut.kind == CUT_START)
        result.start = cut.symbol;
    else if (replaced_by(sketch, cut) == sketch->start)
        result.start = sketch->rules.items[cut.rule].lhs;
    for (int i = 0; i < sketch->rules.count; i++)
        if (!removes_rule(sketch, cut, i))
            copy_rule(&result, sketch, i, cut);
    for (int i = 0; i < sketch->ranked.count; i++)
        if (cut.kind != CUT_RANK || sketch->ranked.items[i] != cut.symbol)
            VECTOR_PUSH(&result.ranked, sketch->ranked.items[i]);
    drop_useless(&result);
    if (!keeps_landmarks(&result) || (cut.kind == CUT_ORDER && !gather_rules(&result)))
        result.rules.count = 0;
    return result;
}

void sketch_free(Sketch *sketch) {
    VECTOR_FREE(&sketch->rules);
    VECTOR_FREE(&sketch->symbols);
    VECTOR_FREE(&sketch->ranked);
}
