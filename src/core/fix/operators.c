/* Levels for all the operators of an expression at once, in the order that C and its kin use. */
#include "core/fix/levels.h"
#include "core/grammar/declarations.h"
#include "core/grammar/extensions.h"

#include <strings.h>

typedef enum {
    RANK_NONE,
    RANK_SEQUENCE,
    RANK_CLAUSE, /* the last expression of `if ... else e` or `let ... in e` extends far */
    RANK_ASSIGN,
    RANK_CONDITION,
    RANK_OR,
    RANK_AND,
    RANK_NOT,
    RANK_BIT_OR,
    RANK_BIT_XOR,
    RANK_BIT_AND,
    RANK_EQUAL,
    RANK_ORDER,
    RANK_UNKNOWN,
    RANK_SHIFT,
    RANK_SUM,
    RANK_PRODUCT,
    RANK_PREFIX,
    RANK_POWER,
    RANK_POSTFIX,
    RANK_COUNT
} Rank;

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
    [RANK_ORDER] = {"%left", "< > <= >= lt gt le ge leq geq less greater"},
    [RANK_UNKNOWN] = {"%left", ""},
    [RANK_SHIFT] = {"%left", "<< >> >>> shl shr lshift rshift"},
    [RANK_SUM] = {"%left", "+ - plus minus add sub"},
    [RANK_PRODUCT] = {"%left", "* / % // times star mul mult multiply div divide slash mod"},
    [RANK_PREFIX] = {"%precedence", ""},
    [RANK_POWER] = {"%right", "^ ** pow power caret"},
    [RANK_POSTFIX] = {"%left", "( [ . ++ -- dot lparen lbracket"},
};

typedef struct {
    FixSearch *search;
    const Grammar *grammar;
    SymbolId operand;
    Rank *ranks;                       /* by token */
    const char *stand_ins[RANK_COUNT]; /* new tokens for %prec */
    bool contradicts_levels;
    Candidate candidate;
} Table;

static bool is_among(const char *word, size_t length, const char *spellings) {
    while (*spellings) {
        const size_t other = strcspn(spellings, " ");
        if (other == length && strncasecmp(word, spellings, length) == 0)
            return true;
        spellings += other + strspn(spellings + other, " ");
    }
    return false;
}

/* By the literal or alias, or else by the identifier's first or last part, as in T_PLUS. */
static Rank rank_by_spelling(const Symbol *token) {
    const bool is_quoted = token->name[0] == '\'' || token->name[0] == '"';
    const char *name = token->identifier ? token->identifier : "", *last = strrchr(name, '_');
    for (Rank rank = RANK_SEQUENCE; rank < RANK_COUNT && is_quoted; rank++)
        if (is_among(token->name + 1, strlen(token->name) - 2, RANKS[rank].spellings))
            return rank;
    for (Rank rank = RANK_SEQUENCE; rank < RANK_COUNT && last; rank++)
        if (is_among(last + 1, strlen(last + 1), RANKS[rank].spellings))
            return rank;
    for (Rank rank = RANK_SEQUENCE; rank < RANK_COUNT; rank++)
        if (is_among(name, strcspn(name, "_"), RANKS[rank].spellings))
            return rank;
    return RANK_UNKNOWN;
}

static bool ends_in_operand(const Table *table, const Rule *rule) {
    return rule->length > 1 && rule->rhs[rule->length - 1] == table->operand &&
           rule->precedence_token != NO_SYMBOL &&
           !token_is_generic(table->grammar, rule->precedence_token);
}

static bool has_rank(const Table *table, Rank rank) {
    for (SymbolId token = 0; token < table->grammar->token_count; token++)
        if (table->ranks[token] == rank)
            return true;
    return false;
}

