/* A sample is planned as a spine, from the innermost rule up to rule 0, and then written out. */
#include "core/derive/sampling/sampler.h"

/* The first attempts that are all systematic, and the most random parents in a row. */
enum { SYSTEMATIC_ATTEMPTS = 3, MOST_DETOURS = 2, DEEPEST_FILLING = 2, STEPS_PER_SAMPLE = 20 };

static void index_nonterminals(Sampler *sampler) {
    const Machine *machine = sampler->machine;
    const Grammar *grammar = machine->grammar;
    IntVector *starts = NEW(IntVector, grammar->symbol_count);
    VECTOR_PUSH(&starts[grammar->rules[0].lhs], 0);
    for (StateId id = 0; id < machine->total_count; id++)
        for (int i = 0; i < machine->states[id].goto_count; i++)
            VECTOR_PUSH(&starts[machine->states[id].gotos[i].symbol], id);
    sampler->anywhere = NEW(Ancestor *, grammar->symbol_count);
    for (SymbolId symbol = grammar->token_count; symbol < grammar->symbol_count; symbol++) {
        const SetId set =
            set_of(sampler->ancestry.sets, starts[symbol].items, starts[symbol].count);
        sampler->anywhere[symbol] = ancestor_at(&sampler->ancestry, set, symbol);
        VECTOR_FREE(&starts[symbol]);
    }
    free(starts);
}

Sampler *sampler_open(const Machine *machine) {
    const Grammar *grammar = machine->grammar;
    Sampler *sampler = NEW(Sampler, 1);
    sampler->machine = machine;
    sampler->surroundings = surroundings_find(machine);
    sampler->writer = writer_open(&sampler->surroundings->shortest);
    sampler->ancestry = ancestry_open(sampler->surroundings, sampler->writer.is_usable);
    index_nonterminals(sampler);
    sampler->ancestry.steps = 0;
    sampler->nestings = NEW(long, grammar->item_count + 1);
    for (ItemId item = 0; item < grammar->item_count; item++) {
        const SymbolId next = grammar->items[item].next;
        sampler->nestings[item + 1] =
            sampler->nestings[item] + (next == NO_SYMBOL ? 0 : grammar->symbols[next].rule_count);
    }
    return sampler;
}

void sampler_free(Sampler *sampler) {
    if (!sampler)
        return;
    ancestry_free(&sampler->ancestry);
    writer_free(&sampler->writer);
    surroundings_free(sampler->surroundings);
    VECTOR_FREE(&sampler->spine);
    free(sampler->anywhere);
    free(sampler->nestings);
    free(sampler);
}

static int pick_below(Sampler *sampler, int bound) {
    return writer_random(&sampler->writer, bound);
}

static void start_spine(Sampler *sampler, ItemId item) {
    sampler->spine.count = 0;
    VECTOR_PUSH(&sampler->spine, (Level){item, NO_LEAD});
}

/* Goes up by a few random parents; unless the token is NO_SYMBOL, by such as it can follow. */
static Ancestor *add_detours(Sampler *sampler, Ancestor *from, SymbolId token) {
    for (int left = pick_below(sampler, MOST_DETOURS + sampler->reach + 1); left > 0; left--) {
        const int count = ancestor_parents(&sampler->ancestry, from);
        const int first = pick_below(sampler, count);
        const Parent *chosen = NULL;
        for (int i = 0; i < count && !chosen; i++) {
            const Parent *parent = &from->parents[(first + i) % count];
            if (token == NO_SYMBOL || parent_passes_on(sampler->machine->grammar, parent, token))
                chosen = parent;
        }
        if (!chosen)
            break;
        VECTOR_PUSH(&sampler->spine, (Level){chosen->item, NO_LEAD});
        from = chosen->above;
    }
    return from;
}

/* Goes up to choice `wanted` among those that supply the token, counting from `first`. Any choice
 * will do for NO_SYMBOL. Returns NULL if there are not as many. */
static Ancestor *add_climb(Sampler *sampler, const Climb *climb, SymbolId token, int first,
                           int wanted) {
    enum { CHOICES_PER_STEP = 8 };
    Spine *spine = &sampler->spine;
    int top = -1, passed = 0;
    for (; passed < climb->choice_count && top < 0; passed++) {
        const int rung = climb->choices[(first + passed) % climb->choice_count];
        const Item *tail = parent_tail(sampler->machine->grammar, climb->rungs[rung].parent);
        if ((token == NO_SYMBOL || bitset_has(tail->first, token)) && wanted-- == 0)
            top = rung;
    }
    sampler->steps += passed / CHOICES_PER_STEP;
    if (top < 0)
        return NULL;
    for (int rung = top; rung >= 0; rung = climb->rungs[rung].below)
        VECTOR_PUSH(spine, (Level){0});
    for (int rung = top, at = spine->count - 1; rung >= 0; rung = climb->rungs[rung].below)
        spine->items[at--] = (Level){climb->rungs[rung].parent->item, NO_LEAD};
    return climb->rungs[top].parent->above;
}

