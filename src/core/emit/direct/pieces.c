/* What holds whenever a piece runs: no error is being recovered from, nothing is being traced,
 * and the stack has room. Every state that another lies on has been stored, since only a state
 * that reduces at once by a rule of some length goes without. */
#include "core/emit/direct/pieces.h"

#include "core/emit/direct/heat.h"

/* A goto with more cases than this is looked up in the tables. A switch is faster, since the
 * processor learns sooner that it has guessed wrong, so this only bounds the size. */
enum { MOST_GOTO_CASES = 500 };

/* So is one that can lead to more states than this which go on by routes, since a branch to tell
 * those apart is wasted. */
enum { MOST_ROUTED_TARGETS = 8 };

typedef VECTOR(Branch) Branches;

typedef struct {
    const Machine *machine;
    const Grammar *grammar;
    PieceOptions options;
    const Row *rows;
    bool *hot;
    Survey *survey;
    bool *may_hold_token; /* by state: it can be entered with a lookahead */
    PieceId *shifts;      /* by state: the piece that shifts to it, once there is one */
    Pieces pieces;
    Interner keys; /* a key's id is its piece's */
    Arena *arena;
} Builder;

static PieceId add(Builder *builder, Piece piece) {
    IntVector key = {0};
    VECTOR_PUSH(&key, (int)piece.kind);
    VECTOR_PUSH(&key, piece.operand);
    VECTOR_PUSH(&key, piece.next);
    for (int i = 0; i < piece.branch_count; i++) {
        VECTOR_PUSH(&key, piece.branches[i].value);
        VECTOR_PUSH(&key, piece.branches[i].target);
    }
    bool is_new;
    PieceId id = interner_add(&builder->keys, key.items, (size_t)key.count * sizeof(int), &is_new);
    VECTOR_FREE(&key);
    if (is_new) {
        Branch *kept = ARENA_NEW(builder->arena, Branch, piece.branch_count);
        for (int i = 0; i < piece.branch_count; i++)
            kept[i] = piece.branches[i];
        piece.branches = kept;
        VECTOR_PUSH(&builder->pieces, piece);
    }
    return id;
}

static PieceId add_plain(Builder *builder, PieceKind kind, int operand, PieceId next) {
    return add(builder, (Piece){kind, operand, next, NULL, 0});
}

static int by_target(const void *left, const void *right) {
    const Branch *a = left, *b = right;
    return a->target != b->target ? a->target - b->target : a->value - b->value;
}

static void sort_branches(Branches *branches) {
    if (branches->count > 1)
        qsort(branches->items, (size_t)branches->count, sizeof(Branch), by_target);
}

/* Of sorted branches. */
static PieceId commonest_target(const Branches *branches) {
    PieceId best = NO_PIECE;
    for (int i = 0, run = 0, longest = 0; i < branches->count; i++) {
        run = i > 0 && branches->items[i].target == branches->items[i - 1].target ? run + 1 : 1;
        if (run > longest) {
            longest = run;
            best = branches->items[i].target;
        }
    }
    return best;
}

static void drop_target(Branches *branches, PieceId target) {
    int kept = 0;
    for (int i = 0; i < branches->count; i++)
        if (branches->items[i].target != target)
            branches->items[kept++] = branches->items[i];
    branches->count = kept;
}

static bool has_action(const Builder *builder, RuleId rule) {
    return pieces_act_on(&builder->options, &builder->grammar->rules[rule]);
}

/* Whether the state reduces at once, in a way that nothing can observe. */
static bool is_passing(const Builder *builder, StateId state) {
    const Row *row = &builder->rows[state];
    return !builder->options.stores_all && !row->reads_token && row->default_rule &&
           builder->grammar->rules[row->default_rule].length > 0 &&
           !has_action(builder, row->default_rule);
}

/* The `next` of a new PIECE_ENTER or PIECE_PASS is filled in later, which breaks all cycles. */
static PieceId entry_of(Builder *builder, StateId state) {
    PieceKind kind = is_passing(builder, state) ? PIECE_PASS
                     : builder->hot[state]      ? PIECE_ENTER
                                                : PIECE_LEAVE;
    return add_plain(builder, kind, state, NO_PIECE);
}

/* Where a goto ends up, after any unit rules that follow at once and change nothing. */
static StateId landing(const Builder *builder, StateId from, SymbolId symbol) {
    const PieceOptions *options = &builder->options;
    return options->has_locations || options->stores_all || options->builds_values
               ? machine_successor(builder->machine, from, symbol)
               : survey_landing(builder->survey, from, symbol, NO_SYMBOL, NULL);
}

