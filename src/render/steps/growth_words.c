#include "render/clip.h"
#include "render/names.h"
#include "render/steps/growth.h"

void text_growth_state(Text *text, const Growth *growth, StateId state) {
    text_state(text, growth->shown, growth->sprouts.items[state].number);
}

static void add_way_in(Text *text, const Growth *growth, StateId state) {
    const Sprout *sprout = &growth->sprouts.items[state];
    text_add(text, STYLE_PLAIN, "from state ");
    text_growth_state(text, growth, sprout->from);
    text_add(text, STYLE_PLAIN, " on ");
    text_symbol(text, growth->found->grammar, sprout->symbol);
}

/* Once its closure is complete. */
static void tell_reductions(Text *text, const Growth *growth, const State *state) {
    if (state->reduction_count == 0)
        return;
    text_add(text, STYLE_PLAIN, " The parser can reduce by “");
    text_rule(text, growth->found->grammar, state->reductions[0].rule);
    text_add(text, STYLE_PLAIN, "” here");
    if (!state_is_inadequate(state)) {
        text_add(text, STYLE_PLAIN, ", since that rule is finished.");
        return;
    }
    text_add(text, STYLE_PLAIN, ", but it can also %s. ",
             state->shift_count ? "shift" : "reduce by another rule");
    text_add(text, STYLE_WARNING, "It cannot choose without the next token.");
}

static void tell_taking(Text *text, const Growth *growth, StateId id) {
    const State *state = &growth->found->states[id];
    if (id == 0) {
        text_add(text, STYLE_PLAIN,
                 "An item is a rule with a dot after the part that has been read, and a state is a "
                 "set of items. The items that a state starts with are its kernel. In state 0, "
                 "nothing has been read.");
        return;
    }
    text_add(text, STYLE_PLAIN, "Next is state ");
    text_growth_state(text, growth, id);
    text_add(text, STYLE_PLAIN, ", which was found ");
    add_way_in(text, growth, id);
    text_add(text, STYLE_PLAIN, ".");
    if (growth->sprouts.items[id].number == growth->shown->final_state) {
        text_add(text, STYLE_PLAIN, " The whole input has been read, so the parser accepts.");
    } else if (state->goto_count == 0) {
        text_add(text, STYLE_PLAIN, " No dot stands before a nonterminal, so no items are added.");
        tell_reductions(text, growth, state);
    }
}

static void tell_closing(Text *text, const Growth *growth, GrowthStep step) {
    const Grammar *grammar = growth->found->grammar;
    const State *state = &growth->found->states[step.state];
    const ItemId item = step.closers[step.closer_count - 1];
    const int count = grammar->symbols[grammar->items[item].next].rule_count;
    text_add(text, STYLE_HEADING, "Closure: ");
    text_add(text, STYLE_PLAIN, "in “");
    text_item(text, grammar, item);
    text_add(text, STYLE_PLAIN, "” the dot is before ");
    text_symbol(text, grammar, grammar->items[item].next);
    if (count == 1)
        text_add(text, STYLE_PLAIN, ", so its rule is added, with the dot at the start.");
    else
        text_add(text, STYLE_PLAIN, ", so its %d rules are added, with the dot at the start.",
                 count);
    if (step.closer_count == state->goto_count) {
        text_add(text, STYLE_PLAIN, " That completes the state.");
        tell_reductions(text, growth, state);
    }
}

static void tell_goto(Text *text, const Growth *growth, GrowthStep step) {
    const StateId target = step.transition.target;
    text_add(text, STYLE_HEADING, "Goto: ");
    text_add(text, STYLE_PLAIN, "moving the dot over ");
    text_symbol(text, growth->found->grammar, step.transition.symbol);
    text_add(text, STYLE_PLAIN, " in the marked item%s gives ",
             plural(growth->found->states[target].kernel_count));
    if (step.is_new) {
        text_add(text, STYLE_PLAIN, "a kernel that no state has yet. It becomes the new state ");
        text_growth_state(text, growth, target);
        text_add(text, STYLE_PLAIN, ".");
    } else {
        text_add(text, STYLE_PLAIN, "the kernel of state ");
        text_growth_state(text, growth, target);
        text_add(text, STYLE_PLAIN, ", already found ");
        add_way_in(text, growth, target);
        text_add(text, STYLE_PLAIN, ". Only the transition is new.");
    }
    if (growth->sprouts.items[target].number >= growth->shown->state_count)
        text_add(text, STYLE_DIM,
                 " Settling conflicts later removes every way into it, so it is numbered last, and "
                 "tables leave it out.");
}

