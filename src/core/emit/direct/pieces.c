/* What holds whenever a piece runs: no error is being recovered from, nothing is being traced,
 * and the stack has room. Every state that another lies on has been stored, since only a state
 * that reduces at once by a rule of some length goes without. */
#include "core/emit/direct/pieces.h"

#include "core/emit/direct/rows.h"

#include <assert.h>

/* A goto with more cases than this is looked up in the tables. A switch is faster, since the
 * processor learns sooner that it has guessed wrong, so this only bounds the size. */
enum { MOST_GOTO_CASES = 500 };

typedef VECTOR(Branch) Branches;

typedef struct {
    const Machine *machine;
    const Grammar *grammar;
    PieceOptions options;
    const Row *rows;
    bool *hot;
    bool *may_hold_token; /* by state: it can be entered with a lookahead */
    IntVector *sources;   /* by state: those with a transition to it */
    IntVector *owners;    /* by symbol: the states with a goto on it */
    PieceId *shifts;      /* by state: the piece that shifts to it, once there is one */
    int *marks;           /* by state: the last search step that reached it */
    int step;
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
    return builder->options.builds_values || builder->grammar->rules[rule].action.text;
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
    const Machine *machine = builder->machine;
    StateId state = machine_successor(machine, from, symbol);
    for (int left = machine->states[from].goto_count; left > 0 && state != NO_STATE; left--) {
        const Rule *rule = &builder->grammar->rules[builder->rows[state].default_rule];
        if (builder->options.has_locations || !is_passing(builder, state) || rule->length != 1 ||
            machine_successor(machine, from, rule->lhs) == NO_STATE)
            break;
        state = machine_successor(machine, from, rule->lhs);
    }
    return state;
}

/* `below` has every state that the reduction can uncover, and perhaps others. */
static PieceId add_goto(Builder *builder, const IntVector *below, SymbolId symbol) {
    Branches branches = {0};
    for (int i = 0; i < below->count; i++) {
        StateId target = landing(builder, below->items[i], symbol);
        if (target != NO_STATE)
            VECTOR_PUSH(&branches, (Branch){below->items[i], entry_of(builder, target)});
    }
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

/* The states that can lie `depth` below this one. The caller frees them. */
static IntVector states_below(Builder *builder, StateId state, int depth) {
    IntVector found = {0};
    VECTOR_PUSH(&found, state);
    for (; depth > 0; depth--) {
        IntVector lower = {0};
        builder->step++;
        for (int i = 0; i < found.count; i++) {
            const IntVector *sources = &builder->sources[found.items[i]];
            for (int j = 0; j < sources->count; j++) {
                if (builder->marks[sources->items[j]] != builder->step)
                    VECTOR_PUSH(&lower, sources->items[j]);
                builder->marks[sources->items[j]] = builder->step;
            }
        }
        VECTOR_FREE(&found);
        found = lower;
    }
    return found;
}

/* An action is written once, so its goto must serve every state that reduces by the rule. */
static PieceId add_reduction(Builder *builder, StateId state, RuleId id) {
    const Rule *rule = &builder->grammar->rules[id];
    if (has_action(builder, id))
        return add_plain(builder, PIECE_ACTION, id, NO_PIECE);
    IntVector below = states_below(builder, state, rule->length);
    PieceId next = add_goto(builder, &below, rule->lhs);
    VECTOR_FREE(&below);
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
    PieceId usual = add_action(builder, state, -row->default_rule);
    if (!row->reads_token)
        return usual;
    PieceId next =
        row_is_looked_up(row) ? add_lookup(builder, row, usual) : add_switch(builder, state, usual);
    if (builder->options.checks_tokens && builder->machine->states[state].reduction_count > 0)
        next = add_plain(builder, PIECE_CHECK, 0, next);
    return add_plain(builder, PIECE_READ, builder->may_hold_token[state], next);
}

static void index_transitions(Builder *builder) {
    const Machine *machine = builder->machine;
    builder->may_hold_token[0] = true; /* from %initial-action */
    for (StateId id = 0; id < machine->state_count; id++) {
        const State *state = &machine->states[id];
        for (int i = 0; i < state->shift_count; i++)
            if (state->shifts[i].target < machine->state_count)
                VECTOR_PUSH(&builder->sources[state->shifts[i].target], id);
        for (int i = 0; i < state->goto_count; i++) {
            assert(state->gotos[i].target < machine->state_count);
            VECTOR_PUSH(&builder->sources[state->gotos[i].target], id);
            VECTOR_PUSH(&builder->owners[state->gotos[i].symbol], id);
            builder->may_hold_token[state->gotos[i].target] = true;
        }
    }
}

static void link_pieces(Builder *builder) {
    int count = builder->machine->state_count;
    for (StateId state = 0; state < count; state++) {
        builder->shifts[state] = NO_PIECE;
        if (builder->hot[state] && !is_passing(builder, state))
            entry_of(builder, state);
    }
    for (PieceId id = 0; id < builder->pieces.count; id++) {
        Piece piece = builder->pieces.items[id];
        if (piece.kind == PIECE_ENTER || piece.kind == PIECE_PASS) {
            piece.next = add_decision(builder, piece.operand);
        } else if (piece.kind == PIECE_ACTION) {
            SymbolId lhs = builder->grammar->rules[piece.operand].lhs;
            piece.next = add_goto(builder, &builder->owners[lhs], lhs);
        }
        builder->pieces.items[id].next = piece.next;
    }
}

static void free_vectors(IntVector *vectors, int count) {
    for (int i = 0; i < count; i++)
        VECTOR_FREE(&vectors[i]);
    free(vectors);
}

Pieces pieces_build(const Machine *machine, const Tables *tables, PieceOptions options,
                    Arena *arena) {
    int count = machine->state_count;
    Builder builder = {.machine = machine,
                       .grammar = machine->grammar,
                       .options = options,
                       .rows = rows_unpack(machine, tables, arena),
                       .may_hold_token = NEW(bool, count),
                       .sources = NEW(IntVector, count),
                       .owners = NEW(IntVector, machine->grammar->symbol_count),
                       .shifts = NEW(PieceId, count),
                       .marks = NEW(int, count),
                       .arena = arena};
    builder.hot = rows_choose_hot(machine, builder.rows);
    index_transitions(&builder);
    link_pieces(&builder);
    free(builder.hot);
    free(builder.may_hold_token);
    free(builder.shifts);
    free(builder.marks);
    free_vectors(builder.sources, count);
    free_vectors(builder.owners, machine->grammar->symbol_count);
    interner_free(&builder.keys);
    return builder.pieces;
}
