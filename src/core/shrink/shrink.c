/* First whole rules go: all at once but for those of the examples, else by halves, quarters and so
 * on, as in Zeller's delta debugging. Then every kind of cut is tried at every place until none
 * works, which is what makes the result minimal. Each cut that is kept leaves fewer rules, or as
 * many with fewer symbols or precedences, so this ends.
 *
 * Cutting symbols out of rules can make any grammar ambiguous. So that the result is still about
 * the user's problem, no cut may bring in a conflict between actions that had none before, and
 * the contending rules keep the token by which they are known: the IF of a dangling else. */
#include "core/shrink/shrink.h"

#include "core/base/unicode.h"
#include "core/derive/shortest.h"
#include "core/lr/census.h"
#include "core/lr/edition.h"
#include "core/shrink/likeness.h"
#include "core/shrink/spelling.h"

#include <assert.h>

typedef struct {
    const Goal *goal;
    Budget *budget;
    const char *const *spellings;
    Likeness likeness;
    Sketch sketch;          /* the smallest so far */
    VECTOR(Sketch) earlier; /* those that it has replaced */
    Interner conflicts;     /* its rivalries */
    Interner token_names;   /* which give tokens a number that lasts */
    bool guards_conflicts, is_brief;
    StateId state;
    SymbolId token;
    Arena arena;
} Shrinker;

/* Cuts may reorder rules, and change the token on which two reductions meet. */
static Interner list_conflicts(Shrinker *shrinker, const Specimen *specimen) {
    const Grammar *grammar = specimen->lr1->grammar;
    SymbolId *tokens = NEW(SymbolId, grammar->token_count);
    for (SymbolId token = 0; token < grammar->token_count; token++)
        tokens[token] = interner_add(&shrinker->token_names, grammar->symbols[token].name,
                                     strlen(grammar->symbols[token].name), NULL);
    Census census = census_take(specimen->lr1->lalr, &(Origins){specimen->origins, tokens});
    Interner conflicts = {0};
    for (int i = 0; i < census.counts.count; i++) {
        Rivalry rivalry = census_rivalry(&census, i);
        if (rivalry.first != NO_RULE)
            rivalry = (Rivalry){NO_SYMBOL, int_min(rivalry.first, rivalry.second),
                                int_max(rivalry.first, rivalry.second)};
        if (census.counts.items[i].conflicts > 0)
            interner_add(&conflicts, &rivalry, sizeof rivalry, NULL);
    }
    census_free(&census);
    free(tokens);
    return conflicts;
}

static bool are_all_known(const Interner *conflicts, const Interner *known) {
    for (int i = 0; i < conflicts->keys.count; i++)
        if (interner_find(known, conflicts->keys.items[i].bytes, conflicts->keys.items[i].size) < 0)
            return false;
    return true;
}

/* The first state in which the goal's actions meet. */
static StateId place_of(const Goal *goal, const Specimen *specimen) {
    const Machine *lalr = specimen->lr1->lalr;
    for (StateId state = 0; state < lalr->state_count; state++) {
        const Decision *decision = machine_decision(lalr, state, specimen->token);
        int missing =
            (goal->actions[0].kind == ACTION_REDUCE) + (goal->actions[1].kind == ACTION_REDUCE);
        for (int i = 0; decision && i < decision->contender_count; i++)
            for (int side = 0; side < 2; side++)
                missing -= goal->actions[side].kind == ACTION_REDUCE &&
                           action_origin(specimen->origins, decision->contenders[i].action) ==
                               goal->actions[side].target;
        if (decision && missing <= 0)
            return state;
    }
    return 0;
}

static bool specimen_passes(Shrinker *shrinker, const Specimen *specimen) {
    Interner conflicts = list_conflicts(shrinker, specimen);
    const bool passes =
        (!shrinker->guards_conflicts || are_all_known(&conflicts, &shrinker->conflicts)) &&
        goal_is_kept(shrinker->goal, specimen, shrinker->budget);
    if (!passes) {
        interner_free(&conflicts);
        return false;
    }
    interner_free(&shrinker->conflicts);
    shrinker->conflicts = conflicts;
    shrinker->state = place_of(shrinker->goal, specimen);
    shrinker->token = specimen->token;
    return true;
}

