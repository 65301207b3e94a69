#include "core/lr/defaults.h"
#include "core/lr/paths.h"
#include "core/yacc/report_parts.h"

enum { WIDEST_COLUMN = 40 };

typedef struct {
    const Report *report;
    Buffer *out;
    StateId id;
    const State *state;
    int width; /* of the column of symbols */
} StateReport;

static void write_items(const StateReport *view, IntVector *items) {
    const Report *report = view->report;
    machine_closure(report->machine, view->id, items);
    int count = report->sections & SECTION_CLOSURES ? items->count : view->state->kernel_count;
    RuleId previous = NO_RULE;
    for (int i = 0; i < count; i++) {
        const Item *item = &report->grammar->items[items->items[i]];
        report_numbered_rule(report, item->rule, item_dot(report->grammar, items->items[i]),
                             previous);
        if (report->sections & SECTION_CONTEXTS && item->next == NO_SYMBOL && item->rule != 0) {
            buffer_string(view->out, "  ");
            report_token_set(report, machine_context(report->machine, view->id, items->items[i]));
        }
        buffer_char(view->out, '\n');
        previous = item->rule;
    }
}

static void write_action(const StateReport *view, Action action) {
    const Report *report = view->report;
    if (action.kind == ACTION_SHIFT)
        buffer_printf(view->out, "shift, and go to state %d", action.target);
    else if (action.kind == ACTION_REDUCE)
        buffer_printf(view->out, "reduce using rule %d (%s)", action.target,
                      report->names[report->grammar->rules[action.target].lhs]);
    else
        buffer_string(view->out, "error (nonassociative)");
}

/* `gap` is true until the group's first line has been written. */
static void start_line(const StateReport *view, const char *name, bool *gap) {
    buffer_printf(view->out, "%s    %-*s  ", *gap ? "\n" : "", view->width, name);
    *gap = false;
}

static void write_line(const StateReport *view, const char *name, Action action, bool lost,
                       bool *gap) {
    start_line(view, name, gap);
    buffer_repeat(view->out, '[', lost);
    write_action(view, action);
    buffer_string(view->out, lost ? "]\n" : "\n");
}

static void write_transitions(const StateReport *view, const Transition *transitions, int count) {
    const Report *report = view->report;
    bool gap = true;
    for (const Transition *step = transitions; step < transitions + count; step++) {
        if (!grammar_is_token(report->grammar, step->symbol)) {
            start_line(view, report->names[step->symbol], &gap);
            buffer_printf(view->out, "go to state %d\n", step->target);
        } else if (machine_action(report->machine, view->id, step->symbol).kind == ACTION_SHIFT) {
            write_line(view, report->names[step->symbol], (Action){ACTION_SHIFT, step->target},
                       false, &gap);
        }
    }
}

static void write_token(const StateReport *view, SymbolId token, RuleId default_rule, bool *gap) {
    const Machine *machine = view->report->machine;
    const char *name = view->report->names[token];
    const Decision *decision = machine_decision(machine, view->id, token);
    Action action = machine_action(machine, view->id, token);
    bool is_contested =
        decision && (decision->is_conflict || decision->tree || decision->at_run_time);
    if (action.kind == ACTION_FORBID ||
        (action.kind == ACTION_REDUCE && (action.target != default_rule || is_contested)))
        write_line(view, name, action, false, gap);
    for (int i = 0; is_contested && i < decision->contender_count; i++) {
        const Contender *contender = &decision->contenders[i];
        if (contender->fate == FATE_LOST_BY_DEFAULT) {
            write_line(view, name, contender->action, true, gap);
        } else if (contender->fate == FATE_DEFERRED) {
            start_line(view, name, gap);
            buffer_string(view->out, "or ");
            write_action(view, contender->action);
            buffer_string(view->out, decision->tree ? ", by the tokens that follow\n"
                                                    : ", by precedence at run time\n");
        }
    }
}

