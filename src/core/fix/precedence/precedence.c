/* Settles a shift/reduce conflict, one way and the other, with as little precedence as will do. */
#include "core/fix/precedence/levels.h"
#include "core/grammar/declarations.h"
#include "core/grammar/extensions.h"

typedef struct {
    bool shifts;
    bool all_tokens; /* also settle the rules' conflicts with other tokens */
    bool own_token;  /* give a level to the rule's last token, rather than to a new one by %prec */
    bool adjacent;   /* put new levels beside the rival's, rather than at the table's ends */
} Plan;

/* The names that get new levels, each after a space. */
typedef struct {
    Buffer for_tokens, for_rules;
    int lowest_token, highest_token; /* among levels that exist already, or 0 */
    int lowest_rule, highest_rule;
    const char *prec_name;
} Levels;

static void note_level(int level, int *lowest, int *highest) {
    *lowest = *lowest ? int_min(*lowest, level) : level;
    *highest = int_max(*highest, level);
}

static void find_tokens(const FixSearch *search, Plan plan, Word *tokens) {
    const Census *census = &search->lalr_census;
    bitset_add(tokens, search->token);
    for (int i = 0; i < census->counts.count && plan.all_tokens; i++) {
        const Rivalry rivalry = census_rivalry(census, i);
        if (census->counts.items[i].conflicts > 0 && rivalry.first == NO_RULE &&
            ints_find(search->rules.items, search->rules.count, rivalry.second) >= 0)
            bitset_add(tokens, rivalry.token);
    }
}

/* Whether the level of `own` would settle the conflict as planned. */
static bool level_suits(const FixSearch *search, Plan plan, SymbolId own) {
    const int level = own == NO_SYMBOL ? 0 : search->grammar->symbols[own].precedence.level;
    const int rival = search->grammar->symbols[search->token].precedence.level;
    return level && rival && level != rival && plan.shifts == (level < rival);
}

/* The token that the rule always starts with, as a prefix operator does; or NO_SYMBOL. */
static SymbolId leading_token(const Grammar *grammar, const Rule *rule) {
    const Item *item = &grammar->items[rule->first_item];
    SymbolId found = NO_SYMBOL;
    BITSET_FOR_EACH (token, item->first, grammar->set_words)
        found = token;
    return !item->nullable && bitset_count(item->first, grammar->set_words) == 1 ? found
                                                                                 : NO_SYMBOL;
}

static const char *name_for_prec(const FixSearch *search, Plan plan, int token_count,
                                 bool *is_declared, Arena *arena) {
    const Grammar *grammar = search->grammar;
    const char *token = grammar->symbols[search->token].identifier;
    const char *lhs = grammar->symbols[grammar->rules[search->rules.items[0]].lhs].name;
    const char *stem = token && token_count == 1
                           ? arena_printf(arena, "%s_%s", plan.shifts ? "BELOW" : "ABOVE", token)
                           : arena_printf(arena, "%s_PREC", lhs);
    const SymbolId leader = leading_token(grammar, &grammar->rules[search->rules.items[0]]);
    *is_declared = true;
    if (plan.adjacent && level_suits(search, plan, leader))
        return token_spelling(grammar, leader);
    /* An earlier edit may have made that name, which then serves again. */
    if (level_suits(search, plan, grammar_find_symbol(grammar, stem)))
        return stem;
    *is_declared = false;
    if (token && strstr(grammar->source->text, stem))
        stem = arena_printf(arena, "%s_%s_%s", lhs, plan.shifts ? "BELOW" : "ABOVE", token);
    return fresh_token_name(grammar, stem, arena);
}

