#include "render/steps/lanes/contrast.h"

#include "core/splits/parting.h"
#include "render/names.h"
#include "render/steps/lanes/lane_grid.h"

enum { MOST_ACTIONS = 6, INDENT = 4 };

/* The tokens of an item that only one side has, or for side 2 those that both have. */
static void select_tokens(const Contrast *contrast, int item, int side, Word *tokens) {
    const int words = contrast->grammar->set_words;
    bitset_copy(tokens, contrast->contexts[side % 2][item], words);
    (side == 2 ? bitset_intersect : bitset_subtract)(tokens, contrast->contexts[!(side % 2)][item],
                                                     words);
}

static bool says_the_same(const Contrast *contrast, int a, int b, int side) {
    const int words = contrast->grammar->set_words;
    Word *tokens = NEW(Word, 2 * words);
    select_tokens(contrast, a, side, tokens);
    select_tokens(contrast, b, side, tokens + words);
    const bool is_same = bitset_equal(tokens, tokens + words, words);
    free(tokens);
    return is_same;
}

static void add_tokens(Text *text, const Contrast *contrast, const Word *tokens) {
    text_add(text, STYLE_PLAIN, "{");
    text_tokens_within(text, contrast->grammar, tokens, contrast->first, contrast->room);
    text_add(text, STYLE_PLAIN, "}\n");
}

/* Names the item, and counts and marks the later ones of which there is the same to say. */
static void add_items(Text *text, const Contrast *contrast, int first, bool is_shared,
                      bool *is_told) {
    int alike = 0;
    for (int k = first + 1; k < contrast->core->kernel_count; k++)
        if (!is_told[k] && contrast->contexts[0][k] &&
            (is_shared
                 ? says_the_same(contrast, first, k, 2)
                 : says_the_same(contrast, first, k, 0) && says_the_same(contrast, first, k, 1))) {
            is_told[k] = true;
            alike++;
        }
    text_add(text, STYLE_PLAIN, "  ");
    text_item(text, contrast->grammar, contrast->core->kernel[first]);
    if (alike)
        text_add(text, STYLE_DIM, "  and %d more item%s", alike, plural(alike));
}

void render_context_differences(Text *text, const Contrast *contrast) {
    const int words = contrast->grammar->set_words;
    Word *tokens = NEW(Word, words);
    bool *is_told = NEW(bool, contrast->core->kernel_count);
    for (int k = 0; k < contrast->core->kernel_count; k++) {
        if (is_told[k] || !contrast->contexts[0][k] ||
            bitset_equal(contrast->contexts[0][k], contrast->contexts[1][k], words))
            continue;
        add_items(text, contrast, k, false, is_told);
        text_newline(text);
        for (int side = 0; side < 2; side++) {
            select_tokens(contrast, k, side, tokens);
            if (bitset_empty(tokens, words))
                continue;
            text_add(text, STYLE_PLAIN, "%*sonly in %s: ", INDENT, "", contrast->names[side]);
            add_tokens(text, contrast, tokens);
        }
    }
    free(is_told);
    free(tokens);
}

void render_shared_contexts(Text *text, const Contrast *contrast) {
    Word *tokens = NEW(Word, contrast->grammar->set_words);
    bool *is_told = NEW(bool, contrast->core->kernel_count);
    for (int k = 0; k < contrast->core->kernel_count; k++) {
        if (is_told[k] || !contrast->contexts[0][k])
            continue;
        add_items(text, contrast, k, true, is_told);
        select_tokens(contrast, k, 2, tokens);
        text_add(text, STYLE_PLAIN, "  ");
        add_tokens(text, contrast, tokens);
    }
    free(is_told);
    free(tokens);
}

/* Takes the tokens on which the two differ just as on the first out of `left`, and tells of them.
 */
static void add_action(Text *text, const Machine *machine, const StateId states[2], Word *left) {
    enum { TOKENS_NAMED = 5 };
    const Grammar *grammar = machine->grammar;
    const SymbolId first = bitset_next(left, grammar->set_words, 0);
    const Action here = machine_action(machine, states[0], first);
    const Action there = machine_action(machine, states[1], first);
    Word *alike = NEW(Word, grammar->set_words);
    BITSET_FOR_EACH (token, left, grammar->set_words)
        if (action_alike(machine_action(machine, states[0], token), here) &&
            action_alike(machine_action(machine, states[1], token), there))
            bitset_add(alike, token);
    bitset_subtract(left, alike, grammar->set_words);
    text_add(text, STYLE_PLAIN, "  on ");
    text_token_set(text, grammar, alike, TOKENS_NAMED);
    for (int side = 0; side < 2; side++) {
        const Action action = side ? there : here;
        text_add(text, STYLE_PLAIN, "\n%*s", INDENT, "");
        text_state_name(text, machine, states[side]);
        text_add(text, STYLE_PLAIN, ": ");
        if (action.kind == ACTION_SHIFT)
            text_add(text, STYLE_PLAIN, "shift");
        else
            text_action(text, machine, action);
    }
    text_newline(text);
    free(alike);
}

void render_contrast(Text *text, const Machine *machine, StateId state, StateId other, int width) {
    const Grammar *grammar = machine->grammar;
    Word *differing = NEW(Word, grammar->set_words), *left = NEW(Word, grammar->set_words);
    for (SymbolId token = 0; token < grammar->token_count; token++)
        if (copies_differ(machine, state, other, token))
            bitset_add(differing, token);
    bitset_copy(left, differing, grammar->set_words);
    for (int i = 0; i < MOST_ACTIONS && !bitset_empty(left, grammar->set_words); i++)
        add_action(text, machine, (StateId[]){state, other}, left);
    const int untold = bitset_count(left, grammar->set_words);
    if (untold)
        text_add(text, STYLE_DIM, "  and on %d more token%s\n", untold, plural(untold));
    Text names[2] = {0};
    text_state_name(&names[0], machine, state);
    text_state_name(&names[1], machine, other);
    const Contrast contrast = {
        grammar,
        &machine->states[state],
        {machine->states[state].kernel_contexts, machine->states[other].kernel_contexts},
        {buffer_text(&names[0].bytes), buffer_text(&names[1].bytes)},
        differing,
        int_max(width, 40)};
    render_context_differences(text, &contrast);
    text_free(&names[0]);
    text_free(&names[1]);
    free(left);
    free(differing);
}
