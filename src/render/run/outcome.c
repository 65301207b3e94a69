#include "render/run/outcome.h"

#include "core/grammar/declarations.h"
#include "core/lr/build.h"
#include "core/run/errors/episodes.h"
#include "render/names.h"
#include "render/run/narration.h"
#include "render/run/position.h"

void text_outcome(Text *text, const Run *run) {
    StepKind last = VECTOR_LAST(&run->steps).kind;
    int errors = run->error_count;
    if (last == STEP_ACCEPT && errors == 0) {
        text_add(text, STYLE_GOOD, "accepted");
        return;
    }
    text_add(text, STYLE_BAD, "%s",
             last == STEP_ACCEPT       ? "recovered"
             : last == STEP_ABORT      ? "rejected"
             : last == STEP_EXHAUSTED  ? "out of memory"
             : last == STEP_RETURN     ? "ended by an action"
             : last == STEP_CUT        ? "cut off"
             : last == STEP_AMBIGUOUS  ? "rejected as ambiguous"
             : last == STEP_UNFOLLOWED ? "not followed to its end"
             : last == STEP_LOOP       ? "stopped in an endless loop"
                                       : "stopped at the step limit");
    if (errors > 0)
        text_add(text, STYLE_BAD, " %s %d error%s", last == STEP_ACCEPT ? "from" : "after", errors,
                 plural(errors));
    const int silent = errors > 0 ? recovery_result(run).silent_errors : 0;
    if (silent > 0)
        text_add(text, STYLE_BAD, " and %d silent", silent);
}

/* Debug output has no fingerprint, so only its names can show that the grammar is another. */
static void text_unknown_symbol(Text *text, const Translation *translation) {
    for (SymbolId symbol = 0; symbol < translation->vocabulary->symbols.count; symbol++) {
        if (translation->symbols[symbol] == NO_SYMBOL) {
            text_add(text, STYLE_WARNING,
                     ", recorded with a different grammar (this one has no %s)",
                     translation->vocabulary->symbols.items[symbol]);
            return;
        }
    }
}

void text_trace_origin(Text *text, const Replay *replay, int parse) {
    const Translation *translation = replay_translation(replay, parse);
    const Vocabulary *vocabulary = translation->vocabulary;
    if (replay->trace->format != TRACE_NATIVE) {
        text_add(text, STYLE_PLAIN, "debug output in %s's format",
                 replay->trace->format == TRACE_BISON ? "Bison" : "byacc");
        text_unknown_symbol(text, translation);
        return;
    }
    text_add(text, STYLE_PLAIN, "trace of %s (%s", vocabulary->file, vocabulary->algorithm);
    if (vocabulary->lookahead > 1)
        text_add(text, STYLE_PLAIN, ", lookahead %d", vocabulary->lookahead);
    text_add(text, STYLE_PLAIN, vocabulary->skips_units ? ", without unit rules)" : ")");
    if (!translation->is_same_grammar)
        text_add(text, STYLE_WARNING, ", recorded with a different grammar");
}

static void text_recorded_action(Text *text, const Run *run) {
    const Divergence *divergence = &run->divergence;
    StepKind kind = divergence->kind;
    if (kind != STEP_REDUCE) {
        text_add(text, STYLE_PLAIN, "%s",
                 kind == STEP_SHIFT     ? "shift"
                 : kind == STEP_ERROR   ? "error"
                 : kind == STEP_POP     ? "pop"
                 : kind == STEP_RECOVER ? "shift error"
                                        : "give up");
    } else if (divergence->rule == NO_RULE) {
        text_add(text, STYLE_PLAIN, "reduce %s", divergence->phrase);
    } else {
        text_action(text, run->machine, (Action){ACTION_REDUCE, divergence->rule});
    }
}

static void side_by_side(Text *text, const Text *left, const Text *right, int width) {
    int column =
        int_min(int_max(left->lines.items[0].width, left->lines.items[1].width), (width - 5) / 2);
    Text sides[2] = {0};
    text_wrap(&sides[0], left, column);
    text_wrap(&sides[1], right, width - column - 5);
    for (int line = 0; line < int_max(sides[0].lines.count, sides[1].lines.count); line++) {
        text_pad(text, 2);
        if (line < sides[0].lines.count)
            text_append_line(text, &sides[0], line);
        text_pad(text, column + 2);
        text_add(text, STYLE_DIM, " │ ");
        if (line < sides[1].lines.count)
            text_append_line(text, &sides[1], line);
        text_newline(text);
    }
    text_free(&sides[0]);
    text_free(&sides[1]);
}

