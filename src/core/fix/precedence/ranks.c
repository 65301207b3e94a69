#include "core/fix/precedence/ranks.h"

#include "core/grammar/extensions.h"
#include "core/grammar/literal.h"
#include "core/grammar/token_names.h"

static const struct {
    const char *directive, *spellings;
} RANKS[RANK_COUNT] = {
    [RANK_SEQUENCE] = {"%left", ", ; comma semi semicolon"},
    [RANK_CLAUSE] = {"%precedence", ""},
    [RANK_ASSIGN] = {"%right", "= := += -= *= /= %= &= |= ^= <<= >>= assign"},
    [RANK_CONDITION] = {"%right", "? question -> => implies arrow"},
    [RANK_OR] = {"%left", "|| or oror lor"},
    [RANK_AND] = {"%left", "&& and andand land"},
    [RANK_NOT] = {"%precedence", "not"},
    [RANK_BIT_OR] = {"%left", "| bitor pipe"},
    [RANK_BIT_XOR] = {"%left", "xor bitxor"},
    [RANK_BIT_AND] = {"%left", "& bitand amp"},
    [RANK_EQUAL] = {"%left", "== != <> ~= === !== eq ne neq eqeq equal equals"},
    [RANK_ORDER] = {"%left",
                    "< > <= >= lt gt le ge leq geq less greater is in like between instanceof"},
    [RANK_UNKNOWN] = {"%left", ""},
    [RANK_SHIFT] = {"%left", "<< >> >>> shl shr lshift rshift"},
    [RANK_SUM] = {"%left", "+ - plus minus add sub"},
    [RANK_PRODUCT] = {"%left", "* / % // times star mul mult multiply div divide slash mod"},
    [RANK_PREFIX] = {"%precedence", ""},
    [RANK_POWER] = {"%right", "^ ** pow power caret"},
    [RANK_POSTFIX] = {"%left", "( [ . ++ -- dot lparen lbracket lpar lp"},
};

/* Words that take only the nearest operand. Any other, such as `return`, takes all that follows. */
static const char TIGHT_PREFIXES[] =
    "sizeof alignof typeof new delete await ref deref addr bang excl exclam exclamation tilde "
    "tilda complement neg uminus inc dec incr decr increment decrement plusplus minusminus hash "
    "len at dollar ampersand asterisk dash";
static const char CLOSERS[] = ") ] > rparen rpar rp rbracket";

static bool is_spelt_somehow(const Symbol *token, const char *spellings) {
    return token_is_spelt(token, 0, spellings) || token_is_spelt(token, 1, spellings) ||
           token_is_spelt(token, 2, spellings);
}

bool token_is_closer(const Symbol *token) {
    return is_spelt_somehow(token, CLOSERS);
}

Rank rank_by_spelling(const Symbol *token) {
    for (int way = 0; way < SPELLING_COUNT; way++)
        for (Rank rank = RANK_SEQUENCE; rank < RANK_COUNT; rank++)
            if (token_is_spelt(token, way, RANKS[rank].spellings))
                return rank;
    return RANK_UNKNOWN;
}

const char *rank_directive(Rank rank) {
    return RANKS[rank].directive;
}

static bool ends_in_operand(const Ranking *ranking, const Rule *rule) {
    return rule->length > 0 && rule->rhs[rule->length - 1] == ranking->operand;
}

bool is_operator_rule(const Ranking *ranking, const Rule *rule) {
    return rule->length > 1 && ends_in_operand(ranking, rule) &&
           grammar_derives_by_units(ranking->grammar, ranking->operand, rule->lhs);
}

static bool has_rank(const Ranking *ranking, Rank rank) {
    for (SymbolId token = 0; token < ranking->grammar->token_count; token++)
        if (ranking->ranks[token] == rank)
            return true;
    return false;
}

/* '^' is a power and '=' an assignment, unless the company they keep says otherwise. */
static void rank_by_company(Ranking *ranking) {
    const SymbolId caret = grammar_find_symbol(ranking->grammar, "'^'");
    const SymbolId equals = grammar_find_symbol(ranking->grammar, "'='");
    if (caret != NO_SYMBOL && ranking->ranks[caret] && has_rank(ranking, RANK_BIT_AND))
        ranking->ranks[caret] = RANK_BIT_XOR;
    if (equals != NO_SYMBOL && ranking->ranks[equals] && has_rank(ranking, RANK_ORDER) &&
        grammar_find_symbol(ranking->grammar, "==") == NO_SYMBOL && !has_rank(ranking, RANK_EQUAL))
        ranking->ranks[equals] = RANK_EQUAL;
}