static SymbolId token_spelt(const Grammar *grammar, const char *spelling) {
    for (SymbolId token = 0; token < grammar->token_count; token++)
        if (strcmp(grammar->symbols[token].name, spelling) == 0)
            return token;
    return NO_SYMBOL;
}

static bool has_goal_rules(const Goal *goal, const Sketch *sketch) {
    for (int side = 0; side < 2; side++) {
        bool has = goal->actions[side].kind != ACTION_REDUCE;
        for (int i = 0; i < sketch->rules.count && !has; i++)
            has = sketch->rules.items[i].origin == goal->actions[side].target;
        if (!has)
            return false;
    }
    return sketch->rules.count > 0;
}

static bool sketch_passes(Shrinker *shrinker, const Sketch *sketch) {
    const Goal *goal = shrinker->goal;
    if (!has_goal_rules(goal, sketch))
        return false;
    Buffer text = {0}, problem = {0};
    IntVector origins = {0};
    sketch_write(sketch, shrinker->spellings, &text, &origins);
    const BuildOptions options = {.algorithm = ALGORITHM_LANE_TABLE, .budget = shrinker->budget};
    Edition edition = edition_of_yacc("shrunk.y", buffer_text(&text), &options, &problem);
    const Grammar *grammar = edition.grammar;
    const SymbolId token = !grammar || goal->token <= SYMBOL_UNDEFINED
                               ? goal->token
                               : token_spelt(grammar, shrinker->spellings[goal->token]);
    assert(!grammar || grammar->rule_count == origins.count);
    const bool passes = edition.machine && token != NO_SYMBOL &&
                        specimen_passes(shrinker, &(Specimen){edition.machine, origins.items, token,
                                                              shrinker->is_brief});
    edition_free(&edition);
    VECTOR_FREE(&origins);
    buffer_free(&problem);
    buffer_free(&text);
    return passes;
}

static bool try_cut(Shrinker *shrinker, Cut cut) {
    if (budget_cancelled(shrinker->budget))
        return false;
    Sketch smaller = sketch_cut(&shrinker->sketch, cut);
    const bool is_smaller = smaller.rules.count < shrinker->sketch.rules.count ||
                            (cut.kind != CUT_RULES && cut.kind != CUT_START);
    const bool passes =
        is_smaller &&
        (shrinker->goal->is_minimal || likeness_holds(&shrinker->likeness, &smaller)) &&
        sketch_passes(shrinker, &smaller);
    if (!passes) {
        sketch_free(&smaller);
        return false;
    }
    VECTOR_PUSH(&shrinker->earlier, shrinker->sketch);
    shrinker->sketch = smaller;
    return true;
}

/* The examples' rules, the goal's own, and a short way out of every nonterminal. */
static bool *rules_to_spare(Shrinker *shrinker) {
    const Goal *goal = shrinker->goal;
    bool *spared = ARENA_NEW(&shrinker->arena, bool, goal->grammar->rule_count);
    for (int i = 0; i < goal->examples.count; i++)
        spared[goal->examples.items[i]] = true;
    for (int side = 0; side < 2; side++)
        if (goal->actions[side].kind == ACTION_REDUCE)
            spared[goal->actions[side].target] = true;
    Shortest shortest = shortest_find(goal->grammar);
    for (SymbolId symbol = goal->grammar->token_count; symbol < goal->grammar->symbol_count;
         symbol++)
        if (shortest_rule(&shortest, symbol) != NO_RULE)
            spared[shortest_rule(&shortest, symbol)] = true;
    shortest_free(&shortest);
    return spared;
}

/* From the end, so that a cut moves few of the rules that are still to be tried. */
static void cut_stretches(Shrinker *shrinker, int count, const bool *spared) {
    for (int end = shrinker->sketch.rules.count; end > 0;) {
        const int first = int_max(end - count, 0);
        try_cut(shrinker, (Cut){CUT_RULES, first, end - first, .spared = spared});
        end = int_min(first, shrinker->sketch.rules.count);
    }
}

static bool cut_to_size(Shrinker *shrinker) {
    sketch_free(&shrinker->sketch);
    shrinker->sketch = sketch_of(shrinker->goal->grammar, &shrinker->goal->items);
    shrinker->guards_conflicts = false;
    const bool *spared = rules_to_spare(shrinker);
    const int all = shrinker->sketch.rules.count;
    if (try_cut(shrinker, (Cut){CUT_RULES, 0, all, .spared = spared}))
        return true;
    if (!sketch_passes(shrinker, &shrinker->sketch))
        return false;
    for (int count = all / 2; count > 0; count = int_min(count, shrinker->sketch.rules.count) / 2)
        cut_stretches(shrinker, count, spared);
    return true;
}

