#include "core/lr/lanes/entrances.h"

/* Counts the entrances at starts[target + 2], or stores them at starts[target + 1]. */
static void note_row(Entrances *entrances, const Transition *row, int count, Entrance first) {
    for (int i = 0; i < count; i++) {
        if (entrances->index)
            entrances->index[entrances->starts[row[i].target + 1]++] =
                (Entrance){first.from, first.transition + i};
        else
            entrances->starts[row[i].target + 2]++;
    }
}

static void note_all(Entrances *entrances) {
    const Machine *machine = entrances->machine;
    const ShiftRows *rows = &entrances->rows;
    for (int row = 0; row < rows->count; row++) {
        const State *sample = &machine->states[rows->states[rows->starts[row]]];
        note_row(entrances, sample->shifts, sample->shift_count, (Entrance){row, 0});
    }
    for (StateId id = 0; id < machine->total_count; id++) {
        const State *state = &machine->states[id];
        note_row(entrances, state->gotos, state->goto_count, (Entrance){id, state->shift_count});
    }
}

Entrances entrances_start(const Machine *machine) {
    const int count = machine->total_count;
    Entrances entrances = {.machine = machine, .rows = shift_rows_find(machine)};
    entrances.starts = ARENA_NEW(&entrances.arena, int, count + 2);
    entrances.lists = ARENA_NEW(&entrances.arena, EntranceList, count);
    entrances.certain = ARENA_NEW(&entrances.arena, const Word **, count);
    note_all(&entrances);
    for (StateId id = 0; id < count; id++)
        entrances.starts[id + 2] += entrances.starts[id + 1];
    entrances.index = ARENA_NEW(&entrances.arena, Entrance, entrances.starts[count + 1]);
    note_all(&entrances);
    return entrances;
}

void entrances_free(Entrances *entrances) {
    shift_rows_free(&entrances->rows);
    arena_free(&entrances->arena);
}

static EntranceList expand_rows(Entrances *entrances, EntranceList by_row) {
    const ShiftRows *rows = &entrances->rows;
    int count = 0;
    for (int i = 0; i < by_row.count; i++)
        count += rows->starts[by_row.items[i].from + 1] - rows->starts[by_row.items[i].from];
    Entrance *items = ARENA_NEW(&entrances->arena, Entrance, count), *next = items;
    for (int i = 0; i < by_row.count; i++) {
        const Entrance shared = by_row.items[i];
        for (int s = rows->starts[shared.from]; s < rows->starts[shared.from + 1]; s++)
            *next++ = (Entrance){rows->states[s], shared.transition};
    }
    return (EntranceList){items, count};
}

EntranceList entrances_of(Entrances *entrances, StateId state) {
    EntranceList *list = &entrances->lists[state];
    if (!list->items) {
        *list = (EntranceList){entrances->index + entrances->starts[state],
                               entrances->starts[state + 1] - entrances->starts[state]};
        if (grammar_is_token(entrances->machine->grammar, entrances->machine->states[state].symbol))
            *list = expand_rows(entrances, *list);
    }
    return *list;
}

typedef struct {
    StateId state;
    int kernel_index;
    int next_entrance;
    Word *tokens; /* common to the entrances so far */
} Question;

static const Word **answer_place(Entrances *entrances, StateId state, int kernel_index) {
    if (!entrances->certain[state])
        entrances->certain[state] = ARENA_NEW(&entrances->arena, const Word *,
                                              entrances->machine->states[state].kernel_count);
    return &entrances->certain[state][kernel_index];
}

/* Returns false, with `first` set, when another question must be answered before this one. */
static bool pursue(Entrances *entrances, Flows *flows, Question *question, Question *first) {
    const Machine *machine = entrances->machine;
    const int words = machine->grammar->set_words;
    const ItemId before = machine->states[question->state].kernel[question->kernel_index] - 1;
    const EntranceList list = entrances_of(entrances, question->state);
    for (; question->next_entrance < list.count; question->next_entrance++) {
        const StateId from = list.items[question->next_entrance].from;
        const Flow flow = flow_of_item(flows, from, before);
        const Word *brought = flow.generated;
        if (item_is_kernel(machine->grammar, before))
            brought = *answer_place(entrances, from, flow.sources[0]);
        if (!brought) {
            *first = (Question){.state = from, .kernel_index = flow.sources[0]};
            return false;
        }
        if (question->next_entrance == 0)
            bitset_copy(question->tokens, brought, words);
        bitset_intersect(question->tokens, brought, words);
        if (bitset_empty(question->tokens, words))
            break;
    }
    return true;
}

const Word *entrances_certain(Entrances *entrances, Flows *flows, StateId state, int kernel_index) {
    const Word **answer = answer_place(entrances, state, kernel_index);
    VECTOR(Question) open = {0};
    Question next = {.state = state, .kernel_index = kernel_index};
    while (!*answer) {
        next.tokens = ARENA_NEW(&entrances->arena, Word, entrances->machine->grammar->set_words);
        VECTOR_PUSH(&open, next);
        while (open.count && pursue(entrances, flows, &VECTOR_LAST(&open), &next)) {
            const Question done = VECTOR_POP(&open);
            *answer_place(entrances, done.state, done.kernel_index) = done.tokens;
        }
    }
    VECTOR_FREE(&open);
    return *answer;
}