static int filling_depth(Sampler *sampler, bool varies) {
    return varies && pick_below(sampler, 3) == 0 ? 1 + pick_below(sampler, DEEPEST_FILLING) : 0;
}

/* What follows the dots. Up to the level with a lead, all is empty until the token comes. */
static void write_right(Sampler *sampler, SymbolId token, int varied_levels) {
    const Grammar *grammar = sampler->machine->grammar;
    for (int i = 0; i < sampler->spine.count; i++) {
        const Level level = sampler->spine.items[i];
        const Rule *rule = item_rule(grammar, level.item);
        for (int at = item_dot(grammar, level.item) + (i > 0); at < rule->length; at++) {
            const bool leads = at == level.lead, is_empty = token != NO_SYMBOL && !leads;
            write_symbol(&sampler->writer, rule->rhs[at],
                         filling_depth(sampler, i < varied_levels && !is_empty),
                         leads ? token : NO_SYMBOL);
            token = leads ? NO_SYMBOL : token;
        }
        write_move(&sampler->writer, grammar->items[level.item].rule);
    }
}

static bool write_spine(Sampler *sampler, SymbolId token, int varied_levels) {
    const Grammar *grammar = sampler->machine->grammar;
    const Spine *spine = &sampler->spine;
    writer_restart(&sampler->writer);
    for (int i = spine->count - 1; i >= 0; i--) {
        const ItemId item = spine->items[i].item;
        for (ItemId passed = item_rule(grammar, item)->first_item; passed < item; passed++)
            write_symbol(&sampler->writer, grammar->items[passed].next,
                         filling_depth(sampler, i < varied_levels), NO_SYMBOL);
    }
    write_right(sampler, token, varied_levels);
    sampler->steps += sampler->writer.moves.count + spine->count;
    return !sampler->writer.is_spoilt;
}

/* Ends the spine, which has got to `top`, in the shortest way, and writes the sentence. */
static bool write_sample(Sampler *sampler, Ancestor *top, SymbolId token, bool varies) {
    const Grammar *grammar = sampler->machine->grammar;
    Spine *spine = &sampler->spine;
    if (varies)
        top = add_detours(sampler, top, NO_SYMBOL);
    const int varied_levels = varies ? spine->count : 0;
    StateId state = top->cheapest;
    for (SymbolId symbol = top->symbol; symbol != grammar->rules[0].lhs;) {
        const Surrounding *around = surrounding_of(sampler->surroundings, state, symbol);
        VECTOR_PUSH(spine, (Level){around->item, NO_LEAD});
        state = around->start;
        symbol = item_rule(grammar, around->item)->lhs;
    }
    return write_spine(sampler, token, varied_levels);
}

/* The number of a systematic attempt, or -1 for a random one. */
static int systematic_number(int attempt) {
    const int later = attempt - SYSTEMATIC_ATTEMPTS;
    return later < 0 ? attempt : later % 2 ? SYSTEMATIC_ATTEMPTS + later / 2 : -1;
}

static bool sample_reduction(Sampler *sampler, StateId state, SymbolId token, RuleId rule,
                             int number) {
    Ancestry *ancestry = &sampler->ancestry;
    const ItemId item = rule_last_item(sampler->machine->grammar, rule);
    Ancestor *bottom = ancestor_of_item(ancestry, state, item), *top = NULL;
    start_spine(sampler, item);
    if (number >= 0)
        top =
            add_climb(sampler, ancestor_climb(ancestry, bottom, CLIMB_FROM_END), token, 0, number);
    const bool varies = !top;
    if (varies) {
        const Climb *climb =
            ancestor_climb(ancestry, add_detours(sampler, bottom, token), CLIMB_FROM_END);
        top = add_climb(sampler, climb, token, pick_below(sampler, climb->choice_count), 0);
    }
    if (!top)
        return false;
    Level *level = &VECTOR_LAST(&sampler->spine);
    level->lead = writer_lead_position(&sampler->writer, level->item + 1, token, varies);
    return write_sample(sampler, top, token, varies);
}

