#include "render/run/narration.h"

#include "core/lr/tools/tools.h"
#include "core/run/errors/episodes.h"
#include "core/run/expected.h"
#include "core/run/stops.h"
#include "render/names.h"
#include "render/run/decision.h"
#include "render/run/position.h"

enum { FEW_TOKENS = 8, MANY_TOKENS = 20 };

static void say(Text *text, const char *words) {
    text_add(text, STYLE_PLAIN, "%s", words);
}

static void text_lookahead(Text *text, const Run *run, const RunStep *step) {
    if (step->is_inserted)
        text_symbol(text, run->machine->grammar, step->token);
    else if (step->position < run->input.count)
        text_input_token(text, run, step->position, step->token);
    else
        say(text, "the next token");
}

void text_step(Text *text, const Run *run, int index) {
    static const char *const words[] = {[STEP_PEEK] = "peek at ",
                                        [STEP_ORACLE] = "oracle ",
                                        [STEP_SHIFT] = "shift ",
                                        [STEP_REDUCE] = "reduce ",
                                        [STEP_ERROR] = "error at ",
                                        [STEP_DISCARD] = "discard ",
                                        [STEP_POP] = "pop ",
                                        [STEP_RECOVER] = "shift error",
                                        [STEP_INSERT] = "insert ",
                                        [STEP_DELETE] = "delete ",
                                        [STEP_ERROK] = "yyerrok",
                                        [STEP_CLEAR] = "yyclearin ",
                                        [STEP_RAISE] = "YYERROR in ",
                                        [STEP_BACKUP] = "YYBACKUP in ",
                                        [STEP_ACCEPT] = "accept",
                                        [STEP_ABORT] = "give up",
                                        [STEP_EXHAUSTED] = "out of memory",
                                        [STEP_RETURN] = "return",
                                        [STEP_CUT] = "end of the recording",
                                        [STEP_LOOP] = "endless loop",
                                        [STEP_AMBIGUOUS] = "syntax is ambiguous",
                                        [STEP_UNFOLLOWED] = "not followed further",
                                        [STEP_LIMIT] = "too many steps"};
    const Grammar *grammar = run->machine->grammar;
    const RunStep *step = &run->steps.items[index];
    StepKind kind = step->kind;
    text_add(text, run_errs(run, index) ? STYLE_BAD : STYLE_PLAIN, "%s%s",
             kind == STEP_ERROR && step->quiet ? "silent " : "", words[kind]);
    if (kind == STEP_SHIFT || kind == STEP_ERROR || kind == STEP_DISCARD || kind == STEP_CLEAR ||
        kind == STEP_INSERT || kind == STEP_DELETE) {
        text_lookahead(text, run, step);
    } else if (step_has_rule(kind)) {
        text_rule(text, grammar, step->value);
    } else if (kind == STEP_PEEK) {
        text_input_token(text, run, step->value, NO_SYMBOL);
    } else if (kind == STEP_POP) {
        text_cell(text, run, step->top);
    } else if (kind == STEP_ORACLE) {
        text_terminal(text, grammar, (Terminal){step->value, step->offered});
        say(text, step->yes ? ": yes" : ": no");
    }
}

void text_step_mark(Text *text, const Run *run, int step) {
    if (step == run->divergence.step)
        text_add(text, STYLE_BAD, "#");
    else if (run_errs(run, step))
        text_add(text, STYLE_BAD, "!");
    else
        text_add(text, STYLE_WARNING, run_decision(run, step) ? "?" : " ");
}

void text_expected_tokens(Text *text, const Grammar *grammar, const Terminals *expected,
                          const ExpectedGroups *groups) {
    const bool is_summed = groups && groups->count > 0 && expected->count > FEW_TOKENS;
    const int count = is_summed ? groups->count : expected->count;
    const int shown = groups && count > FEW_TOKENS + 2 ? FEW_TOKENS : count;
    if (count == 0)
        say(text, "no token at all");
    else if (!groups && count > MANY_TOKENS)
        text_add(text, STYLE_PLAIN, "one of %d tokens: ", count);
    for (int i = 0; i < shown; i++) {
        const ExpectedGroup group =
            is_summed ? groups->items[i] : (ExpectedGroup){NO_SYMBOL, .first = i};
        say(text, i == 0 ? "" : i + 1 < count ? ", " : " or ");
        say(text, group.goes_on ? "more of " : "");
        if (group.symbol == NO_SYMBOL)
            text_terminal(text, grammar, expected->items[group.first]);
        else
            text_symbol(text, grammar, group.symbol);
    }
    if (shown < count)
        text_add(text, STYLE_PLAIN, " or %d more", count - shown);
}

