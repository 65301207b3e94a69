#include "core/lr/defaults.h"
#include "core/lr/deferred.h"
#include "core/lr/paths.h"
#include "core/yacc/report_parts.h"

/* A line of a state's actions. */
typedef struct {
    const char *name;
    Action action;
    const char *before, *after;
} Line;

typedef VECTOR(Line) Lines;

typedef struct {
    const Report *report;
    Buffer *out;
    StateId id;
    const State *state;
    Lines *group; /* lines that are yet to be written, with their names in one column */
} StateReport;

static int by_value(const void *a, const void *b) {
    return *(const int *)a - *(const int *)b;
}

static void write_items(const StateReport *view, IntVector *items) {
    const Report *report = view->report;
    machine_closure(report->machine, view->id, items);
    int count = report->sections & SECTION_CLOSURES ? items->count : view->state->kernel_count;
    qsort(items->items, (size_t)count, sizeof *items->items, by_value);
    const bool shows_contexts = report->sections & SECTION_CONTEXTS &&
                                report->machine->context_kind != CONTEXTS_EVERY_TOKEN;
    RuleId previous = NO_RULE;
    for (int i = 0; i < count; i++) {
        const Item *item = &report->grammar->items[items->items[i]];
        report_numbered_rule(report, item->rule, item_dot(report->grammar, items->items[i]),
                             previous);
        if (shows_contexts && item->next == NO_SYMBOL && item->rule != 0) {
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
        buffer_printf(view->out, "go to state %d", action.target);
    else if (action.kind == ACTION_REDUCE)
        buffer_printf(view->out, "reduce using rule %d (%s)", action.target,
                      report->names[report->grammar->rules[action.target].lhs]);
    else
        buffer_string(view->out,
                      action.kind == ACTION_FORBID ? "error (nonassociative)" : "accept");
}

static void add_line(const StateReport *view, const char *name, const char *before, Action action,
                     const char *after) {
    VECTOR_PUSH(view->group, (Line){name, action, before, after});
}

static void write_group(const StateReport *view) {
    Lines *group = view->group;
    int width = 0;
    for (int i = 0; i < group->count; i++)
        width = int_max(width, (int)strlen(group->items[i].name));
    buffer_repeat(view->out, '\n', group->count > 0);
    for (int i = 0; i < group->count; i++) {
        const Line *line = &group->items[i];
        buffer_printf(view->out, "    %-*s  %s", width, line->name, line->before);
        write_action(view, line->action);
        buffer_printf(view->out, "%s\n", line->after);
    }
    group->count = 0;
}

static void write_transitions(const StateReport *view, const Transition *transitions, int count) {
    const Report *report = view->report;
    for (const Transition *step = transitions; step < transitions + count; step++) {
        bool is_token = grammar_is_token(report->grammar, step->symbol);
        if (!is_token ||
            machine_action(report->machine, view->id, step->symbol).kind == ACTION_SHIFT)
            add_line(view, report->names[step->symbol], is_token ? "shift, and " : "",
                     (Action){ACTION_SHIFT, step->target}, "");
    }
    write_group(view);
}

static void write_forbidden(const StateReport *view) {
    for (int i = 0; i < view->state->decision_count; i++) {
        const Decision *decision = &view->state->decisions[i];
        if (decision->winner.kind == ACTION_FORBID)
            add_line(view, view->report->names[decision->token], "", decision->winner, "");
    }
    write_group(view);
}

static void add_token(const StateReport *view, SymbolId token, RuleId default_rule) {
    const Machine *machine = view->report->machine;
    const char *name = view->report->names[token];
    const Decision *decision = machine_decision(machine, view->id, token);
    Action action = machine_action(machine, view->id, token);
    bool is_contested = decision && (decision->is_conflict || decision_is_deferred(decision));
    if (action.kind == ACTION_REDUCE && (action.target != default_rule || is_contested))
        add_line(view, name, "", action, "");
    for (int i = 0; is_contested && i < decision->contender_count; i++) {
        const Contender *contender = &decision->contenders[i];
        if (contender->fate == FATE_LOST_BY_DEFAULT)
            add_line(view, name, "[", contender->action, "]");
        else if (contender->fate == FATE_DEFERRED)
            add_line(view, name, contender->action.kind == ACTION_SHIFT ? "or shift, and " : "or ",
                     contender->action,
                     decision_looks_further(decision) ? ", by the tokens that follow"
                                                      : ", by precedence at run time");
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
    BITSET_FOR_EACH (token, tokens, words)
        add_token(view, token, default_rule);
    free(tokens);
    if (view->id == report->machine->final_state)
        add_line(view, "$default", "", (Action){ACTION_NONE, 0}, "");
    else if (default_rule != NO_RULE)
        add_line(view, "$default", "", (Action){ACTION_REDUCE, default_rule}, "");
    write_group(view);
}

static void write_solution(const StateReport *view, SymbolId token, const Contender *loser,
                           bool *gap) {
    const Report *report = view->report;
    bool is_shift = loser->action.kind == ACTION_SHIFT;
    RuleId rule = is_shift ? loser->rival : loser->action.target;
    SymbolId ranked = report->grammar->rules[rule].precedence_token;
    const char *name = report->names[token];
    const char *rival = ranked == NO_SYMBOL ? "the rule" : report->names[ranked];
    buffer_printf(view->out, "%s    Conflict between rule %d and token %s resolved as ",
                  *gap ? "\n" : "", rule, name);
    if (loser->fate == FATE_FORBIDDEN)
        buffer_printf(view->out, "an error (%%nonassoc %s).\n", name);
    else if (loser->fate == FATE_LOST_TO_ASSOCIATIVITY)
        buffer_printf(view->out, "%s %s).\n", is_shift ? "reduce (%left" : "shift (%right", name);
    else if (is_shift)
        buffer_printf(view->out, "reduce (%s < %s).\n", name, rival);
    else
        buffer_printf(view->out, "shift (%s < %s).\n", rival, name);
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

void report_states(const Report *report) {
    const Machine *machine = report->machine;
    Predecessors predecessors = {0};
    if (report->sections & SECTION_PREDECESSORS)
        predecessors = predecessors_find(machine);
    IntVector items = {0};
    Lines group = {0};
    for (StateId id = 0; id < machine->state_count; id++) {
        const State *state = &machine->states[id];
        StateReport view = {report, report->out, id, state, &group};
        buffer_printf(report->out, "\n\nState %d\n\n", id);
        write_items(&view, &items);
        write_transitions(&view, state->shifts, state->shift_count);
        write_forbidden(&view);
        write_reductions(&view);
        write_transitions(&view, state->gotos, state->goto_count);
        if (report->sections & SECTION_SOLVED)
            write_solutions(&view);
        write_provenance(&view, &predecessors);
    }
    VECTOR_FREE(&items);
    VECTOR_FREE(&group);
    predecessors_free(&predecessors);
}
