#include "render/names.h"
#include "tui/carry.h"
#include "tui/views/parse/parse_data.h"

static const char *const kinds[] = {
    [BREAK_STATE] = "state", [BREAK_RULE] = "rule", [BREAK_TOKEN] = "token"};

void text_breakpoint(Text *text, const Machine *machine, Breakpoint breakpoint) {
    text_add(text, STYLE_PLAIN, "%s ", kinds[breakpoint.kind]);
    if (breakpoint.kind == BREAK_STATE)
        text_state(text, machine, breakpoint.id);
    else if (breakpoint.kind == BREAK_RULE)
        text_rule(text, machine->grammar, breakpoint.id);
    else
        text_symbol(text, machine->grammar, breakpoint.id);
}

static int find(const Breakpoints *breakpoints, Breakpoint wanted) {
    for (int i = 0; i < breakpoints->count; i++)
        if (breakpoints->items[i].kind == wanted.kind && breakpoints->items[i].id == wanted.id)
            return i;
    return -1;
}

static void add(Session *session, Breakpoint breakpoint) {
    Breakpoints *breakpoints = &parse_data(session)->breakpoints;
    if (find(breakpoints, breakpoint) < 0)
        VECTOR_PUSH(breakpoints, breakpoint);
    session_say(session, "Breakpoint %d: ", find(breakpoints, breakpoint) + 1);
    text_breakpoint(&session->message, session->machine, breakpoint);
}

static void remove_at(Breakpoints *breakpoints, int index) {
    for (breakpoints->count--; index < breakpoints->count; index++)
        breakpoints->items[index] = breakpoints->items[index + 1];
}

static bool list(Session *session) {
    const Breakpoints *breakpoints = &parse_data(session)->breakpoints;
    Text *text = session_page(session, "Breakpoints");
    for (int i = 0; i < breakpoints->count; i++) {
        text_add(text, STYLE_PLAIN, "%3d  ", i + 1);
        text_breakpoint(text, session->machine, breakpoints->items[i]);
        text_newline(text);
    }
    text_add(text, STYLE_DIM,
             "%s'break state N', 'break rule N' and 'break token X' set one; 'break X' on a "
             "nonterminal sets one on each of its rules. 'delete N' removes one.\n",
             breakpoints->count ? "\n" : "There are none. ");
    return true;
}

/* On the rule that the step reduces by, else on the token that it shifts, else on its state. */
static bool toggle_here(Session *session) {
    ParseData *data = parse_data(session);
    if (!data->run)
        return list(session);
    const RunStep *step = &data->run->steps.items[data->step];
    Breakpoint here = {BREAK_STATE, session->state};
    if (step->kind == STEP_REDUCE)
        here = (Breakpoint){BREAK_RULE, step->value};
    else if (step->kind == STEP_SHIFT)
        here = (Breakpoint){BREAK_TOKEN, step->token};
    int index = find(&data->breakpoints, here);
    if (index < 0) {
        add(session, here);
    } else {
        remove_at(&data->breakpoints, index);
        session_say(session, "Breakpoint %d is removed.", index + 1);
    }
    return true;
}

static bool break_on_symbol(Session *session, const char *word) {
    SymbolId id;
    if (!operand_symbol(session, word, &id))
        return false;
    const Symbol *symbol = &session->grammar->symbols[id];
    if (grammar_is_token(session->grammar, id))
        add(session, (Breakpoint){BREAK_TOKEN, id});
    for (int i = 0; i < symbol->rule_count; i++)
        add(session, (Breakpoint){BREAK_RULE, symbol->rules[i]});
    if (symbol->rule_count > 1)
        session_say(session, "Breakpoints on the %d rules of %s.", symbol->rule_count,
                    symbol->name);
    return true;
}

bool parse_run_break(Session *session, const Call *call) {
    if (call->count == 0)
        return call->key ? toggle_here(session) : list(session);
    const char *kind = call->count == 2 ? call->words[0] : "", *word = call->words[call->count - 1];
    bool is_number = word[strspn(word, "0123456789")] == '\0';
    Breakpoint breakpoint;
    bool good;
    if (strcmp(kind, "token") == 0) {
        breakpoint.kind = BREAK_TOKEN;
        good = operand_token(session, word, &breakpoint.id);
    } else if (strcmp(kind, "state") == 0 || (!kind[0] && is_number)) {
        breakpoint.kind = BREAK_STATE;
        good = operand_state(session, word, &breakpoint.id);
    } else if (kind[0] && strcmp(kind, "rule") != 0) {
        return session_fail(session, "break on a 'state', a 'rule' or a 'token', not a '%s'", kind);
    } else if (is_number) {
        breakpoint.kind = BREAK_RULE;
        good = operand_number(session, word, 1, session->grammar->rule_count - 1, &breakpoint.id);
    } else {
        return break_on_symbol(session, word);
    }
    if (good)
        add(session, breakpoint);
    return good;
}

bool parse_run_delete(Session *session, const Call *call) {
    Breakpoints *breakpoints = &parse_data(session)->breakpoints;
    int number;
    if (breakpoints->count == 0)
        return session_fail(session, "there are no breakpoints");
    if (call->count == 0)
        breakpoints->count = 0;
    else if (operand_number(session, call->words[0], 1, breakpoints->count, &number))
        remove_at(breakpoints, number - 1);
    else
        return false;
    session_say(session, "%d breakpoint%s left.", breakpoints->count, plural(breakpoints->count));
    return true;
}

static RuleId carry_rule(const Grammar *old, RuleId id, const Grammar *grammar) {
    const Rule *rule = &old->rules[id];
    SymbolId lhs = carry_symbol(old, rule->lhs, grammar);
    for (int i = 0; lhs != NO_SYMBOL && i < grammar->symbols[lhs].rule_count; i++) {
        const Rule *candidate = &grammar->rules[grammar->symbols[lhs].rules[i]];
        bool is_same = candidate->length == rule->length;
        for (int j = 0; is_same && j < rule->length; j++)
            is_same = carry_symbol(old, rule->rhs[j], grammar) == candidate->rhs[j];
        if (is_same)
            return grammar->symbols[lhs].rules[i];
    }
    return NO_RULE;
}

void parse_carry_breakpoints(Session *session, const Machine *old) {
    Breakpoints *breakpoints = &parse_data(session)->breakpoints;
    for (int i = breakpoints->count - 1; i >= 0; i--) {
        Breakpoint *breakpoint = &breakpoints->items[i];
        if (breakpoint->kind == BREAK_STATE)
            breakpoint->id = carry_state(old, breakpoint->id, session->machine);
        else if (breakpoint->kind == BREAK_RULE)
            breakpoint->id = carry_rule(old->grammar, breakpoint->id, session->grammar);
        else
            breakpoint->id = carry_symbol(old->grammar, breakpoint->id, session->grammar);
        if (breakpoint->id < 0)
            remove_at(breakpoints, i);
    }
}
