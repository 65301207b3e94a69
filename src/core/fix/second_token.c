/* Where only the scanner can tell two readings apart, one of them gets a token of its own, as a C
 * compiler's type names do. The edit is advice, since it works only once the scanner knows. */
#include "core/fix/foreign.h"
#include "core/fix/precedence/levels.h"
#include "core/grammar/actions/code.h"
#include "core/grammar/declarations.h"

static bool starts_with_name(const Grammar *grammar, const Rule *rule) {
    return rule->length > 0 && !rule->is_expanded && grammar_is_token(grammar, rule->rhs[0]) &&
           token_sort(grammar, rule->rhs[0]) == SORT_NAME;
}

static bool reads_first_by_name(const Rule *rule) {
    for (int i = 0; i < rule->action.reference_count; i++)
        if (rule->action.references[i].is_named && rule->action.references[i].position == 1)
            return true;
    return false;
}

static void write_words(const Grammar *grammar, RuleId id, const char *name, Candidate *candidate) {
    const char *old = token_spelling(grammar, grammar->rules[id].rhs[0]);
    buffer_printf(&candidate->title, "Give the %s of ", old);
    quote_rule(&candidate->title, grammar, id, -1);
    buffer_string(&candidate->title, " a token of its own");
    buffer_string(&candidate->effect,
                  "The first token then tells the parser which rule it is reading.");
    buffer_printf(&candidate->obstacle,
                  "the scanner must return %s for such a name, and %s for any other. It can look "
                  "the name up in a table that your actions fill, or you can mark it in the "
                  "source, as in @name",
                  name, old);
}

/* The rules are one side of the conflict, and must start with the same token. */
static bool propose_for(FixSearch *search, const IntVector *rules) {
    const Grammar *grammar = search->grammar;
    const Rule *first = &grammar->rules[rules->items[0]];
    for (int i = 0; i < rules->count; i++)
        if (!starts_with_name(grammar, &grammar->rules[rules->items[i]]) ||
            grammar->rules[rules->items[i]].rhs[0] != first->rhs[0])
            return false;
    Candidate candidate = candidate_start(search, FIX_SCANNER);
    Edits *edits = &candidate.edits;
    const Symbol *token = &grammar->symbols[first->rhs[0]];
    const char *old = token_spelling(grammar, first->rhs[0]);
    const char *name = fresh_token_name(
        grammar, arena_printf(&edits->arena, "%s_%s", grammar->symbols[first->lhs].name, old),
        &edits->arena);
    edits_insert_above(edits, grammar->declarations->separator.offset,
                       token->type
                           ? arena_printf(&edits->arena, "%%token <%s> %s", token->type, name)
                           : arena_printf(&edits->arena, "%%token %s", name));
    for (int i = 0; i < rules->count; i++) {
        const Rule *rule = &grammar->rules[rules->items[i]];
        edits_replace(edits, rule->mentions[0].location,
                      !rule->mentions[0].reference && reads_first_by_name(rule) ? "%s[%s]" : "%s",
                      name, old);
    }
    Trial trial = trial_run(search, &candidate);
    const bool works = trial.works;
    if (works) {
        write_words(grammar, rules->items[0], name, &candidate);
        fix_offer(search, &candidate, &trial);
    }
    trial_free(&trial);
    candidate_free(&candidate);
    return works;
}

/* A rule that goes on is the more special one; of two that end, that of the smaller nonterminal. */
void propose_second_token(FixSearch *search) {
    const Grammar *grammar = search->grammar;
    /* Where lookahead decides, the scanner need not. */
    if (!search->conflict || search->least_lookahead > 0 || is_foreign(grammar))
        return;
    IntVector rules = {0};
    for (int i = 0; search->has_shift && i < shift_target(search)->kernel_count; i++)
        if (item_dot(grammar, shift_target(search)->kernel[i]) > 1)
            VECTOR_PUSH(&rules, grammar->items[shift_target(search)->kernel[i]].rule);
    const RuleId *reduced = search->rules.items;
    const int smaller =
        search->rules.count > 1 && grammar->symbols[grammar->rules[reduced[1]].lhs].rule_count <
                                       grammar->symbols[grammar->rules[reduced[0]].lhs].rule_count;
    bool is_done = rules.count > 0 && propose_for(search, &rules);
    for (int i = 0; i < int_min(search->rules.count, 2) && !is_done; i++) {
        rules.count = 0;
        VECTOR_PUSH(&rules, reduced[i ^ smaller]);
        is_done = propose_for(search, &rules);
    }
    VECTOR_FREE(&rules);
}
