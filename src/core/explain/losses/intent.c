/* Precedence is there to say how far a construct goes, so a sentence that needs another extent is
 * hardly missed. Where it decides something else, such as whether a word is a keyword or an
 * optional part is there, it has silenced a conflict. */
#include "core/explain/losses/losses.h"

/* The rule that holds the token of the departure, with its dot before it. */
static ItemId holder_of_token(const Grammar *grammar, const LostSentence *sentence) {
    const Postfix *moves = &sentence->derivation;
    int move = sentence->departure.move, above = 0;
    while (!move_shifts(moves->items[move]))
        move++;
    for (move++;
         move_shifts(moves->items[move]) || grammar->rules[moves->items[move]].length <= above;
         move++)
        above +=
            1 - (move_shifts(moves->items[move]) ? 0 : grammar->rules[moves->items[move]].length);
    return rule_last_item(grammar, moves->items[move]) - above - 1;
}

static bool ends_in_operand(const Grammar *grammar, const Rule *rule) {
    const SymbolId last = rule->length > 0 ? rule->rhs[rule->length - 1] : SYMBOL_END;
    return !grammar_is_token(grammar, last) && !grammar->symbols[last].nullable;
}

static bool starts_with_operand(const Grammar *grammar, const Rule *rule) {
    return rule->length > 1 && !grammar_is_token(grammar, rule->rhs[0]) &&
           (rule->length > 2 || rule->rhs[0] == rule->lhs);
}

/* Whether the parser goes on with a longer form of the same construct. */
static bool takes_longer_form(const Machine *machine, const Rule *rule, Departure departure) {
    const Grammar *grammar = machine->grammar;
    const State *state = &machine->states[departure.state];
    for (int i = 0; i < state->kernel_count && departure.taken.kind == ACTION_SHIFT; i++)
        if (item_rule(grammar, state->kernel[i])->lhs == rule->lhs &&
            item_dot(grammar, state->kernel[i]) == rule->length &&
            bitset_has(grammar->items[state->kernel[i]].first, departure.token))
            return true;
    return false;
}

bool loss_is_asked_for(const Machine *machine, const LostSentence *sentence) {
    const Grammar *grammar = machine->grammar;
    if (sentence->blame.by != LOST_BY_PRECEDENCE || sentence->blame.cause != NO_CAUSE)
        return false;
    const Rule *rule = &grammar->rules[sentence->blame.rule];
    if (takes_longer_form(machine, rule, sentence->departure))
        return true;
    if (!ends_in_operand(grammar, rule))
        return false;
    /* Nobody asks for a prefix to associate. */
    if (!starts_with_operand(grammar, rule))
        return rule->precedence.level !=
               grammar->symbols[sentence->departure.token].precedence.level;
    /* Between two operators, unless the input needs the token for something else. */
    const ItemId holder = holder_of_token(grammar, sentence);
    return item_dot(grammar, holder) == 1 &&
           starts_with_operand(grammar, item_rule(grammar, holder)) &&
           ends_in_operand(grammar, item_rule(grammar, holder));
}
