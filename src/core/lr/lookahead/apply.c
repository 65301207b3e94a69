#include "core/lr/lookahead/apply.h"

#include "core/lr/copies.h"
#include "core/lr/lookahead/split.h"
#include "core/lr/lookahead/tree.h"
#include "core/lr/resolve.h"

/* Whoever asks for a parser will wait longer than for a verdict. */
enum { BUILD_STEPS = 10 * LOOKAHEAD_DEFAULT_STEPS };

typedef struct {
    StateId state;
    int decision;
    LookaheadResult result;
} Decided;

/* One analysis of all of a machine's conflicts. */
typedef struct {
    VECTOR(Decided) decided;
    VECTOR(Clash) clashes;
    Arena arena;
} Round;

static void round_free(Round *round) {
    VECTOR_FREE(&round->decided);
    VECTOR_FREE(&round->clashes);
    arena_free(&round->arena);
}

/* No scanner returns `error`, so nothing can be read after it; and %nonassoc has the last word. */
static bool may_look_further(const Decision *decision) {
    return decision->is_conflict && !decision->at_run_time && decision->token != SYMBOL_ERROR &&
           decision->winner.kind != ACTION_FORBID;
}

static void add_clashes(Round *round, const Grammar *grammar, const Decided *decided) {
    const LookaheadResult *result = &decided->result;
    for (int i = 0; i < result->extension_count && result->needs_left_context; i++) {
        const Extension *extension = &result->extensions[i];
        Word *tokens = ARENA_NEW(&round->arena, Word, grammar->set_words);
        if (extension_clashing(grammar, extension, result->action_count, tokens))
            VECTOR_PUSH(&round->clashes, (Clash){decided->state, result->actions,
                                                 result->action_count, extension->string, tokens});
    }
}

static Round analyse_conflicts(const Machine *machine, const BuildOptions *options,
                               const LookaheadObserver *observer) {
    const LookaheadLimits limits = {options->lookahead, BUILD_STEPS, options->budget};
    Lookahead *lookahead = lookahead_open(machine);
    Round round = {0};
    for (StateId id = 0;
         id < machine->state_count && budget_report(options->budget, id, machine->state_count);
         id++) {
        const State *state = &machine->states[id];
        const bool is_observed = observer && observer->core == state->origin;
        for (int i = 0; i < state->decision_count; i++) {
            const SymbolId token = state->decisions[i].token;
            if (!may_look_further(&state->decisions[i]))
                continue;
            const Decided decided = {id, i,
                                     (is_observed ? lookahead_trace : lookahead_decide)(
                                         lookahead, id, token, limits, &round.arena)};
            if (is_observed)
                observer->analysed(observer->context, machine, id, token, &decided.result);
            if (decided.result.outcome == LOOKAHEAD_DECIDES) {
                VECTOR_PUSH(&round.decided, decided);
                add_clashes(&round, machine->grammar, &decided);
            }
        }
    }
    lookahead_free(lookahead);
    return round;
}

static void defer_losers(Machine *machine, Decision *decision) {
    Contender *contenders =
        ARENA_COPY(&machine->arena, decision->contenders, decision->contender_count);
    for (int i = 0; i < decision->contender_count; i++)
        if (contenders[i].fate == FATE_LOST_BY_DEFAULT)
            contenders[i].fate = FATE_DEFERRED;
    decision->contenders = contenders;
    decision->is_conflict = false;
}

/* Decisions are copied before they change, since the LALR(1) machine may share them. */
static void plant_trees(Machine *machine, const Round *round) {
    Decision *decisions = NULL;
    for (int i = 0; i < round->decided.count; i++) {
        const Decided *decided = &round->decided.items[i];
        State *state = &machine->states[decided->state];
        if (!decisions || state->decisions != decisions) {
            decisions = ARENA_COPY(&machine->arena, state->decisions, state->decision_count);
            state->decisions = decisions;
        }
        Decision *decision = &decisions[decided->decision];
        decision->tree = lookahead_tree(machine->grammar, &decided->result, &machine->arena);
        defer_losers(machine, decision);
        machine->lookahead = int_max(machine->lookahead, decided->result.k);
    }
    resolve_count_conflicts(machine);
}

/* `finer` takes over the LALR(1) machine from `machine`, which goes. */
static Machine *replace(Machine *machine, Machine *finer) {
    Machine *lalr = machine->lalr;
    if (machine != lalr) {
        machine->lalr = NULL;
        machine_free(machine);
    }
    return machine_adopt(finer, lalr);
}

/* The LALR(1) machine has to stay as it is, and only exact contexts can be extended. */
static Machine *own_lalr_copy(Machine *machine) {
    Copies copies = copies_start(machine->lalr);
    Machine *copy = copies_finish(&copies, machine->algorithm, NULL);
    copies_free(&copies);
    return replace(machine, copy);
}

static Machine *give_up(Machine *machine, const BuildOptions *options, Buffer *problem) {
    if (budget_cancelled(options->budget))
        buffer_string(problem, "cancelled");
    else
        buffer_printf(problem,
                      "splitting states for %d tokens of lookahead needs more than %d states; "
                      "raise --state-limit, or lower --lookahead",
                      options->lookahead, build_state_limit(options));
    machine_free(machine);
    return NULL;
}

Machine *lookahead_apply_observed(Machine *machine, const BuildOptions *options,
                                  const LookaheadObserver *observer, Buffer *problem) {
    if (machine->shift_reduce + machine->reduce_reduce == 0)
        return machine;
    if (machine == machine->lalr || machine->context_kind != CONTEXTS_EXACT)
        machine = own_lalr_copy(machine);
    /* A copy may need fewer tokens than its original, and so have clashes of its own. Each round
     * makes the machine finer, and canonical LR(k) has no clashes, so the rounds end. */
    for (;;) {
        Round round = analyse_conflicts(machine, options, observer);
        Machine *finer = NULL;
        if (!budget_cancelled(options->budget)) {
            if (round.clashes.count == 0) {
                plant_trees(machine, &round);
                round_free(&round);
                return machine;
            }
            finer = lookahead_split(machine, round.clashes.items, round.clashes.count, options);
        }
        round_free(&round);
        if (!finer)
            return give_up(machine, options, problem);
        if (observer)
            observer->split(observer->context, machine, finer);
        machine = replace(machine, finer);
    }
}

Machine *lookahead_apply(Machine *machine, const BuildOptions *options, Buffer *problem) {
    return lookahead_apply_observed(machine, options, NULL, problem);
}
