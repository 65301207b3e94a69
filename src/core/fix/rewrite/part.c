/* The part is chosen by tokens: it has each rule whose tokens all occur in a few sentences through
 * the conflict. So a sentence of those tokens keeps every reading that it has in the whole grammar,
 * and what stands in the way of a rewrite here does so there too, as a rule. */
#include "core/fix/rewrite/part.h"

#include "core/derive/sampling/sampler.h"
#include "core/shrink/spelling.h"

enum { FEW_SAMPLES = 3, MANY_SAMPLES = 12, MOST_OTHER_CONFLICTS = 8, RULES_PER_COMMON_USE = 50 };

static void add_sampled_tokens(Sampler *sampler, StateId state, const Decision *conflict,
                               int samples, Word *tokens) {
    IntVector sentence = {0};
    for (int i = 0; i < conflict->contender_count; i++)
        for (int attempt = 0; attempt < samples; attempt++) {
            if (!sample_action(sampler, state, conflict->token, conflict->contenders[i].action,
                               attempt))
                continue;
            postfix_tokens(&sampler->writer.moves, &sentence);
            for (int at = 0; at < sentence.count; at++)
                bitset_add(tokens, sentence.items[at]);
        }
    VECTOR_FREE(&sentence);
}

static void add_tokens_of_cause(const FixSearch *whole, Word *tokens) {
    const Machine *lalr = whole->lalr;
    int count = 0;
    for (StateId id = 0; id < lalr->state_count; id++)
        for (int i = 0; i < lalr->states[id].decision_count && count < MOST_OTHER_CONFLICTS; i++) {
            const Decision *decision = &lalr->states[id].decisions[i];
            if (decision->is_conflict &&
                census_has_conflict(&whole->cause_census, decision, NULL)) {
                add_sampled_tokens(whole->sampler, id, decision, FEW_SAMPLES, tokens);
                count++;
            }
        }
}

/* Brackets and commas, as a rule. They are what two readings most often go on with alike. */
static void add_common_tokens(const Grammar *grammar, Word *tokens) {
    int *uses = NEW(int, grammar->token_count);
    for (const Item *item = grammar->items; item < grammar->items + grammar->item_count; item++)
        if (item->next != NO_SYMBOL && grammar_is_token(grammar, item->next) &&
            ++uses[item->next] * RULES_PER_COMMON_USE > grammar->rule_count)
            bitset_add(tokens, item->next);
    free(uses);
}

static void find_tokens(const FixSearch *whole, PartSize size, Word *tokens) {
    add_sampled_tokens(whole->sampler, whole->state, whole->conflict,
                       size == PART_SMALL ? FEW_SAMPLES : MANY_SAMPLES, tokens);
    if (size == PART_SMALL)
        return;
    add_tokens_of_cause(whole, tokens);
    add_common_tokens(whole->grammar, tokens);
}

/* `origins` gets the whole grammar's rule behind each of the text's. */
static void write_part(const Grammar *grammar, const Word *tokens, Buffer *text,
                       IntVector *origins) {
    Arena arena = {0};
    bool *is_kept = ARENA_NEW(&arena, bool, grammar->rule_count);
    for (RuleId id = 0; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        is_kept[id] = true;
        for (int i = 0; i < rule->length && is_kept[id]; i++)
            is_kept[id] =
                !grammar_is_token(grammar, rule->rhs[i]) || bitset_has(tokens, rule->rhs[i]);
    }
    Sketch all = sketch_of(grammar, &(IntVector){0});
    Sketch kept = sketch_cut(&all, (Cut){CUT_RULES, .count = all.rules.count, .spared = is_kept});
    if (kept.rules.count > 0)
        sketch_write(&kept, spellings_choose(grammar, &arena), text, origins);
    sketch_free(&kept);
    sketch_free(&all);
    arena_free(&arena);
}

static bool kernel_lies_within(const FixSearch *whole, const Machine *lalr, StateId id,
                               const Origins *origins) {
    const State *state = &lalr->states[id], *original = &whole->lalr->states[whole->state];
    bool lies = true;
    for (int k = 0; k < state->kernel_count && lies; k++) {
        const RuleId rule = origins->rules[lalr->grammar->items[state->kernel[k]].rule];
        lies = ints_find(original->kernel, original->kernel_count,
                         whole->grammar->rules[rule].first_item +
                             item_dot(lalr->grammar, state->kernel[k])) >= 0;
    }
    return lies;
}

static bool open_search(GrammarPart *part, const FixSearch *whole, const Origins *origins) {
    const Machine *lalr = part->edition.machine;
    FixTarget target = {.state = NO_STATE};
    Census cause = {0};
    for (StateId id = 0; id < lalr->state_count; id++)
        for (int i = 0; i < lalr->states[id].decision_count; i++) {
            const Decision *decision = &lalr->states[id].decisions[i];
            if (!decision->is_conflict ||
                !census_has_conflict(&whole->cause_census, decision, origins))
                continue;
            census_add(&cause, id, decision, NULL);
            if (target.state == NO_STATE && origins->symbols[decision->token] == whole->token &&
                decision->contender_count == whole->conflict->contender_count &&
                kernel_lies_within(whole, lalr, id, origins))
                target = (FixTarget){.state = id, .token = decision->token};
        }
    if (target.state == NO_STATE) {
        census_free(&cause);
        return false;
    }
    const BuildOptions options = {ALGORITHM_LALR, .budget = whole->options.budget};
    part->search = fix_search_open(lalr, &options, target);
    part->search.cause_census = cause;
    /* Which transforms are tried depends on these, and should be as in the whole. */
    part->search.least_lookahead = whole->least_lookahead;
    return true;
}

bool grammar_part_open(GrammarPart *part, const FixSearch *whole, PartSize size) {
    const Grammar *grammar = whole->grammar;
    *part = (GrammarPart){0};
    /* A sketch is plain yacc, where conflicts may be settled in another way. */
    if (grammar->syntax != SYNTAX_YACC || grammar->extensions)
        return false;
    Word *tokens = NEW(Word, grammar->set_words);
    Buffer text = {0}, problem = {0};
    IntVector rules = {0};
    find_tokens(whole, size, tokens);
    write_part(grammar, tokens, &text, &rules);
    if (text.length > 0)
        part->edition = edition_of_yacc(grammar->source->path, text.data,
                                        &(BuildOptions){.algorithm = ALGORITHM_LALR}, &problem);
    const Grammar *small = part->edition.grammar;
    bool is_open = part->edition.machine && rules.items && small->rule_count == rules.count;
    if (is_open) {
        SymbolId *symbols = NEW(SymbolId, small->token_count);
        for (SymbolId id = 0; id < small->token_count; id++)
            symbols[id] = grammar_find_symbol(grammar, small->symbols[id].name);
        is_open = open_search(part, whole, &(Origins){rules.items, symbols});
        free(symbols);
    }
    VECTOR_FREE(&rules);
    buffer_free(&problem);
    buffer_free(&text);
    free(tokens);
    return is_open;
}

void grammar_part_free(GrammarPart *part) {
    if (part->search.fixes)
        fixes_free(fix_search_close(&part->search));
    edition_free(&part->edition);
}
