/* Getting about: views, panes, the cursor, search, and leaving. */
#include "tui/commands/tables.h"
#include "tui/cursor.h"

#include <strings.h>

static bool run_view(Session *session, const Call *call) {
    const char *name = call->key ? call->key : call->rest;
    if (call->key && session->page && session->page->on_entry) {
        session->page->on_entry(session, call->key[0] - '1');
        return true;
    }
    for (int view = 0; view < VIEW_COUNT; view++) {
        if (!name[0] ? view == (int)session->view
                     : strcasecmp(name, views[view]->name) == 0 ||
                           (view < TAB_COUNT && name[0] == '1' + view && !name[1])) {
            session_show(session, (ViewId)view);
            return true;
        }
    }
    return session_fail(session, "no view is called '%s'; give its name or a number from 1 to %d",
                        name, TAB_COUNT);
}

static bool run_line(Session *session, const Call *call) {
    cursor_move(session, key_is(call, "j", "Down") ? 1 : -1);
    return true;
}

static bool run_page(Session *session, const Call *call) {
    int rows = int_max(pane_rows(cursor_pane(session)) - 1, 1);
    cursor_move(session, key_is(call, "PgUp", "^B") ? -rows : rows);
    return true;
}

static bool run_end(Session *session, const Call *call) {
    int count = pane_line_count(cursor_pane(session));
    cursor_move(session, key_is(call, "g", "Home") ? -count : count);
    return true;
}

static bool run_sideways(Session *session, const Call *call) {
    cursor_sideways(session, key_is(call, "l", "Right") ? 1 : -1);
    return true;
}

static bool run_pane(Session *session, const Call *call) {
    cursor_next_pane(session, strcmp(call->key, "Tab") == 0 ? 1 : -1);
    return true;
}

static bool run_zoom(Session *session, const Call *call) {
    (void)call;
    session_frame(session)->is_zoomed ^= true;
    return true;
}

static bool run_follow(Session *session, const Call *call) {
    (void)call;
    cursor_follow(session);
    return true;
}

static bool run_return(Session *session, const Call *call) {
    (void)call;
    Frame *frame = session_frame(session);
    session->shows_matches = false;
    if (frame->is_zoomed && !session->page) {
        frame->is_zoomed = false;
    } else if (!session_return(session)) {
        frame->focus = 0;
        session->is_dismissed = session->outer != NULL;
    }
    return true;
}

static bool run_search(Session *session, const Call *call) {
    (void)call;
    session->request.kind = REQUEST_SEARCH;
    return true;
}

static bool run_search_again(Session *session, const Call *call) {
    return cursor_search(session, call->key[0] == 'n' ? 1 : -1);
}

static bool run_prompt(Session *session, const Call *call) {
    (void)call;
    session_prompt(session, "%s", "");
    return true;
}

static bool run_repaint(Session *session, const Call *call) {
    (void)call;
    session->request.kind = REQUEST_REPAINT;
    return true;
}

static bool run_suspend(Session *session, const Call *call) {
    (void)call;
    session->request.kind = REQUEST_SUSPEND;
    return true;
}

static bool run_cancel(Session *session, const Call *call) {
    (void)call;
    if (session->jobs.count)
        jobs_cancel(session);
    else
        session_say(session, "Nothing is running. Press q to quit.");
    return true;
}

static bool run_examples(Session *session, const Call *call) {
    const bool as_tokens =
        call->count ? strcmp(call->rest, "tokens") == 0 : !session->grammar->shows_tokens;
    if (call->count && !as_tokens && strcmp(call->rest, "text") != 0)
        return session_fail(session, "examples takes text or tokens, not '%s'", call->rest);
    session->loaded.grammar->shows_tokens = as_tokens;
    session_say(session, "Examples are shown as %s.", as_tokens ? "tokens" : "text");
    if (!call->key || !session->page || !session->page->command.length)
        return true;
    char *command = memory_string(session->page->command.data);
    session_return(session);
    const bool good = command_run_line(session, command);
    free(command);
    return good;
}

static bool run_quit(Session *session, const Call *call) {
    if (call->key && session->page)
        session_return(session);
    else
        session->is_over = true;
    return true;
}

#define KEY(names, text, function)                                                                 \
    { .keys = (names), .help = (text), .run = (function), .everywhere = true }
#define SCROLL(names, text, function)                                                              \
    { .keys = (names), .help = (text), .run = (function), .everywhere = true, .only_scrolls = true }

const Command moving_commands[] = {
    {"view", "[NAME]", "1 2 3 4 5 6 7 8", NULL, "switch to a view", run_view, .everywhere = true},
    SCROLL("j k Down Up", "move down or up", run_line),
    SCROLL("h l Left Right", "pick a link, or scroll sideways", run_sideways),
    SCROLL("PgDn PgUp Space ^F ^B", "move by a page", run_page),
    SCROLL("g G Home End", "go to the top or the bottom", run_end),
    KEY("Enter", "follow the link: any state, rule or symbol", run_follow),
    KEY("Esc Backspace", "return to where you were", run_return),
    KEY("Tab BackTab", "go to the next or previous pane", run_pane),
    KEY("z", "give this pane the whole screen, or take it back", run_zoom),
    KEY("/", "search; without capitals, case is ignored", run_search),
    KEY("n N", "go to the next or previous match", run_search_again),
    KEY(":", "type a command; Tab completes, Up recalls", run_prompt),
    KEY("^C", "cancel the work in progress", run_cancel),
    KEY("^L", "paint the screen afresh", run_repaint),
    KEY("^Z", "suspend", run_suspend),
    {"examples", "[text|tokens]", "T", NULL, "show examples as text or as tokens", run_examples,
     .everywhere = true},
    {"help", "[COMMAND]", "?", NULL, "show keys, commands and terms", run_help, COMPLETE_COMMAND,
     .everywhere = true},
    {"quit", NULL, "q", NULL, "leave; q first closes a page such as this one", run_quit,
     .everywhere = true},
    {0},
};
