#include "render/graph/machine_node.h"

#include "core/lr/build.h"
#include "core/lr/deferred.h"
#include "core/splits/copy_names.h"
#include "render/graph/state_actions.h"
#include "render/names.h"

enum { SMALL_MACHINE = 64 };

/* After unit elimination, a state is called after the first one that it was made from. */
Naming naming_of(const Machine *machine) {
    const Machine *plain = machine->plain ? machine->plain : machine;
    Naming naming = {machine, NEW(int, machine->total_count), NEW(int, machine->lalr->total_count)};
    int *ordinals = copy_ordinals(plain);
    for (StateId state = 0; state < machine->total_count; state++) {
        naming.ordinals[state] =
            ordinals[machine->plain ? machine->combinations[state].members[0] : state];
        naming.copies[machine->states[state].origin] +=
            state < machine->state_count && naming.ordinals[state] > 0;
    }
    free(ordinals);
    return naming;
}

void naming_free(Naming *naming) {
    free(naming->ordinals);
    free(naming->copies);
}

StateId naming_find(const Naming *naming, CopyName name) {
    for (StateId state = 0; state < naming->machine->state_count; state++)
        if (naming->machine->states[state].origin == name.core &&
            naming->ordinals[state] == name.ordinal)
            return state;
    return NO_STATE;
}

void text_named_state(Text *text, const Naming *naming, StateId state) {
    if (naming->ordinals[state])
        text_copy_name(text, naming->machine->lalr, naming_name(naming, state));
    else
        text_state(text, naming->machine, state);
}

const char *picture_state_name(Picture *picture, const Naming *naming, StateId state) {
    Text text = {0};
    text_named_state(&text, naming, state);
    const char *name = picture_string(picture, buffer_text(&text.bytes), NAME_WIDTH);
    text_free(&text);
    return name;
}

PictureNode *picture_add_state(Picture *picture, const Naming *naming, StateSubject subject,
                               const Scope *scope) {
    const Machine *machine = subject.machine = naming->machine;
    const StateId state = subject.state;
    const CopyName name = naming_name(naming, state);
    PictureNode *node = picture_add_node(picture, (NodeKey){NODE_STATE, state, 0},
                                         picture_state_name(picture, naming, state));
    node->link = (Link){LINK_STATE, state};
    if (name.ordinal) {
        node->marks |= MARK_COPY;
        node->number = state;
        picture_tag(picture, node, "copy of %d", name.core);
    } else if (naming->copies[name.core] && scope->is_file) {
        picture_tag(picture, node, "split in %d", naming->copies[name.core] + 1);
    }
    if (state == machine->final_state)
        picture_tag(picture, node, "accept");
    subject.lacks_contexts = !machine_has_contexts(machine);
    state_node_fill(picture, node, &subject, scope);
    if (subject.detail == DETAIL_BRIEF)
        return node;
    Word *none = NEW(Word, machine->grammar->set_words);
    node_add_reductions(picture, node, machine, state,
                        subject.interesting ? subject.interesting : none, scope);
    free(none);
    return node;
}

bool transition_is_taken(const Machine *machine, StateId state, Transition transition) {
    if (transition.target >= machine->state_count)
        return false;
    const Decision *decision = grammar_is_token(machine->grammar, transition.symbol)
                                   ? machine_decision(machine, state, transition.symbol)
                                   : NULL;
    return !decision || decision->winner.kind == ACTION_SHIFT || decision_is_deferred(decision);
}

Detail detail_at_rim(const Machine *machine, const Scope *scope) {
    return scope->is_page && machine->state_count > SMALL_MACHINE ? DETAIL_BRIEF : DETAIL_ALL;
}

Word *tokens_of_interest(const Machine *machine, StateId state) {
    const State *contested = &machine->states[state];
    bool has_conflict = state_has_conflict(contested);
    Word *tokens = NEW(Word, machine->grammar->set_words);
    for (int i = 0; i < contested->decision_count; i++)
        if (contested->decisions[i].is_conflict == has_conflict)
            bitset_add(tokens, contested->decisions[i].token);
    return tokens;
}

void picture_entitle(Picture *picture, const Machine *machine, const Scope *scope,
                     const char *title) {
    const char *path = machine->grammar->source->path, *slash = strrchr(path, '/');
    picture->title = title;
    picture->is_for_page = scope->is_page;
    picture->source = arena_printf(&picture->arena, "%s, %s",
                                   picture_string(picture, slash ? slash + 1 : path, NAME_WIDTH),
                                   algorithm_name(machine->algorithm));
}
