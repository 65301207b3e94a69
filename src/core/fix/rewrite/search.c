/* A best-first search over short sequences of transforms. Each rewrite is spelt, read and built,
 * and the conflict that is then in its way suggests the next transforms. The budget counts trials,
 * weighed by the size of the grammar, so results repeat. A mending first rehearses the search on a
 * part of the grammar. */
#include "core/base/queue.h"
#include "core/derive/sampling/sampler.h"
#include "core/fix/rewrite/part.h"
#include "core/fix/rewrite/samples.h"
#include "core/fix/rewrite/words.h"
#include "core/fix/transforms/transforms.h"
#include "core/grammar/actions/code.h"

#include <limits.h>

enum {
    WORK = 330000, /* for all trials, in the units of cost_of_trial */
    FEWEST_TRIALS = 14,
    FEWEST_TRIALS_IF_DECIDED = 60, /* for two reductions that k tokens decide, a rewrite exists */
    MOST_TRIALS = 250,
    LEAST_COST_REHEARSED = 2000, /* of a trial; below it, a part saves too little for its risk */
    MOST_GROWTH = 4000, /* characters; nobody would take more for the sake of one conflict */
    PROOF_STEPS = 20000000,
    MOST_TRANSFORMS = 12,
    MOST_PLAIN_TRANSFORMS = 3, /* after more, the user may prefer to change the language */
    MOST_OFFERS = 2,
    COST_OF_ADVICE = 12,
    WEIGHT_OF_REGROUPING = 4, /* a wrong tree is worse than a syntax error */
    SIZE_OF_IDEA = 60, /* a new nonterminal, or another kind of transform, is more to understand */
    SIZE_OF_OTHER_ACTIONS = 600,
    SIZE_OF_DELAY = 300 /* an action that runs later has to be checked by the user */
};

typedef struct {
    Rewrite rewrite;
    int depth;
} Node;

typedef struct {
    Candidate candidate;
    Trial trial;
    int damage; /* to the samples */
    int left;   /* conflicts of the cause */
    int size;
    int depth;
    unsigned kinds; /* of its transforms */
} Solution;

typedef struct {
    FixSearch *search;
    bool changes_language;
    int *reach_below;
    const ActionTraits *traits;
    long steps;
    Samples samples;
    VECTOR(Node) nodes;
    Queue queue;
    Solution best[TRANSFORM_KIND_COUNT]; /* by the first transform */
    bool has_advice, is_mended;
    bool is_costly;    /* the grammar is so large that it gets the fewest trials */
    bool is_rehearsal; /* it only counts the rewrites that work, until one mends the cause */
    int working, most_working; /* so far; and all that there is hope of */
    Arena arena;
} Rewriter;

/* Of the alternatives and symbols that are not the file's. */
static int count_changes(const Rewrite *rewrite, const Rewrite *original) {
    int count = 0;
    for (SymbolId id = rewrite->grammar->token_count; id < rewrite->symbol_count; id++) {
        const Entry *entry = &rewrite->entries[id];
        const int before = id < original->symbol_count ? original->entries[id].count : 0;
        count += id >= original->symbol_count ? 1 : int_max(entry->count - before, 0);
    }
    return count;
}

static int bit_length(int value) {
    return value > 0 ? 32 - __builtin_clz((unsigned)value) : 0;
}

/* A user can weigh one change to the language, though it may take several rungs or rules. */
static bool can_be_judged(const Rewrite *rewrite) {
    const TransformRecord *last = rewrite->last_transform;
    return !last->before || (last->before->kind == last->kind && last->kind != TRANSFORM_SPLIT &&
                             rewrite->symbol_count <= rewrite->grammar->symbol_count + 1);
}

static void expand(Rewriter *rewriter, Node node, const Snag *snag, int cost) {
    static const int costs[TRANSFORM_KIND_COUNT] = {
        [TRANSFORM_INLINE] = 1, [TRANSFORM_SPELL_OUT] = 2, [TRANSFORM_LAYER] = 1,
        [TRANSFORM_TURN] = 2,   [TRANSFORM_TAKE_IN] = 6,   [TRANSFORM_NARROW] = 2};
    /* Taking in a token makes a large edit, whatever is done after it. That matters where trials
     * are few. */
    for (const TransformRecord *done = node.rewrite.last_transform; done && rewriter->is_costly;
         done = done->before)
        cost += done->kind == TRANSFORM_TAKE_IN ? costs[TRANSFORM_TAKE_IN] : 0;
    bool *is_used = rewrite_in_use(&node.rewrite);
    Transforms transforms = {rewriter->search, &node.rewrite, snag, is_used, &rewriter->steps, {0}};
    if (rewriter->changes_language)
        transforms_changing_language(&transforms);
    else
        transforms_keeping_language(&transforms);
    for (const Rewrite *next = transforms.results.items;
         next && next < transforms.results.items + transforms.results.count; next++) {
        if (rewriter->changes_language && !can_be_judged(next))
            continue;
        queue_push(&rewriter->queue,
                   cost + costs[next->last_transform->kind] + 2 * node.depth +
                       2 * bit_length(snag->total) +
                       count_changes(next, &rewriter->nodes.items[0].rewrite) / 2,
                   rewriter->nodes.count);
        VECTOR_PUSH(&rewriter->nodes, (Node){*next, node.depth + 1});
    }
    VECTOR_FREE(&transforms.results);
    free(is_used);
}