/* '^' is a power and '=' an assignment, unless the company they keep says otherwise. */
static void rank_by_company(Table *table) {
    const SymbolId caret = grammar_find_symbol(table->grammar, "'^'");
    const SymbolId equals = grammar_find_symbol(table->grammar, "'='");
    if (caret != NO_SYMBOL && table->ranks[caret] && has_rank(table, RANK_BIT_AND))
        table->ranks[caret] = RANK_BIT_XOR;
    if (equals != NO_SYMBOL && table->ranks[equals] && has_rank(table, RANK_ORDER) &&
        grammar_find_symbol(table->grammar, "==") == NO_SYMBOL && !has_rank(table, RANK_EQUAL))
        table->ranks[equals] = RANK_EQUAL;
}

/* Ranks the tokens that come straight after an operand at the start of a rule. */
static void rank_infixes(Table *table) {
    const Grammar *grammar = table->grammar;
    for (const Rule *rule = grammar->rules + 1; rule < grammar->rules + grammar->rule_count;
         rule++) {
        if (rule->length < 2 || rule->rhs[0] != table->operand ||
            !grammar_is_token(grammar, rule->rhs[1]) || token_is_generic(grammar, rule->rhs[1]))
            continue;
        const SymbolId token = rule->rhs[1];
        bool is_in_conflict = false;
        for (int i = 0; i < table->search->lalr_census.counts.count; i++) {
            const Rivalry rivalry = census_rivalry(&table->search->lalr_census, i);
            is_in_conflict |= rivalry.token == token && rivalry.first == NO_RULE &&
                              ends_in_operand(table, &grammar->rules[rivalry.second]);
        }
        if (is_in_conflict && (!table->ranks[token] || ends_in_operand(table, rule)))
            table->ranks[token] = ends_in_operand(table, rule)
                                      ? rank_by_spelling(&grammar->symbols[token])
                                      : RANK_POSTFIX;
    }
    rank_by_company(table);
}

static Rank rank_of_rule(const Table *table, const Rule *rule) {
    const Grammar *grammar = table->grammar;
    if (!grammar_is_token(grammar, rule->rhs[0]))
        return grammar_is_token(grammar, rule->rhs[1]) && table->ranks[rule->rhs[1]]
                   ? table->ranks[rule->rhs[1]]
                   : rank_by_spelling(&grammar->symbols[rule->precedence_token]);
    const Rank opener = rank_by_spelling(&grammar->symbols[rule->rhs[0]]);
    if (rule->length > 2 && opener != RANK_POSTFIX)
        return RANK_CLAUSE;
    return opener == RANK_NOT ? RANK_NOT : RANK_PREFIX;
}

/* A rule takes the level of its last token, unless that one has another job, as minus does. */
static void rank_rule(Table *table, RuleId id) {
    const Rule *rule = &table->grammar->rules[id];
    const Rank rank = rank_of_rule(table, rule);
    Rank *own = &table->ranks[rule->precedence_token];
    if (*own == RANK_NONE)
        *own = rank;
    if (*own == rank)
        return;
    Edits *edits = &table->candidate.edits;
    const char *stem = rank == RANK_PREFIX ? "UNARY" : table->grammar->symbols[rule->lhs].name;
    if (!table->stand_ins[rank])
        table->stand_ins[rank] = fresh_token_name(
            table->grammar,
            rank == RANK_PREFIX ? stem
                                : arena_printf(&edits->arena, "%s_LEVEL_%d", stem, (int)rank),
            &edits->arena);
    insert_prec(edits, table->grammar, id, table->stand_ins[rank]);
}

static void rank_rules(Table *table) {
    const Census *census = &table->search->lalr_census;
    bool *is_done = NEW(bool, table->grammar->rule_count);
    for (int i = 0; i < census->counts.count; i++) {
        const Rivalry rivalry = census_rivalry(census, i);
        const Rule *rule = &table->grammar->rules[rivalry.second];
        if (rivalry.first != NO_RULE || !table->ranks[rivalry.token] || is_done[rivalry.second] ||
            rule->precedence.level || !ends_in_operand(table, rule))
            continue;
        is_done[rivalry.second] = true;
        rank_rule(table, rivalry.second);
    }
    free(is_done);
}

