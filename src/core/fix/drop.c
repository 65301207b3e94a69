/* An alternative can go, with the language unchanged, if the other rules derive its symbols too:
 * either from its own left-hand side, or in every rule that uses that left-hand side. */
#include "core/fix/values.h"
#include "core/grammar/declarations.h"

enum { LONGEST_PHRASE = 31, MOST_SUSPECTS = 200, MOST_OFFERS = 2 };

/* Bit j of entry i: the symbol derives the phrase from place i to place j. */
typedef uint32_t Ends;

static Ends match_rule(const Rule *rule, const Ends *chart, int places, int from) {
    Ends ends = (Ends)1 << from;
    for (int i = 0; i < rule->length && ends; i++) {
        Ends after = 0;
        for (; ends; ends &= ends - 1)
            after |= chart[rule->rhs[i] * places + __builtin_ctz(ends)];
        ends = after;
    }
    return ends;
}

static bool derives_without(const Grammar *grammar, RuleId dropped, SymbolId root,
                            const SymbolId *phrase, int length) {
    if (length > LONGEST_PHRASE)
        return false;
    const int places = length + 1;
    Ends *chart = NEW(Ends, grammar->symbol_count * places);
    for (int i = 0; i < length; i++)
        chart[phrase[i] * places + i] = (Ends)1 << (i + 1);
    for (int from = length; from >= 0; from--) {
        for (bool grew = true; grew;) {
            grew = false;
            for (RuleId id = grammar->rule_count - 1; id > 0; id--) {
                Ends *known = &chart[grammar->rules[id].lhs * places + from];
                const Ends ends =
                    id == dropped ? 0 : match_rule(&grammar->rules[id], chart, places, from);
                grew |= (ends & ~*known) != 0;
                *known |= ends;
            }
        }
    }
    const bool derives = chart[root * places] >> length & 1;
    free(chart);
    return derives;
}

/* Whether `user`, with the dropped rule's symbols at `index`, can be had some other way. Mid-rule
 * actions derive nothing, so they are left out. */
static bool is_covered(const Grammar *grammar, RuleId dropped, const Rule *user, int index) {
    const Rule *rule = &grammar->rules[dropped];
    IntVector phrase = {0};
    for (int i = 0; i < user->length; i++)
        for (int j = 0; j < (i == index ? rule->length : 1); j++) {
            const SymbolId symbol = i == index ? rule->rhs[j] : user->rhs[i];
            if (!grammar->symbols[symbol].is_midrule)
                VECTOR_PUSH(&phrase, symbol);
        }
    const bool covered = derives_without(grammar, dropped, user->lhs, phrase.items, phrase.count);
    VECTOR_FREE(&phrase);
    return covered;
}

static bool is_needless(const Grammar *grammar, RuleId dropped) {
    const SymbolId lhs = grammar->rules[dropped].lhs;
    if (is_covered(grammar, dropped, &(Rule){.lhs = lhs, .rhs = &lhs, .length = 1}, 0))
        return true;
    /* The outermost use of the rule lies under some other rule, so its own uses do not matter. */
    for (RuleId id = 0; id < grammar->rule_count; id++)
        for (int i = 0; i < grammar->rules[id].length && id != dropped; i++)
            if (grammar->rules[id].rhs[i] == lhs &&
                !is_covered(grammar, dropped, &grammar->rules[id], i))
                return false;
    return true;
}

static RuleId find_twin(const Grammar *grammar, RuleId id) {
    const Rule *rule = &grammar->rules[id];
    const Symbol *lhs = &grammar->symbols[rule->lhs];
    for (int i = 0; i < lhs->rule_count; i++) {
        const Rule *other = &grammar->rules[lhs->rules[i]];
        if (other != rule && other->length == rule->length &&
            (!rule->length ||
             memcmp(other->rhs, rule->rhs, (size_t)rule->length * sizeof *rule->rhs) == 0))
            return lhs->rules[i];
    }
    return NO_RULE;
}

static bool has_actions(const Grammar *grammar, RuleId id) {
    return rule_has_effect(grammar, id) || grammar->rules[id - 1].holder == id;
}