void text_expected(Text *text, const Run *run, int step, bool in_full) {
    const Grammar *grammar = run->machine->grammar;
    Terminals expected = {0};
    ExpectedGroups groups = {0};
    run_expected(run, step, &expected);
    if (!in_full && !grammar->is_glr && !grammar->extensions && run->machine->lookahead <= 1)
        groups = run_expected_groups(run, step, &expected);
    text_expected_tokens(text, grammar, &expected, groups.count > 0 ? &groups : NULL);
    VECTOR_FREE(&expected);
    VECTOR_FREE(&groups);
}

static void tell_target(Text *text, const Run *run, int index) {
    say(text, " and go to state ");
    text_run_state(text, run, run_state(run, index + 1));
}

static void tell_rule(Text *text, const Grammar *grammar, RuleId rule) {
    text_rule(text, grammar, rule);
    text_add(text, STYLE_DIM, " (");
    text_rule_place(text, grammar, rule);
    text_add(text, STYLE_DIM, ")");
}

static void tell_reduction(Text *text, const Run *run, int index) {
    const Grammar *grammar = run->machine->grammar;
    const RunStep *step = &run->steps.items[index];
    say(text, "Reduce by ");
    tell_rule(text, grammar, step->value);
    tell_target(text, run, index);
    if (step->recovering) {
        say(text, ". Recovery first completes the phrases that error can follow.");
    } else if (run_decision(run, index) || step->forced) {
        say(text, ".");
    } else if (step->token == NO_SYMBOL) {
        say(text, ", without reading a token.");
    } else if (machine_action_or_fallback(run->machine, run_state(run, index), step->token).kind ==
               ACTION_REDUCE) {
        say(text, ", since ");
        text_lookahead(text, run, step);
        say(text, " can follow the rule here.");
    } else {
        say(text, ". This state has no action for ");
        text_lookahead(text, run, step);
        say(text, ", so it reduces by default; the error shows a few steps later.");
    }
}

static void tell_error(Text *text, const Run *run, int index) {
    const RunStep *step = &run->steps.items[index];
    text_add(text, STYLE_BAD, step->quiet ? "Another error" : "Syntax error");
    text_input_place(text, run, step->position);
    say(text, step->quiet ? ", too soon after the last to be reported: " : ": ");
    text_lookahead(text, run, step);
    say(text, step->position < run->input.count && run->input.items[step->position].is_stray
                  ? " is not a token of the grammar. Expected "
                  : " cannot come here. Expected ");
    text_expected(text, run, index, false);
    say(text, ".");
}

static void tell_oracle(Text *text, const Run *run, const RunStep *step) {
    say(text, "The parser can take ");
    text_terminal(text, run->machine->grammar, (Terminal){step->value, step->offered});
    say(text, " here, so it asks the oracle whether ");
    text_lookahead(text, run, step);
    say(text, " is one. The oracle says ");
    text_add(text, STYLE_MARK, step->yes ? "yes" : "no");
    say(text, step->yes ? ": the token is replaced." : ": the token stays.");
}

static void tell_recovery(Text *text, const Run *run, int index) {
    const RunStep *step = &run->steps.items[index];
    bool shifts_error =
        machine_action(run->machine, run_state(run, index), SYMBOL_ERROR).kind == ACTION_SHIFT;
    if (step->kind == STEP_DISCARD) {
        say(text, "Recovery discards ");
        text_lookahead(text, run, step);
        text_input_place(text, run, step->position);
        say(text, ", since the parser cannot resume with it.");
    } else if (step->kind == STEP_POP) {
        say(text, "Recovery pops ");
        text_cell(text, run, step->top);
        say(text, ": state ");
        text_run_state(text, run, run_state(run, index));
        say(text, shifts_error ? " can shift error, but not go on with this token."
                               : " cannot shift error.");
    } else {
        say(text, "Recovery has found a state that can shift error. Shift it");
        tell_target(text, run, index);
        say(text, grammar_has_lr1_recovery(run->machine->grammar) ? "; parsing resumes with "
                                                                  : ", to try again with ");
        text_lookahead(text, run, step);
        text_input_place(text, run, step->position);
        say(text, ".");
    }
}

static void tell_action_that_ends(Text *text, const Run *run, const RunStep *step) {
    say(text,
        step->kind == STEP_CUT ? "The recording stops inside the action of " : "The action of ");
    tell_rule(text, run->machine->grammar, step->value);
    say(text, step->kind == STEP_ACCEPT      ? " calls YYACCEPT."
              : step->kind == STEP_ABORT     ? " calls YYABORT."
              : step->kind == STEP_EXHAUSTED ? " calls YYNOMEM."
              : step->kind == STEP_RETURN    ? " ends the parse."
                                             : ".");
}

