#include "tui/summary.h"

#include "render/names.h"

void summary_of_machine(Text *text, const Machine *machine, const BuildOptions *options,
                        bool is_brief) {
    text_add(text, STYLE_PLAIN, "%s", algorithm_name(options->algorithm));
    if (options->lookahead > 1)
        text_add(text, STYLE_PLAIN, is_brief ? ", k=%d" : ", lookahead %d", options->lookahead);
    if (options->units != UNITS_KEEP)
        text_add(text, STYLE_PLAIN, ", no unit rules");
    text_add(text, STYLE_PLAIN, ", %d states", machine->state_count);
    if (machine->state_count != machine->lalr->state_count)
        text_add(text, STYLE_PLAIN, " (LALR %d)", machine->lalr->state_count);
    if (machine->shift_reduce)
        text_add(text, STYLE_PLAIN, ", %d %s", machine->shift_reduce,
                 is_brief ? "s/r" : "shift/reduce");
    if (machine->reduce_reduce)
        text_add(text, STYLE_PLAIN, ", %d %s", machine->reduce_reduce,
                 is_brief ? "r/r" : "reduce/reduce");
    if (!machine->shift_reduce && !machine->reduce_reduce)
        text_add(text, STYLE_PLAIN, ", no conflicts");
}

/* Each distinct conflict in words, and a state that has it. */
typedef struct {
    Interner names;
    IntVector states;
} ConflictNames;

/* Mid-rule actions are numbered through the file, so their numbers say nothing after an edit. */
static const char *lasting_name(const Grammar *grammar, SymbolId symbol) {
    return grammar->symbols[symbol].is_midrule ? "{...}" : grammar->symbols[symbol].name;
}

static void name_conflict(Buffer *name, const Grammar *grammar, const Decision *decision) {
    buffer_truncate(name, 0);
    buffer_printf(name, "on %s,", grammar->symbols[decision->token].name);
    for (int i = 0; i < decision->contender_count; i++) {
        Action action = decision->contenders[i].action;
        buffer_string(name, i ? " or " : " ");
        if (action.kind != ACTION_REDUCE) {
            buffer_string(name, "shift");
            continue;
        }
        const Rule *rule = &grammar->rules[action.target];
        buffer_printf(name, "reduce %s:%s", lasting_name(grammar, rule->lhs),
                      rule->length ? "" : " %empty");
        for (int j = 0; j < rule->length; j++)
            buffer_printf(name, " %s", lasting_name(grammar, rule->rhs[j]));
    }
}

static ConflictNames name_conflicts(const Machine *machine) {
    ConflictNames found = {0};
    Buffer name = {0};
    for (StateId id = 0; id < machine->state_count; id++) {
        const State *state = &machine->states[id];
        for (int i = 0; i < state->decision_count; i++) {
            if (!state->decisions[i].is_conflict)
                continue;
            bool added;
            name_conflict(&name, machine->grammar, &state->decisions[i]);
            interner_add(&found.names, name.data, name.length + 1, &added);
            if (added)
                VECTOR_PUSH(&found.states, id);
        }
    }
    buffer_free(&name);
    return found;
}

/* Lists those of `these` that `others` lacks. They have states to link to if they are new. */
static int list_difference(const ConflictNames *these, const ConflictNames *others,
                           const Machine *machine, Text *sentence, Text *list) {
    const char *verb = machine ? "appeared" : "went", *first = NULL;
    Style style = machine ? STYLE_BAD : STYLE_GOOD;
    int count = 0;
    for (int i = 0; i < these->states.count; i++) {
        InternedKey key = these->names.keys.items[i];
        if (interner_find(&others->names, key.bytes, key.size) >= 0)
            continue;
        if (count++ == 0)
            first = key.bytes;
        text_add(list, style, "%-10s", verb);
        text_hang(list);
        text_add(list, STYLE_PLAIN, "%s", (const char *)key.bytes);
        if (machine) {
            text_add(list, STYLE_DIM, ", in state ");
            text_state(list, machine, these->states.items[i]);
        }
        text_newline(list);
    }
    if (count) {
        text_add(sentence, style, " %d conflict%s %s", count, plural(count), verb);
        text_add(sentence, STYLE_PLAIN, count == 1 ? ": %s." : ", such as %s.", first);
    }
    return count;
}

void summary_of_changes(const Machine *old, const Machine *machine, Text *sentence, Text *list) {
    ConflictNames names[] = {name_conflicts(old), name_conflicts(machine)};
    int went = list_difference(&names[0], &names[1], NULL, sentence, list);
    int appeared = list_difference(&names[1], &names[0], machine, sentence, list);
    if (!went && !appeared)
        text_add(sentence, STYLE_PLAIN, " No conflict appeared or went.");
    if (went > 1 || appeared > 1)
        text_add(sentence, STYLE_DIM, " :changes lists them.");
    for (int i = 0; i < COUNT_OF(names); i++) {
        interner_free(&names[i].names);
        VECTOR_FREE(&names[i].states);
    }
}
