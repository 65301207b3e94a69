/* The help page, written from the tables of commands. */
#include "tui/commands/tables.h"
#include "tui/session.h"

enum { COMMAND_COLUMN = 12, HELP_COLUMN = 33 };

static const struct {
    const char *name, *meaning;
} terms[] = {
    {"item", "A rule with a dot that shows how much of it has been read."},
    {"state", "The items that the parser may be in the middle of. Its kernel is those carried over "
              "from the state before; its closure adds the rules that may start there."},
    {"context", "An item's lookahead set, shown in braces: the tokens that can come after its "
                "rule. A finished rule is reduced when the next token is in its context."},
    {"inadequate", "A state that cannot choose its action without looking at the next token."},
    {"conflict", "A token on which a state still has two possible actions."},
    {"cause", "What several conflicts have in common, so that one edit is likely to remove them "
              "all. They are listed once, under one number."},
    {"valid input", "Input that the rules allow. The parser can still reject it, where a conflict "
                    "or precedence makes it take the wrong action."},
    {"lane", "The trail of items, back through earlier states, along which a token gets into a "
             "context."},
    {"lanehead", "A state where lanes start, and through which none passes."},
    {"split",
     "LALR(1) uses one state for all inputs that lead to the same items, and merges their "
     "contexts. Where those inputs need different actions, the state is split into copies."},
};

static void add_command(Text *text, const Command *command) {
    text_add(text, STYLE_MARK, "  %s", command->keys ? command->keys : "");
    if (command->name) {
        text_pad(text, int_max(COMMAND_COLUMN, text_column(text) + 1));
        text_add(text, STYLE_HEADING, ":%s", command->name);
        if (command->operands)
            text_add(text, STYLE_PLAIN, " %s", command->operands);
    }
    if (text_column(text) >= HELP_COLUMN)
        text_newline(text);
    text_pad(text, HELP_COLUMN);
    text_hang(text);
    text_add(text, STYLE_PLAIN, "%s\n", command->help);
}

static void add_table(Text *text, const Command *table) {
    for (const Command *command = table; command && command->help; command++)
        add_command(text, command);
    text_newline(text);
}

static void add_view(Text *text, int view) {
    text_add(text, STYLE_HEADING, "%d %s\n", view_tab(view) + 1, views[view]->name);
    text_add(text, STYLE_PLAIN, "  %s\n", views[view]->summary);
    add_table(text, views[view]->commands);
}

static void add_terms(Text *text) {
    text_add(text, STYLE_HEADING, "Terms\n");
    for (int i = 0; i < COUNT_OF(terms); i++) {
        text_add(text, STYLE_MARK, "  %-12s", terms[i].name);
        text_hang(text);
        text_add(text, STYLE_PLAIN, "%s\n", terms[i].meaning);
    }
}

static bool help_on(Session *session, const char *name) {
    if (!command_find(session, name))
        return command_refuse_name(session, name);
    Text *text = session_page(session, "Help on %s", name);
    const Command *command;
    for (int i = 1; (command = command_table(session, i)); i++)
        for (; command->help; command++)
            if (command->name && strcmp(command->name, name) == 0)
                add_command(text, command);
    return true;
}

bool run_help(Session *session, const Call *call) {
    if (call->count)
        return help_on(session, call->words[0]);
    Text *text = session_page(session, "Help");
    add_view(text, (int)session->view);
    text_add(text, STYLE_HEADING, "Moving around\n");
    add_table(text, moving_commands);
    add_terms(text);
    text_add(text, STYLE_HEADING, "\nThe machine\n");
    add_table(text, building_commands);
    text_add(text, STYLE_HEADING, "Editing\n");
    add_table(text, editing_commands);
    for (int view = 0; view < VIEW_COUNT; view++)
        if (view != (int)session->view)
            add_view(text, view);
    text_add(text, STYLE_DIM,
             "A view's commands work from anywhere, its keys only in that view.\n");
    return true;
}