static bool sample_shift(Sampler *sampler, StateId state, SymbolId token, int number) {
    const Machine *machine = sampler->machine;
    const State *after = &machine->states[machine_successor(machine, state, token)];
    const int count = after->kernel_count;
    const ItemId item = after->kernel[number < 0 ? pick_below(sampler, count) : number % count] - 1;
    Ancestor *bottom = ancestor_of_item(&sampler->ancestry, state, item);
    const Climb *climb = ancestor_climb(&sampler->ancestry, bottom, CLIMB_FROM_START);
    const bool varies = number < 0 || number / count > climb->choice_count;
    const int choice = varies ? pick_below(sampler, climb->choice_count + 1) : number / count;
    start_spine(sampler, item);
    return write_sample(sampler,
                        choice == 0 ? bottom : add_climb(sampler, climb, NO_SYMBOL, choice - 1, 0),
                        NO_SYMBOL, varies);
}

bool sample_action(Sampler *sampler, StateId state, SymbolId token, Action action, int attempt) {
    sampler->steps += STEPS_PER_SAMPLE;
    return action.kind == ACTION_SHIFT
               ? sample_shift(sampler, state, token, systematic_number(attempt))
               : sample_reduction(sampler, state, token, action.target, systematic_number(attempt));
}

bool sample_on_stack(Sampler *sampler, StackTop top, SymbolId token, Action action, bool varies) {
    sampler->steps += STEPS_PER_SAMPLE;
    return spine_for_action(sampler->surroundings, top, action, token, &sampler->spine) &&
           write_spine(sampler, token, varies ? sampler->spine.count : 0);
}

bool sample_rule(Sampler *sampler, RuleId rule, int attempt) {
    const Rule *used = &sampler->machine->grammar->rules[rule];
    sampler->steps += STEPS_PER_SAMPLE;
    start_spine(sampler, used->first_item);
    return write_sample(sampler, sampler->anywhere[used->lhs], NO_SYMBOL, attempt > 0);
}

static bool sample_nesting(Sampler *sampler, long number) {
    const Grammar *grammar = sampler->machine->grammar;
    ItemId outer = 0;
    for (ItemId end = grammar->item_count; end - outer > 1;) {
        const ItemId middle = outer + (end - outer) / 2;
        if (sampler->nestings[middle] <= number)
            outer = middle;
        else
            end = middle;
    }
    const RuleId inner =
        grammar->symbols[grammar->items[outer].next].rules[number - sampler->nestings[outer]];
    sampler->steps += STEPS_PER_SAMPLE;
    start_spine(sampler, grammar->rules[inner].first_item);
    VECTOR_PUSH(&sampler->spine, (Level){outer, NO_LEAD});
    return write_sample(sampler, sampler->anywhere[item_rule(grammar, outer)->lhs], NO_SYMBOL,
                        false);
}

long sampler_survey_length(const Sampler *sampler) {
    return sampler->nestings[sampler->machine->grammar->item_count] * 3 / 2 + 2;
}

bool sample_survey(Sampler *sampler, long index) {
    const Grammar *grammar = sampler->machine->grammar;
    const long count = sampler->nestings[grammar->item_count], number = index - index / 3;
    if (index % 3 < 2 && number < count)
        return sample_nesting(sampler, spread_index(number, count));
    return sample_rule(sampler, pick_below(sampler, grammar->rule_count), 1);
}

bool sample_completion(Sampler *sampler, const Postfix *moves) {
    IntVector stack = {0};
    postfix_stack(sampler->machine, moves, moves->count - 1, &stack);
    spine_for_action(sampler->surroundings, (StackTop){stack.items, stack.count},
                     (Action){ACTION_SHIFT, 0}, move_token(VECTOR_LAST(moves)), &sampler->spine);
    VECTOR_FREE(&stack);
    for (int i = 0; i < sampler->spine.count; i++)
        sampler->spine.items[i].lead = NO_LEAD;
    sampler->spine.items[0].item++;
    writer_restart(&sampler->writer);
    write_right(sampler, NO_SYMBOL, 0);
    return !sampler->writer.is_spoilt;
}

int sample_position(Sampler *sampler, StateId state, SymbolId token, Action action) {
    const Postfix *moves = &sampler->writer.moves;
    IntVector tokens = {0}, stack = {0};
    postfix_tokens(moves, &tokens);
    postfix_stack(sampler->machine, moves, 0, &stack);
    int found = -1;
    for (int i = 0, position = 0; i < moves->count - 1 && found < 0;
         position += move_shifts(moves->items[i++])) {
        if (VECTOR_LAST(&stack) == state && tokens.items[position] == token &&
            action_alike(move_action(moves->items[i]), action))
            found = position;
        move_apply(sampler->machine, moves->items[i], &stack);
    }
    sampler->steps += moves->count;
    VECTOR_FREE(&tokens);
    VECTOR_FREE(&stack);
    return found;
}
