/* What holds whenever a piece runs: no error is being recovered from, nothing is being traced,
 * and the stack has room. Every state that another lies on has been stored, since only a state
 * that reduces at once by a rule of some length goes without. */
#include "core/emit/direct/pieces.h"

#include "core/emit/direct/heat.h"
#include "core/lr/paths.h"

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
    Predecessors predecessors;
    IntVector *owners;    /* by symbol: the states with a goto on it */
    bool *is_found;       /* by state; all false between searches */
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

static StateId landing(const Builder *builder, StateId from, SymbolId symbol) {
    const Machine *machine = builder->machine;
    StateId state = machine_successor(machine, from, symbol);
    /* The count ends a cycle of unit rules. */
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
        StateId target = below->items[i] < builder->machine->state_count
                             ? landing(builder, below->items[i], symbol)
                             : NO_STATE;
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
    const Predecessors *before = &builder->predecessors;
    IntVector found = {0};
    VECTOR_PUSH(&found, state);
    for (; depth > 0; depth--) {
        IntVector lower = {0};
        for (int i = 0; i < found.count; i++)
            for (int j = before->starts[found.items[i]]; j < before->starts[found.items[i] + 1];
                 j++) {
                if (!builder->is_found[before->states[j]])
                    VECTOR_PUSH(&lower, before->states[j]);
                builder->is_found[before->states[j]] = true;
            }
        for (int i = 0; i < lower.count; i++)
            builder->is_found[lower.items[i]] = false;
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
    if (state == builder->machine->final_state)
        return add_plain(builder, PIECE_ACCEPT, 0, NO_PIECE);

    PieceId usual = add_action(builder, state, -row->default_rule);
    if (!row->reads_token)
        return usual;
    PieceId next =
        row_is_looked_up(row) ? add_lookup(builder, row, usual) : add_switch(builder, state, usual);
    if (builder->options.checks_tokens && builder->machine->states[state].reduction_count > 0)
        next = add_plain(builder, PIECE_CHECK, 0, next);
    return add_plain(builder, PIECE_READ, builder->may_hold_token[state], next);
}

static void link_pieces(Builder *builder) {
    for (PieceId id = 0; id < builder->pieces.count; id++) {
        Piece piece = builder->pieces.items[id];
        if (piece.kind == PIECE_ENTER || piece.kind == PIECE_PASS) {
            piece.next = add_decision(builder, piece.operand);
        } else if (piece.kind == PIECE_ACTION) {
            const Rule *rule = &builder->grammar->rules[piece.operand];
            PieceId next = add_goto(builder, &builder->owners[rule->lhs], rule->lhs);
            piece.next = add_plain(builder, PIECE_FINISH, rule->length, next);
        }
        builder->pieces.items[id].next = piece.next;
    }
}

Pieces pieces_build(const Machine *machine, const Row *rows, PieceOptions options, Arena *arena) {
    Builder builder = {.machine = machine,
                       .grammar = machine->grammar,
                       .options = options,
                       .rows = rows,
                       .hot = heat_choose_states(machine, rows, &options),
                       .predecessors = predecessors_find(machine),
                       .owners = NEW(IntVector, machine->grammar->symbol_count),
                       .is_found = NEW(bool, machine->total_count),
                       .may_hold_token = NEW(bool, machine->state_count),
                       .shifts = NEW(PieceId, machine->state_count),
                       .arena = arena};
    builder.hot[machine->final_state] = true;
    builder.may_hold_token[0] = true; /* from %initial-action */
    for (StateId id = 0; id < machine->state_count; id++) {
        builder.shifts[id] = NO_PIECE;
        for (int i = 0; i < machine->states[id].goto_count; i++) {
            const Transition *transition = &machine->states[id].gotos[i];
            builder.may_hold_token[transition->target] = true;
            VECTOR_PUSH(&builder.owners[transition->symbol], id);
        }
        if (builder.hot[id] && !is_passing(&builder, id))
            entry_of(&builder, id);
    }
    link_pieces(&builder);
    for (SymbolId symbol = 0; symbol < machine->grammar->symbol_count; symbol++)
        VECTOR_FREE(&builder.owners[symbol]);
    predecessors_free(&builder.predecessors);
    free(builder.owners);
    free(builder.is_found);
    free(builder.hot);
    free(builder.may_hold_token);
    free(builder.shifts);
    interner_free(&builder.keys);
    return builder.pieces;
}