static void solution_free(Solution *solution) {
    if (solution->trial.works) {
        candidate_free(&solution->candidate);
        trial_free(&solution->trial);
    }
    *solution = (Solution){0};
}

static bool needs_review(const Solution *solution) {
    return solution->candidate.concerns.length > 0;
}

static bool is_better(const Solution *one, const Solution *other) {
    const bool is_advice = one->candidate.obstacle.length > 0;
    if (!one->trial.works || !other->trial.works)
        return one->trial.works;
    if (is_advice != (other->candidate.obstacle.length > 0))
        return !is_advice;
    if (one->candidate.is_harmful != other->candidate.is_harmful)
        return other->candidate.is_harmful;
    if (!one->damage != !other->damage ||
        (one->left == other->left && one->damage != other->damage))
        return one->damage < other->damage;
    if (one->left != other->left)
        return one->left < other->left;
    return needs_review(one) != needs_review(other) ? needs_review(other) : one->size < other->size;
}

static TransformKind first_transform(const Rewrite *rewrite) {
    const TransformRecord *transform = rewrite->last_transform;
    while (transform->before)
        transform = transform->before;
    return transform->kind;
}

/* An edit that costs sentences must be a plain one, and do most of the job. */
static bool is_worth_offering(const Rewriter *rewriter, const Solution *solution) {
    if (rewriter->changes_language)
        return 2 * solution->left <= rewriter->search->cause_census.conflicts;
    return solution->damage == 0 || solution->depth < MOST_PLAIN_TRANSFORMS;
}

/* Fills in all that is known of the solution before it is built. */
static void measure(const Speller *speller, Solution *solution) {
    solution->size =
        edits_size(solution->candidate.edits.list.items, solution->candidate.edits.list.count);
    for (const TransformRecord *transform = speller->rewrite->last_transform; transform;
         transform = transform->before) {
        solution->kinds |= 1U << transform->kind;
        solution->candidate.changes_actions |= transform->changes_actions;
        solution->candidate.is_harmful |= transform->drops_action;
    }
    solution->size += SIZE_OF_OTHER_ACTIONS * solution->candidate.changes_actions;
    solution->size +=
        SIZE_OF_IDEA *
        (speller->rewrite->symbol_count - speller->grammar->symbol_count +
         __builtin_popcount(solution->kinds) + (int)(solution->kinds >> TRANSFORM_TAKE_IN & 1));
    solution->size += SIZE_OF_DELAY * (int)(solution->kinds >> TRANSFORM_MOVE_ACTION & 1);
}

static Solution *best_solution(Rewriter *rewriter) {
    Solution *best = rewriter->best;
    for (TransformKind kind = 1; kind < TRANSFORM_KIND_COUNT; kind++)
        best = is_better(&rewriter->best[kind], best) ? &rewriter->best[kind] : best;
    return best;
}

/* Whether offer_best would pass it over for the best, however well it did. */
static bool is_outdone(const Solution *solution, const Solution *best) {
    return best->trial.works && best->left + best->damage == 0 && !needs_review(best) &&
           !best->candidate.obstacle.length && !best->candidate.is_harmful &&
           (solution->kinds & best->kinds ? solution->size >= best->size
                                          : solution->size > 2 * best->size);
}

/* Takes over the solution. */
static void keep_if_better(Rewriter *rewriter, const Speller *speller, Solution *solution) {
    Solution *best = &rewriter->best[first_transform(speller->rewrite)];
    const bool is_advice = solution->candidate.obstacle.length > 0;
    const Damage damage = samples_try(&rewriter->samples, rewriter->search, &solution->trial,
                                      &solution->candidate.witness);
    solution->damage = damage.rejected +
                       (rewriter->changes_language ? WEIGHT_OF_REGROUPING * damage.regrouped : 0);
    if (!is_worth_offering(rewriter, solution)) {
        solution_free(solution);
        return;
    }
    rewriter->has_advice |= is_advice && solution->left == 0;
    rewriter->is_mended |=
        !is_advice && !solution->candidate.is_harmful && solution->left + solution->damage == 0;
    if (!is_better(solution, best)) {
        solution_free(solution);
        return;
    }
    describe_rewrite(rewriter->search, speller, &solution->trial, &solution->candidate);
    solution_free(best);
    *best = *solution;
}