static void plan_rule(const FixSearch *search, Plan plan, RuleId id, Word *named, Levels *levels,
                      Edits *edits) {
    const Grammar *grammar = search->grammar;
    const Rule *rule = &grammar->rules[id];
    const SymbolId own = rule->precedence_token;
    /* A %prec would override the levels that %use takes from subtokens. */
    if (rule_borrows_precedence(grammar, id))
        return;
    if (rule->precedence.level) {
        note_level(rule->precedence.level, &levels->lowest_rule, &levels->highest_rule);
    } else if (own != NO_SYMBOL && (plan.own_token || rule->has_prec) && !bitset_has(named, own)) {
        buffer_printf(&levels->for_rules, " %s", token_spelling(grammar, own));
        bitset_add(named, own);
    } else {
        if (!levels->prec_name) {
            bool is_declared = false;
            levels->prec_name = name_for_prec(search, plan, bitset_count(named, grammar->set_words),
                                              &is_declared, &edits->arena);
            if (!is_declared)
                buffer_printf(&levels->for_rules, " %s", levels->prec_name);
        }
        insert_prec(edits, grammar, id, levels->prec_name);
    }
}

/* The loser's line is written first, so that it is the lower one where both go in one place. */
static void declare_levels(const Grammar *grammar, Plan plan, const Levels *levels, Edits *edits) {
    const Buffer *loser = plan.shifts ? &levels->for_rules : &levels->for_tokens;
    const Buffer *winner = plan.shifts ? &levels->for_tokens : &levels->for_rules;
    const int lowest_winner = plan.shifts ? levels->lowest_token : levels->lowest_rule;
    const int highest_loser = plan.shifts ? levels->highest_rule : levels->highest_token;
    const int low = plan.adjacent ? int_max(0, lowest_winner - 1) : 0;
    const int high =
        plan.adjacent ? int_max(low, highest_loser) : grammar->declarations->level_count;
    if (loser->length)
        insert_level(edits, grammar, low, "%precedence", loser->data);
    if (winner->length)
        insert_level(edits, grammar, high, "%precedence", winner->data);
}

static void title_levels(const FixSearch *search, Plan plan, const Levels *levels, int token_count,
                         Buffer *title) {
    const Grammar *grammar = search->grammar;
    buffer_printf(title, "Give %s", grammar->symbols[search->token].name);
    if (token_count > 1)
        buffer_printf(title, " and %d other token%s", token_count - 1, token_count > 2 ? "s" : "");
    buffer_printf(title, " %s precedence than ", plan.shifts ? "higher" : "lower");
    quote_rule(title, grammar, search->rules.items[0], -1);
    if (levels->prec_name)
        buffer_string(title, grammar->syntax == SYNTAX_LEMON || grammar->syntax == SYNTAX_RACC
                                 ? ", by a mark on the rule"
                                 : ", by %prec");
}

static void write_levels(const FixSearch *search, Plan plan, Candidate *candidate) {
    const Grammar *grammar = search->grammar;
    Word *named = NEW(Word, grammar->set_words);
    find_tokens(search, plan, named);
    const int token_count = bitset_count(named, grammar->set_words);
    Levels levels = {0};
    BITSET_FOR_EACH (token, named, grammar->set_words) {
        const int level = grammar->symbols[token].precedence.level;
        if (level)
            note_level(level, &levels.lowest_token, &levels.highest_token);
        else if (!token_is_generic(grammar, token))
            buffer_printf(&levels.for_tokens, " %s", token_spelling(grammar, token));
    }
    for (int i = 0; i < search->rules.count; i++)
        plan_rule(search, plan, search->rules.items[i], named, &levels, &candidate->edits);
    declare_levels(grammar, plan, &levels, &candidate->edits);
    title_levels(search, plan, &levels, token_count, &candidate->title);
    buffer_free(&levels.for_tokens);
    buffer_free(&levels.for_rules);
    free(named);
}

/* The token and the rule share one level, so only associativity can tell them apart. */
static bool needs_associativity(const FixSearch *search) {
    const Rule *rule = &search->grammar->rules[search->rules.items[0]];
    const int level = search->grammar->symbols[search->token].precedence.level;
    return search->rules.count == 1 && !token_is_generic(search->grammar, search->token) &&
           (rule->precedence_token == search->token || (level && level == rule->precedence.level));
}

