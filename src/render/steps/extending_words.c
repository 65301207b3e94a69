#include "render/names.h"
#include "render/steps/extending_record.h"
#include "render/steps/lanes/lane_grid.h"

enum { SENTENCE_TOKENS = 4, SENTENCE_STATES = 6 };

static void say(Text *text, const char *words) {
    text_add(text, STYLE_PLAIN, "%s", words);
}

static void say_string(Text *text, const Grammar *grammar, TokenString string) {
    say(text, "“");
    text_symbols(text, grammar, string.tokens, string.length);
    say(text, "”");
}

void text_contender(Text *text, const Grammar *grammar, Action action) {
    say(text, action.kind == ACTION_SHIFT ? "shift" : "reduce by ");
    if (action.kind == ACTION_REDUCE)
        text_quoted_rule(text, grammar, action.target);
}

static void say_visit(const Extending *record, const ExtendingStep *step, Text *text) {
    const Grammar *grammar = record->lalr->grammar;
    const LookaheadResult *result = &record->conflicts.items[step->conflict].result;
    const TokenString string = result->extensions[step->extension].string;
    const Action action = result->actions[step->action];
    const bool supplies = !bitset_empty(step->supplies, grammar->set_words);
    if (step->is_start) {
        say(text, "What can come after ");
        say_string(text, grammar, string);
        say(text, action.kind == ACTION_SHIFT ? " if we shift" : " if we reduce ");
        if (action.kind == ACTION_REDUCE)
            text_quoted_rule(text, grammar, action.target);
        say(text, "? State ");
    } else {
        say(text, "Back from ");
        text_copy_name(text, record->lalr, step->edge.to);
        say(text, ", state ");
    }
    text_copy_name(text, record->lalr, step->edge.from);
    say(text, supplies ? " supplies " : " supplies nothing");
    if (supplies)
        text_token_set(text, grammar, step->supplies, SENTENCE_TOKENS);
    if (!step->is_start) {
        say(text, " after ");
        say_string(text, grammar, string);
    }
    say(text, !step->runs_short ? ", and the lane ends."
              : supplies        ? ", but a rule can also end too soon, so we look further back."
                                : ": the rule ends too soon, so we look further back.");
}

static void say_first_token(const Extending *record, const PushedConflict *conflict, Text *text) {
    const Grammar *grammar = record->lalr->grammar;
    say(text, "In state ");
    text_copy_name(text, record->lalr, conflict->state);
    say(text, ", more than one action is possible on ");
    text_symbol_in_words(text, grammar, conflict->token);
    say(text, conflict->result.k == 1 ? ", but never after the same input."
                                      : " after the same input, so we look one token further.");
}

static void say_comparison(const Grammar *grammar, const LookaheadResult *result,
                           const Extension *extension, Text *text) {
    Word *clashing = NEW(Word, grammar->set_words);
    say(text, "After ");
    say_string(text, grammar, extension->string);
    const bool is_contested = !bitset_empty(extension->contested, grammar->set_words);
    const bool clashes = result->outcome == LOOKAHEAD_DECIDES &&
                         extension_clashing(grammar, extension, result->action_count, clashing);
    if (is_contested) {
        say(text, ", two actions can both go on with ");
        text_token_set(text, grammar, extension->contested, SENTENCE_TOKENS);
        const bool is_last = extension == &result->extensions[result->extension_count - 1];
        say(text, is_last ? " after the same input"
                          : " after the same input, so we look one token further");
    }
    if (clashes) {
        say(text, is_contested ? "; a next token from " : ", a next token from ");
        text_token_set(text, grammar, clashing, SENTENCE_TOKENS);
        say(text, " fits more than one action. Which is right depends on how the parser got to "
                  "this state");
    }
    say(text, is_contested || clashes ? "." : ", each token belongs to one action, and decides.");
    free(clashing);
}

static void say_verdict(const Extending *record, const PushedConflict *conflict, Text *text) {
    const LookaheadResult *result = &conflict->result;
    const TokenString contested = result->contested;
    if (result->outcome == LOOKAHEAD_DECIDES) {
        text_add(text, STYLE_GOOD, "%d token%s decide%s", result->k, plural(result->k),
                 result->k == 1 ? "s" : "");
        say(text, " the conflict on ");
        text_symbol_in_words(text, record->lalr->grammar, conflict->token);
        say(text, result->needs_left_context
                      ? ", once states are split to remember what input came before."
                      : ", so the parser reads ahead here, and only as far as it has to.");
        return;
    }
    text_add(text, STYLE_BAD, "The conflict stays");
    if (result->outcome == LOOKAHEAD_OUT_OF_STEPS) {
        say(text, ": there are too many sequences of tokens to try.");
        return;
    }
    say(text, ": two actions can both go on with ");
    say_string(text, record->lalr->grammar, contested);
    if (contested.tokens[contested.length - 1] == SYMBOL_END)
        say(text, ", after which there is nothing more to read.");
    else
        text_add(text, STYLE_PLAIN, ", and the limit is %d tokens.", record->most_tokens);
}

static void say_split(const Extending *record, const ExtendingStep *step, Text *text) {
    const int shown = int_min(step->core_count, SENTENCE_STATES);
    text_add(text, STYLE_PLAIN, "State%s ", plural(step->core_count));
    for (int i = 0; i < shown; i++) {
        say(text, i == 0 ? "" : i == step->core_count - 1 ? " and " : ", ");
        text_copy_name(text, record->lalr, (CopyName){step->cores[i], 0});
    }
    if (shown < step->core_count)
        text_add(text, STYLE_PLAIN, " and %d more", step->core_count - shown);
    text_add(text, STYLE_PLAIN,
             " %s copied, so that in each copy of a conflict the tokens ahead call for one action.",
             step->core_count == 1 ? "is" : "are");
}

void extending_say(const Extending *record, const ExtendingStep *step, Text *text) {
    if (step->kind == EXTENDING_SPLIT) {
        say_split(record, step, text);
        return;
    }
    const PushedConflict *conflict = &record->conflicts.items[step->conflict];
    if (step->kind == EXTENDING_VISIT)
        say_visit(record, step, text);
    else if (step->kind == EXTENDING_VERDICT)
        say_verdict(record, conflict, text);
    else if (step->extension == 0)
        say_first_token(record, conflict, text);
    else
        say_comparison(record->lalr->grammar, &conflict->result,
                       &conflict->result.extensions[step->extension], text);
}