/* Tries one kind of cut at each rule, and returns whether any worked. */
static bool cut_each_rule(Shrinker *shrinker, CutKind kind) {
    const Sketch *sketch = &shrinker->sketch;
    bool any = false;
    for (int i = sketch->rules.count - 1; i >= 0; i = int_min(i, sketch->rules.count) - 1) {
        const SketchRule rule = sketch->rules.items[i];
        const bool is_first = i == 0 || sketch->rules.items[i - 1].lhs != rule.lhs;
        if ((kind == CUT_START && (!is_first || sketch->grammar->symbols[rule.lhs].is_midrule)) ||
            (kind == CUT_RULE_RANK && sketch_prec(sketch, &rule) == NO_SYMBOL))
            continue;
        any |= try_cut(shrinker, (Cut){kind, i, 1, .symbol = rule.lhs});
    }
    return any;
}

/* Tries one kind of cut at each symbol of each rule, from the right as far as position `least`. */
static bool cut_each_mention(Shrinker *shrinker, CutKind kind, int least) {
    const Sketch *sketch = &shrinker->sketch;
    bool *was_tried = NEW(bool, sketch->grammar->symbol_count);
    bool any = false;
    for (int i = sketch->rules.count - 1; i >= 0; i--)
        for (int k = i < sketch->rules.count ? sketch->rules.items[i].length - 1 : -1; k >= least;
             k--) {
            if (i >= sketch->rules.count || k >= sketch->rules.items[i].length)
                continue;
            const SymbolId symbol = sketch_rhs(sketch, &sketch->rules.items[i])[k];
            if (kind == CUT_MENTION || !was_tried[symbol])
                any |= try_cut(shrinker, (Cut){kind, i, .position = k, .symbol = symbol});
            was_tried[symbol] = true;
        }
    free(was_tried);
    return any;
}

static bool cut_each_rank(Shrinker *shrinker) {
    const IntVector *ranked = &shrinker->sketch.ranked;
    bool any = false;
    for (int i = ranked->count - 1; i >= 0; i = int_min(i, ranked->count) - 1)
        any |= try_cut(shrinker, (Cut){CUT_RANK, .symbol = ranked->items[i]});
    return any;
}

/* The cuts that change the least come first. A rule is best known by its first symbol. */
static bool cut_further(Shrinker *shrinker) {
    return cut_each_rule(shrinker, CUT_START) || cut_each_rule(shrinker, CUT_RULES) ||
           cut_each_rule(shrinker, CUT_UNIT) || cut_each_rule(shrinker, CUT_INLINE) ||
           cut_each_mention(shrinker, CUT_SYMBOL, 1) ||
           cut_each_mention(shrinker, CUT_MENTION, 1) ||
           cut_each_mention(shrinker, CUT_SYMBOL, 0) ||
           cut_each_mention(shrinker, CUT_MENTION, 0) || cut_each_rank(shrinker) ||
           cut_each_rule(shrinker, CUT_RULE_RANK) || try_cut(shrinker, (Cut){.kind = CUT_ORDER});
}

static void cut_to_the_end(Shrinker *shrinker) {
    shrinker->guards_conflicts = true;
    while (cut_further(shrinker))
        continue;
}

/* Goes back to a late sketch that passes, by bisection. The first is the whole grammar. */
static bool go_back(Shrinker *shrinker) {
    shrinker->guards_conflicts = false;
    if (sketch_passes(shrinker, &shrinker->sketch))
        return true;
    int good = 0;
    for (int bad = shrinker->earlier.count; bad - good > 1;) {
        const int middle = (good + bad) / 2;
        *(sketch_passes(shrinker, &shrinker->earlier.items[middle]) ? &good : &bad) = middle;
    }
    if (good == 0)
        return false;
    const Sketch failed = shrinker->sketch;
    shrinker->sketch = shrinker->earlier.items[good];
    shrinker->earlier.items[good] = failed;
    return true;
}

/* Looking in vain for an ambiguity takes long, so brief searches do the bulk of the work. What they
 * leave is tested in full, and the work is done again from where they went wrong. */