static void write_associativity(const FixSearch *search, Plan plan, Candidate *candidate) {
    const Grammar *grammar = search->grammar;
    const char *directive = plan.shifts ? "%right" : "%left";
    const char *name = token_spelling(grammar, search->token);
    const Declarations *declarations = grammar->declarations;
    const int level = grammar->symbols[search->token].precedence.level;
    if (level) {
        const int start = declarations->levels[level - 1].offset;
        const size_t rest = strspn(grammar->source->text + start + 1, "abcdefghijklmnopqrstuvwxyz");
        edits_replace(&candidate->edits, (Location){start, 1 + (int)rest}, "%s",
                      level_directive(grammar, directive));
    } else {
        insert_level(&candidate->edits, grammar, plan.adjacent ? declarations->level_count : 0,
                     directive, name);
    }
    buffer_printf(&candidate->title, "Declare %s %s", level_directive(grammar, directive), name);
}

/* A keyword before the last symbol, like THEN, reads better in a table than a made-up name. */
static bool has_telling_token(const FixSearch *search) {
    const Grammar *grammar = search->grammar;
    const Rule *rule = &grammar->rules[search->rules.items[0]];
    return rule->length > 1 && rule->rhs[rule->length - 2] == rule->precedence_token &&
           (grammar->symbols[rule->precedence_token].identifier || rule->rhs[0] == rule->lhs);
}

/* The parser shifts already, so an edit that says so should change nothing at all. */
static int count_harm(const FixSearch *search, const Trial *trial, bool shifts) {
    return shifts ? count_new_winners(search, trial) : count_side_effects(search, trial);
}

/* Offers the first plan that leaves other conflicts as they are, else the least harmful. */
static void propose_reading(FixSearch *search, bool shifts, bool may_widen) {
    enum { PLAN_COUNT = 8 };
    Candidate best = {0};
    Trial best_trial = {0};
    for (int i = 0;
         i < PLAN_COUNT && (!best_trial.works || count_harm(search, &best_trial, shifts)); i++) {
        const Plan plan = {shifts, may_widen && i < 4, i % 4 < 2 && has_telling_token(search),
                           i % 2 == 0};
        Candidate candidate = candidate_start(search, FIX_PRECEDENCE);
        if (needs_associativity(search) && i % 4 < 2)
            write_associativity(search, plan, &candidate);
        else
            write_levels(search, plan, &candidate);
        Trial trial = trial_run(search, &candidate);
        const bool is_better =
            trial.works &&
            trial_preference(search, &trial) == (shifts ? ACTION_SHIFT : ACTION_REDUCE) &&
            (!best_trial.works ||
             count_harm(search, &trial, shifts) < count_harm(search, &best_trial, shifts));
        candidate_free(is_better ? &best : &candidate);
        trial_free(is_better ? &best_trial : &trial);
        if (is_better) {
            best = candidate;
            best_trial = trial;
        }
    }
    if (best_trial.works) {
        describe_reading(search, &best_trial, &best);
        fix_offer(search, &best, &best_trial);
    }
    candidate_free(&best);
    trial_free(&best_trial);
}

void propose_precedence(FixSearch *search) {
    /* If lookahead decides, each action has inputs of its own, and precedence would lose some. */
    if (!search->has_shift || search->least_lookahead > 0 || propose_subtoken_level(search))
        return;
    for (int i = 0; i < search->rules.count; i++)
        if (search->grammar->rules[search->rules.items[i]].holder != NO_RULE)
            return;
    /* Beside a table, only the opposite reading of this one conflict is news. */
    const ActionKind of_table = propose_operator_table(search);
    if (of_table != ACTION_SHIFT)
        propose_reading(search, true, of_table == ACTION_NONE);
    /* That changes the parser, so a mending has no use for it. */
    if (of_table != ACTION_REDUCE && search->rules.count == 1 && !search->sampler)
        propose_reading(search, false, of_table == ACTION_NONE);
}