static void tell_end(Text *text, const Run *run, const RunStep *step) {
    if (step->value != NO_RULE)
        tell_action_that_ends(text, run, step);
    else if (step->kind == STEP_ACCEPT && run->error_count == 0)
        text_add(text, STYLE_GOOD, "The input is accepted.");
    else if (step->kind == STEP_ACCEPT)
        text_add(text, STYLE_WARNING, "The parse is complete, after recovering from %d error%s.",
                 run->error_count, plural(run->error_count));
    else if (step->kind == STEP_ABORT)
        text_add(text, STYLE_BAD, "The parser gives up: %s.",
                 step->top == 0 ? "no state on the stack could recover"
                                : "the input ends before it has recovered");
    else if (step->kind == STEP_EXHAUSTED)
        text_add(text, STYLE_BAD, "The parser has run out of memory, or its stack is full.");
    else if (run_recovers_for_ever(run))
        text_add(text, STYLE_BAD, "Stopped: recovery would go on for ever.");
    else if (step->kind == STEP_LOOP)
        text_add(text, STYLE_BAD, "Stopped: the tables would repeat these steps for ever.");
    else if (step->kind == STEP_AMBIGUOUS)
        text_add(text, STYLE_BAD,
                 "The phrase on top of the stack has a second reading, so the GLR parser stops: "
                 "syntax is ambiguous.");
    else if (step->kind == STEP_UNFOLLOWED)
        say(text, "The GLR parser follows several actions from here. " UNFOLLOWED_REASON ".");
    else if (step->kind == STEP_LIMIT)
        text_add(text, STYLE_BAD, "Stopped at the limit of %d steps.", RUN_STEP_LIMIT);
    else
        say(text, run->divergence.step == NO_STEP
                      ? "The recording stops here, before the parse is over."
                      : "The recorded parser read no more tokens, so the replay stops here.");
}

static void tell_step(Text *text, const Run *run, int index) {
    const RunStep *step = &run->steps.items[index];
    switch (step->kind) {
    case STEP_PEEK:
        say(text, "One token does not decide here, so the parser looks further ahead and sees ");
        text_input_token(text, run, step->value, NO_SYMBOL);
        say(text, ".");
        break;
    case STEP_ORACLE:
        tell_oracle(text, run, step);
        break;
    case STEP_SHIFT:
        say(text, "Shift ");
        text_lookahead(text, run, step);
        tell_target(text, run, index);
        say(text, ".");
        break;
    case STEP_REDUCE:
        tell_reduction(text, run, index);
        break;
    case STEP_ERROR:
        tell_error(text, run, index);
        break;
    case STEP_DISCARD:
    case STEP_POP:
    case STEP_RECOVER:
        tell_recovery(text, run, index);
        break;
    case STEP_INSERT:
    case STEP_DELETE:
        say(text, step->kind == STEP_INSERT ? "The repair inserts " : "The repair deletes ");
        text_lookahead(text, run, step);
        text_input_place(text, run, step->position);
        say(text, ".");
        break;
    case STEP_ERROK:
        say(text, "The action calls yyerrok, so the next error will be reported.");
        break;
    case STEP_CLEAR:
        say(text, "The action drops the lookahead, ");
        text_lookahead(text, run, step);
        say(text, ".");
        break;
    case STEP_RAISE:
    case STEP_BACKUP:
        say(text, "The action of ");
        tell_rule(text, run->machine->grammar, step->value);
        say(text, step->kind == STEP_RAISE
                      ? " calls YYERROR, so recovery starts."
                      : " calls YYBACKUP, which pops its symbols and supplies the next token.");
        break;
    default:
        tell_end(text, run, step);
    }
}

static void tell_node(Text *text, const Run *run, const RunStep *step) {
    const Grammar *grammar = run->machine->grammar;
    int depth = rule_selection_depth(grammar, step->value);

    const char *node =
        rule_node_name(grammar, step->value,
                       depth == NO_SELECTION
                           ? NO_SUBTOKEN
                           : run_entry(run, engine_pop(&run->engine, step->top, depth)).subtoken);
    if (node)
        text_add(text, STYLE_PLAIN, " It builds a node %s.", node);
}

void render_narration(Text *text, const Run *run, int step) {
    tell_step(text, run, step);
    text_decision(text, run, step);
    if (run->steps.items[step].kind == STEP_REDUCE)
        tell_node(text, run, &run->steps.items[step]);
    if (run_doubts(run, step))
        text_add(text, STYLE_WARNING,
                 " Its action may call %s; this parse assumes that it does not.",
                 run_doubts(run, step));
    text_newline(text);
}
