#include "core/operators/ladders.h"

#include "core/derive/postfix.h"
#include "core/fix/precedence/ranks.h"
#include "core/grammar/token_names.h"
#include "core/scan/scanner.h"

/* A nonterminal that stands for more tokens than this is a list of keywords, not of operators. */
enum { MOST_SIGNS_OF_A_CLASS = 32, MOST_OPERANDS = 4, MOST_HEADS = 64 };

/* Returns how many of the rule's symbols cannot be empty. */
static int find_ends(const Grammar *grammar, const Rule *rule, int *first, int *last) {
    int count = 0;
    for (int i = 0; i < rule->length; i++) {
        if (grammar->symbols[rule->rhs[i]].nullable)
            continue;
        if (count++ == 0)
            *first = i;
        *last = i;
    }
    return count;
}

static const Word *below(Ladders *ladders, SymbolId top) {
    const Grammar *grammar = ladders->shortest->grammar;
    if (ladders->below[top])
        return ladders->below[top];
    Word *set = ARENA_NEW(&ladders->arena, Word, bitset_words(grammar->symbol_count));
    IntVector open = {0};
    bitset_add(set, top);
    VECTOR_PUSH(&open, top);
    while (open.count > 0) {
        const Symbol *symbol = &grammar->symbols[VECTOR_POP(&open)];
        for (int i = 0, first = 0, last = 0; i < symbol->rule_count; i++) {
            const Rule *rule = &grammar->rules[symbol->rules[i]];
            if (find_ends(grammar, rule, &first, &last) == 1 && rule->rhs[first] != SYMBOL_ERROR &&
                !bitset_has(set, rule->rhs[first])) {
                bitset_add(set, rule->rhs[first]);
                VECTOR_PUSH(&open, rule->rhs[first]);
            }
        }
    }
    VECTOR_FREE(&open);
    return ladders->below[top] = set;
}

static bool derives(Ladders *ladders, SymbolId from, SymbolId to) {
    return grammar_is_token(ladders->shortest->grammar, from)
               ? from == to
               : bitset_has(below(ladders, from), to);
}

static int count_tokens_below(Ladders *ladders, SymbolId one, SymbolId other) {
    int count = 0;
    for (SymbolId token = 0; token < ladders->shortest->grammar->token_count; token++)
        count += derives(ladders, one, token) && derives(ladders, other, token);
    return count;
}

bool token_opens_group(const Grammar *grammar, SymbolId token) {
    return grammar_is_token(grammar, token) &&
           (token_is_written(grammar, token, "(") ||
            token_is_called(&grammar->symbols[token], "lparen lpar lp"));
}

/* Whether the rule is like `atom: '(' sum ')'`. */
static bool is_bracket(Ladders *ladders, const Rule *rule) {
    const Grammar *grammar = ladders->shortest->grammar;
    return rule->length == 3 && grammar_is_token(grammar, rule->rhs[0]) &&
           grammar_is_token(grammar, rule->rhs[2]) && derives(ladders, rule->rhs[1], rule->lhs);
}

static bool stands_in_parentheses(Ladders *ladders, SymbolId symbol) {
    const Grammar *grammar = ladders->shortest->grammar;
    int count = 0;
    const ItemId *uses = shortest_uses(ladders->shortest, symbol, &count);
    for (int i = 0; i < count; i++) {
        const Rule *rule = item_rule(grammar, uses[i]);
        if (is_bracket(ladders, rule) && token_opens_group(grammar, rule->rhs[0]))
            return true;
    }
    return false;
}

/* Of the sign after the left operand, or of the first token that it can be. */
static Rank rank_of_sign(Ladders *ladders, const OpenRule *open) {
    const Grammar *grammar = ladders->shortest->grammar;
    const SymbolId *sign = &grammar->rules[open->rule].rhs[open->first + 1];
    while (grammar->symbols[*sign].nullable)
        sign++;
    for (SymbolId token = 0; token < grammar->token_count; token++)
        if (derives(ladders, *sign, token))
            return token_is_called(&grammar->symbols[token], "comma semi")
                       ? RANK_SEQUENCE
                       : rank_by_spelling(&grammar->symbols[token]);
    return RANK_UNKNOWN;
}

