#include "render/recovery/faults.h"

#include "core/grammar/declarations.h"
#include "core/recovery/faults.h"
#include "core/run/errors/messages.h"
#include "render/example.h"

enum { MOST_LINES_NAMED = 5 };

static void say(Text *text, const char *words) {
    text_add(text, STYLE_PLAIN, "%s", words);
}

static void tell_reach(Text *text, const Grammar *grammar, const RecoveryFault *fault) {
    say(text, fault->kind == FAULT_NEVER_ACTS
                  ? "a conflict takes the `error` token away from this "
                    "rule, so it never acts"
                  : "this error rule does not catch an error that it is meant for");
    if (fault->instead == NO_RULE)
        say(text, ", and the parser gives up");
    else
        text_add(text, STYLE_PLAIN, ", and the rule on line %d acts instead",
                 rule_line(grammar, fault->instead));
    if (fault->kind == FAULT_PASSED_BY)
        say(text, ". By the time the parser sees the bad token, it has already left this rule; to "
                  "prevent that, add the "
                  "line `%define parse.lac full`");
    if (fault->kind == FAULT_OUT_OF_REACH)
        text_add(text, STYLE_PLAIN,
                 ". %s before the symbol in front of `error` is reduced; move `error` up, in front "
                 "of that symbol",
                 grammar_tries_tokens(grammar) ? "With parse.lac the error is found"
                                               : "The error is found");
}

static void tell_fault(Text *text, const Grammar *grammar, const RecoveryFault *fault) {
    const Symbol *token = &grammar->symbols[fault->tokens.items[fault->start]];
    switch (fault->kind) {
    case FAULT_LOOPS:
        say(text, "recovery by this rule never ends: it meets the same token for ever; add "
                  "yyclearin, or a token after `error`");
        break;
    case FAULT_PASSES_THE_END:
        text_add(
            text, STYLE_PLAIN,
            "recovery by this rule never ends%s the scanner returns %s for ever at the end, "
            "and only token 0 stops recovery; declare %%token %s 0, and take it out of the rules",
            grammar->scanner ? ":" : " if", token->name,
            token->identifier ? token->identifier : "END");
        break;
    case FAULT_HIDES_ERRORS:
        say(text, "this error rule lacks yyerrok, so an error soon after another gets no message; "
                  "add { yyerrok; }");
        break;
    case FAULT_SWALLOWS:
        say(text, "this error rule swallows valid input after an error; add an error rule that "
                  "ends where the broken item ends");
        break;
    default:
        tell_reach(text, grammar, fault);
    }
}

/* Tokens have quotes of their own, so only text gets any. */
static void quote_tokens(Text *text, const Example *example, int start, int mark, int end) {
    say(text, example->is_text ? "`" : "");
    text_example(text, example, start, mark, int_min(end, example->count));
    say(text, example->is_text ? "`" : "");
}

static void tell_example(Text *text, const Machine *machine, const RecoveryFault *fault) {
    const bool is_cut = fault->kind == FAULT_PASSES_THE_END;
    const IntVector tokens = {fault->tokens.items, is_cut ? fault->start : fault->tokens.count, 0};
    Example example = example_open(machine, &tokens);
    say(text, is_cut                              ? ". Example: "
              : fault->kind == FAULT_HIDES_ERRORS ? ". Example, with • at the unreported error: "
                                                  : ". Example, with • at the error: ");
    const int mark = fault->kind == FAULT_SWALLOWS ? fault->start - 2 : fault->start;
    quote_tokens(text, &example, 0, is_cut ? NO_MARK : mark, example.count);
    if (fault->kind == FAULT_SWALLOWS) {
        say(text, "  Swallowed: ");
        quote_tokens(text, &example, fault->start, NO_MARK, fault->end);
    }
    example_free(&example);
}

/* One warning serves for a kind that is a matter of degree, since a grammar may have dozens. */
void warn_of_recovery(const Machine *machine, Diagnostics *diagnostics) {
    const Grammar *grammar = machine->grammar;
    RecoveryFaults faults = recovery_faults_find(machine);
    bool is_told[FAULT_KIND_COUNT] = {false};
    for (int i = 0; i < faults.count; i++) {
        const RecoveryFault *fault = &faults.items[i];
        if (is_told[fault->kind])
            continue;
        is_told[fault->kind] = fault->kind >= FAULT_PASSES_THE_END;
        Text text = {0};
        int others = 0;
        tell_fault(&text, grammar, fault);
        for (int j = i + 1; j < faults.count && is_told[fault->kind]; j++)
            if (faults.items[j].kind == fault->kind && others++ < MOST_LINES_NAMED)
                text_add(&text, STYLE_PLAIN, "%s%d",
                         others == 1 ? ". The same goes for line " : ", ",
                         rule_line(grammar, faults.items[j].rule));
        if (others > MOST_LINES_NAMED)
            text_add(&text, STYLE_PLAIN, " and %d more", others - MOST_LINES_NAMED);
        tell_example(&text, machine, fault);
        diagnose_warning(diagnostics, "hazards", grammar->rules[fault->rule].location, "%s",
                         buffer_text(&text.bytes));
        text_free(&text);
    }
    recovery_faults_free(&faults);
    ErrorMessages messages = error_messages_find(machine, diagnostics);
    VECTOR_FREE(&messages);
}