static int growth_of(const Edits *edits) {
    int growth = 0;
    for (int i = 0; i < edits->list.count; i++)
        growth += (int)strlen(edits->list.items[i].text) - edits->list.items[i].location.length;
    return growth;
}

/* Returns whether it counts as a trial. */
static bool try_node(Rewriter *rewriter, Node node) {
    FixSearch *search = rewriter->search;
    Solution solution = {
        .candidate = candidate_start(search, rewriter->changes_language ? FIX_LANGUAGE : FIX_RULES),
        .depth = node.depth};
    Arena scratch = {0};
    Speller speller = {&node.rewrite,    search->grammar,     rewriter->reach_below,
                       rewriter->traits, &solution.candidate, &scratch};
    Trial *trial = &solution.trial;
    const bool is_spelt = spell_rewrite(&speller),
               is_advice = solution.candidate.obstacle.length > 0;
    measure(&speller, &solution);
    const bool is_skipped =
        is_spelt && search->sampler && is_outdone(&solution, best_solution(rewriter));
    if (is_spelt && !is_skipped && growth_of(&solution.candidate.edits) <= MOST_GROWTH &&
        !(is_advice && (rewriter->has_advice || rewriter->is_mended)))
        *trial = trial_build(search, &solution.candidate);
    const bool is_built = trial->lalr != NULL;
    const Tracing tracing =
        is_built ? rewrite_trace(&node.rewrite, trial->grammar, &trial->arena) : (Tracing){0};
    /* What is claimed of the transforms holds only if the text says the same. Menhir inlines more.
     */
    if (tracing.is_faithful || (is_built && search->grammar->syntax == SYNTAX_MENHIR)) {
        /* A copy of a rule has that rule's other conflicts too. */
        trial->may_copy =
            node.depth == 1 && node.rewrite.last_transform->kind == TRANSFORM_TAKE_OUT;
        trial_judge(search, trial, tracing.origins);
        Snag snag = snag_find(search, trial, &tracing);
        solution.left = snag.total;
        if (snag.total > 0 &&
            node.depth < (rewriter->changes_language ? MOST_TRANSFORMS / 3 : MOST_TRANSFORMS))
            expand(rewriter, node, &snag, is_advice ? COST_OF_ADVICE : 0);
        snag_free(&snag);
    }
    rewriter->working += trial->works;
    rewriter->is_mended |= rewriter->is_rehearsal && trial->works && solution.left == 0;
    if (trial->works && !rewriter->is_rehearsal) {
        trial->scripts = tracing_scripts(&node.rewrite, &tracing, trial->grammar, &trial->arena);
        keep_if_better(rewriter, &speller, &solution);
    } else {
        candidate_free(&solution.candidate);
        trial_free(trial);
    }
    arena_free(&scratch);
    return is_built || is_skipped;
}

/* Once the cause is mended, as many trials again go to finding a smaller edit, or a few if they are
 * costly. */
static void run(Rewriter *rewriter, int trials) {
    enum { SPARE_TRIALS = 8 };
    const FixSearch *search = rewriter->search;
    const Node root = rewriter->nodes.items[0];
    const Tracing tracing = rewrite_trace(&root.rewrite, search->grammar, &rewriter->arena);
    Snag snag = snag_find(search, NULL, &tracing);
    rewriter->queue.count = 0;
    expand(rewriter, root, &snag, 0);
    snag_free(&snag);
    for (int done = 0, popped = 0;
         done < trials && rewriter->working < rewriter->most_working && popped < 3 * trials &&
         rewriter->queue.count > 0 && !budget_cancelled(search->options.budget);
         popped++) {
        done += try_node(rewriter, rewriter->nodes.items[queue_pop(&rewriter->queue)]);
        if (rewriter->is_mended)
            trials = rewriter->is_rehearsal
                         ? 0
                         : int_min(trials, done + (rewriter->is_costly ? SPARE_TRIALS / 2
                                                                       : done + SPARE_TRIALS));
    }
}

/* The best, and another if it mends as much by other transforms, or is safer. Returns whether the
 * best mends the whole cause in a few transforms. */
