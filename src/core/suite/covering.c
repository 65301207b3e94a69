#include "core/suite/suite.h"

#include "core/derive/reach/reach.h"
#include "core/derive/writer.h"
#include "core/run/text/text_parse.h"

Sentence sentence_make(const Machine *machine, const IntVector *tokens) {
    Sentence sentence = {0};
    Wording wording;
    ints_assign(&sentence.tokens, tokens);
    if (text_of_sentence(machine, tokens, &wording))
        sentence.text = memory_string(buffer_text(&wording.text));
    wording_free(&wording);
    return sentence;
}

void sentence_free(Sentence *sentence) {
    VECTOR_FREE(&sentence->tokens);
    free(sentence->text);
    *sentence = (Sentence){0};
}

void suite_free(Suite *suite) {
    for (int i = 0; i < suite->sentences.count; i++)
        sentence_free(&suite->sentences.items[i]);
    VECTOR_FREE(&suite->sentences);
    VECTOR_FREE(&suite->gaps);
}

typedef struct {
    const Machine *machine;
    Reachability *reach;
    RuleSentences found;
    TableParse parse;
    int *uses[2]; /* by rule: in all sentences, and in those with a text */
    Suite suite;
} Covering;

/* Adds `step` for each reduction of the sentence. Returns whether every rule is then still in use.
 */
static bool count_uses(Covering *covering, const Sentence *sentence, int step) {
    const Postfix *moves = &covering->parse.moves;
    bool is_spare = true;
    table_parse(&covering->parse, covering->machine, &sentence->tokens);
    for (int i = 0; i < moves->count; i++)
        for (int kind = 0; kind <= (sentence->text != NULL) && !move_shifts(moves->items[i]);
             kind++)
            is_spare &= (covering->uses[kind][moves->items[i]] += step) > 0;
    return is_spare;
}

static bool reduces_by(Covering *covering, const IntVector *tokens, RuleId rule) {
    const Postfix *moves = &covering->parse.moves;
    if (table_parse(&covering->parse, covering->machine, tokens) != PARSE_ACCEPTED)
        return false;
    for (int i = 0; i < moves->count; i++)
        if (moves->items[i] == rule)
            return true;
    return false;
}

/* A sentence without a text does not stand in for one that might have it. */
static void cover(Covering *covering, RuleId rule) {
    const bool wants_text = covering->machine->grammar->scanner != NULL;
    const IntVector *facts = &covering->found.of_rules[rule];
    Sentence best = {0};
    IntVector tokens = {0};
    for (int i = 0; i < facts->count && covering->uses[wants_text][rule] == 0 &&
                    (!best.tokens.count || (wants_text && !best.text));
         i++) {
        if (!rule_sentence(covering->reach, &covering->found, facts->items[i], &tokens) ||
            !reduces_by(covering, &tokens, rule))
            continue;
        Sentence sentence = sentence_make(covering->machine, &tokens);
        const bool is_better =
            sentence.text || (!best.tokens.count && covering->uses[0][rule] == 0);
        sentence_free(is_better ? &best : &sentence);
        best = is_better ? sentence : best;
    }
    if (best.tokens.count) {
        count_uses(covering, &best, 1);
        VECTOR_PUSH(&covering->suite.sentences, best);
    }
    VECTOR_FREE(&tokens);
}

static void drop_spare_sentences(Covering *covering) {
    Suite *suite = &covering->suite;
    int kept = 0;
    for (int i = 0; i < suite->sentences.count; i++) {
        Sentence *sentence = &suite->sentences.items[i];
        if (count_uses(covering, sentence, -1)) {
            sentence_free(sentence);
        } else {
            count_uses(covering, sentence, 1);
            suite->sentences.items[kept++] = *sentence;
        }
    }
    suite->sentences.count = kept;
}

/* By symbol, whether the parser can complete it; and by rule, whether it ever wins. */
static void find_possible(const Reachability *reach, bool *can_end, bool *wins) {
    const Machine *machine = reach->machine;
    for (StateId id = 0; id < machine->state_count; id++) {
        const State *state = &machine->states[id];
        for (int i = 0; i < state->goto_count; i++)
            can_end[state->gotos[i].symbol] |=
                reach->phrases.firsts[reach->goto_nodes[id] + i] != NO_FACT;
        for (int i = 0; i < state->reduction_count; i++)
            wins[state->reductions[i].rule] |=
                machine->grammar->is_glr ||
                !bitset_empty(state->reductions[i].lookahead, reach->sets.words);
    }
}

static void explain_gaps(Covering *covering) {
    const Grammar *grammar = covering->machine->grammar;
    Shortest shortest = shortest_find(grammar);
    Writer writer = writer_open(&shortest);
    bool *can_end = NEW(bool, grammar->symbol_count), *wins = NEW(bool, grammar->rule_count);
    find_possible(covering->reach, can_end, wins);
    for (RuleId id = 1; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        Gap gap = {id, GAP_CUT_OFF, NO_SYMBOL};
        for (int i = rule->length - 1; i >= 0; i--)
            gap.symbol = grammar_is_token(grammar, rule->rhs[i]) || can_end[rule->rhs[i]]
                             ? gap.symbol
                             : rule->rhs[i];
        gap.kind = !writer.is_usable[id]                    ? GAP_HAS_ERROR
                   : covering->found.of_rules[id].count > 0 ? GAP_NOT_FOUND
                   : !wins[id]                              ? GAP_ALWAYS_LOSES
                   : gap.symbol != NO_SYMBOL                ? GAP_NEVER_ENDS
                   : !covering->found.is_entered[rule->lhs] ? GAP_NEVER_ENTERED
                                                            : GAP_CUT_OFF;
        if (covering->uses[0][id] == 0)
            VECTOR_PUSH(&covering->suite.gaps, gap);
    }
    free(can_end);
    free(wins);
    writer_free(&writer);
    shortest_free(&shortest);
}

Suite suite_covering(const Machine *machine, const bool *is_covered) {
    const int count = machine->grammar->rule_count;
    Covering covering = {machine, reachability_find(machine),
                         .uses = {NEW(int, count), NEW(int, count)}};
    covering.found = reach_rules(covering.reach);
    for (RuleId rule = 0; is_covered && rule < count; rule++)
        covering.uses[0][rule] = covering.uses[1][rule] = is_covered[rule];
    for (RuleId rule = 1; rule < count; rule++)
        cover(&covering, rule);
    drop_spare_sentences(&covering);
    explain_gaps(&covering);
    rule_sentences_free(&covering.found, covering.reach);
    reachability_free(covering.reach);
    table_parse_free(&covering.parse);
    free(covering.uses[0]);
    free(covering.uses[1]);
    return covering.suite;
}