static void write_reductions(const StateReport *view) {
    const Report *report = view->report;
    int words = report->grammar->set_words;
    RuleId default_rule =
        state_default(report->machine, view->id, default_policy(report->grammar)).rule;
    Word *tokens = NEW(Word, words);
    for (int i = 0; i < view->state->reduction_count; i++)
        if (view->state->reductions[i].rule != default_rule)
            bitset_union(tokens, view->state->reductions[i].lookahead, words);
    for (int i = 0; i < view->state->decision_count; i++)
        bitset_add(tokens, view->state->decisions[i].token);
    bool gap = true;
    BITSET_FOR_EACH (token, tokens, words)
        write_token(view, token, default_rule, &gap);
    free(tokens);
    if (view->id == report->machine->final_state) {
        start_line(view, "$default", &gap);
        buffer_string(view->out, "accept\n");
    } else if (default_rule != NO_RULE) {
        write_line(view, "$default", (Action){ACTION_REDUCE, default_rule}, false, &gap);
    }
}

static void write_solution(const StateReport *view, SymbolId token, const Contender *loser,
                           bool *gap) {
    bool is_shift = loser->action.kind == ACTION_SHIFT;
    const char *outcome = loser->fate == FATE_FORBIDDEN ? "an error"
                          : is_shift                    ? "reduce"
                                                        : "shift";
    const char *reason = loser->fate == FATE_LOST_TO_PRECEDENCE ? "precedence"
                         : loser->fate == FATE_FORBIDDEN        ? "%nonassoc"
                         : is_shift                             ? "%left"
                                                                : "%right";
    buffer_printf(view->out, "%s    Conflict between rule %d and token %s resolved as %s (%s).\n",
                  *gap ? "\n" : "", is_shift ? loser->rival : loser->action.target,
                  view->report->names[token], outcome, reason);
    *gap = false;
}

static void write_solutions(const StateReport *view) {
    bool gap = true;
    for (int i = 0; i < view->state->decision_count; i++) {
        const Decision *decision = &view->state->decisions[i];
        for (int j = 0; j < decision->contender_count; j++) {
            const Contender *loser = &decision->contenders[j];
            if (loser->fate == FATE_LOST_TO_PRECEDENCE ||
                loser->fate == FATE_LOST_TO_ASSOCIATIVITY ||
                (loser->fate == FATE_FORBIDDEN && loser->action.kind == ACTION_SHIFT))
                write_solution(view, decision->token, loser, &gap);
        }
    }
}

static void write_provenance(const StateReport *view, const Predecessors *predecessors) {
    if (view->state->is_copy)
        buffer_printf(view->out, "\n    A copy of LALR(1) state %d.\n", view->state->origin);
    if (!predecessors->starts || view->id == 0)
        return;
    buffer_string(view->out, "\n    Reached from:");
    for (int i = predecessors->starts[view->id]; i < predecessors->starts[view->id + 1]; i++)
        if (predecessors->states[i] < view->report->machine->state_count)
            buffer_printf(view->out, " %d", predecessors->states[i]);
    buffer_char(view->out, '\n');
}

static int widest_name(const Report *report, const Transition *transitions, int count) {
    int width = (int)strlen("$default");
    for (int i = 0; i < count; i++)
        width = int_max(width, (int)strlen(report->names[transitions[i].symbol]));
    return int_min(width, WIDEST_COLUMN);
}

void report_states(const Report *report) {
    const Machine *machine = report->machine;
    Predecessors predecessors = {0};
    if (report->sections & SECTION_PREDECESSORS)
        predecessors = predecessors_find(machine);
    IntVector items = {0};
    for (StateId id = 0; id < machine->state_count; id++) {
        const State *state = &machine->states[id];
        int width = int_max(widest_name(report, state->shifts, state->shift_count),
                            widest_name(report, state->gotos, state->goto_count));
        StateReport view = {report, report->out, id, state, width};
        buffer_printf(report->out, "\n\nState %d\n\n", id);
        write_items(&view, &items);
        write_transitions(&view, state->shifts, state->shift_count);
        write_reductions(&view);
        write_transitions(&view, state->gotos, state->goto_count);
        if (report->sections & SECTION_SOLVED)
            write_solutions(&view);
        write_provenance(&view, &predecessors);
    }
    VECTOR_FREE(&items);
    predecessors_free(&predecessors);
}
