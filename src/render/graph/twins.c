#include "render/graph/twins.h"

#include "render/graph/state_actions.h"

enum { TWIN_ITEMS = 5, NAMED_COPIES = 4 };

static void choose_states(Twins *twins, StateId state) {
    const Machine *machine = twins->naming->machine;
    if (!machine->plain)
        twins->parting = parting_find(machine, state, (PartingWish){NO_STATE, NO_SYMBOL});
    for (int side = 0; side < 2 && twins->parting.paths[side].count; side++)
        twins->states[side] = twins->parting.paths[side].items[0];
    for (StateId other = 0; other < machine->state_count && twins->states[0] == NO_STATE; other++) {
        if (machine->states[other].origin == machine->states[state].origin &&
            twins->naming->ordinals[other] != twins->naming->ordinals[state]) {
            twins->states[0] = state;
            twins->states[1] = other;
        }
    }
}

void add_differing_item(const Grammar *grammar, const State *core,
                        const Word *const *const contexts[2], SymbolId token,
                        const IntVector *preferred, IntVector *items, Word *interesting) {
    enum { IS_PREFERRED = 2, DIFFERS_IN_TOKEN = 4 };
    int best = -1, best_merit = 0;
    for (int k = 0; k < core->kernel_count; k++) {
        const Word *a = contexts[0][k], *b = contexts[1][k];
        const int merit =
            1 + IS_PREFERRED * ints_hold(preferred, core->kernel[k]) +
            DIFFERS_IN_TOKEN * (token != NO_SYMBOL && bitset_has(a, token) != bitset_has(b, token));
        if (merit > best_merit && !bitset_equal(a, b, grammar->set_words)) {
            best = k;
            best_merit = merit;
        }
    }
    if (best < 0)
        return;
    ints_add_once(items, core->kernel[best]);
    for (int w = 0; w < grammar->set_words && best_merit < DIFFERS_IN_TOKEN; w++)
        interesting[w] |= contexts[0][best][w] ^ contexts[1][best][w];
}

/* The items that matter go on toward the parting, or are reduced there. */
static void find_difference(Twins *twins) {
    const Machine *machine = twins->naming->machine;
    const IntVector *path = &twins->parting.paths[0];
    const State *core = &machine->states[twins->states[0]];
    const SymbolId token = path->count ? twins->parting.token : NO_SYMBOL;
    const SymbolId next = path->count > 1 ? machine->states[path->items[1]].symbol : NO_SYMBOL;
    IntVector preferred = {0};
    for (int k = 0; k < core->kernel_count; k++)
        if (machine->grammar->items[core->kernel[k]].next == next)
            VECTOR_PUSH(&preferred, core->kernel[k]);
    const Word *const *const contexts[] = {core->kernel_contexts,
                                           machine->states[twins->states[1]].kernel_contexts};
    add_differing_item(machine->grammar, core, contexts, token, &preferred, &twins->differing,
                       twins->interesting);
    if (token != NO_SYMBOL) {
        bitset_add(twins->marked, token);
        bitset_add(twins->interesting, token);
    }
    VECTOR_FREE(&preferred);
}

Twins twins_find(const Naming *naming, StateId state) {
    const Machine *machine = naming->machine;
    Twins twins = {naming,
                   {NO_STATE, NO_STATE},
                   .interesting = NEW(Word, machine->grammar->set_words),
                   .marked = NEW(Word, machine->grammar->set_words)};
    if (naming->copies[machine->states[state].origin])
        choose_states(&twins, state);
    /* Combined states need not have the same kernel. */
    if (twins.states[0] != NO_STATE && !machine->plain)
        find_difference(&twins);
    return twins;
}

void twins_free(Twins *twins) {
    parting_free(&twins->parting);
    VECTOR_FREE(&twins->differing);
    free(twins->interesting);
    free(twins->marked);
}

int twins_side(const Twins *twins, StateId state) {
    return state == twins->states[0] ? 0 : state == twins->states[1] ? 1 : -1;
}

void picture_add_twin(Picture *picture, const Twins *twins, int side, const Scope *scope) {
    const Machine *machine = twins->naming->machine;
    Scope narrow = *scope;
    if (detail_at_rim(machine, scope) == DETAIL_BRIEF)
        narrow.items = TWIN_ITEMS;
    PictureNode *node = picture_add_state(picture, twins->naming,
                                          (StateSubject){.state = twins->states[side],
                                                         .interesting = twins->interesting,
                                                         .marked = twins->marked,
                                                         .telling = &twins->differing,
                                                         .differing = &twins->differing},
                                          &narrow);
    node->is_aligned = true;
    const IntVector *path = &twins->parting.paths[side];
    if (path->count == 0)
        return;
    const SymbolId token = twins->parting.token;
    if (path->count > 1)
        text_add(&node->news, STYLE_MARK, "later, in %s, ",
                 picture_state_name(picture, twins->naming, VECTOR_LAST(path)));
    text_add(&node->news, STYLE_MARK,
             "on %s: ", picture_string(picture, machine->grammar->symbols[token].name, NAME_WIDTH));
    picture_text_deed(picture, &node->news, machine->grammar,
                      machine_action(machine, VECTOR_LAST(path), token));
    text_newline(&node->news);
}

static void name_copies(Picture *picture, const Naming *naming, StateId origin) {
    const Machine *machine = naming->machine;
    Text text = {0};
    text_add(&text, STYLE_PLAIN, "LALR(1) state %d is split into ", origin);
    int count = 0;
    for (StateId state = 0; state < machine->state_count; state++) {
        if (machine->states[state].origin != origin || count++ >= NAMED_COPIES)
            continue;
        text_add(&text, STYLE_PLAIN, "%s",
                 count == 1                            ? ""
                 : count == naming->copies[origin] + 1 ? " and "
                                                       : ", ");
        text_named_state(&text, naming, state);
        if (naming->ordinals[state])
            text_add(&text, STYLE_PLAIN, " (state %d)", state);
    }
    if (count > NAMED_COPIES)
        text_add(&text, STYLE_PLAIN, " and %d more", count - NAMED_COPIES);
    text_add(&text, STYLE_PLAIN, ".");
    picture_add_caption(picture, &text);
}

void picture_join_twins(Picture *picture, const Twins *twins, StateId centre, const Scope *scope) {
    const int side = twins_side(twins, centre);
    if (side < 0)
        return;
    if (picture_find(picture, (NodeKey){NODE_STATE, twins->states[!side], 0}) < 0) {
        picture_add_twin(picture, twins, !side, scope);
        picture_add_note(picture, "%s is here to compare with; its own neighbours are not drawn.",
                         VECTOR_LAST(&picture->nodes).name);
    }
    name_copies(picture, twins->naming, twins->naming->machine->states[centre].origin);
}
