#include "render/recovery/faults.h"

#include "core/grammar/declarations.h"
#include "core/recovery/faults.h"
#include "core/run/errors/messages.h"
#include "render/example.h"

enum { MOST_LINES_NAMED = 5 };

static void say(Text *text, const char *words) {
    text_add(text, STYLE_PLAIN, "%s", words);
}

static void quote_tokens(Text *text, const Example *example, int start, int mark, int end) {
    say(text, "`");
    text_example(text, example, start, mark, int_min(end, example->count));
    say(text, "`");
}

static void tell_reach(Text *text, const Grammar *grammar, const RecoveryFault *fault,
                       const Example *example) {
    say(text, fault->kind == FAULT_NEVER_ACTS ? "a conflict takes the `error` token away from this "
                                                "rule, so it never acts: it misses the error in "
                                              : "this error rule misses the error in ");
    quote_tokens(text, example, 0, fault->start, example->count);
    if (fault->instead == NO_RULE)
        say(text, ", so the parser gives up");
    else
        text_add(text, STYLE_PLAIN, ", where the rule on line %d acts instead",
                 rule_line(grammar, fault->instead));
    if (fault->kind == FAULT_PASSED_BY)
        say(text,
            ". That token could follow elsewhere, so the parser reduces before it sees the error; "
            "%define parse.lac full stops that");
    if (fault->kind == FAULT_OUT_OF_REACH)
        text_add(text, STYLE_PLAIN,
                 ". %s before the symbol in front of `error` is reduced; move `error` up, in front "
                 "of that symbol",
                 grammar_tries_tokens(grammar) ? "With parse.lac the error is found"
                                               : "The error is found");
}

static void tell_fault(Text *text, const Machine *machine, const RecoveryFault *fault) {
    const Grammar *grammar = machine->grammar;
    Example example = example_open(machine, &fault->tokens);
    const Symbol *token = &grammar->symbols[fault->tokens.items[fault->start]];
    switch (fault->kind) {
    case FAULT_LOOPS:
        say(text, "recovery by this rule never ends on ");
        quote_tokens(text, &example, 0, fault->start, example.count);
        say(text, ": it meets the same token for ever; add yyclearin, or a token after `error`");
        break;
    case FAULT_PASSES_THE_END:
        say(text, "recovery by this rule never ends on ");
        example_free(&example);
        example = example_open(machine, &(IntVector){fault->tokens.items, fault->start, 0});
        quote_tokens(text, &example, 0, NO_MARK, example.count);
        text_add(text, STYLE_PLAIN,
                 "%s the scanner returns %s for ever at the end, and only token 0 stops recovery; "
                 "declare %%token %s 0, and take it out of the rules",
                 grammar->scanner ? ":" : " if", token->name,
                 token->identifier ? token->identifier : "END");
        break;
    case FAULT_HIDES_ERRORS:
        say(text, "this error rule lacks yyerrok, so the second error in ");
        quote_tokens(text, &example, 0, fault->start, example.count);
        say(text, " gets no message; add { yyerrok; }");
        break;
    case FAULT_SWALLOWS:
        say(text, "this error rule swallows the valid ");
        quote_tokens(text, &example, fault->start, NO_MARK, fault->end);
        say(text, " after the error in ");
        quote_tokens(text, &example, 0, fault->start - 2, example.count);
        say(text, "; add an error rule that ends where the broken item ends");
        break;
    default:
        tell_reach(text, grammar, fault, &example);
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
        tell_fault(&text, machine, fault);
        for (int j = i + 1; j < faults.count && is_told[fault->kind]; j++)
            if (faults.items[j].kind == fault->kind && others++ < MOST_LINES_NAMED)
                text_add(&text, STYLE_PLAIN, "%s%d",
                         others == 1 ? ". The same goes for line " : ", ",
                         rule_line(grammar, faults.items[j].rule));
        if (others > MOST_LINES_NAMED)
            text_add(&text, STYLE_PLAIN, " and %d more", others - MOST_LINES_NAMED);
        diagnose_warning(diagnostics, "hazards", grammar->rules[fault->rule].location, "%s",
                         buffer_text(&text.bytes));
        text_free(&text);
    }
    recovery_faults_free(&faults);
    ErrorMessages messages = error_messages_find(machine, diagnostics);
    VECTOR_FREE(&messages);
}
