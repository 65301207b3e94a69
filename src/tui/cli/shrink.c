#include "core/shrink/shrink.h"
#include "core/base/output.h"
#include "core/read/detect.h"
#include "core/shrink/choice.h"
#include "tui/cli/subcommands.h"
#include "tui/startup/console.h"
#include "tui/startup/load.h"
#include "tui/startup/state_name.h"

#include <limits.h>

static const Option options[] = {
    {"cause", 0, "N", "keep conflict N, as check numbers them (default 1)"},
    {"state", 0, "N", "keep the split of state N, or else its conflict"},
    {"loss", 0, "N", "keep valid input that is rejected because of conflict N"},
    {"line", 0, "N", "keep valid input that is rejected because of the precedence on line N"},
    {"minimal", 0, NULL, "cut further: shorten the conflicting rules, and break up brackets"},
    {"output", 'o', "FILE", "write to the file instead of standard output"},
    {0},
};

/* A state is read later, since a name such as 88' needs the machine. */
static bool read_choice(const Arguments *arguments, GoalChoice *choice) {
    static const GoalChoiceKind kinds[] = {CHOOSE_CAUSE, CHOOSE_STATE, CHOOSE_LOSS_OF_CAUSE,
                                           CHOOSE_LOSS_OF_LINE};
    *choice = (GoalChoice){CHOOSE_ANY, 0};
    for (int i = 0; i < COUNT_OF(kinds); i++) {
        if (!arguments_value(arguments, options[i].name))
            continue;
        if (choice->kind != CHOOSE_ANY) {
            console_error("give just one of --cause, --state, --loss and --line");
            return false;
        }
        choice->kind = kinds[i];
        if (kinds[i] != CHOOSE_STATE &&
            !arguments_number(arguments, options[i].name, 1, INT_MAX, &choice->number))
            return false;
    }
    return true;
}

static Status run(const Arguments *arguments) {
    GoalChoice choice;
    if (!read_choice(arguments, &choice))
        return STATUS_TROUBLE;
    const char *path = arguments_value(arguments, "output");
    if (path && detect_by_ending(path) != SYNTAX_YACC) {
        console_error("shrink writes yacc, and %s is named as a file for %s; let it end in .y",
                      path, syntax_tool(detect_by_ending(path))->name);
        return STATUS_TROUBLE;
    }
    Loaded loaded;
    Goal goal = {0};
    Shrunk shrunk = {0};
    Buffer problem = {0};
    const char *state = arguments_value(arguments, "state");
    bool is_done = load_machine(arguments, &loaded) &&
                   (!state || state_from_name(loaded.machine, state, &choice.number, &problem)) &&
                   goal_choose(loaded.machine, &loaded.options, choice, &goal, &problem);
    goal.is_minimal = arguments_value(arguments, "minimal") != NULL;
    is_done = is_done && grammar_shrink(&goal, NULL, &shrunk, &problem);
    if (is_done && path && strcmp(path, "-") != 0)
        is_done = output_write(path, &shrunk.text, &problem);
    else if (is_done)
        console_write(&shrunk.text);
    if (problem.length)
        console_error("%s", problem.data);
    buffer_free(&problem);
    shrunk_free(&shrunk);
    goal_free(&goal);
    loaded_free(&loaded);
    return is_done ? STATUS_OK : STATUS_TROUBLE;
}

const Subcommand shrink_subcommand = {
    .name = "shrink",
    .usage = "[--cause N | --state N | --loss N | --line N] [--minimal] [-o FILE] GRAMMAR",
    .summary =
        "cut the grammar down to a few rules with the same conflict, split or rejected input",
    .options = options,
    .run = run,
};