static bool lalr_acts_as_recorded(const Run *run, SymbolId token) {
    const Machine *machine = run->machine;
    const Divergence *divergence = &run->divergence;
    StateId state = run_state(run, divergence->step);
    Action action = machine_action(machine->lalr, machine->states[state].origin, token);
    if (action_alike(action, machine_action(machine, state, token)))
        return false;
    if (divergence->kind == STEP_REDUCE)
        return action_equal(action, (Action){ACTION_REDUCE, divergence->rule});
    return divergence->kind == STEP_ERROR && action.kind == ACTION_FORBID;
}

static void tell_merging(Text *text, const Grammar *grammar) {
    text_add(text, STYLE_PLAIN,
             "The recorded parser acts as LALR(1) does, which merges this state with others.\n");
    if (grammar->syntax == SYNTAX_YACC && !grammar_setting(grammar, "lr.type"))
        text_add(text, STYLE_PLAIN, "To stop that in Bison, add the line %s\n", IELR_LINE);
}

static void tell_cause(Text *text, const Run *run, int step) {
    const Divergence *divergence = &run->divergence;
    SymbolId token = run_next_token(run, step);
    if (divergence->kind == STEP_REDUCE && divergence->rule == NO_RULE)
        text_add(text, STYLE_PLAIN, "The grammar no longer has that rule.\n");
    else if (token == SYMBOL_UNDEFINED && run->input.items[run->steps.items[step].position].text)
        text_add(text, STYLE_PLAIN, "The grammar has no such token.\n");
    else if (token != NO_SYMBOL && !run->machine->plain && lalr_acts_as_recorded(run, token))
        tell_merging(text, run->machine->grammar);
    else if (run_decision(run, step) || run->steps.items[step].kind == STEP_ERROR)
        render_narration(text, run, step);
}

void render_divergence(Text *text, const Run *run, int width) {
    const Divergence *divergence = &run->divergence;
    int step = divergence->step;
    while (run->steps.items[step].kind == STEP_PEEK || run->steps.items[step].kind == STEP_ORACLE)
        step++;
    const RunStep *own = &run->steps.items[step];
    text_add(text, STYLE_BAD, "The two parsers act differently");
    if (own->position < run->input.count) {
        text_add(text, STYLE_PLAIN, " on ");
        text_input_token(text, run, own->position, own->token);
        const InputPlace *place = &run->input.items[own->position].place;
        if (place->first_line > 0)
            text_add(text, STYLE_PLAIN, ", at line %d, column %d of the input", place->first_line,
                     place->first_column);
    }
    text_add(text, STYLE_PLAIN, ":\n");
    Text left = {0}, right = {0};
    text_add(&left, STYLE_HEADING, "recorded: trace line %d, state %d\n", divergence->line,
             divergence->state);
    text_recorded_action(&left, run);
    text_add(&right, STYLE_HEADING, "Lanetrace (%s): state %d\n",
             algorithm_name(run->machine->algorithm), run_state(run, step));
    text_step(&right, run, step);
    side_by_side(text, &left, &right, width);
    tell_cause(text, run, step);
    text_free(&left);
    text_free(&right);
}

void render_step_line(Text *text, const Run *run, int step, int width) {
    const RunStep *taken = &run->steps.items[step];
    int stack_width = width / 3, input_width = width / 5;
    text_add(text, STYLE_DIM, "%4d ", step + 1);
    int start = text_column(text);
    text_stack(text, run, step, stack_width);
    text_pad(text, start + stack_width + 1);
    text_add(text, STYLE_MARK, "•");
    text_input_range(text, run, taken->position, run->input.count, false, input_width);
    text_pad(text, start + stack_width + input_width + 3);
    text_step_mark(text, run, step);
    text_add(text, STYLE_PLAIN, " ");
    text_step(text, run, step);
    text_rigid(text);
    text_newline(text);
}