/* A comma makes a list, unless its phrase can be an operand. */
static bool is_list(Ladders *ladders, const OpenRule *open) {
    return open->opens_left && rank_of_sign(ladders, open) == RANK_SEQUENCE &&
           !(open->opens_right &&
             stands_in_parentheses(ladders, ladders->shortest->grammar->rules[open->rule].lhs));
}

static void add_if_open(Ladders *ladders, RuleId id) {
    const Grammar *grammar = ladders->shortest->grammar;
    const Rule *rule = &grammar->rules[id];
    OpenRule open = {.rule = id};
    const int count = find_ends(grammar, rule, &open.first, &open.last);
    if (count < 2 || rule_has_error(grammar, id))
        return;
    const SymbolId left = rule->rhs[open.first], right = rule->rhs[open.last];
    const bool recurs_left = derives(ladders, left, rule->lhs),
               recurs_right = derives(ladders, right, rule->lhs);
    open.opens_right = recurs_right || derives(ladders, rule->lhs, right);
    /* The target of an assignment is often a nonterminal of its own. */
    open.opens_left = recurs_left || derives(ladders, rule->lhs, left) ||
                      (recurs_right && count_tokens_below(ladders, left, right) > 0);
    if (count == 2 && open.opens_left && open.opens_right) {
        open.opens_left = !grammar_is_token(grammar, left);
        open.opens_right = !grammar_is_token(grammar, right);
        if (open.opens_left && open.opens_right)
            return;
    }
    if ((open.opens_left || open.opens_right) && !is_list(ladders, &open))
        VECTOR_PUSH(&ladders->rules, open);
}

static bool recurs(Ladders *ladders, const OpenRule *open) {
    const Rule *rule = &ladders->shortest->grammar->rules[open->rule];
    return derives(ladders, rule->rhs[open->first], rule->lhs) ||
           derives(ladders, rule->rhs[open->last], rule->lhs);
}

static bool derives_any(Ladders *ladders, SymbolId from, const IntVector *symbols) {
    for (int i = 0; i < symbols->count; i++)
        if (derives(ladders, from, symbols->items[i]))
            return true;
    return false;
}

/* A rule that does not recur is an operator only if an operand is more than a name: `sum '<' sum`
 * is one, and `name '(' ')'` is none. Marks the symbols that may head a ladder. */
static void keep_operators(Ladders *ladders, bool *may_head) {
    const Grammar *grammar = ladders->shortest->grammar;
    IntVector brackets = {0}, nesting = {0};
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++)
        if (is_bracket(ladders, rule))
            VECTOR_PUSH(&brackets, rule->lhs);
    ints_assign(&nesting, &brackets);
    for (int i = 0; i < ladders->rules.count; i++)
        if (recurs(ladders, &ladders->rules.items[i]))
            VECTOR_PUSH(&nesting, grammar->rules[ladders->rules.items[i].rule].lhs);
    int kept = 0;
    for (int i = 0; i < ladders->rules.count; i++) {
        OpenRule open = ladders->rules.items[i];
        const Rule *rule = &grammar->rules[open.rule];
        const SymbolId left = rule->rhs[open.first], right = rule->rhs[open.last];
        const bool nests_left = open.opens_left && derives_any(ladders, left, &nesting),
                   nests_right = open.opens_right && derives_any(ladders, right, &nesting);
        /* In `atom '.' NAME` the name is part of the sign. */
        if (nests_left && !nests_right && derives_any(ladders, rule->lhs, &brackets))
            open.opens_right = false;
        may_head[left] |= nests_left;
        may_head[right] |= nests_right;
        may_head[rule->lhs] |= nests_left && nests_right;
        if (nests_left || nests_right)
            ladders->rules.items[kept++] = open;
    }
    ladders->rules.count = kept;
    VECTOR_FREE(&brackets);
    VECTOR_FREE(&nesting);
}

static bool is_under(Ladders *ladders, SymbolId head, const OpenRule *open) {
    return derives(ladders, head, ladders->shortest->grammar->rules[open->rule].lhs);
}

/* Whether the infix rules between the two do more than wrap an expression, as `expr FROM expr`
 * does. */
