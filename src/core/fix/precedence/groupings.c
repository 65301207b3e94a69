/* What a precedence fix does to each operator, by one example. */
#include "core/fix/precedence/levels.h"
#include "core/fix/precedence/ranks.h"

typedef struct {
    SymbolId token; /* or 0 for none yet */
    ActionKind action;
    int merit;
} Example;

static const Rule *rule_going_on(const Grammar *grammar, SymbolId operand, SymbolId token) {
    for (const Rule *rule = grammar->rules + 1; rule < grammar->rules + grammar->rule_count; rule++)
        if (rule->length > 1 && rule->rhs[0] == operand && rule->rhs[1] == token &&
            grammar_derives_by_units(grammar, operand, rule->lhs))
            return rule;
    return NULL;
}

/* The two rules overlap in one operand. Operands are called a, b and so on. */
static void write_grouping(Buffer *out, const Grammar *grammar, const Rule *left, const Rule *right,
                           ActionKind action) {
    const int shared = left->length - 1, count = shared + right->length;
    const int open = action == ACTION_SHIFT ? shared : 0,
              close = action == ACTION_SHIFT ? count - 1 : shared;
    for (int i = 0, operands = 0; i < count; i++) {
        const SymbolId id = i < shared ? left->rhs[i] : right->rhs[i - shared];
        buffer_printf(out, "%s%s", i > 0 ? " " : "", i == open ? "[" : "");
        if (id == right->rhs[0])
            buffer_char(out, (char)('a' + operands++ % ('z' - 'a')));
        else
            buffer_string(out, grammar->symbols[id].is_midrule ? "{}" : grammar->symbols[id].name);
        buffer_string(out, i == close ? "]" : "");
    }
}

/* The most telling token is the tightest that the rule newly goes before, on another level if there
 * is one; else the loosest. */
static int merit_of(const Trial *trial, const Grammar *old, Rivalry rivalry, ActionKind action) {
    const Grammar *edited = trial->grammar;
    const int level = edited->symbols[grammar_find_symbol(edited, old->symbols[rivalry.token].name)]
                          .precedence.level;
    return action == ACTION_SHIFT                                    ? -level
           : level == edited->rules[rivalry.second].precedence.level ? 0
                                                                     : level;
}

static void write_examples(const Grammar *grammar, SymbolId operand, const Example *examples,
                           Buffer *out) {
    for (RuleId id = 0; id < grammar->rule_count; id++) {
        if (!examples[id].token)
            continue;
        const Rule *right = rule_going_on(grammar, operand, examples[id].token);
        write_grouping(out, grammar, &grammar->rules[id], right, ACTION_SHIFT);
        buffer_char(out, '\t');
        if (examples[id].action == ACTION_FORBID)
            buffer_string(out, "a syntax error");
        else
            write_grouping(out, grammar, &grammar->rules[id], right, examples[id].action);
        buffer_char(out, '\n');
    }
}

void describe_groupings(const FixSearch *search, const Trial *trial, Candidate *candidate) {
    const Grammar *grammar = search->grammar;
    const SymbolId operand = search->lalr->states[search->state].symbol;
    if (operand == NO_SYMBOL || grammar_is_token(grammar, operand))
        return;
    const Ranking ranking = ranking_find(grammar, operand);
    Example *examples = NEW(Example, grammar->rule_count);
    for (int i = 0; i < trial->census.counts.count; i++) {
        const Rivalry rivalry = census_rivalry(&trial->census, i);
        const ActionKind action = trial->census.counts.items[i].preferred;
        const Rule *rule = &grammar->rules[rivalry.second];
        if (action == ACTION_NONE || census_count(&search->lalr_census, rivalry).conflicts == 0 ||
            !ranking.ranks[rivalry.token] || rule->length == 0 ||
            rule->rhs[rule->length - 1] != operand)
            continue;
        /* That a prefix binds loosely is a guess, which the file's own level overrules. */
        const Rank rank = rank_of_rule(&ranking, rule);
        const bool is_guess = rule->precedence.level && (rank == RANK_CLAUSE || rank == RANK_NOT);
        const ActionKind usual =
            is_guess ? ACTION_NONE : usual_action(&ranking, rule, rivalry.token);
        candidate->is_harmful |= usual != ACTION_NONE && action != ACTION_FORBID && action != usual;
        candidate->is_usual |= action == usual && is_operator_rule(&ranking, rule);
        const Example example = {rivalry.token, action, merit_of(trial, grammar, rivalry, action)};
        if (rule->length > 1 &&
            (!examples[rivalry.second].token || example.merit > examples[rivalry.second].merit))
            examples[rivalry.second] = example;
    }
    candidate->is_usual &= !candidate->is_harmful;
    if (candidate->is_harmful)
        note_concern(&candidate->concerns, "Most languages group this the other way.");
    write_examples(grammar, operand, examples, &candidate->groupings);
    free(examples);
    free(ranking.ranks);
}