static void describe_drop(const FixSearch *search, RuleId id, const Trial *trial,
                          Candidate *candidate) {
    const Grammar *grammar = search->grammar;
    const RuleId twin = find_twin(grammar, id);
    buffer_printf(&candidate->title, "Drop the %s ", twin == NO_RULE ? "needless" : "duplicate");
    quote_rule(&candidate->title, grammar, id, -1);
    buffer_printf(&candidate->title, " on line %d", rule_line(grammar, id));
    buffer_string(&candidate->effect, "The rules derive the same sentences: ");
    if (twin == NO_RULE)
        buffer_string(&candidate->effect,
                      "the other rules derive all that this one does, and their reading wins.");
    else
        buffer_printf(&candidate->effect, "line %d has the same alternative.",
                      rule_line(grammar, twin));
    if (!search->was_reduced[id])
        buffer_printf(&candidate->effect, " The parser never reduces this one%s.",
                      has_actions(grammar, id) ? ", so its action never runs" : "");
    else if (has_actions(grammar, id))
        buffer_printf(&candidate->obstacle, "the action on line %d would be lost",
                      rule_line(grammar, id));
    const Declarations *after = trial->grammar->declarations;
    if (after->useless_nonterminal_count > grammar->declarations->useless_nonterminal_count)
        buffer_string(&candidate->effect, " Some rules are then unused, and can go too.");
}

static bool try_drop(FixSearch *search, RuleId id) {
    const Grammar *grammar = search->grammar;
    const RuleId twin = find_twin(grammar, id);
    /* Against a shift, precedence keeps every action; losing one is not worth advising. */
    if (id == 0 || (search->has_shift && search->was_reduced[id] && has_actions(grammar, id)) ||
        grammar->symbols[grammar->rules[id].lhs].rule_count == 1 ||
        (twin > id && search->was_reduced[id]) || !is_needless(grammar, id))
        return false;
    Candidate candidate = candidate_start(search, FIX_DROP_DUPLICATE);
    edits_remove_rule(&candidate.edits, grammar, id);
    Trial trial = trial_run(search, &candidate);
    const bool works = trial.works;
    if (works) {
        describe_drop(search, id, &trial, &candidate);
        fix_offer(search, &candidate, &trial);
    }
    trial_free(&trial);
    candidate_free(&candidate);
    return works;
}

static void suspect(Interner *suspects, RuleId rule) {
    if (suspects->keys.count < MOST_SUSPECTS)
        interner_add(suspects, &rule, sizeof rule, NULL);
}

static RuleId suspect_at(const Interner *suspects, int index) {
    return *(const RuleId *)suspects->keys.items[index].bytes;
}

/* The conflict's own rules, the losers first, and then those that use them or stand beside them. */
static void list_suspects(const FixSearch *search, Interner *suspects) {
    const Grammar *grammar = search->grammar;
    for (int i = search->rules.count - 1; i >= 0; i--)
        suspect(suspects, search->rules.items[i]);
    for (int i = 0; search->has_shift && i < shift_target(search)->kernel_count; i++)
        suspect(suspects, grammar->items[shift_target(search)->kernel[i]].rule);
    const int own_count = suspects->keys.count;
    for (int i = 0; i < own_count; i++) {
        const SymbolId lhs = grammar->rules[suspect_at(suspects, i)].lhs;
        for (ItemId item = 0; item < grammar->item_count; item++)
            if (grammar->items[item].next == lhs)
                suspect(suspects, grammar->items[item].rule);
    }
    for (int i = 0; i < own_count; i++) {
        const Symbol *lhs = &grammar->symbols[grammar->rules[suspect_at(suspects, i)].lhs];
        for (int r = 0; r < lhs->rule_count; r++)
            suspect(suspects, lhs->rules[r]);
    }
}

void propose_dropping(FixSearch *search) {
    /* A needless alternative is an ambiguity, which no lookahead decides. */
    if (search->least_lookahead > 0)
        return;
    Interner suspects = {0};
    list_suspects(search, &suspects);
    for (int i = 0, offers = 0; i < suspects.keys.count && offers < MOST_OFFERS &&
                                !budget_cancelled(search->options.budget);
         i++)
        offers += try_drop(search, suspect_at(&suspects, i));
    interner_free(&suspects);
}
