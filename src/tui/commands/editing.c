/* Changing the grammar file. */
#include "tui/editing.h"

#include "tui/commands/tables.h"
#include "tui/cursor.h"
#include "tui/views/grammar.h"
#include "tui/views/parse/parse.h"

static Link first_rule_on_line(Session *session) {
    Pane *pane = cursor_pane(session);
    ShownLine line = pane_line(session, pane, pane->position.line);
    for (int i = 0; i < line.span_count && !pane->write_row; i++)
        if (line.spans[i].link.kind == LINK_RULE || line.spans[i].link.kind == LINK_LINE)
            return line.spans[i].link;
    return (Link){LINK_NONE, 0};
}

/* A finished rule is what a conflict is about. */
static RuleId rule_of_state(const Machine *machine, StateId id) {
    const State *state = &machine->states[id];
    if (state->reduction_count)
        return state->reductions[0].rule;
    RuleId rule = machine->grammar->items[state->kernel[state->kernel_count - 1]].rule;
    return rule ? rule : 1;
}

static int line_in_view(Session *session) {
    if (editing_error_line(session))
        return editing_error_line(session);
    if (session->view == VIEW_GRAMMAR && !session->page)
        return grammar_view_line(session);
    Link link = session->kind == SESSION_SCREEN ? first_rule_on_line(session) : (Link){0};
    if (link.kind == LINK_NONE)
        link = (Link){LINK_RULE, rule_of_state(session->machine, session->state)};
    return link_line(session->grammar, link);
}

static bool run_edit(Session *session, const Call *call) {
    (void)call;
    if (session->kind != SESSION_SCREEN)
        return session_fail(session, "edit needs the full screen");
    Request *request = &session->request;
    if (session->page && session->page->path) {
        request->path = session->page->path;
        request->line = session->page->line;
    } else if (!parse_view_edits(session, request)) {
        if (!editing_has_file(session))
            return false;
        request->path = session->grammar->source->path;
        request->line = line_in_view(session);
    }
    request->kind = REQUEST_EDITOR;
    return true;
}

static bool run_reload(Session *session, const Call *call) {
    (void)call;
    return editing_has_file(session) && editing_reload(session);
}

static bool run_changes(Session *session, const Call *call) {
    (void)call;
    editing_show_changes(session);
    return true;
}

static bool run_errors(Session *session, const Call *call) {
    (void)call;
    editing_show_errors(session);
    return true;
}

static bool run_yes(Session *session, const Call *call) {
    (void)call;
    bool (*agreed)(Session *) = session->page ? session->page->on_yes : NULL;
    if (!agreed)
        return session_fail(session, "there is no question to answer");
    session_close_page(session);
    return agreed(session);
}

static bool run_undo(Session *session, const Call *call) {
    (void)call;
    return editing_undo(session);
}

const Command editing_commands[] = {
    {"edit", NULL, "e", NULL, "open $VISUAL or $EDITOR at this rule", run_edit, .everywhere = true,
     .external = true},
    {"reload", .help = "read the file again, as happens whenever it is saved", .run = run_reload,
     .external = true},
    {"changes",
     .help = "show what the last rebuild changed: accepted input, grouping and conflicts",
     .run = run_changes},
    {"errors", .help = "show the errors and warnings of the grammar and the scanner",
     .run = run_errors},
    {"yes", NULL, "y", NULL, "apply the fix on show", run_yes, .everywhere = true,
     .external = true},
    {"undo", NULL, "u", NULL, "take back the last fix", run_undo, .everywhere = true,
     .external = true},
    {0},
};