static bool offer_best(Rewriter *rewriter) {
    Solution first = {0};
    for (int offers = 0, tries = 0; offers < MOST_OFFERS && tries < TRANSFORM_KIND_COUNT; tries++) {
        Solution *best = best_solution(rewriter);
        const bool is_as_good =
            !(best->kinds & first.kinds) && best->left <= first.left &&
            (first.damage > 0 || best->damage == 0) && best->size <= 2 * first.size &&
            !best->candidate.obstacle.length == !first.candidate.obstacle.length;
        const bool is_safer = needs_review(&first) && !needs_review(best) &&
                              !best->candidate.obstacle.length && !rewriter->changes_language;
        if (best->trial.works && (offers == 0 || is_as_good || is_safer)) {
            first = offers++ == 0 ? *best : first;
            fix_offer(rewriter->search, &best->candidate, &best->trial);
        }
        solution_free(best);
    }
    for (TransformKind kind = 0; kind < TRANSFORM_KIND_COUNT; kind++)
        solution_free(&rewriter->best[kind]);
    return rewriter->is_mended &&
           (first.depth <= MOST_PLAIN_TRANSFORMS || !(first.kinds >> TRANSFORM_SPELL_OUT));
}

/* The weights are fitted to the time that reading and building take on real grammars. */
static long cost_of_trial(const Machine *lalr) {
    long hundredths = lalr->grammar->source->length / 2;
    for (const State *state = lalr->states; state < lalr->states + lalr->total_count; state++)
        hundredths +=
            100L * (1 + state->decision_count) + 25L * state->goto_count + state->shift_count;
    return hundredths / 100;
}

static void rewriter_open(Rewriter *rewriter, FixSearch *search) {
    const Grammar *grammar = search->grammar;
    *rewriter = (Rewriter){search, false, symbols_reach_below(grammar), .steps = PROOF_STEPS,
                           .most_working = INT_MAX};
    rewriter->traits = action_traits_find(grammar, &rewriter->arena);
    VECTOR_PUSH(&rewriter->nodes, (Node){rewrite_start(grammar, &rewriter->arena), 0});
}

static void rewriter_free(Rewriter *rewriter) {
    VECTOR_FREE(&rewriter->nodes);
    VECTOR_FREE(&rewriter->queue);
    samples_free(&rewriter->samples);
    free(rewriter->reach_below);
    arena_free(&rewriter->arena);
}

/* The most rewrites that the whole grammar can be expected to have. For most causes that is none,
 * and a part shows it at a fraction of the cost. */
static int rehearse(FixSearch *search, int trials) {
    const long cost = cost_of_trial(search->lalr);
    int most = INT_MAX;
    for (PartSize size = 0; size < PART_SIZE_COUNT && most > 0 && cost >= LEAST_COST_REHEARSED;
         size++) {
        GrammarPart part;
        if (grammar_part_open(&part, search, size) && 4 * cost_of_trial(part.search.lalr) < cost) {
            Rewriter rewriter;
            rewriter_open(&rewriter, &part.search);
            rewriter.is_rehearsal = true;
            run(&rewriter, 2 * trials); /* its order is not quite that of the whole */
            most = rewriter.is_mended ? INT_MAX : rewriter.working;
            search->fixes->rehearsed += part.search.fixes->tried;
            rewriter_free(&rewriter);
        }
        grammar_part_free(&part);
    }
    return most;
}

/* Whether more than the usual trials may pay off. */
static bool has_hope(FixSearch *search) {
    if (search->sampler)
        return true; /* a mending rehearses anyway */
    search->sampler = sampler_open(search->lalr);
    const int most_working = rehearse(search, FEWEST_TRIALS_IF_DECIDED);
    sampler_free(search->sampler);
    search->sampler = NULL;
    return most_working > 0;
}

void propose_rewrites(FixSearch *search, bool may_change_language) {
    const int trials =
        int_min(int_max((int)(WORK / cost_of_trial(search->lalr)), FEWEST_TRIALS), MOST_TRIALS);
    const bool is_decided = search->least_lookahead > 1 && search->rules.count > 1;
    const int first_trials = is_decided && trials < FEWEST_TRIALS_IF_DECIDED && has_hope(search)
                                 ? FEWEST_TRIALS_IF_DECIDED
                                 : trials;
    const int most_working = search->sampler ? rehearse(search, first_trials) : INT_MAX;
    if (most_working == 0)
        return;
    Rewriter rewriter;
    rewriter_open(&rewriter, search);
    rewriter.most_working = most_working;
    rewriter.is_costly = trials == FEWEST_TRIALS;
    run(&rewriter, first_trials);
    if (!offer_best(&rewriter) && may_change_language) {
        rewriter.changes_language = true;
        rewriter.has_advice = rewriter.is_mended = false;
        rewriter.steps = PROOF_STEPS;
        run(&rewriter, trials / 2);
        offer_best(&rewriter);
    }
    rewriter_free(&rewriter);
}