static bool is_word(const Symbol *token) {
    return !token_is_quoted(token) || is_letter(token->name[1]);
}

/* `e IS NULL` compares, though it has the shape of a suffix. Three operands make a condition. */
static Rank rank_after_operand(const Ranking *ranking, const Rule *rule) {
    const Symbol *token = &ranking->grammar->symbols[rule->rhs[1]];
    const Rank spelt = rank_by_spelling(token);
    /* A scanner that reads -1 as one token makes `a -1` a subtraction with the shape of a suffix.
     */
    if (rule->length == 2 && token_sort(ranking->grammar, rule->rhs[1]) == SORT_NUMBER &&
        is_spelt_somehow(token, "neg negative signed"))
        return RANK_SUM;
    if (!ends_in_operand(ranking, rule))
        return spelt == RANK_ORDER && is_word(token) ? spelt : RANK_POSTFIX;
    return spelt == RANK_UNKNOWN && rule->length == 5 && rule->rhs[2] == ranking->operand
               ? RANK_CONDITION
               : spelt;
}

Ranking ranking_find(const Grammar *grammar, SymbolId operand) {
    Ranking ranking = {grammar, operand, NEW(Rank, grammar->token_count)};
    for (const Rule *rule = grammar->rules + 1; rule < grammar->rules + grammar->rule_count; rule++)
        if (rule->length > 1 && rule->rhs[0] == operand &&
            grammar_is_token(grammar, rule->rhs[1]) && !token_is_generic(grammar, rule->rhs[1]) &&
            (!ranking.ranks[rule->rhs[1]] || ends_in_operand(&ranking, rule)) &&
            grammar_derives_by_units(grammar, operand, rule->lhs))
            ranking.ranks[rule->rhs[1]] = rank_after_operand(&ranking, rule);
    rank_by_company(&ranking);
    return ranking;
}

static Rank rank_of_prefix(const Symbol *token) {
    const Rank spelt = rank_by_spelling(token);
    if (spelt == RANK_NOT)
        return spelt;
    return !is_word(token) || spelt >= RANK_SHIFT || spelt == RANK_BIT_AND ||
                   is_spelt_somehow(token, TIGHT_PREFIXES)
               ? RANK_PREFIX
               : RANK_CLAUSE;
}

Rank rank_of_rule(const Ranking *ranking, const Rule *rule) {
    const Grammar *grammar = ranking->grammar;
    if (!is_operator_rule(ranking, rule))
        return RANK_CLAUSE;
    const SymbolId first = rule->rhs[0], before = rule->rhs[rule->length - 2];
    if (first == ranking->operand)
        return grammar_is_token(grammar, rule->rhs[1]) && ranking->ranks[rule->rhs[1]]
                   ? ranking->ranks[rule->rhs[1]]
                   : RANK_UNKNOWN;
    if (!grammar_is_token(grammar, before))
        return rule->length == 2 ? RANK_UNKNOWN : RANK_CLAUSE;
    if (!grammar_is_token(grammar, first)) {
        const Rank spelt = rank_by_spelling(&grammar->symbols[before]);
        return spelt == RANK_UNKNOWN ? RANK_CLAUSE : spelt;
    }
    if (rule->length == 2)
        return rank_of_prefix(&grammar->symbols[first]);
    const bool is_cast = !is_word(&grammar->symbols[first]) ||
                         rank_by_spelling(&grammar->symbols[first]) == RANK_POSTFIX;
    return is_cast && token_is_closer(&grammar->symbols[before]) ? RANK_PREFIX : RANK_CLAUSE;
}

ActionKind usual_action(const Ranking *ranking, const Rule *rule, SymbolId token) {
    const Rank left = ends_in_operand(ranking, rule) ? rank_of_rule(ranking, rule) : RANK_NONE,
               right = ranking->ranks[token];
    const bool is_plain = left == RANK_CLAUSE || left == RANK_PREFIX || right == RANK_POSTFIX;
    if (left == RANK_NONE || right == RANK_NONE ||
        (left == RANK_CLAUSE && right == RANK_SEQUENCE) ||
        (!is_plain && (left == RANK_UNKNOWN || right == RANK_UNKNOWN)))
        return ACTION_NONE;
    return right > left || (right == left && strcmp(RANKS[left].directive, "%right") == 0)
               ? ACTION_SHIFT
               : ACTION_REDUCE;
}
