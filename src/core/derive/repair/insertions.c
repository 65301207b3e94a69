/* The completion is Röhrich's, "Methods for the automatic construction of error correcting
 * parsers", Acta Informatica 1980. Each state follows one kernel item. An item with its dot further
 * on than the first symbol makes the stack lower when it ends. Among the others, one is chosen by
 * how near it leads to such an item, which is judged on one way into the state. So a completion can
 * fail to end, and whoever follows it has a limit. */
#include "core/derive/repair/insertions.h"

#include "core/grammar/actions/code.h"

enum { NAME_COST = 15, TOKEN_COST = 16, BARRED_COST = 1 << 16, FAR = 1 << 28 };

typedef struct {
    const Machine *machine;
    int *costs;       /* by symbol */
    int *first_moves; /* by symbol, of its cheapest text */
    int *rests;       /* by item, the cost of what follows the dot */
    int *exits;       /* by nonterminal, in the state that is being looked at */
} Planner;

static void find_costs(Planner *planner) {
    const Grammar *grammar = planner->machine->grammar;
    for (bool fell = true; fell;) {
        fell = false;
        for (RuleId id = grammar->rule_count - 1; id >= 0; id--) {
            const Rule *rule = &grammar->rules[id];
            int *rests = &planner->rests[rule->first_item];
            for (int i = rule->length - 1; i >= 0; i--)
                rests[i] = int_min(rests[i + 1] + planner->costs[rule->rhs[i]], FAR);
            if (rests[0] + 1 < planner->costs[rule->lhs]) {
                planner->costs[rule->lhs] = rests[0] + 1;
                planner->first_moves[rule->lhs] =
                    rule->length ? planner->first_moves[rule->rhs[0]] : -id;
                fell = true;
            }
        }
    }
}

static int move_of(const Planner *planner, ItemId id) {
    const Item *item = &planner->machine->grammar->items[id];
    return item->next == NO_SYMBOL ? -item->rule : planner->first_moves[item->next];
}

/* Conflicts and unit elimination take some moves away. */
static bool can_make(const Machine *machine, StateId id, int move) {
    const State *state = &machine->states[id];
    for (int i = 0; move < 0 && i < state->reduction_count; i++)
        if (state->reductions[i].rule == -move)
            return true;
    return move == 0 || (move > 0 && machine_action(machine, id, move).kind == ACTION_SHIFT);
}

static int best_item(const Planner *planner, StateId id, ItemId *best) {
    const Grammar *grammar = planner->machine->grammar;
    const State *state = &planner->machine->states[id];
    int least = 2 * FAR + 2;
    for (int i = 0; i < state->kernel_count; i++) {
        const ItemId item = state->kernel[i];
        const bool stays = item_dot(grammar, item) == 1 && grammar->items[item].rule != 0;
        const int cost =
            planner->rests[item] + (stays ? 1 + planner->exits[item_rule(grammar, item)->lhs] : 0);
        if (cost < least && (!best || can_make(planner->machine, id, move_of(planner, item)))) {
            least = cost;
            if (best)
                *best = item;
        }
    }
    return least;
}

static void find_exits(Planner *planner, const State *state) {
    const Grammar *grammar = planner->machine->grammar;
    for (SymbolId symbol = grammar->token_count; symbol < grammar->symbol_count; symbol++)
        planner->exits[symbol] = FAR;
    for (bool fell = true; fell;) {
        fell = false;
        for (int i = 0; i < state->goto_count; i++) {
            const int cost = best_item(planner, state->gotos[i].target, NULL);
            fell |= cost < planner->exits[state->gotos[i].symbol];
            planner->exits[state->gotos[i].symbol] =
                int_min(planner->exits[state->gotos[i].symbol], cost);
        }
    }
}

static int choose_move(const Planner *planner, StateId state) {
    ItemId item = NO_ITEM;
    best_item(planner, state, &item);
    return item == NO_ITEM ? 0 : move_of(planner, item);
}

static int *plan_completion(Planner *planner) {
    const Machine *machine = planner->machine;
    int *moves = NEW(int, machine->state_count);
    bool *is_planned = NEW(bool, machine->state_count);
    moves[0] = choose_move(planner, 0);
    for (const State *state = machine->states; state < machine->states + machine->state_count;
         state++) {
        bool has_exits = false;
        for (int i = 0; i < state->shift_count + state->goto_count; i++) {
            const StateId target = i < state->shift_count
                                       ? state->shifts[i].target
                                       : state->gotos[i - state->shift_count].target;
            if (target >= machine->state_count || is_planned[target])
                continue;
            if (!has_exits && machine->states[target].kernel_count > 1) {
                find_exits(planner, state);
                has_exits = true;
            }
            is_planned[target] = true;
            moves[target] = choose_move(planner, target);
        }
    }
    free(is_planned);
    return moves;
}

static int compare_keys(const void *a, const void *b) {
    const int *one = a, *other = b;
    return one[0] != other[0] ? other[0] - one[0] : one[1] - other[1];
}

static IntVector order_tokens(const Planner *planner) {
    const Grammar *grammar = planner->machine->grammar;
    int *keys = NEW(int, 2 * grammar->token_count); /* pairs of a count and its token */
    IntVector tokens = {0};
    for (ItemId item = 0; item < grammar->item_count; item++) {
        const SymbolId next = grammar->items[item].next;
        if (next > SYMBOL_UNDEFINED && grammar_is_token(grammar, next) &&
            planner->first_moves[next]) {
            keys[2 * next]++;
            keys[2 * next + 1] = next;
        }
    }
    qsort(keys, (size_t)grammar->token_count, 2 * sizeof *keys, compare_keys);
    for (int i = 0; i < grammar->token_count && keys[2 * i] > 0; i++)
        VECTOR_PUSH(&tokens, keys[2 * i + 1]);
    free(keys);
    return tokens;
}

/* The scanner is not asked, since ltyacc has none and must come to the same. */
Insertions insertions_find(const Machine *machine, bool needs_values) {
    const Grammar *grammar = machine->grammar;
    bool *has_value = needs_values ? tokens_with_values(grammar) : NULL;
    Planner planner = {machine, NEW(int, grammar->symbol_count), NEW(int, grammar->symbol_count),
                       NEW(int, grammar->item_count), NEW(int, grammar->symbol_count)};
    for (SymbolId id = 1; id < grammar->symbol_count; id++) {
        if (!grammar_is_token(grammar, id)) {
            planner.costs[id] = FAR;
        } else if (id <= SYMBOL_UNDEFINED ||
                   (has_value && has_value[id] && !grammar->symbols[id].maker.text)) {
            planner.costs[id] = BARRED_COST;
        } else {
            planner.costs[id] =
                token_sort_by_name(grammar, id) == SORT_NAME ? NAME_COST : TOKEN_COST;
            planner.first_moves[id] = id;
        }
    }
    find_costs(&planner);
    const Insertions insertions = {order_tokens(&planner), plan_completion(&planner)};
    free(planner.costs);
    free(planner.first_moves);
    free(planner.rests);
    free(planner.exits);
    free(has_value);
    return insertions;
}

void insertions_free(Insertions *insertions) {
    VECTOR_FREE(&insertions->tokens);
    free(insertions->completion);
}
