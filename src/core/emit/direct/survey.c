#include "core/emit/direct/survey.h"

#include <assert.h>

enum { NO_SET = -1 };

Survey survey_open(const Machine *machine, const Row *rows) {
    Survey survey = {.machine = machine,
                     .rows = rows,
                     .sources = NEW(IntVector, machine->state_count),
                     .owners = NEW(IntVector, machine->grammar->symbol_count),
                     .is_member = NEW(bool, machine->state_count)};
    for (StateId id = 0; id < machine->state_count; id++) {
        const State *state = &machine->states[id];
        for (int i = 0; i < state->shift_count; i++)
            if (state->shifts[i].target < machine->state_count)
                VECTOR_PUSH(&survey.sources[state->shifts[i].target], id);
        for (int i = 0; i < state->goto_count; i++) {
            assert(state->gotos[i].target < machine->state_count);
            VECTOR_PUSH(&survey.sources[state->gotos[i].target], id);
            VECTOR_PUSH(&survey.owners[state->gotos[i].symbol], id);
        }
    }
    return survey;
}

static void free_vectors(IntVector *vectors, int count) {
    for (int i = 0; i < count; i++)
        VECTOR_FREE(&vectors[i]);
    free(vectors);
}

void survey_close(Survey *survey) {
    free_vectors(survey->sources, survey->machine->state_count);
    free_vectors(survey->owners, survey->machine->grammar->symbol_count);
    interner_free(&survey->sets);
    VECTOR_FREE(&survey->lower);
    free(survey->is_member);
}

static void gather(Survey *survey, IntVector *members, const StateId *states, int count) {
    for (int i = 0; i < count; i++) {
        if (!survey->is_member[states[i]])
            VECTOR_PUSH(members, states[i]);
        survey->is_member[states[i]] = true;
    }
}

/* Frees `members`. */
static SetId finish_set(Survey *survey, IntVector *members) {
    VECTOR_RESERVE(members, 1);
    for (int i = 0; i < members->count; i++)
        survey->is_member[members->items[i]] = false;
    ints_sort(members->items, members->count);
    bool is_new;
    SetId set = interner_add(&survey->sets, members->items,
                             (size_t)members->count * sizeof(StateId), &is_new);
    if (is_new)
        VECTOR_PUSH(&survey->lower, NO_SET);
    VECTOR_FREE(members);
    return set;
}

SetId survey_set(Survey *survey, const StateId *states, int count) {
    IntVector members = {0};
    gather(survey, &members, states, count);
    return finish_set(survey, &members);
}

StateList survey_members(const Survey *survey, SetId set) {
    const InternedKey *key = &survey->sets.keys.items[set];
    return (StateList){key->bytes, (int)(key->size / sizeof(StateId))};
}

SetId survey_below(Survey *survey, SetId set, int depth) {
    for (; depth > 0; depth--, set = survey->lower.items[set]) {
        if (survey->lower.items[set] != NO_SET)
            continue;
        StateList upper = survey_members(survey, set);
        IntVector members = {0};
        for (int i = 0; i < upper.count; i++) {
            const IntVector *sources = &survey->sources[upper.items[i]];
            gather(survey, &members, sources->items, sources->count);
        }
        SetId lower = finish_set(survey, &members);
        survey->lower.items[set] = lower;
    }
    return set;
}

const Rule *survey_quiet_rule(const Survey *survey, int action) {
    const Rule *rule = action < 0 ? &survey->machine->grammar->rules[-action] : NULL;
    return rule && !rule->action.text ? rule : NULL;
}

StateId survey_landing(const Survey *survey, StateId from, SymbolId symbol, SymbolId token,
                       IntVector *passed) {
    const Machine *machine = survey->machine;
    StateId state = machine_successor(machine, from, symbol);
    /* The count ends a cycle of unit rules. */
    for (int left = machine->states[from].goto_count; left > 0 && state != NO_STATE; left--) {
        const Rule *rule = survey_quiet_rule(survey, row_action(&survey->rows[state], token));
        StateId next =
            rule && rule->length == 1 ? machine_successor(machine, from, rule->lhs) : NO_STATE;
        if (next == NO_STATE)
            break;
        if (passed)
            VECTOR_PUSH(passed, state);
        state = next;
    }
    return state;
}