static void tell_end(Text *text, const Growth *growth) {
    int undecided = 0;
    for (StateId id = 0; id < growth->sprouts.count; id++)
        undecided += state_is_inadequate(&growth->found->states[id]);
    text_add(text, STYLE_PLAIN, "No state is left to take up: the LR(0) machine has %d states. ",
             growth->sprouts.count);
    if (undecided == 0) {
        text_add(text, STYLE_PLAIN,
                 "Each knows whether to shift or reduce without the next token, so the grammar is "
                 "LR(0).");
        return;
    }
    text_add(text, STYLE_PLAIN,
             "%d of them, marked ?, cannot choose an action without the next token. %s.", undecided,
             growth->algorithm == ALGORITHM_LR0
                 ? "LR(0) reduces on every token, which makes conflicts there"
             : growth->algorithm == ALGORITHM_SLR
                 ? "SLR(1) reduces only on the tokens that can follow the rule's left side "
                   "somewhere in the grammar, its FOLLOW set"
                 : "The next chapter finds the tokens that can follow each finished rule");
}

void render_growth_sentence(Text *text, const Growth *growth, GrowthStep step) {
    if (step.kind == GROWTH_TAKE)
        tell_taking(text, growth, step.state);
    else if (step.kind == GROWTH_CLOSE)
        tell_closing(text, growth, step);
    else if (step.kind == GROWTH_GOTO)
        tell_goto(text, growth, step);
    else
        tell_end(text, growth);
    text_newline(text);
}

static void add_item(Text *text, const Grammar *grammar, ItemId item, bool is_marked,
                     bool is_kernel) {
    text_add(text, STYLE_MARK, is_marked ? "> " : "  ");
    text_add(text, STYLE_DIM, "%s", is_kernel ? "" : "+ ");
    text_hang(text);
    VECTOR_LAST(&text->lines).hang += 2; /* so that a continuation is not taken for an item */
    text_item(text, grammar, item);
    text_newline(text);
}

int render_growth_items(Text *text, const Growth *growth, GrowthStep step) {
    const Grammar *grammar = growth->found->grammar;
    const State *state = &growth->found->states[step.state];
    IntVector items = {0};
    for (int k = 0; k < state->kernel_count; k++)
        VECTOR_PUSH(&items, state->kernel[k]);
    int newest = 0;
    for (int i = 0; i < step.closer_count; i++) {
        const Symbol *symbol = &grammar->symbols[grammar->items[step.closers[i]].next];
        newest = items.count;
        for (int r = 0; r < symbol->rule_count; r++)
            VECTOR_PUSH(&items, grammar->rules[symbol->rules[r]].first_item);
    }
    int first_marked = -1;
    for (int i = 0; i < items.count; i++) {
        const bool is_marked = step.kind == GROWTH_GOTO
                                   ? grammar->items[items.items[i]].next == step.transition.symbol
                                   : step.kind == GROWTH_CLOSE && i >= newest;
        if (is_marked && first_marked < 0)
            first_marked = i;
        add_item(text, grammar, items.items[i], is_marked, i < state->kernel_count);
    }
    VECTOR_FREE(&items);
    return int_max(first_marked, 0);
}

void render_growth_kernel(Text *text, const Growth *growth, StateId state) {
    render_growth_items(text, growth, (GrowthStep){.kind = GROWTH_TAKE, .state = state});
}

void text_growth_row(Text *text, const Growth *growth, GrowthStep step, StateId state, int width) {
    const Grammar *grammar = growth->found->grammar;
    const State *found = &growth->found->states[state];
    const bool is_closed =
        state < step.state || (state == step.state && step.closer_count == found->goto_count);
    text_pad(text, number_width(growth->sprouts.count - 1) -
                       number_width(growth->sprouts.items[state].number));
    text_growth_state(text, growth, state);
    text_add(text, STYLE_WARNING, is_closed && state_is_inadequate(found) ? "? " : "  ");
    Text item = {0}, more = {0};
    text_item(&item, grammar, found->kernel[0]);
    if (found->kernel_count > 1)
        text_add(&more, STYLE_DIM, "  and %d more", found->kernel_count - 1);
    const int room = width - text_column(text) - text_column(&more);
    if (text_column(&item) > room && found->symbol != NO_SYMBOL) {
        text_clear(&item);
        text_add(&item, STYLE_DIM, "after ");
        text_symbol(&item, grammar, found->symbol);
        text_clear(&more);
        text_add(&more, STYLE_DIM, " in ");
        text_symbol(&more, grammar, item_rule(grammar, found->kernel[0])->lhs);
        if (text_column(text) + text_column(&item) + text_column(&more) > width)
            text_clear(&more);
    }
    clip_line(text, &item, 0, width - text_column(text) - text_column(&more));
    text_append(text, &more);
    text_free(&item);
    text_free(&more);
}