static bool adds_operators(Ladders *ladders, SymbolId outer, SymbolId inner) {
    for (int i = 0; i < ladders->rules.count; i++) {
        const OpenRule *open = &ladders->rules.items[i];
        if (!open->opens_left || !open->opens_right || !is_under(ladders, outer, open) ||
            is_under(ladders, inner, open))
            continue;
        const Rank rank = rank_of_sign(ladders, open);
        if ((recurs(ladders, open) && rank != RANK_SEQUENCE) ||
            (rank >= RANK_OR && rank != RANK_UNKNOWN))
            return true;
    }
    return false;
}

static int count_uses_outside(Ladders *ladders, SymbolId symbol, SymbolId head) {
    int count = 0, outside = 0;
    const ItemId *uses = shortest_uses(ladders->shortest, symbol, &count);
    for (int i = 0; i < count; i++)
        outside += !derives(ladders, head, item_rule(ladders->shortest->grammar, uses[i])->lhs);
    return outside;
}

/* A whole expression is what stands in parentheses, or what the rest of the grammar uses far more
 * often. Above it are statements and arguments. */
static bool only_wraps(Ladders *ladders, SymbolId outer, SymbolId inner) {
    enum { FAR_MORE = 4 };
    return derives(ladders, outer, inner) && !derives(ladders, inner, outer) &&
           ((stands_in_parentheses(ladders, inner) && !stands_in_parentheses(ladders, outer)) ||
            count_uses_outside(ladders, inner, outer) >
                FAR_MORE * int_max(count_uses_outside(ladders, outer, outer), 1)) &&
           !adds_operators(ladders, outer, inner);
}

static void drop_wrappers(Ladders *ladders, bool *may_head) {
    const Grammar *grammar = ladders->shortest->grammar;
    for (SymbolId symbol = grammar->token_count; symbol < grammar->symbol_count; symbol++)
        may_head[symbol] |= stands_in_parentheses(ladders, symbol);
    for (SymbolId outer = grammar->token_count; outer < grammar->symbol_count; outer++)
        for (SymbolId inner = grammar->token_count;
             may_head[outer] && inner < grammar->symbol_count; inner++)
            may_head[outer] = !may_head[inner] || !only_wraps(ladders, outer, inner);
}

/* The one with most rules under it, of those with an infix rule that no ladder has yet. */
static SymbolId next_head(Ladders *ladders, const bool *may_head, const bool *is_taken) {
    SymbolId best = NO_SYMBOL;
    for (int head = 0, most = 0; head < ladders->shortest->grammar->symbol_count; head++) {
        int count = 0;
        bool has_news = false;
        for (int i = 0; may_head[head] && i < ladders->rules.count; i++) {
            const OpenRule *open = &ladders->rules.items[i];
            if (is_under(ladders, head, open)) {
                count++;
                has_news |= !is_taken[i] && open->opens_left && open->opens_right;
            }
        }
        if (has_news && count > most) {
            most = count;
            best = head;
        }
    }
    return best;
}

Ladders ladders_find(const Shortest *shortest) {
    const Grammar *grammar = shortest->grammar;
    Ladders ladders = {.shortest = shortest};
    ladders.below = ARENA_NEW(&ladders.arena, Word *, grammar->symbol_count);
    for (RuleId id = 1; id < grammar->rule_count; id++)
        add_if_open(&ladders, id);
    bool *may_head = ARENA_NEW(&ladders.arena, bool, grammar->symbol_count);
    keep_operators(&ladders, may_head);
    drop_wrappers(&ladders, may_head);
    bool *is_taken = ARENA_NEW(&ladders.arena, bool, ladders.rules.count);
    while (ladders.heads.count < MOST_HEADS) {
        const SymbolId head = next_head(&ladders, may_head, is_taken);
        if (head == NO_SYMBOL)
            break;
        VECTOR_PUSH(&ladders.heads, head);
        for (int i = 0; i < ladders.rules.count; i++)
            is_taken[i] |= is_under(&ladders, head, &ladders.rules.items[i]);
    }
    return ladders;
}

void ladders_free(Ladders *ladders) {
    VECTOR_FREE(&ladders->rules);
    VECTOR_FREE(&ladders->heads);
    arena_free(&ladders->arena);
}

/* How many operands can be this symbol. The NULL of `expr IS NULL` does not count, so such a rule
 * stays a postfix. Among equals a name reads best, and then a number. */