static bool has_many_routed(Builder *builder, const Branches *targets) {
    IntVector states = {0};
    for (int i = 0; i < targets->count; i++)
        if (pieces_join_at(&builder->options, targets->items[i].target))
            VECTOR_PUSH(&states, targets->items[i].target);
    SetId routed = survey_set(builder->survey, states.items, states.count);
    VECTOR_FREE(&states);
    return survey_members(builder->survey, routed).count > MOST_ROUTED_TARGETS;
}

/* `below` has every state that the reduction can uncover, and perhaps others. */
static PieceId add_goto(Builder *builder, StateList below, SymbolId symbol) {
    Branches branches = {0};
    for (int i = 0; i < below.count; i++) {
        StateId target = landing(builder, below.items[i], symbol);
        if (target != NO_STATE)
            VECTOR_PUSH(&branches, (Branch){below.items[i], target});
    }
    if (has_many_routed(builder, &branches))
        branches.count = 0;
    for (int i = 0; i < branches.count; i++)
        branches.items[i].target = entry_of(builder, branches.items[i].target);
    sort_branches(&branches);
    PieceId usual = commonest_target(&branches);
    drop_target(&branches, usual);
    PieceId id = usual;
    if (usual == NO_PIECE || branches.count > MOST_GOTO_CASES)
        id = add_plain(builder, PIECE_LOOKUP, symbol - builder->grammar->token_count, NO_PIECE);
    else if (branches.count > 0)
        id = add(builder, (Piece){PIECE_GOTO, 0, usual, branches.items, branches.count});
    VECTOR_FREE(&branches);
    return id;
}

/* An action is written once, so its goto must serve every state that reduces by the rule. */
static PieceId add_reduction(Builder *builder, StateId state, RuleId id) {
    const Rule *rule = &builder->grammar->rules[id];
    if (has_action(builder, id))
        return add_plain(builder, PIECE_ACTION, id, NO_PIECE);
    Survey *survey = builder->survey;
    SetId below = survey_below(survey, survey_set(survey, &state, 1), rule->length);
    PieceId next = add_goto(builder, survey_members(survey, below), rule->lhs);
    return add_plain(builder, PIECE_POP, rule->length, next);
}

static bool is_shift(const Builder *builder, int action) {
    return action > 0 && action < builder->machine->state_count;
}

static PieceId add_action(Builder *builder, StateId state, int action) {
    if (action < 0)
        return add_reduction(builder, state, -action);
    if (!is_shift(builder, action) || !(builder->hot[action] || is_passing(builder, action)))
        return add_plain(builder, PIECE_TABLES, 0, NO_PIECE);
    /* Passing states that reduce alike, as keywords do, become one target. */
    PieceId *known = &builder->shifts[action];
    if (*known == NO_PIECE)
        *known = add_plain(builder, PIECE_SHIFT, 0,
                           is_passing(builder, action)
                               ? add_reduction(builder, action, builder->rows[action].default_rule)
                               : entry_of(builder, action));
    return *known;
}

static PieceId add_switch(Builder *builder, StateId state, PieceId usual) {
    const Row *row = &builder->rows[state];
    Branches branches = {0};
    for (const Cell *cell = row->cells; cell < row->cells + row->count; cell++) {
        bool repeats = cell > row->cells && cell->value == cell[-1].value;
        PieceId target =
            repeats ? VECTOR_LAST(&branches).target : add_action(builder, state, cell->value);
        VECTOR_PUSH(&branches, (Branch){cell->column, target});
    }
    sort_branches(&branches);
    drop_target(&branches, usual);
    PieceId id = add(builder, (Piece){PIECE_TOKENS, 0, usual, branches.items, branches.count});
    VECTOR_FREE(&branches);
    return id;
}

static PieceId add_lookup(Builder *builder, const Row *row, PieceId usual) {
    int known = builder->pieces.count;
    PieceId id = add_plain(builder, PIECE_ROW, row->base, usual);
    for (int i = 0; id >= known && i < row->count; i++)
        if (is_shift(builder, row->cells[i].value) && is_passing(builder, row->cells[i].value))
            entry_of(builder, row->cells[i].value);
    return id;
}

