/* Levels for all the operators of an expression at once, in the order that C and its kin use. */
#include "core/fix/precedence/levels.h"
#include "core/fix/precedence/ranks.h"
#include "core/grammar/declarations.h"
#include "core/grammar/extensions.h"

typedef struct {
    FixSearch *search;
    const Grammar *grammar;
    Ranking ranking;
    Rank *ranks;                       /* by token, of those that are to have a level */
    const char *stand_ins[RANK_COUNT]; /* new tokens for %prec */
    bool contradicts_levels;
    Candidate candidate;
} Table;

static bool can_take_level(const Table *table, const Rule *rule) {
    return is_operator_rule(&table->ranking, rule) && rule->precedence_token != NO_SYMBOL &&
           !token_is_generic(table->grammar, rule->precedence_token);
}

/* Only the tokens that meet an operator's rule in some state need a level. */
static void rank_infixes(Table *table) {
    const Census *census = &table->search->lalr_census;
    for (int i = 0; i < census->counts.count; i++) {
        const Rivalry rivalry = census_rivalry(census, i);
        if (rivalry.first == NO_RULE && !table->ranks[rivalry.token] &&
            can_take_level(table, &table->grammar->rules[rivalry.second]))
            table->ranks[rivalry.token] = table->ranking.ranks[rivalry.token];
    }
}

/* A rule takes the level of its last token, unless that one has another job, as minus does. */
static void rank_rule(Table *table, RuleId id) {
    const Rule *rule = &table->grammar->rules[id];
    const Rank rank = rank_of_rule(&table->ranking, rule);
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
            rule->precedence.level || !can_take_level(table, rule))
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
        insert_level(&table->candidate.edits, grammar, above, rank_directive(rank), names);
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
                      table->grammar->symbols[table->ranking.operand].name);
        describe_reading(table->search, &trial, candidate);
        buffer_string(&candidate->effect,
                      " Check the order of the lines, where later ones bind tighter: it is a guess "
                      "from your rules and token names.");
        candidate->is_usual = !candidate->is_harmful;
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
                   .ranking = ranking_find(grammar, rule->rhs[rule->length - 1]),
                   .ranks = NEW(Rank, grammar->token_count),
                   .candidate = candidate_start(search, FIX_PRECEDENCE)};
    rank_infixes(&table);
    const ActionKind chosen = table.ranks[search->token] && can_take_level(&table, rule)
                                  ? try_table(&table)
                                  : ACTION_NONE;
    candidate_free(&table.candidate);
    free(table.ranks);
    free(table.ranking.ranks);
    return chosen;
}