/* A token that the file has given a level is placed by its spelling, if it is in no conflict. */
static Rank rank_of_declared(const Table *table, SymbolId token) {
    const Symbol *symbol = &table->grammar->symbols[token];
    if (!symbol->precedence.level)
        return RANK_NONE;
    const Rank rank = table->ranks[token] ? table->ranks[token] : rank_by_spelling(symbol);
    return rank == RANK_UNKNOWN || (rank == RANK_POSTFIX && !table->ranks[token]) ? RANK_NONE
                                                                                  : rank;
}

/* Joins a level of the file that has the same rank, or goes above all that rank lower. If one that
 * ranks higher is among those, the file's order is not the usual one, and no guess is safe. */
static void declare_rank(Table *table, Rank rank, const char *names) {
    const Grammar *grammar = table->grammar;
    int above = 0, same = 0, below = grammar->declarations->level_count + 1;
    for (SymbolId token = 0; token < grammar->token_count; token++) {
        const int level = grammar->symbols[token].precedence.level;
        const Rank other = rank_of_declared(table, token);
        if (other && other < rank)
            above = int_max(above, level);
        if (other > rank)
            below = int_min(below, level);
        if (other == rank)
            same = level;
    }
    table->contradicts_levels |= !same && below <= above;
    if (same)
        edits_replace(&table->candidate.edits,
                      (Location){location_end(grammar->declarations->levels[same - 1]), 0}, "%s",
                      names);
    else
        insert_level(&table->candidate.edits, grammar, above, RANKS[rank].directive, names);
}

/* Returns how many names get a level. */
static int declare_ranks(Table *table) {
    const Grammar *grammar = table->grammar;
    int count = 0;
    for (Rank rank = RANK_SEQUENCE; rank < RANK_COUNT; rank++) {
        Buffer names = {0};
        for (SymbolId token = 0; token < grammar->token_count; token++) {
            if (table->ranks[token] == rank && !grammar->symbols[token].precedence.level) {
                buffer_printf(&names, " %s", token_spelling(grammar, token));
                count++;
            }
        }
        if (table->stand_ins[rank]) {
            buffer_printf(&names, " %s", table->stand_ins[rank]);
            count++;
        }
        if (names.length)
            declare_rank(table, rank, names.data);
        buffer_free(&names);
    }
    return count;
}

static ActionKind try_table(Table *table) {
    Candidate *candidate = &table->candidate;
    rank_rules(table);
    if (declare_ranks(table) == 0 || table->contradicts_levels)
        return ACTION_NONE;
    Trial trial = trial_run(table->search, candidate);
    const ActionKind chosen = trial.works ? trial_preference(table->search, &trial) : ACTION_NONE;
    if (chosen != ACTION_NONE) {
        buffer_printf(&candidate->title, "Declare the usual precedence for the operators of %s",
                      table->grammar->symbols[table->operand].name);
        describe_reading(table->search, &trial, &candidate->effect);
        buffer_string(&candidate->effect, " Later lines bind tighter; their order is guessed from "
                                          "the operators' names, so check it.");
        fix_offer(table->search, candidate, &trial);
    }
    trial_free(&trial);
    return chosen;
}

ActionKind propose_operator_table(FixSearch *search) {
    const Grammar *grammar = search->grammar;
    const Rule *rule = &grammar->rules[search->rules.items[0]];
    if (rule->length < 2 || grammar_is_token(grammar, rule->rhs[rule->length - 1]))
        return ACTION_NONE;
    Table table = {.search = search,
                   .grammar = grammar,
                   .operand = rule->rhs[rule->length - 1],
                   .ranks = NEW(Rank, grammar->token_count),
                   .candidate = candidate_start(search, FIX_PRECEDENCE)};
    rank_infixes(&table);
    const ActionKind chosen = table.ranks[search->token] ? try_table(&table) : ACTION_NONE;
    candidate_free(&table.candidate);
    free(table.ranks);
    return chosen;
}