static PieceId add_decision(Builder *builder, StateId state) {
    const Row *row = &builder->rows[state];
    if (state == builder->machine->final_state)
        return add_plain(builder, PIECE_ACCEPT, 0, NO_PIECE);
    if (pieces_join_at(&builder->options, state))
        return add_plain(builder, PIECE_JOIN, state, NO_PIECE);
    PieceId usual = add_action(builder, state, -row->default_rule);
    if (!row->reads_token)
        return usual;
    PieceId next =
        row_is_looked_up(row) ? add_lookup(builder, row, usual) : add_switch(builder, state, usual);
    if (builder->options.checks_tokens && builder->machine->states[state].reduction_count > 0)
        next = add_plain(builder, PIECE_CHECK, 0, next);
    return add_plain(builder, PIECE_READ, builder->may_hold_token[state], next);
}

/* Flags the rules that a hot state reduces by. The caller frees the result. */
static bool *find_hot_rules(const Builder *builder) {
    bool *is_hot = NEW(bool, builder->grammar->rule_count);
    for (StateId state = 0; state < builder->machine->state_count; state++) {
        const Row *row = &builder->rows[state];
        is_hot[row->default_rule] |= builder->hot[state];
        for (int i = 0; builder->hot[state] && i < row->count; i++)
            if (row->cells[i].value < 0)
                is_hot[-row->cells[i].value] = true;
    }
    return is_hot;
}

/* An exit serves many states, so it has code only for what needs none of them: shifts and actions.
 */
static void add_exits(Builder *builder) {
    const IntVector *exits = &builder->options.exits;
    PieceId usual = add_plain(builder, PIECE_TABLES, 0, NO_PIECE);
    bool *is_hot = find_hot_rules(builder);
    Branches branches = {0};
    for (int i = 0; i < exits->count; i++) {
        int action = exits->items[i];
        if (action > 0 || (is_hot[-action] && has_action(builder, -action)))
            VECTOR_PUSH(&branches, (Branch){i, add_action(builder, NO_STATE, action)});
    }
    sort_branches(&branches);
    drop_target(&branches, usual);
    add(builder, (Piece){PIECE_EXITS, 0, NO_PIECE, branches.items, branches.count});
    VECTOR_FREE(&branches);
    free(is_hot);
}

/* The pieces by which the engine and the routes come in. */
static void add_ways_in(Builder *builder) {
    const Routes *routes = builder->options.routes;
    for (StateId state = 0; state < builder->machine->state_count; state++)
        if (builder->hot[state] &&
            (routes ? !routes->stops[state].may_read : !is_passing(builder, state)))
            entry_of(builder, state);
    if (routes)
        add_exits(builder);
}

static void link_pieces(Builder *builder) {
    for (PieceId id = 0; id < builder->pieces.count; id++) {
        Piece piece = builder->pieces.items[id];
        if (piece.kind == PIECE_ENTER || piece.kind == PIECE_PASS) {
            piece.next = add_decision(builder, piece.operand);
        } else if (piece.kind == PIECE_ACTION) {
            const Rule *rule = &builder->grammar->rules[piece.operand];
            const IntVector *owners = &builder->survey->owners[rule->lhs];
            PieceId next = add_goto(builder, (StateList){owners->items, owners->count}, rule->lhs);
            piece.next = add_plain(builder, PIECE_FINISH, rule->length, next);
        }
        builder->pieces.items[id].next = piece.next;
    }
}

Pieces pieces_build(Survey *survey, PieceOptions options, Arena *arena) {
    const Machine *machine = survey->machine;
    Builder builder = {.machine = machine,
                       .grammar = machine->grammar,
                       .options = options,
                       .rows = survey->rows,
                       .hot = heat_choose_states(survey, &options),
                       .survey = survey,
                       .may_hold_token = NEW(bool, machine->state_count),
                       .shifts = NEW(PieceId, machine->state_count),
                       .arena = arena};
    builder.hot[machine->final_state] = true;
    builder.may_hold_token[0] = true; /* from %initial-action */
    for (StateId id = 0; id < machine->state_count; id++) {
        builder.shifts[id] = NO_PIECE;
        for (int i = 0; i < machine->states[id].goto_count; i++)
            builder.may_hold_token[machine->states[id].gotos[i].target] = true;
    }
    add_ways_in(&builder);
    link_pieces(&builder);
    free(builder.hot);
    free(builder.may_hold_token);
    free(builder.shifts);
    interner_free(&builder.keys);
    return builder.pieces;
}
