/* Why a token's winning action won. */
#include "core/lr/deferred.h"
#include "core/lr/run_time.h"
#include "render/names.h"
#include "render/settling.h"
#include "render/state.h"

enum { REASON_INDENT = 11 };

static void add_reason(Text *text, const Grammar *grammar, const Decision *decision,
                       const Contender *loser) {
    bool is_shift = loser->action.kind == ACTION_SHIFT;
    switch (loser->fate) {
    case FATE_LOST_TO_PRECEDENCE:
        text_add(text, STYLE_PLAIN, "the rule has the precedence of ");
        text_symbol(
            text, grammar,
            grammar->rules[is_shift ? loser->rival : loser->action.target].precedence_token);
        text_add(text, STYLE_PLAIN,
                 is_shift ? ", which is higher than the token's"
                          : ", which is lower than the token's");
        break;
    case FATE_LOST_TO_ASSOCIATIVITY:
        text_add(text, STYLE_PLAIN, "rule and token have the same precedence, and it is %s",
                 is_shift ? "%left" : "%right");
        break;
    case FATE_FORBIDDEN:
        text_add(text, STYLE_PLAIN, "%%nonassoc makes the token an error here");
        break;
    case FATE_LOST_BY_DEFAULT:
        text_add(text, STYLE_PLAIN, "nothing settles it, so %s wins by default",
                 default_winner_words(decision, &loser->action));
        break;
    case FATE_OVERRULED:
        text_why_overruled(text, grammar, loser);
        break;
    case FATE_DEFERRED:
    case FATE_WON:
        break;
    }
}

static void add_run_time_note(Text *text, const Grammar *grammar, const Decision *decision) {
    text_add(text, STYLE_PLAIN, ", subtokens' precedence decides at run time");
    SubtokenId unranked = run_time_unranked(grammar, decision);
    if (unranked != NO_SUBTOKEN)
        text_add(text, STYLE_BAD, ", but %s has no level",
                 grammar->extensions->subtokens[unranked].name);
}

void render_contenders(Text *text, const Machine *machine, const Decision *decision,
                       bool is_shared) {
    bool is_open = decision_is_deferred(decision);
    for (int i = 0; i < decision->contender_count; i++) {
        const Contender *contender = &decision->contenders[i];
        bool lost = !contender_can_win(decision, contender);
        Style style = !lost ? STYLE_GOOD : decision->is_conflict ? STYLE_BAD : STYLE_DIM;
        text_add(text, style, "    %s", lost ? "loses" : is_open ? "may" : "wins");
        text_pad(text, REASON_INDENT);
        text_hang(text);
        if (is_shared && contender->action.kind == ACTION_SHIFT)
            text_add(text, STYLE_PLAIN, "shift");
        else
            text_action(text, machine, contender->action);
        text_newline(text);
        if (lost) {
            text_pad(text, REASON_INDENT);
            add_reason(text, machine->grammar, decision, contender);
            text_newline(text);
        }
    }
}

static bool fare_alike(const Decision *a, const Decision *b) {
    if (a->contender_count != b->contender_count || decision_is_deferred(a) ||
        decision_is_deferred(b))
        return false;
    for (int i = 0; i < a->contender_count; i++)
        if (!action_alike(a->contenders[i].action, b->contenders[i].action) ||
            a->contenders[i].fate != b->contenders[i].fate ||
            a->contenders[i].rival != b->contenders[i].rival)
            return false;
    return true;
}

/* Writes a decision together with the later ones like it, and adds their tokens to `done`. */
static void add_group(Text *text, const StateLayout *layout, const State *state,
                      const Decision *decision, Word *done) {
    const Grammar *grammar = layout->machine->grammar;
    Word *tokens = NEW(Word, grammar->set_words);
    for (const Decision *other = decision; other < state->decisions + state->decision_count;
         other++)
        if (other == decision || fare_alike(decision, other))
            bitset_add(tokens, other->token);
    bitset_union(done, tokens, grammar->set_words);
    bool is_shared = bitset_count(tokens, grammar->set_words) > 1;
    text_add(text, STYLE_PLAIN, "  on ");
    text_hang(text);
    if (is_shared)
        text_token_set(text, grammar, tokens, layout->set_limit);
    else
        text_symbol(text, grammar, decision->token);
    if (decision_looks_further(decision))
        text_add(text, STYLE_PLAIN, ", the tokens after it decide");
    else if (decision->at_run_time)
        add_run_time_note(text, grammar, decision);
    text_newline(text);
    render_contenders(text, layout->machine, decision, is_shared);
    free(tokens);
}

void render_decisions(Text *text, const StateLayout *layout, StateId id, bool conflicts) {
    const State *state = &layout->machine->states[id];
    int words = layout->machine->grammar->set_words;
    Word *done = NEW(Word, words);
    for (int i = 0; i < state->decision_count; i++) {
        const Decision *decision = &state->decisions[i];
        if (decision->is_conflict != conflicts || bitset_has(done, decision->token))
            continue;
        if (bitset_empty(done, words))
            text_add(text, STYLE_HEADING, conflicts ? "\nConflicts\n" : "\nResolved conflicts\n");
        add_group(text, layout, state, decision, done);
    }
    free(done);
}