static int operand_merit(Ladders *ladders, SymbolId head, SymbolId symbol) {
    const Grammar *grammar = ladders->shortest->grammar;
    const bool is_token = grammar_is_token(grammar, symbol);
    const TokenSort sort = is_token ? token_sort(grammar, symbol) : SORT_OTHER;
    int uses = 0;
    for (int i = 0; i < ladders->rules.count; i++) {
        const OpenRule *open = &ladders->rules.items[i];
        const SymbolId *rhs = grammar->rules[open->rule].rhs;
        if (is_under(ladders, head, open))
            uses += (open->opens_left && derives(ladders, rhs[open->first], symbol)) +
                    (open->opens_right && (rhs[open->last] != symbol || sort != SORT_OTHER) &&
                     derives(ladders, rhs[open->last], symbol));
    }
    if (is_token && rank_by_spelling(&grammar->symbols[symbol]) != RANK_UNKNOWN)
        return 0;
    return !is_token || sort >= SORT_ERROR
               ? uses
               : 4 * uses + (sort == SORT_NAME ? 2 : sort == SORT_NUMBER);
}

void ladder_operands(Ladders *ladders, SymbolId head, IntVector *operands) {
    const Grammar *grammar = ladders->shortest->grammar;
    int *merits = NEW(int, grammar->symbol_count);
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        if (derives(ladders, head, symbol))
            merits[symbol] = operand_merit(ladders, head, symbol);
    for (operands->count = 0; operands->count < MOST_OPERANDS;) {
        SymbolId best = 0;
        for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
            best = merits[symbol] > merits[best] ? symbol : best;
        if (merits[best] == 0)
            break;
        merits[best] = 0;
        VECTOR_PUSH(operands, best);
    }
    free(merits);
}

/* Adds an operator for each token that its first sign can be, as with `sum addop term`. */
static void add_operators(Ladders *ladders, Operator model, int from, int to, SymbolId operand,
                          Operators *operators, Arena *arena) {
    const Grammar *grammar = ladders->shortest->grammar;
    const SymbolId *rhs = grammar->rules[model.rule].rhs;
    while (grammar->symbols[rhs[from]].nullable)
        from++;
    if (derives(ladders, rhs[from], operand))
        return;
    const int choices = count_tokens_below(ladders, rhs[from], rhs[from]);
    const bool is_class = choices > 0 && choices <= MOST_SIGNS_OF_A_CLASS;
    IntVector signs = {0};
    for (SymbolId token = 0; token < (is_class ? grammar->token_count : 1); token++) {
        if (is_class && !derives(ladders, rhs[from], token))
            continue;
        signs.count = 0;
        shortest_tokens(ladders->shortest, is_class ? token : rhs[from], &signs);
        for (int i = from + 1; i <= to; i++) {
            const bool is_operand =
                !grammar->symbols[rhs[i]].nullable && derives(ladders, rhs[i], operand);
            shortest_tokens(ladders->shortest, is_operand ? operand : rhs[i], &signs);
        }
        if (signs.count == 0)
            continue;
        model.signs = ARENA_COPY(arena, signs.items, signs.count);
        model.sign_count = signs.count;
        VECTOR_PUSH(operators, model);
    }
    VECTOR_FREE(&signs);
}

Operators ladder_operators(Ladders *ladders, SymbolId head, SymbolId operand, Arena *arena) {
    Operators operators = {0};
    for (int i = 0; i < ladders->rules.count; i++) {
        const OpenRule *open = &ladders->rules.items[i];
        const Rule *rule = &ladders->shortest->grammar->rules[open->rule];
        const bool left = open->opens_left && derives(ladders, rule->rhs[open->first], operand),
                   right = open->opens_right && derives(ladders, rule->rhs[open->last], operand);
        if (!is_under(ladders, head, open) || (!left && !right))
            continue;
        const Operator model = {.fixity = !left   ? FIXITY_PREFIX
                                          : right ? FIXITY_INFIX
                                                  : FIXITY_POSTFIX,
                                .rule = open->rule,
                                .has_narrow_left =
                                    left && !derives(ladders, rule->rhs[open->first], rule->lhs)};
        add_operators(ladders, model, open->first + left, open->last - right, operand, &operators,
                      arena);
    }
    return operators;
}