static bool cut_down(Shrinker *shrinker) {
    shrinker->is_brief = shrinker->goal->kind == GOAL_CAUSE;
    const bool has_draft = shrinker->is_brief && cut_to_size(shrinker);
    if (has_draft)
        cut_to_the_end(shrinker);
    shrinker->is_brief = false;
    if (!(has_draft && go_back(shrinker)) && !cut_to_size(shrinker))
        return false;
    cut_to_the_end(shrinker);
    return true;
}

/* As a line comment, which no name can end. */
static void write_comment_text(Buffer *out, const char *text) {
    escape_for_terminal(out, text, strlen(text));
}

/* For whoever is sent the file, and has never seen our words for conflicts. */
static const char *meaning_of(const Goal *goal) {
    static const char *const meanings[VERDICT_COUNT] = {
        [VERDICT_AMBIGUOUS] = "Some input can be parsed as two different trees.",
        [VERDICT_LOOKAHEAD] = "One token of lookahead cannot decide it, but a few more can.",
        [VERDICT_MERGE] = "LALR(1) has the conflict because it merges states; LR(1) does not.",
        [VERDICT_SILENT] = "LALR(1) reports no conflict there, yet acts otherwise than LR(1)."};
    return goal->kind == GOAL_SPLIT
               ? "Two inputs need different actions on it, and LALR(1) has one state for both."
           : goal->kind == GOAL_CAUSE ? meanings[goal->verdict]
                                      : NULL;
}

static void write_heading(const Shrinker *shrinker, Buffer *out) {
    const Goal *goal = shrinker->goal;
    const char *path = goal->grammar->source->path, *slash = strrchr(path, '/');
    buffer_string(out, "// Shrunk from ");
    write_comment_text(out, slash ? slash + 1 : path);
    buffer_string(out, goal->kind == GOAL_SPLIT ? ". It keeps a split on "
                       : goal->kind == GOAL_LOSS
                           ? ". It keeps valid input that is rejected by a choice on "
                       : goal->verdict == VERDICT_SILENT ? ". It keeps a change of action on "
                                                         : ". It keeps a conflict on ");
    write_comment_text(out, shrinker->spellings[goal->token]);
    if (goal->kind == GOAL_CAUSE)
        buffer_printf(out, " (%s)", goal->verdict_word);
    if (goal->kind == GOAL_LOSS && goal->options.algorithm != ALGORITHM_LANE_TABLE)
        buffer_printf(out, ", with --algorithm %s", algorithm_name(goal->options.algorithm));
    if (goal->kind == GOAL_LOSS && goal->options.lookahead > 1)
        buffer_printf(out, ", with --lookahead %d", goal->options.lookahead);
    buffer_string(out, ".\n");
    if (meaning_of(goal))
        buffer_printf(out, "// %s\n", meaning_of(goal));
}

bool grammar_shrink(const Goal *goal, Budget *budget, Shrunk *out, Buffer *problem) {
    Shrinker shrinker = {.goal = goal, .budget = budget, .likeness = likeness_open(goal)};
    shrinker.spellings = spellings_choose(goal->grammar, &shrinker.arena);
    const bool is_done = cut_down(&shrinker) && !budget_cancelled(budget);
    *out = (Shrunk){.state = shrinker.state, .token = shrinker.token};
    if (is_done) {
        IntVector origins = {0};
        write_heading(&shrinker, &out->text);
        sketch_write(&shrinker.sketch, shrinker.spellings, &out->text, &origins);
        out->rule_count = origins.count - 1;
        VECTOR_FREE(&origins);
    } else {
        buffer_string(problem,
                      budget_cancelled(budget) ? "cancelled"
                      : goal->grammar->extensions
                          ? "the problem depends on extensions that a Bison grammar cannot have"
                          : "the problem disappears once the rules are written out "
                            "for Bison, so there is nothing to keep");
    }
    sketch_free(&shrinker.sketch);
    while (shrinker.earlier.count)
        sketch_free(&VECTOR_POP(&shrinker.earlier));
    VECTOR_FREE(&shrinker.earlier);
    likeness_free(&shrinker.likeness);
    interner_free(&shrinker.conflicts);
    interner_free(&shrinker.token_names);
    arena_free(&shrinker.arena);
    return is_done;
}

void shrunk_free(Shrunk *shrunk) {
    buffer_free(&shrunk->text);
}
