#include "core/recovery/drills.h"

#include "core/derive/postfix.h"
#include "core/lr/paths.h"
#include "core/scan/scanner.h"

enum { DRILLS_PER_ITEM = 6 };

Driller driller_open(const Machine *machine) {
    machine = machine->plain ? machine->plain : machine;
    return (Driller){machine, shortest_find(machine->grammar), paths_shortest(machine),
                     repairer_open(machine, false)};
}

void driller_free(Driller *driller) {
    shortest_free(&driller->shortest);
    free(driller->paths);
    repairer_free(&driller->repairer);
}

static StackId run_prefix(Engine *engine, const IntVector *tokens) {
    StackId stack = engine_push(engine, NO_STACK, 0, NO_SUBTOKEN);
    for (int i = 0; i < tokens->count && stack != NO_STACK; i++)
        stack =
            tokens->items[i] <= SYMBOL_ERROR
                ? NO_STACK
                : engine_shift(
                      engine, stack,
                      &(Upcoming){{tokens->items[i], NO_SUBTOKEN}, upcoming_of_ints, tokens, i});
    return stack;
}

bool drill_is_valid(const Driller *driller, const IntVector *tokens) {
    Engine engine = {.machine = driller->machine};
    const bool is_valid = run_prefix(&engine, tokens) != NO_STACK;
    engine_free(&engine);
    return is_valid;
}

bool drill_prefix(Driller *driller, StateId state, IntVector *tokens) {
    IntVector path = {0};
    paths_to(driller->paths, state, &path);
    tokens->count = 0;
    for (int i = 1; i < path.count; i++)
        shortest_tokens(&driller->shortest, driller->machine->states[path.items[i]].symbol, tokens);
    VECTOR_FREE(&path);
    return drill_is_valid(driller, tokens);
}

SymbolId drill_wrong_token(const Driller *driller, const IntVector *tokens,
                           const IntVector *avoid) {
    const Grammar *grammar = driller->machine->grammar;
    const IntVector *usual = &driller->repairer.insertions.tokens;
    const SymbolId endless = grammar_endless_token(grammar);
    Engine engine = {.machine = driller->machine};
    const StackId stack = run_prefix(&engine, tokens);
    SymbolId wrong = SYMBOL_UNDEFINED;
    for (int i = 0; i < usual->count && wrong == SYMBOL_UNDEFINED && stack != NO_STACK; i++) {
        const Upcoming upcoming = upcoming_alone((Terminal){usual->items[i], NO_SUBTOKEN});
        bool suits =
            usual->items[i] != endless && token_sort(grammar, usual->items[i]) != SORT_UNSCANNED;
        for (int j = 0; j < avoid->count; j++)
            suits &= avoid->items[j] != usual->items[i];
        if (suits && engine_shift(&engine, stack, &upcoming) == NO_STACK)
            wrong = usual->items[i];
    }
    engine_free(&engine);
    return wrong;
}

void drill_rest(const Driller *driller, ItemId item, IntVector *tokens) {
    for (const Item *at = &driller->machine->grammar->items[item]; at->next != NO_SYMBOL; at++)
        shortest_tokens(&driller->shortest, at->next, tokens);
}

static int compare_drills(const void *a, const void *b) {
    const Drill *one = a, *other = b;
    return one->item != other->item                   ? one->item - other->item
           : one->prefix.count != other->prefix.count ? one->prefix.count - other->prefix.count
                                                      : one->state - other->state;
}

Drills drills_find(Driller *driller) {
    const Machine *machine = driller->machine;
    int *counts = NEW(int, machine->grammar->item_count);
    Drills drills = {0};
    for (StateId state = 0; state < machine->state_count; state++) {
        const StateId target = machine_successor(machine, state, SYMBOL_ERROR);
        for (int i = 0; target != NO_STATE && i < machine->states[target].kernel_count; i++) {
            Drill drill = {state, machine->states[target].kernel[i] - 1, .wrong = NO_SYMBOL};
            if (counts[drill.item] == DRILLS_PER_ITEM ||
                !drill_prefix(driller, state, &drill.prefix)) {
                VECTOR_FREE(&drill.prefix);
                continue;
            }
            counts[drill.item]++;
            drill_rest(driller, drill.item + 1, &drill.rest);
            drill.wrong = drill_wrong_token(driller, &drill.prefix, &drill.rest);
            VECTOR_PUSH(&drills, drill);
        }
    }
    if (drills.count > 0)
        qsort(drills.items, (size_t)drills.count, sizeof *drills.items, compare_drills);
    free(counts);
    return drills;
}

void drills_free(Drills *drills) {
    for (int i = 0; i < drills->count; i++) {
        VECTOR_FREE(&drills->items[i].prefix);
        VECTOR_FREE(&drills->items[i].rest);
    }
    VECTOR_FREE(drills);
}

void drill_input(Driller *driller, const Drill *drill, int times, IntVector *tokens) {
    IntVector mended = {0};
    ints_assign(tokens, &drill->prefix);
    ints_assign(&mended, &drill->prefix);
    VECTOR_PUSH(&mended, SYMBOL_ERROR);
    ints_append(&mended, &drill->rest, 0, drill->rest.count);
    for (int i = 0; i < times; i++) {
        VECTOR_PUSH(tokens, drill->wrong);
        ints_append(tokens, &drill->rest, 0, drill->rest.count);
    }
    const int known = mended.count;
    if (repair_complete(&driller->repairer, &mended))
        ints_append(tokens, &mended, known, mended.count - 1);
    VECTOR_FREE(&mended);
}

SymbolId grammar_endless_token(const Grammar *grammar) {
    static const char *const names[] = {"EOF",       "EOI",          "END_OF_FILE",
                                        "ENDOFFILE", "END_OF_INPUT", "ENDMARKER"};
    if (grammar->scanner)
        return grammar->scanner->endless_token;
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++) {
        const SymbolId last = rule->length > 0 ? rule->rhs[rule->length - 1] : SYMBOL_END;
        const char *name =
            grammar_is_token(grammar, last) ? grammar->symbols[last].identifier : NULL;
        for (int i = 0; name && rule->control.ending == CONTROL_ACCEPTS && i < COUNT_OF(names); i++)
            if (strstr(name, names[i]))
                return last;
    }
    return SYMBOL_END;
}
